"""What the history keeps of a variant that a student no longer has, so that nothing goes with it."""

from datetime import datetime
from typing import Any

from django.utils.dateparse import parse_datetime

from calculations.models import Assignment, Lab
from clutchlab.accounts.models import User

_FREEING = ("student_removed", "moved_out")
_EXTENDING = ("extended", "extension_cancelled")


def last_held(lab: Lab) -> dict[int, dict[str, Any]]:
    """By student, their last extension here, with the `snapshot` of the last variant that they gave back."""
    held: dict[int, dict[str, Any]] = {}
    events = lab.group.events.filter(action__in=("unassigned", *_FREEING, *_EXTENDING)).order_by("pk")
    for student, of_lab, action, details in events.values_list("student", "lab", "action", "details"):
        if was := details.get("freed", {}).get(str(lab.pk)):
            held[student] = was
        elif str(lab.pk) in details.get("labs", {}):  # the work moved, and its extension with it
            held.pop(student, None)
        elif of_lab == lab.pk and "was" in details:
            held[student] = details["was"]
        elif of_lab == lab.pk and action in _EXTENDING:
            held.setdefault(student, {})["extension"] = details.get("until")
    return held


def waiting_extension(lab: Lab, student: int) -> datetime | None:
    """Of a student who has no variant in the lab."""
    return parse_datetime(last_held(lab).get(student, {}).get("extension") or "")


def give_again(lab: Lab, student: User, was: dict[str, Any]) -> None:
    """The variant of this `snapshot`. Its extension may have changed since, as by a merge."""
    fields = was | {"extension": waiting_extension(lab, student.pk)}
    Assignment.objects.create(lab=lab, student=student, **fields)
