"""An assignment's present grade, for a gradebook outside."""

from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q

from calculations.models import Assignment, Event, Lab, Stage
from clutchlab.jobs.queue import later

from .mail import feedback

GRADE_CHANGED = "reports.lti.jobs.grade_changed"
PRIORITY = 18  # after a PDF that someone awaits


@dataclass(frozen=True)
class Standing:
    points: Decimal | None  # out of the lab's maximum; None for returned work
    comment: str


def standing(assignment: Assignment) -> Standing | None:
    """None while no decision stands on the newest version."""
    submission = assignment.submissions.last()
    review = submission.reviews.last() if submission else None
    if review is None:
        return None
    grade = review.on_scale(assignment.lab.max_grade)
    return Standing(grade.points if grade else None, "\n".join(feedback(review)))


def announce(assignment: Assignment) -> None:
    """Call it in the transaction that changes a decision."""
    # A student who was moved here keeps the Moodle course that they came by.
    moves = Event.objects.filter(student=assignment.student_id, action="moved_out")
    labs = Lab.objects.filter(Q(pk=assignment.lab_id) | Q(group__in=moves.values("group")))
    if labs.filter(lti_activities__isnull=False).exists():
        later(GRADE_CHANGED, {"assignment_id": assignment.pk}, priority=PRIORITY)


def maximum_changed(*, lab: int) -> None:
    for assignment in Assignment.objects.filter(lab=lab, stage=Stage.ACCEPTED).select_related("lab"):
        announce(assignment)
