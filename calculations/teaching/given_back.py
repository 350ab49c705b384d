"""What the history keeps of a variant that a student no longer has, so that nothing goes with it."""

from typing import Any

from calculations.models import Lab

_FREEING = ("student_removed", "moved_out")
_EXTENDING = ("extended", "extension_cancelled")


def last_held(lab: Lab) -> dict[int, dict[str, Any]]:
    """By student, the `snapshot` of the last variant that they gave back here, with their last extension."""
    held: dict[int, dict[str, Any]] = {}
    events = lab.group.events.filter(action__in=("unassigned", *_FREEING, *_EXTENDING)).order_by("pk")
    for student, of_lab, action, details in events.values_list("student", "lab", "action", "details"):
        if was := details.get("freed", {}).get(str(lab.pk)):
            held[student] = was
        elif of_lab == lab.pk and "was" in details:
            held[student] = details["was"]
        elif of_lab == lab.pk and action in _EXTENDING and student in held:
            held[student]["extension"] = details.get("until")
    return held
