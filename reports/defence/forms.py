"""What a teacher records of a defence."""

from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clutchlab.site.requests import row_number
from clutchlab.site.text import TextField
from reports.desk.fields import GradeField, ScaledForm
from reports.desk.seen import SeenField, keys_in
from reports.models import Defence, Submission


class DefenceForm(ScaledForm):
    seen = SeenField(min_value=0)
    # Release 0.2 sent the second key of `seen` in a field of its own.
    seen_review = forms.IntegerField(min_value=0, required=False, widget=forms.HiddenInput)
    outcome = forms.ChoiceField(label=_("Outcome"), choices=Defence.Outcome.choices)
    held_on = forms.DateField(
        label=_("Date of the defence"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    as_grade = forms.BooleanField(label=_("Make this mark the lab’s grade"), required=False)
    note = TextField(
        label=_("Note, for teachers only"),
        max_length=2000,
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )

    def __init__(self, data: Any, *, submission: Submission) -> None:
        maximum = submission.assignment.lab.max_grade
        initial = {"held_on": timezone.localdate(), "outcome": Defence.Outcome.PASSED}
        super().__init__(data, maximum=maximum, initial=initial)
        label = gettext("Mark, max. %(maximum)s") % {"maximum": maximum}
        self.fields["mark"] = GradeField(maximum, label=label)

    def clean_seen_review(self) -> int:
        keys = keys_in(str(self.data.get("seen", "")))
        if len(keys) > 1:
            return row_number(keys[1]) or 0
        return self.cleaned_data["seen_review"] or 0

    def clean_held_on(self) -> date:
        held_on: date = self.cleaned_data["held_on"]
        if not date(2000, 1, 1) <= held_on <= timezone.localdate():
            raise forms.ValidationError(gettext("Give the day when it took place: today, or an earlier one."))
        return held_on

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        outcome, marked = cleaned.get("outcome"), cleaned.get("mark") is not None
        if outcome == Defence.Outcome.ABSENT and marked:
            self.add_error("mark", gettext("A student who was absent gets no mark."))
        if cleaned.get("as_grade") and not self.errors and not (marked and outcome == Defence.Outcome.PASSED):
            self.add_error("as_grade", gettext("Only the mark of a passed defence can become the grade."))
        return cleaned
