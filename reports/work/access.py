"""A piece of work is reached by the group's teachers and, unless its lab is hidden, by its student.

The student must have signed in by a way that opens the group. Anyone else gets 404.
"""

from typing import TypeVar

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest

from calculations.models import HANDED_IN, Assignment, Group, Lab, Membership
from clutchlab.accounts import reach
from clutchlab.accounts.access import SignedInRequest
from clutchlab.accounts.models import Role
from clutchlab.site.prepared import Prepared
from reports.models import Submission

Row = TypeVar("Row")


def _studied_by(person: int, path: str = "") -> Q:
    return Q(**{f"{path}student": person, f"{path}lab__hidden": False})


def _still_theirs(person: int) -> Q:
    """One who has left the group keeps what they handed in, and can work on nothing."""
    member = Exists(Membership.objects.filter(group=OuterRef("lab__group"), student=person))
    return _studied_by(person) & (Q(member) | Q(stage__in=HANDED_IN))


def _taught_by(person: int, path: str = "") -> Q:
    return Q(Exists(Group.objects.filter(pk=OuterRef(f"{path}lab__group"), teachers=person)))


def _assignment(pk: int) -> QuerySet[Assignment]:
    return Assignment.objects.select_related("lab__group", "lab__teacher", "student").filter(pk=pk)


def _submission(pk: int) -> QuerySet[Submission]:
    return Submission.objects.select_related("assignment__lab__group", "assignment__student").filter(pk=pk)


@Prepared
def _with_draft(pk: int, person: int) -> QuerySet[Assignment]:
    return Assignment.objects.select_related("lab__group", "draft").filter(_still_theirs(person), pk=pk)


_students_assignment = Prepared(lambda pk, person: _assignment(pk).filter(_still_theirs(person)))
_teachers_assignment = Prepared(lambda pk, person: _assignment(pk).filter(_taught_by(person)))
_students_submission = Prepared(
    lambda pk, person: _submission(pk).filter(_studied_by(person, "assignment__"))
)
_teachers_submission = Prepared(lambda pk, person: _submission(pk).filter(_taught_by(person, "assignment__")))


def _found(query: Prepared[Row], request: HttpRequest, pk: int) -> Row:
    if (row := query.first(pk, request.user.pk or 0)) is None:
        raise Http404
    return row


def _is_student(request: HttpRequest) -> bool:
    return getattr(request.user, "role", "") == Role.STUDENT


def _require_opened(request: HttpRequest, work: Assignment) -> None:
    if _is_student(request) and not reach.opens(reach.of_session(request), work.lab.group_id):
        raise Http404


def own_assignment(request: HttpRequest, pk: int) -> Assignment:
    work = _found(_with_draft, request, pk)
    _require_opened(request, work)
    work.student = request.user  # type: ignore[assignment]
    return work


def visible_assignment(request: HttpRequest, pk: int) -> Assignment:
    work = _found(_students_assignment if _is_student(request) else _teachers_assignment, request, pk)
    _require_opened(request, work)
    return work


def visible_submission(request: HttpRequest, pk: int) -> Submission:
    submission = _found(_students_submission if _is_student(request) else _teachers_submission, request, pk)
    _require_opened(request, submission.assignment)
    return submission


def _opened_groups(request: SignedInRequest) -> set[int]:
    """The keys of the student's groups that this session opens."""
    return reach.opened(reach.of_session(request), request.user)


def own_work(request: SignedInRequest) -> tuple[QuerySet[Assignment], QuerySet[Lab]]:
    """All that the student reaches, and the labs in which they have no variant yet."""
    student, groups = request.user, _opened_groups(request)
    work = Assignment.objects.filter(_still_theirs(student.pk), lab__group__in=groups)
    labs = Lab.objects.filter(group__in=groups, group__memberships__student=student, hidden=False)
    return work, labs.filter(group__archived=False).exclude(assignments__student=student)


def shown_to_student(assignment: Assignment) -> bool:
    """Whether its student has it on their home page, once they are signed in to its group."""
    return Assignment.objects.filter(_still_theirs(assignment.student_id), pk=assignment.pk).exists()
