"""Who gets the sheets."""

from calculations.models import Assignment
from clutchlab.accounts.models import User
from reports.work.reveal import solution_open


def drawings_open(assignment: Assignment, user: User) -> bool:
    """A sheet shows right values, so it is never open where the worked solution isn't."""
    offered = assignment.lab.drawings or user.pk != assignment.student_id
    return offered and solution_open(assignment, user)
