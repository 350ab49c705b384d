"""An assignment's present grade."""

from dataclasses import dataclass
from decimal import Decimal

from calculations.models import Assignment
from reports.desk.mail import feedback
from reports.exports.points import rescaled


@dataclass(frozen=True)
class Standing:
    points: Decimal | None
    comment: str


def standing_of(assignment: Assignment) -> Standing | None:
    submission = assignment.submissions.last()
    review = submission.reviews.last() if submission else None
    if review is None:
        return None
    points = None if review.grade is None else rescaled(review.grade, 100, assignment.lab.max_grade)
    return Standing(points, "\n".join(feedback(review)))
