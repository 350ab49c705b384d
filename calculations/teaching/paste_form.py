from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.tables.problems import Problem, Unreadable
from calculations.tables.rosters import read_students
from calculations.tables.sheets import Sheet, read_pasted
from clutchlab.site.stale import digest, is_digest_of
from clutchlab.site.text import TextField

SHOWN = 10


def _placed(problem: Problem) -> str:
    words = {"line": problem.line, "message": problem.message}
    return gettext("Line %(line)s: %(message)s") % words if problem.line else problem.message


class PasteForm(forms.Form):
    names = TextField(
        label=_("List of students"),
        max_length=100_000,
        widget=forms.Textarea(attrs={"rows": 9, "spellcheck": "false"}),
        help_text=_("One a line: surname, given name, patronymic, and an email address if you like."),
    )
    namesakes = forms.BooleanField(label=_("They are namesakes: add them too"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sheets: list[Sheet] = []
        self.people: list[dict[str, str]] = []
        self.warnings: list[str] = []

    def clean_names(self) -> None:
        # As it was typed, so that the line numbers in messages count leading empty lines too.
        try:
            self.sheets = read_pasted(self.data["names"])
        except Unreadable as error:
            raise forms.ValidationError(str(error)) from None
        reading = read_students(self.sheets[0], {})
        if reading.errors and not reading.items:
            raise forms.ValidationError([_placed(problem) for problem in reading.errors[:SHOWN]])
        self.people = [person.as_json() for person in reading.rows]
        self.warnings = [_placed(problem) for problem in reading.warnings]

    @property
    def digest(self) -> str:
        return digest(self.warnings)

    @property
    def needs_a_look(self) -> bool:
        """Nobody is added on a guess that the teacher has not been shown."""
        seen = self.data.get("seen") or self.data.get("shown", "")  # its name in releases 0.1 and 0.2
        return bool(self.warnings) and not is_digest_of(seen, self.warnings)
