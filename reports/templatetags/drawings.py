from django import template

from calculations.models import Assignment, Mode
from clutchlab.accounts.models import User
from reports.drawings.access import drawings_open
from reports.models import Submission

register = template.Library()


@register.simple_tag
def drawings_offered(
    user: User, submission: Submission | None, assignment: Assignment, worked: object
) -> bool:
    """A calculating student finds them beside the worked solution, not beside their own numbers."""
    if submission:
        assignment = submission.assignment
    calculating = user.pk == assignment.student_id and assignment.lab.mode == Mode.CALCULATE
    if calculating and not worked:
        return False
    return drawings_open(assignment, user)
