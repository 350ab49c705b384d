"""Who did what in a group. An event is worded when it is shown, so in the reader's language."""

from typing import Any

from calculations.models import Event, Group, Lab
from clutchlab.accounts.models import User


def record(
    *,
    group: Group,
    action: str,
    actor: User | None,
    lab: Lab | None = None,
    student: User | None = None,
    **details: Any,
) -> Event:
    return Event.objects.create(
        group=group, action=action, actor=actor, lab=lab, student=student, details=details
    )
