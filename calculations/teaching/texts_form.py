"""What a lab's report says beside the solution."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.methods.items import Law, Step
from calculations.methods.registry import with_needs
from calculations.methods.wording import default_aim, default_task
from calculations.methods.works import WORKS
from calculations.models import Lab
from clutchlab.site.text import TextField

MAX_QUESTIONS = 14


def _area(rows: int) -> forms.Textarea:
    return forms.Textarea(attrs={"rows": rows})


def _own(text: str, default: Callable[[], str]) -> bool:
    """A default is not stored, so that it goes on following the sections and the report's language."""
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            if text.split() == default().split():
                return False
    return True


def _works(lab: Lab) -> list[str]:
    sections = with_needs(lab.sections)
    cited = {key for section in sections for key in section.sources}
    cited |= {item.source for section in sections for item in section.items if isinstance(item, Step | Law)}
    return [key for key in WORKS if key in cited]


class TextsForm(forms.Form):
    aim = TextField(label=_("Aim of the work"), max_length=2000, required=False, widget=_area(3))
    task = TextField(
        label=_("Task statement"),
        max_length=5000,
        required=False,
        widget=_area(8),
        help_text=_("Empty either text to bring back the default. A text of your own is not translated."),
    )
    question_count = forms.IntegerField(
        label=_("Questions for each student"),
        min_value=0,
        max_value=MAX_QUESTIONS,
        help_text=_("Each student gets their own, on different topics, and answers them in the report."),
    )
    extra_references = TextField(
        label=_("Further references"),
        max_length=5000,
        required=False,
        widget=_area(4),
        help_text=_("One a line, without numbers."),
    )

    def __init__(self, data: QueryDict | None, *, lab: Lab) -> None:
        initial = {
            "aim": lab.aim or default_aim(lab.sections),
            "task": lab.task or default_task(lab.sections),
            "question_count": lab.question_count,
            "extra_references": lab.extra_references,
        }
        super().__init__(data, initial=initial)
        self.lab = lab
        self.works = _works(lab)
        for place, key in enumerate(self.works, 1):
            self.fields[f"work_{key}"] = TextField(
                label=gettext("Source %(place)d") % {"place": place},
                max_length=600,
                required=False,
                widget=_area(2),
                initial=lab.references.get(key, str(WORKS[key])),
                help_text=WORKS[key] if key in lab.references else "",
            )

    def work_fields(self) -> list[forms.BoundField]:
        return [self[f"work_{key}"] for key in self.works]

    def lab_fields(self) -> dict[str, Any]:
        data, sections = self.cleaned_data, self.lab.sections
        references = {key: text for key, text in self.lab.references.items() if key not in self.works}
        for key in self.works:
            if _own(text := " ".join(data[f"work_{key}"].split()), partial(str, WORKS[key])):
                references[key] = text
        return {
            "aim": data["aim"] if _own(data["aim"], partial(default_aim, sections)) else "",
            "task": data["task"] if _own(data["task"], partial(default_task, sections)) else "",
            "references": references,
            "extra_references": data["extra_references"],
            "question_count": data["question_count"],
        }
