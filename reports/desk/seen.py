"""The `seen` field of the review's and the defence's forms, and the lock under which it is checked.

It reads "12@5-7" or "3:12@5-7": the keys of the newest rows that the page showed, then the work's lab and
student. A bare key, as release 0.2 sent, vouches for that row alone.
"""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.models import Assignment
from calculations.teaching.access import require_open
from clutchlab.site.stale import require_seen
from reports.models import Defence, Review, Submission
from reports.work.services import locked


def seen_now(submission: Submission, *newest: Review | Defence | None) -> str:
    keys = ":".join(str(row.pk if row else 0) for row in newest)
    return f"{keys}@{_place(submission.assignment)}"


def keys_in(seen: str) -> list[str]:
    return seen.partition("@")[0].split(":")


class SeenField(forms.IntegerField):
    """Its value is the first key."""

    widget = forms.HiddenInput

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = keys_in(value)[0]
        return super().to_python(value)


def require_in_place(submission: Submission, seen: str) -> None:
    if place := seen.partition("@")[2]:
        message = _("This work was moved or merged after you opened it, so nothing was saved.")
        require_seen(place, _place(submission.assignment), message)


def _place(assignment: Assignment) -> str:
    return f"{assignment.lab_id}-{assignment.student_id}"


def lock_work(submission: Submission) -> Assignment:
    """Raises StaleError if the work has moved since the submission was read."""
    assignment = locked(submission.assignment)
    require_open(assignment.lab.group)
    return assignment
