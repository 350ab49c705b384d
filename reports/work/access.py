"""A piece of work is reached by its student and by the group's teachers. Anyone else gets 404."""

from django.db.models import Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from calculations.models import Assignment, Group
from reports.models import Submission


def _reachable(request: HttpRequest, path: str = "") -> Q:
    person = request.user.pk or 0
    taught = Group.objects.filter(teachers=person)
    return Q(**{f"{path}student": person}) | Q(**{f"{path}lab__group__in": taught})


def own_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("lab__group", "lab__teacher", "student", "draft")
    return get_object_or_404(assignments, pk=pk, student=request.user.pk or 0)


def visible_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("lab__group", "lab__teacher", "student")
    return get_object_or_404(assignments, _reachable(request), pk=pk)


def visible_submission(request: HttpRequest, pk: int) -> Submission:
    submissions = Submission.objects.select_related("assignment__lab__group", "assignment__student")
    return get_object_or_404(submissions, _reachable(request, "assignment__"), pk=pk)
