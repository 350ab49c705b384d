"""What a teacher types on the desk's pages."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.teaching.lab_forms import LabForm
from clutchlab.site.text import TextField

STEP_PREFIX = "step_"
LONGEST_STEP_COMMENT = 1000
ACCEPT, ACCEPT_NEXT, RETURN = "accept", "accept_next", "return"


class GradeField(forms.IntegerField):
    # Not a number input: a browser would refuse to return a work while the grade in it is unfinished.
    widget = forms.TextInput(attrs={"inputmode": "numeric", "maxlength": 6, "autocomplete": "off"})

    def __init__(self, **options: Any) -> None:
        wrong = _("A grade is a whole number from 0 to 100.")
        errors = dict.fromkeys(["required", "invalid", "min_value", "max_value"], wrong)
        super().__init__(min_value=0, max_value=100, required=False, error_messages=errors, **options)


def comment_field(label: Any) -> TextField:
    return TextField(label=label, max_length=5000, required=False, widget=forms.Textarea({"rows": 4}))


class DecisionForm(forms.Form):
    action = forms.ChoiceField(choices=[(each, each) for each in (ACCEPT, ACCEPT_NEXT, RETURN)])
    seen = forms.IntegerField(min_value=0)
    grade = GradeField(label=_("Grade"))
    comment = comment_field(_("Comment for the student"))

    def __init__(self, data: Any, *, keys: Iterable[str], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        for key in keys:
            self.fields[STEP_PREFIX + key] = TextField(
                max_length=LONGEST_STEP_COMMENT, required=False, widget=forms.Textarea
            )

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        cleaned["step_comments"] = {
            name.removeprefix(STEP_PREFIX): text
            for name, text in cleaned.items()
            if name.startswith(STEP_PREFIX) and text
        }
        if cleaned.get("action") == RETURN:
            cleaned["grade"] = None
            self.errors.pop("grade", None)
            if not (self.errors or cleaned["comment"] or cleaned["step_comments"]):
                self.add_error(
                    "comment", gettext("Say what the student should correct, here or beside a step.")
                )
        elif cleaned.get("grade") is None and "grade" not in self.errors:
            self.add_error("grade", self.fields["grade"].error_messages["required"])
        return cleaned


class AcceptManyForm(forms.Form):
    comment = comment_field(_("One comment for all of them, if you wish"))

    def __init__(self, data: Any, *, grades: dict[int, int]) -> None:
        super().__init__(data)
        for pk, grade in grades.items():
            self.fields[f"grade_{pk}"] = GradeField(initial=grade)


class ToleranceForm(forms.Form):
    tolerance = LabForm.base_fields["tolerance"]


class CodeForm(forms.Form):
    code = TextField(
        label=_("Report code"),
        max_length=200,
        help_text=_("It is printed beside the QR code of a submitted report."),
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "characters", "autofocus": True}),
    )
