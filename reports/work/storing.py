"""The lock and the write that every change to a draft shares."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from django.db import connection, transaction
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from calculations.teaching.access import require_open
from clutchlab.site.errors import Forbidden
from clutchlab.site.prepared import Prepared
from clutchlab.site.stale import StaleError
from reports.models import Draft

from .trial import trial_of
from .typed import loaded_draft, task_digest

EDITABLE = (Stage.NEW, Stage.DRAFT, Stage.RETURNED)


def require_editable(assignment: Assignment) -> None:
    if not trial_of(assignment):
        require_open(assignment.lab.group)
    if assignment.stage == Stage.ACCEPTED:
        raise Forbidden(
            _("The teacher has accepted the version that you submitted, so the work can’t change.")
        )
    if assignment.stage not in EDITABLE:
        raise Forbidden(_("The work is already submitted, so it can’t change unless the teacher returns it."))


class _MovedError(StaleError, Assignment.DoesNotExist):
    """Callers of `locked` may catch either."""


def locked(assignment: Assignment, *related: str) -> Assignment:
    """The row as it is now. Whoever changes a draft, a stage or a lab's task holds this lock.

    Raises StaleError if the work has gone, or is another lab's or another account's, since it was read.
    """
    if connection.features.has_select_for_update:  # SQLite's transaction is the lock
        Assignment.objects.select_for_update(no_key=True).filter(pk=assignment.pk).exists()
    # A second query, because one that waited for the lock would have the lab as it was before.
    current = _row_with(related).first(assignment.pk)
    if current is None or (current.lab_id, current.student_id) != (assignment.lab_id, assignment.student_id):
        message = _("Nothing is saved: a teacher has just moved this work, merged it or taken it back.")
        raise _MovedError(message)
    return current


@cache
def _row_with(related: tuple[str, ...]) -> Prepared[Assignment]:
    return Prepared(lambda pk: Assignment.objects.select_related("lab__group", *related).filter(pk=pk))


@contextmanager
def changing(assignment: Assignment) -> Iterator[tuple[Assignment, Draft]]:
    """The work and its draft as they are now, under the lock. Raises Forbidden where they can't change."""
    with transaction.atomic():
        current = assignment if trial_of(assignment) else locked(assignment, "draft")
        require_editable(current)
        yield current, loaded_draft(current)


def store(assignment: Assignment, draft: Draft) -> None:
    """Call it with the lock held."""
    draft.revision += 1
    draft.task = task_digest(assignment)
    if trial := trial_of(assignment):
        trial.keep(draft, stage=Stage.DRAFT)
        return
    draft.save()
    if assignment.stage == Stage.NEW:
        Assignment.objects.filter(pk=assignment.pk).update(stage=Stage.DRAFT)
