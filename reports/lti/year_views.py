"""The page that starts a course's new year."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.teaching.access import own_group
from calculations.teaching.deadlines import warn_if_past
from calculations.teaching.next_year_form import NextYearForm
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import page_methods, row_number

from .group_form import free_groups
from .models import Course
from .new_year import hand_over, keep_year, start_year


@teacher_required
@page_methods
def year(request: SignedInRequest, pk: int) -> HttpResponse:
    course = get_object_or_404(Course, group=own_group(request, pk))
    return year_page(request, course, lambda now: redirect("teaching:group", now.group_id))


def year_page(
    request: SignedInRequest, course: Course, go_on: Callable[[Course], HttpResponse]
) -> HttpResponse:
    """The course's new teacher comes here too, and can change nothing in last year's group."""
    teaches = course.group.teachers.contains(request.user)
    groups = free_groups(request.user)
    if "same" in request.POST and teaches:
        keep_year(course=course)
        return go_on(course)
    if "take" in request.POST:
        group = get_object_or_404(groups, pk=row_number(request.POST.get("group", "")) or 0)
        return go_on(_tell(request, hand_over(course=course, group=group, actor=request.user)))
    form = NextYearForm(
        request.POST if "start" in request.POST else None, group=course.group, user=request.user
    )
    if not teaches:
        form.fields.pop("archive", None)
        form.initial.pop("name")  # it stays the old group's
    if form.is_valid():
        name, archive = form.cleaned_data["name"], form.cleaned_data.get("archive", False)
        new = start_year(course=course, name=name, days=form.days, archive=archive, actor=request.user)
        return go_on(_tell(request, new))
    context = {"course": course, "form": form, "groups": groups, "teaches": teaches}
    return render(request, "lti/year.html", context)


def _tell(request: SignedInRequest, course: Course) -> Course:
    text = _("The course’s students now join the group “%(name)s”. Last year’s grades stay in the old one.")
    messages.success(request, text % {"name": course.group.name})
    deadlines = [lab.deadline for lab in course.group.labs.all() if lab.deadline]
    warn_if_past(request, min(deadlines, default=None))
    return course
