from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.models import Assignment, Event, Lab, Variant
from clutchlab.accounts.models import User
from clutchlab.site.stale import StaleError

from .assigning import students_of, submitted
from .deadlines import MomentField, days_later
from .twins import twins_among
from .undoing import CHANGES, undoable


class DealForm(forms.Form):
    order = forms.ChoiceField(choices=[("list", "list"), ("random", "random")])
    again = forms.BooleanField(
        label=_("Also reassign those who have not opened their variant"), required=False
    )
    repeats = forms.BooleanField(label=_("Allow repeats if variants run out"), required=False)


@dataclass(frozen=True)
class Line:
    student: User
    assignment: Assignment | None
    field: forms.BoundField
    was: object  # the number that the teacher first saw
    open: bool  # nothing is submitted
    repeated: bool
    behind: bool  # the table's row has changed since it was copied
    twins: tuple[User, ...] = ()  # classmates with the same data
    change: Event | None = None  # the last change of variant, while it can be undone


class ByHandForm(forms.Form):
    """A number for each student. Only those that the teacher changed count, so an old page undoes nothing."""

    def __init__(self, *args: Any, lab: Lab, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.lab = lab
        self._seen_since: dict[str, int | None] = {}
        self.students = students_of(lab)
        self.assignments = {
            assignment.student_id: assignment for assignment in lab.assignments.select_related("student")
        }
        self.rows = {row.number: row for row in Variant.objects.filter(table=lab.table_id or 0)}
        self.frozen = set(submitted(lab).values_list("student", flat=True))
        for student in self.students:
            assignment = self.assignments.get(student.pk)
            self.fields[f"student_{student.pk}"] = forms.IntegerField(
                disabled=f"student_{student.pk}" not in self.data,  # not on the page that was sent
                required=False,
                min_value=1,
                max_value=99_999,
                initial=assignment.variant_number if assignment else None,
                show_hidden_initial=True,
            )

    def clean(self) -> None:
        for student, number in self.changes().items():
            if number is not None and number not in self.rows:
                self.add_error(f"student_{student.pk}", gettext("The table has no such variant."))
            elif number is not None and self.rows[number].held:
                self.add_error(
                    f"student_{student.pk}", gettext("This variant is held until it is corrected.")
                )

    def changes(self) -> dict[User, int | None]:
        changed = set(self.changed_data) & self.cleaned_data.keys()
        names = {f"student_{student.pk}": student for student in self.students}
        return {student: self.cleaned_data[name] for name, student in names.items() if name in changed}

    def require_numbers_seen(self) -> None:
        """Call it under the lab's lock. Once refused, the page has seen the present numbers."""
        present = dict(self.lab.assignments.values_list("student", "variant_number"))
        overwritten = []
        for student, number in self.changes().items():
            name, now = self[f"student_{student.pk}"].html_initial_name, present.get(student.pk)
            if now != number and self.data.get(name, "") != str(now or ""):
                self._seen_since[name] = now
                overwritten.append(f"{student.short_name} — {now or gettext('Without a variant').lower()}")
        if overwritten:
            message = gettext(
                "Nothing is saved: since this page was opened, these variants have changed: %(variants)s. "
                "Save again to replace them with yours."
            )
            raise StaleError(message % {"variants": "; ".join(overwritten)})

    def lines(self) -> list[Line]:
        alike = twins_among(self.assignments.values())
        events = self.lab.events.filter(action__in=CHANGES, details__has_key="was")
        changes = {event.student_id: event for event in undoable(self.lab.group, events)}
        lines = []
        for student in self.students:
            assignment = self.assignments.get(student.pk)
            field = self[f"student_{student.pk}"]
            name = field.html_initial_name
            was = self._seen_since.get(name, self.data.get(name, field.initial))
            behind = False
            twins: tuple[User, ...] = ()
            if assignment:
                row = self.rows.get(assignment.variant_number)
                twins = tuple(other.student for other in alike.get(assignment.pk, ()))
                behind = bool(row and not row.held and row.data != assignment.data)
            is_open, change = student.pk not in self.frozen, changes.get(student.pk)
            lines.append(Line(student, assignment, field, was, is_open, bool(twins), behind, twins, change))
        return lines


class ExtensionForm(forms.Form):
    days = forms.IntegerField(
        label=_("Days after the lab’s deadline"),
        required=False,
        min_value=1,
        max_value=365,
        help_text=_("The time of day stays the same, even if the clocks change in between."),
    )
    until = MomentField(label=_("Or an exact date and time"), required=False)

    def __init__(self, *args: Any, deadline: datetime, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.deadline = deadline

    def clean(self) -> None:
        days, until = self.cleaned_data.get("days"), self.cleaned_data.get("until")
        if self.errors or "cancel" in self.data:
            return
        if bool(days) == bool(until):
            raise forms.ValidationError(gettext("Fill in one of the two: the days or the date."))
        if days:
            self.cleaned_data["until"] = days_later(self.deadline, days)
        elif until and until <= self.deadline:
            self.add_error("until", gettext("An extension must end after the lab’s deadline."))
