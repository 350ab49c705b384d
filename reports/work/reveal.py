"""The one rule for who may see what the program computes."""

from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from calculations.models import Assignment, Mode, Reveal, Stage
from calculations.teaching.deadlines import missed_by
from clutchlab.accounts.models import Role, User


def solution_open(assignment: Assignment, user: User) -> bool:
    """Whether the person may see the right values, or anything made from them: a check, a range, a plot."""
    lab = assignment.lab
    if user.pk != assignment.student_id:
        return user.role == Role.TEACHER and lab.group.teachers.filter(pk=user.pk).exists()
    if lab.mode == Mode.DESIGN:
        return True
    match lab.reveal:
        case Reveal.SUBMISSION:
            return assignment.stage not in (Stage.NEW, Stage.DRAFT)
        case Reveal.ACCEPTANCE:
            return assignment.stage == Stage.ACCEPTED
        case Reveal.DEADLINE:
            return bool(missed_by(assignment.due))
    return False


def solution_known(assignment: Assignment) -> bool:
    """Whether the student can see the worked solution now, or has seen it before."""
    return assignment.solution_seen or solution_open(assignment, assignment.student)


def wants_full(request: HttpRequest, worked: bool, brief: bool) -> bool:
    """Whether it is for the long form of a brief report, which is open wherever the worked solution is."""
    return worked and brief and request.GET.get("full") == "1"


def wants_worked(request: HttpRequest, assignment: Assignment, user: User, mode: str = "") -> bool:
    """Whether a request is for the worked solution, not the student's own numbers. 404 if it is closed.

    `mode` is a submission's, which stays as it was when the lab's changes.
    """
    if (mode or assignment.lab.mode) == Mode.DESIGN:
        return True
    worked = request.GET.get("worked") == "1"
    if worked and not solution_open(assignment, user):
        raise Http404
    if worked:
        note_seen(assignment, user)
    return worked


def note_seen(assignment: Assignment, user: User) -> None:
    """An extension or a changed decision closes the solution again, but the student has read it."""
    own = assignment.pk is not None and user.pk == assignment.student_id
    if own and assignment.lab.mode == Mode.CALCULATE and not assignment.solution_seen:
        Assignment.objects.filter(pk=assignment.pk).update(solution_seen=True)


def when_it_opens(assignment: Assignment) -> str:
    match assignment.lab.reveal:
        case Reveal.SUBMISSION:
            return _("The worked solution opens when you submit.")
        case Reveal.ACCEPTANCE:
            return _("The worked solution opens when the work is accepted.")
        case Reveal.DEADLINE if assignment.due:
            return _("The worked solution opens after your deadline.")
    return _("The worked solution is not shown in this lab.")
