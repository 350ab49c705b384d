"""Marking a lab again with another tolerance. Old marks stay, and no teacher's grade changes."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.formula.text import capitalised
from calculations.marking.marks import Mark, marks_from
from calculations.methods.registry import STEPS
from calculations.models import Lab
from calculations.teaching.assigning import lock_assignments
from calculations.teaching.history import record
from calculations.teaching.labs import update_lab
from clutchlab.accounts.models import User
from reports.delivery.bundle import newest_submissions
from reports.models import Marking
from reports.work.services import mark_submission

from .services import OvertakenError


@dataclass(frozen=True)
class Change:
    student: User
    old: Marking
    new: Marking  # unsaved

    @property
    def scores(self) -> tuple[str, str]:
        return show(self.old.score), show(self.new.score)

    @property
    def steps(self) -> list[tuple[str, Mark, Mark]]:
        old = marks_from(self.old.steps)
        return [
            (capitalised(STEPS[key].name), old[key], mark)
            for key, mark in marks_from(self.new.steps).items()
            if key in old and old[key].status is not mark.status
        ]


@dataclass(frozen=True)
class Plan:
    tolerance: float
    state: str  # of the lab's marks when the plan was made
    changes: list[Change]


def state_of(lab: Lab) -> str:
    """It changes with every submission and every re-marking, since markings are only ever added."""
    return f"{Marking.objects.filter(submission__assignment__lab=lab).count()}:{lab.tolerance}"


def plan(lab: Lab, tolerance: float) -> Plan:
    """New marks for each newest version that was marked with another tolerance. It writes nothing."""
    state = state_of(lab)
    markings = Marking.objects.filter(submission__in=newest_submissions(lab))
    newest = markings.values("submission").annotate(last=Max("pk")).values("last")
    outdated = Marking.objects.filter(pk__in=newest).exclude(tolerance=tolerance)
    changes = [
        Change(old.submission.assignment.student, old, mark_submission(old.submission, tolerance))
        for old in outdated.select_related("submission__assignment__student").defer("submission__particulars")
    ]
    return Plan(tolerance, state, sorted(changes, key=lambda change: change.student.sort_key))


@transaction.atomic
def remark(*, lab: Lab, planned: Plan, seen: str, actor: User) -> None:
    """`seen` is the state that the teacher previewed. The tolerance becomes the lab's."""
    lock_assignments(lab)
    if not seen == planned.state == state_of(lab):
        raise OvertakenError(
            _(
                "Work or marks changed after the preview, so nothing was marked again. "
                "Here is a fresh preview."
            )
        )
    update_lab(lab=lab, fields={"tolerance": planned.tolerance}, actor=actor)
    if count := len(Marking.objects.bulk_create(change.new for change in planned.changes)):
        record(group=lab.group, action="remarked", actor=actor, lab=lab, tolerance=lab.tolerance, count=count)
