"""Changes to labs."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db.models import Max, ProtectedError
from django.utils.translation import gettext as _

from calculations.editions.models import Version
from calculations.method_store import method_for
from calculations.methods.known import BUILT_IN
from calculations.models import Assignment, Group, Lab, VariantTable
from clutchlab.accounts.models import User
from clutchlab.jobs.queue import later
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError

from .access import RefusedError, require_open
from .assigning import lock_assignments, questions_for, submitted
from .fitting import task_of_copy
from .history import record
from .locks import lock_group
from .news import tell_of_task
from .wording import FIELDS

# Everyone in a group is graded on the same task, so after the first submission these need a preview.
FROZEN = ("sections", "mode", "constants", "method")
COPIED = (
    *("title", "table", "sections", "constants", "mode", "tolerance", "attempts", "reveal"),
    *("aim", "task", "references", "extra_references", "question_count"),
    *("method", "suggestions", "require_conclusions", "require_replies", "max_grade", "hidden"),
    *("form", "drawings"),
)
MAX_NUMBER = 99


def next_number(group: Group) -> int:
    return min((group.labs.aggregate(last=Max("number"))["last"] or 0) + 1, MAX_NUMBER)


@in_turn()
def create_lab(*, group: Group, fields: Mapping[str, Any], actor: User) -> Lab:
    require_open(lock_group(group))
    _require_chosen(fields)
    lab = Lab.objects.create(group=group, **{"teacher": actor, **fields})
    record(group=group, action="lab_created", actor=actor, lab=lab, title=lab.title)
    return lab


@in_turn()
def update_lab(
    *, lab: Lab, fields: Mapping[str, Any], actor: User, seen: int | None = None, previewed: bool = False
) -> list[str]:
    """Returns the names of the fields that changed. `seen` is `last_change` as the form's page had it.

    Under submitted work, the task changes only once the teacher has `previewed` whom that affects.
    """
    assignments = lock_assignments(lab)
    changed = [name for name, value in fields.items() if getattr(lab, name) != value]
    frozen = set(submitted(lab).values_list("student", flat=True))
    if frozen and set(changed) & set(FROZEN) and not previewed:
        raise RefusedError(
            _("Work has just been submitted, so nothing is saved. Save again to see whom the change affects.")
        )
    if seen is not None:
        _refuse_to_undo(lab, changed, seen)
    if not changed:
        return []
    _require_chosen({name: fields[name] for name in changed})
    for name in changed:
        setattr(lab, name, fields[name])
    lab.save(update_fields=changed)
    if "question_count" in changed or "method" in changed:
        for student_id in assignments.keys() - frozen:
            assignment = assignments[student_id]
            fresh = questions_for(lab, student_id)
            assignment.questions = fresh if "question_count" in changed else kept_questions(lab, assignment)
            assignment.save(update_fields=["questions"])
    if set(changed) & {*FROZEN, "question_count"}:
        tell_of_task(assignments.values())
    if "max_grade" in changed and frozen:
        later("reports.desk.standing.maximum_changed", {"lab": lab.pk})
    until: dict[str, Any] = (
        {"until": lab.deadline.isoformat()} if "deadline" in changed and lab.deadline else {}
    )
    record(group=lab.group, action="lab_changed", actor=actor, lab=lab, fields=changed, **until)
    return changed


def _require_chosen(fields: Mapping[str, Any]) -> None:
    """The table or the edition may have been deleted since the form was checked."""
    table, method = fields.get("table"), fields.get("method")
    if table and not VariantTable.objects.filter(pk=table.pk).exists():
        raise StaleError(_("The table has been deleted."))
    if method and method not in BUILT_IN and not Version.objects.filter(key=method).exists():
        raise StaleError(_("The edition has just been deleted, so nothing is saved."))


def kept_questions(lab: Lab, assignment: Assignment) -> list[str]:
    """A student keeps the questions that the lab's method has, since they may have answered them."""
    known = method_for(lab.method).questions
    kept = [key for key in assignment.questions if key in known]
    fresh = [key for key in questions_for(lab, assignment.student_id) if key not in kept]
    return [*kept, *fresh][: lab.question_count]


def was_retasked(lab: Lab) -> bool:
    changes = lab.events.filter(action="lab_changed").values_list("details", flat=True)
    return any({"sections", "constants"} & set(details.get("fields", ())) for details in changes)


def last_change(lab: Lab) -> int:
    return lab.events.aggregate(last=Max("pk"))["last"] or 0


def _refuse_to_undo(lab: Lab, changed: list[str], seen: int) -> None:
    # Re-marking sets the tolerance.
    since = lab.events.filter(pk__gt=seen, action__in=("lab_changed", "remarked"))
    touched = {name for event in since for name in event.details.get("fields", ["tolerance"])}
    if undone := [str(FIELDS[name]) for name in changed if name in touched]:
        message = _(
            "Nothing is saved: since this page was opened, someone has changed %(fields)s. "
            "Open the page afresh to see their values, or save again to replace them with yours."
        )
        raise StaleError(message % {"fields": ", ".join(undone)})


@in_turn()
def copy_lab(*, lab: Lab, group: Group, deadline: datetime | None, actor: User) -> Lab:
    """The task and the saved comments: no variants and no work."""
    fields = {name: getattr(lab, name) for name in COPIED} | task_of_copy(lab)
    number = next_number(group) if group.labs.filter(number=lab.number).exists() else lab.number
    copy = create_lab(group=group, fields={**fields, "number": number, "deadline": deadline}, actor=actor)
    copy.saved_comments.copy_from(lab)
    return copy


@in_turn()
def delete_lab(*, lab: Lab, actor: User) -> None:
    lock_assignments(lab)
    try:
        lab.assignments.all().delete()
        lab.delete()
    except ProtectedError:
        raise RefusedError(_("Students have begun this lab, so it can’t be deleted.")) from None
    record(group=lab.group, action="lab_deleted", actor=actor, title=lab.title)
