"""A piece of work is reached by the group's teachers and, unless its lab is hidden, by its student.

Anyone else gets 404.
"""

from django.db.models import Exists, OuterRef, Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from calculations.models import Assignment, Group
from clutchlab.accounts.models import Role
from reports.models import Submission


def _reachable(request: HttpRequest, path: str = "") -> Q:
    person = request.user.pk or 0
    if getattr(request.user, "role", "") == Role.STUDENT:
        return Q(**{f"{path}student": person, f"{path}lab__hidden": False})
    return Q(Exists(Group.objects.filter(pk=OuterRef(f"{path}lab__group"), teachers=person)))


def own_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("lab__group", "draft")
    work = get_object_or_404(assignments, pk=pk, student=request.user.pk or 0, lab__hidden=False)
    work.student = request.user  # type: ignore[assignment]
    return work


def visible_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("lab__group", "lab__teacher", "student")
    return get_object_or_404(assignments, _reachable(request), pk=pk)


def visible_submission(request: HttpRequest, pk: int) -> Submission:
    submissions = Submission.objects.select_related("assignment__lab__group", "assignment__student")
    return get_object_or_404(submissions, _reachable(request, "assignment__"), pk=pk)
