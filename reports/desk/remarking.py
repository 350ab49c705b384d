"""Marking a lab again, by another tolerance or its present rules. Old marks stay, and no grade changes."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.formula.text import capitalised
from calculations.marking.marks import Mark, marks_from
from calculations.method_store import method_for
from calculations.models import Lab, Mode
from calculations.teaching import changing
from calculations.teaching.assigning import lock_assignments
from calculations.teaching.history import record
from calculations.teaching.labs import update_lab
from calculations.teaching.news import tell
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start
from clutchlab.site.locks import in_turn
from reports.models import Marking
from reports.models.work import newest_submissions
from reports.work.scoring import mark_submission
from reports.work.solutions import as_marked

from .newest import newest_markings
from .outcomes import outcomes_of
from .services import OvertakenError

FEW = 30  # so many works are marked while the teacher waits; more make a job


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
        method = method_for(self.old.submission.method_version)
        old = marks_from(self.old.steps, method)
        return [
            (capitalised(method.steps[key].name), old[key], mark)
            for key, mark in marks_from(self.new.steps, method).items()
            if key in old and old[key].status is not mark.status
        ]

    @property
    def differs(self) -> bool:
        return self.old.score != self.new.score or bool(self.steps)


@dataclass(frozen=True)
class Plan:
    tolerance: float
    state: str  # of the lab's marks when the plan was made
    changes: list[Change]


def state_of(lab: Lab) -> str:
    """It changes with every submission and every re-marking, since markings are only ever added."""
    return (
        f"{Marking.objects.filter(submission__assignment__lab=lab).count()}:{lab.tolerance}:{lab.suggestions}"
    )


def plan(lab: Lab, tolerance: float, each: Callable[[list[Marking]], Iterable[Marking]] = iter) -> Plan:
    """New marks for each newest version that would get other ones, or had another tolerance.

    It writes nothing. `each` goes through the works, and may report progress.
    """
    state = state_of(lab)
    changes = []
    for old in each(newest_markings(lab)):
        new = mark_submission(as_marked(old.submission, old), tolerance, lab.suggestions)
        new.submission, new.task = old.submission, old.task
        change = Change(old.submission.assignment.student, old, new)
        if change.differs or (old.submission.mode == Mode.CALCULATE and old.tolerance != tolerance):
            changes.append(change)
    return Plan(tolerance, state, sorted(changes, key=lambda change: change.student.sort_key))


def add_markings(lab: Lab, markings: list[Marking]) -> int:
    """Store copies of these, tell the students whose marks they change, and say how many there were."""
    if not markings:
        return 0
    work = list(lab.assignments.filter(submissions__in=[each.submission_id for each in markings]))
    before = outcomes_of(work)
    Marking.objects.bulk_create(copy(each) for each in markings)
    after = outcomes_of(work)
    tell([each for each in work if before[each.pk] != after[each.pk]], "marks")
    return len(markings)


def _change_of(lab: Lab, planned: Plan, actor: User) -> changing.Change:
    def make() -> None:
        update_lab(lab=copy(lab), fields={"tolerance": planned.tolerance}, actor=actor)
        if count := add_markings(lab, [change.new for change in planned.changes]):
            record(
                group=lab.group,
                action="remarked",
                actor=actor,
                lab=lab,
                tolerance=planned.tolerance,
                count=count,
            )

    return changing.Change(make, [lab])


def rehearse_remarking(lab: Lab, planned: Plan, actor: User) -> changing.Preview:
    preview = changing.rehearse(_change_of(lab, planned, actor))
    steps = {change.student.pk: change.steps for change in planned.changes}
    for row in preview.rows:
        for name, old, new in steps.get(row.student, ()):
            row.notes.append(f"{name}: {old.label.lower()} → {new.label.lower()}")
    return preview


@in_turn()
def remark(*, lab: Lab, planned: Plan, seen: str, actor: User) -> None:
    """The tolerance becomes the lab's.

    `seen` is the state that the teacher previewed and, after a space, the digest of what they were shown.
    """
    lock_assignments(lab)
    state, _space, shown = seen.partition(" ")
    change = _change_of(lab, planned, actor)
    if not state == planned.state == state_of(lab):
        raise OvertakenError(changed_meanwhile())
    if not shown:
        change.make()
    elif not changing.attempt(change, shown).made:
        raise OvertakenError(changed_meanwhile())
    lab.tolerance = planned.tolerance


def changed_meanwhile() -> str:
    return _("Work or marks changed after the preview, so nothing was marked again. Here is a fresh preview.")


def is_small(lab: Lab) -> bool:
    return newest_submissions(lab).count() <= FEW


def start_remarking(
    *, lab: Lab, actor: User, back_url: str, tolerance: float | None = None, seen: str | None = None
) -> Job:
    """By the lab's present rules, unless a `tolerance` is given. `seen` is the state of a preview."""
    arguments = {"lab": lab.pk, "tolerance": tolerance or lab.tolerance, "seen": seen}
    title = _("Re-marking “%(title)s”") % {"title": lab.title}
    function = "reports.desk.remark_jobs.remark_job"
    return start(function, arguments, owner=actor, title=title, back_url=back_url, now=is_small(lab))
