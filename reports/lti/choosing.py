"""A teacher's choice of the course's group, and of an activity's lab."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from calculations.models import Lab
from calculations.teaching.labs import copy_lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.requests import page_methods, posted

from . import launches
from .courses import connect_course, course_of, follow_launch, record_activity
from .deep_links import item_for, return_page
from .framing import refused
from .group_form import GroupForm
from .identities import account_of
from .models import Course, Launch
from .refusals import Refusal
from .teachers import let_in
from .year_views import year_page


def own_launch(request: SignedInRequest, pk: int) -> Launch:
    launch = get_object_or_404(launches.recent(), pk=pk, entered=True)
    person = launches.person_of(launch)
    if account_of(launch.platform, person.sub, person.role) != request.user:
        raise Http404
    return launch


@teacher_required
@page_methods
def choose(request: SignedInRequest, pk: int) -> HttpResponse:
    launch = own_launch(request, pk)
    course = course_of(launch)
    if "cancel" in request.POST and launch.claims["return_url"]:
        return _answer(request, launch, [])
    if course is None:
        return _choose_group(request, launch)
    if not course.group.teachers.contains(request.user):  # a colleague connected it after this launch
        try:
            let_in(course=course, person=launches.person_of(launch), user=request.user)
        except Refusal as refusal:
            return refused(refusal)
    if course.is_over:
        return year_page(request, course, partial(_go_on, launch))
    if "regroup" in request.POST and not course.activities.exists():
        course.delete()
        return redirect("lti:choose", pk)
    return _choose_lab(request, launch, course)


def _go_on(launch: Launch, course: Course) -> HttpResponse:
    lab = follow_launch(launch=launch, course=course)
    return redirect("desk:lab", lab.pk) if lab else redirect("lti:choose", launch.pk)


def _choose_group(request: SignedInRequest, launch: Launch) -> HttpResponse:
    form = GroupForm(posted(request), teacher=request.user, title=launch.claims["course_title"])
    if form.is_valid():
        connect_course(launch=launch, actor=request.user, **form.cleaned_data)
        return redirect("lti:choose", launch.pk)
    return render(request, "lti/choose_group.html", {"launch": launch, "form": form})


def _choose_lab(request: SignedInRequest, launch: Launch, course: Course) -> HttpResponse:
    labs = list(course.group.labs.all())
    others = Lab.objects.filter(group__teachers=request.user).exclude(group=course.group)
    to_copy = list(others.select_related("group").order_by("-group", "number"))
    lab = next((each for each in (*labs, *to_copy) if str(each.pk) == request.POST.get("lab")), None)
    if lab is None:
        newest = max((each.pk for each in labs), default=None)
        context = {"launch": launch, "course": course, "labs": labs, "to_copy": to_copy, "newest": newest}
        return render(request, "lti/choose_lab.html", context)
    if lab in to_copy:
        copy_lab(lab=lab, group=course.group, deadline=None, actor=request.user)
        messages.success(
            request, gettext("The lab is copied, without its deadline. Set one in its settings.")
        )
        return redirect("lti:choose", launch.pk)
    if launch.claims["return_url"]:
        return _answer(request, launch, [item_for(lab)])
    record_activity(launch=launch, course=course, lab=lab)
    return redirect("lti:lab", lab.pk)


def _answer(request: SignedInRequest, launch: Launch, items: list[dict[str, Any]]) -> HttpResponse:
    launch.items = items
    launch.save(update_fields=["items"])
    return render(request, "lti/chosen.html", {"items": items}) if launch.handoff else return_page(launch)
