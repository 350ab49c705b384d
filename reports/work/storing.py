"""The lock and the write that every change to a draft shares."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from calculations.teaching.access import require_open
from clutchlab.site.errors import Forbidden
from reports.models import Draft

from .stores import locked, store_of
from .typed import loaded_draft, task_digest

__all__ = ["EDITABLE", "changing", "locked", "require_editable", "store"]

EDITABLE = (Stage.NEW, Stage.DRAFT, Stage.RETURNED)


def require_editable(assignment: Assignment) -> None:
    if store_of(assignment).is_real:
        require_open(assignment.lab.group)
    if assignment.stage == Stage.ACCEPTED:
        raise Forbidden(
            _("The teacher has accepted the version that you submitted, so the work can’t change.")
        )
    if assignment.stage not in EDITABLE:
        raise Forbidden(_("The work is already submitted, so it can’t change unless the teacher returns it."))


@contextmanager
def changing(assignment: Assignment) -> Iterator[tuple[Assignment, Draft]]:
    """The work and its draft as they are now, under the lock. Raises Forbidden where they can't change."""
    with transaction.atomic():
        current = store_of(assignment).lock(assignment)
        require_editable(current)
        yield current, loaded_draft(current)


def store(assignment: Assignment, draft: Draft) -> None:
    """Call it with the lock held."""
    draft.revision += 1
    draft.task = task_digest(assignment)
    store_of(assignment).keep_draft(assignment, draft)
