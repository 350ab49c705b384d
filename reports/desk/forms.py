"""What a teacher types on the desk's pages."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.teaching.lab_forms import LabForm
from clutchlab.site.text import TextField
from reports.models import SavedComment
from reports.points import HUNDRED, Grade

from .fields import GradeField, ScaledForm
from .grades import adjusted, total_of
from .seen import SeenField

STEP_PREFIX = "step_"
LONGEST_STEP_COMMENT = 1000
ACCEPT, ACCEPT_NEXT, RETURN = "accept", "accept_next", "return"


def comment_field(label: Any) -> TextField:
    return TextField(label=label, max_length=5000, required=False, widget=forms.Textarea({"rows": 3}))


class DecisionForm(ScaledForm):
    action = forms.ChoiceField(choices=[(each, each) for each in (ACCEPT, ACCEPT_NEXT, RETURN)])
    seen = SeenField(min_value=0)
    # The saved comments' points that the grade in the form already includes.
    counted = forms.DecimalField(required=False, max_digits=10, decimal_places=2)
    grade = GradeField(label=_("Grade"))
    comment = comment_field(_("Comment for the student"))

    def __init__(
        self,
        data: Any,
        *,
        keys: Iterable[str],
        initial: dict[str, Any],
        maximum: int = HUNDRED,
        offered: Iterable[SavedComment] = (),
    ) -> None:
        super().__init__(data, maximum=maximum, initial=initial)
        self.fields["grade"] = GradeField(maximum, label=_("Grade"))
        ticked = self._ticked()
        self.saved = [each.as_given(maximum) for each in offered if str(each.pk) in ticked]
        for key in keys:
            self.fields[STEP_PREFIX + key] = TextField(
                max_length=LONGEST_STEP_COMMENT, required=False, widget=forms.Textarea
            )

    def _ticked(self) -> set[str]:
        if not self.is_bound:
            return set(map(str, self.initial.get("saved", ())))
        ticked = forms.SelectMultiple().value_from_datadict(self.data, self.files, "saved")
        return set(map(str, ticked or ()))

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        as_shown = self._check_ticked()
        cleaned["step_comments"] = {
            name.removeprefix(STEP_PREFIX): text
            for name, text in cleaned.items()
            if name.startswith(STEP_PREFIX) and text
        }
        if cleaned.get("action") == RETURN:
            cleaned["grade"] = None
            self.errors.pop("grade", None)
            if not (self.errors or cleaned["comment"] or cleaned["step_comments"] or self.saved):
                self.add_error(
                    "comment", gettext("Say what the student should correct, here or beside a step.")
                )
        elif cleaned.get("grade") is None:
            if "grade" not in self.errors:
                self.add_error("grade", self.fields["grade"].error_messages["required"])
        elif as_shown and not self.rescaled:
            self._count_comments(Decimal(cleaned["grade"]), cleaned.get("counted") or Decimal(0))
        return cleaned

    def refill(self, name: str, value: object) -> None:
        """Change what a field holds when the form is shown again."""
        self.data = dict(self.data.items()) | {name: value}

    def _check_ticked(self) -> bool:
        """Whether every ticked comment is still offered. The page sends each as it read, in `offer_ID`."""
        texts = {str(each["id"]): each["text"] for each in self.saved}
        shown = {pk: QueryDict(self.data.get(f"offer_{pk}", "")) for pk in sorted(self._ticked())}
        removed = [offer for pk, offer in shown.items() if offer and pk not in texts]
        for offer in removed:
            name = STEP_PREFIX + offer.get("key", "")
            name = name if name in self.fields else "comment"
            self.refill(name, f"{offer.get('text', '')}\n{self.data.get(name, '')}".strip())
        if removed:
            message = gettext("A ticked comment has been removed. Its text is in your own comment instead.")
            self.add_error(None, message)
        if any(shown[pk].get("text", text) != text for pk, text in texts.items()):
            self.add_error(None, gettext("A ticked comment has been reworded. Read it, and send again."))
        return not removed

    def _count_comments(self, grade: Decimal, counted: Decimal) -> None:
        """With no script, or after a colleague changed a comment, the teacher hasn't seen the real grade."""
        if uncounted := total_of(self.saved) - counted:
            self.refill("grade", Grade(adjusted(grade, uncounted, self.maximum), self.maximum))
            message = gettext(
                "The grade now includes the points of the ticked comments. Check it, and send again."
            )
            self.add_error("grade", message)


class AcceptManyForm(ScaledForm):
    comment = comment_field(_("One comment for all of them, if you wish"))

    def __init__(
        self, data: Any, *, grades: Mapping[int, Grade | int | None], maximum: int = HUNDRED
    ) -> None:
        super().__init__(data, maximum=maximum)
        for pk, grade in grades.items():
            self.fields[f"grade_{pk}"] = GradeField(maximum, initial=grade)


class ToleranceForm(forms.Form):
    tolerance = LabForm.base_fields["tolerance"]


class CodeForm(forms.Form):
    code = TextField(
        label=_("Report code"),
        max_length=200,
        help_text=_("It is printed beside the QR code of a submitted report."),
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "characters", "autofocus": True}),
    )
