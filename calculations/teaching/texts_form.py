"""What a lab's report says beside the solution."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils import translation
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words
from calculations.method_store import method_for
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.methods.wording import default_aim, default_task
from calculations.models import Lab
from clutchlab.letters.coverage import lacking_note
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


def _records(lab: Lab, method: Method) -> dict[str, Words]:
    """The entries that the lab's reports cite, as the method has them."""
    cited = {"form", *(key for section in method.with_needs(lab.sections) for key in section.cites)}
    shipped = {record.key for record in NEWEST.records}
    return {each.key: each.text for each in method.records if each.key in cited or each.key not in shipped}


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
    require_replies = forms.BooleanField(
        label=_("Work can’t be submitted without the replies"), required=False
    )
    whole = forms.BooleanField(widget=forms.HiddenInput, required=False)  # sent by a page that has that tick
    extra_references = TextField(
        label=_("Further references"),
        max_length=5000,
        required=False,
        widget=_area(4),
        help_text=_("One a line, without numbers."),
    )

    def __init__(self, data: QueryDict | None, *, lab: Lab) -> None:
        self.lab, self.method = lab, method_for(lab.method)
        initial = {
            "aim": lab.aim or default_aim(lab.sections, self.method),
            "task": lab.task or default_task(lab.sections, self.method),
            "question_count": lab.question_count,
            "require_replies": lab.require_replies,
            "whole": True,
            "extra_references": lab.extra_references,
        }
        super().__init__(data, initial=initial)
        self.records = _records(lab, self.method)
        typed = [key for key in self.method.works if lab.references.get(key)]
        self.works = list(dict.fromkeys(["manual", *self.records, *typed]))
        for place, key in enumerate(self.works):
            self.fields[f"work_{key}"] = self._work_field(place, key)
        if data is not None and "whole" not in data and "require_replies" not in data:
            self.fields["require_replies"].disabled = True

    def _work_field(self, place: int, key: str) -> TextField:
        usual = str(self.records.get(key, ""))
        label = gettext("Source %(place)d") % {"place": place}
        help_text = usual if key in self.lab.references else ""
        if key == "manual":
            label = gettext("The lab’s own manual")
            help_text = gettext("Cited first. Leave it empty for the department’s manual.")
        return TextField(
            label=label,
            max_length=max(600, len(usual)),
            required=False,
            widget=_area(2),
            initial=self.lab.references.get(key, usual),
            help_text=escape(help_text),  # an edition's record is a teacher's text
            disabled=self.is_bound and f"work_{key}" not in self.data,
        )

    def work_fields(self) -> list[forms.BoundField]:
        return [self[f"work_{key}"] for key in self.works]

    def _references(self) -> dict[str, str]:
        references = {key: text for key, text in self.lab.references.items() if key not in self.works}
        for key in self.works:
            text = " ".join(self.cleaned_data[f"work_{key}"].split())
            never_set = not text and key not in self.records and key not in self.lab.references
            usual = self.records.get(key) or self.method.works.get(key, "")
            if not never_set and _own(text, partial(str, usual)):
                references[key] = text
        return references

    def lab_fields(self) -> dict[str, Any]:
        data, task = self.cleaned_data, (self.lab.sections, self.method)
        return {
            "aim": data["aim"] if _own(data["aim"], partial(default_aim, *task)) else "",
            "task": data["task"] if _own(data["task"], partial(default_task, *task)) else "",
            "references": self._references(),
            "extra_references": data["extra_references"],
            "question_count": data["question_count"],
            "require_replies": data["require_replies"],
        }

    @property
    def warnings(self) -> list[str]:
        texts = (value for value in self.cleaned_data.values() if isinstance(value, str))
        return list(filter(None, [lacking_note(" ".join(texts))]))
