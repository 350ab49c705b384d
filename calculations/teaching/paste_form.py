from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clutchlab.site.text import TextField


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
        self.people: list[dict[str, str]] = []
        self.warnings: list[str] = []
