"""Changes to labs."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max, ProtectedError
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from clutchlab.accounts.models import User

from .access import RefusedError, require_open
from .assigning import lock_assignments, questions_for, submitted
from .history import record
from .wording import FIELDS

# Everyone in a group is graded on the same task, so the first submission fixes these.
FROZEN = ("sections", "mode", "constants")
COPIED = (
    *("title", "table", "sections", "constants", "mode", "tolerance", "attempts", "reveal"),
    *("aim", "task", "references", "extra_references", "question_count"),
)
MAX_NUMBER = 99


def next_number(group: Group) -> int:
    return min((group.labs.aggregate(last=Max("number"))["last"] or 0) + 1, MAX_NUMBER)


@transaction.atomic
def create_lab(*, group: Group, fields: Mapping[str, Any], actor: User) -> Lab:
    require_open(group)
    lab = Lab.objects.create(group=group, **{"teacher": actor, **fields})
    record(group=group, action="lab_created", actor=actor, lab=lab, title=lab.title)
    return lab


@transaction.atomic
def update_lab(*, lab: Lab, fields: Mapping[str, Any], actor: User, seen: int | None = None) -> list[str]:
    """Returns the names of the fields that changed. `seen` is `last_change` as the form's page had it."""
    assignments = lock_assignments(lab)
    changed = [name for name, value in fields.items() if getattr(lab, name) != value]
    frozen = set(submitted(lab).values_list("student", flat=True))
    if frozen and set(changed) & set(FROZEN):
        raise RefusedError(
            _("Work has been submitted, so the sections, the mode and the constants are fixed.")
        )
    if seen is not None:
        _refuse_to_undo(lab, changed, seen)
    if not changed:
        return []
    for name in changed:
        setattr(lab, name, fields[name])
    lab.save(update_fields=changed)
    if "question_count" in changed:
        for student_id in assignments.keys() - frozen:
            assignments[student_id].questions = questions_for(lab, student_id)
            assignments[student_id].save(update_fields=["questions"])
    until: dict[str, Any] = (
        {"until": lab.deadline.isoformat()} if "deadline" in changed and lab.deadline else {}
    )
    record(group=lab.group, action="lab_changed", actor=actor, lab=lab, fields=changed, **until)
    return changed


def last_change(lab: Lab) -> int:
    return lab.events.aggregate(last=Max("pk"))["last"] or 0


def _refuse_to_undo(lab: Lab, changed: list[str], seen: int) -> None:
    # Re-marking sets the tolerance.
    later = lab.events.filter(pk__gt=seen, action__in=("lab_changed", "remarked"))
    touched = {name for event in later for name in event.details.get("fields", ["tolerance"])}
    if undone := [str(FIELDS[name]) for name in changed if name in touched]:
        message = _(
            "Nothing is saved: since this page was opened, someone has changed %(fields)s. "
            "Open the page afresh to see their values, or save again to replace them with yours."
        )
        raise RefusedError(message % {"fields": ", ".join(undone)})


def copy_lab(*, lab: Lab, group: Group, deadline: datetime | None, actor: User) -> Lab:
    """The task alone: no variants and no work."""
    fields = {name: getattr(lab, name) for name in COPIED}
    number = next_number(group) if group.labs.filter(number=lab.number).exists() else lab.number
    return create_lab(group=group, fields={**fields, "number": number, "deadline": deadline}, actor=actor)


@transaction.atomic
def delete_lab(*, lab: Lab, actor: User) -> None:
    lock_assignments(lab)
    try:
        lab.assignments.all().delete()
        lab.delete()
    except ProtectedError:
        raise RefusedError(_("Students have begun this lab, so it can’t be deleted.")) from None
    record(group=lab.group, action="lab_deleted", actor=actor, title=lab.title)
