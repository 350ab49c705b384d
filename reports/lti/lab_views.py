"""A lab's Moodle tab: its activities, the course's people, and how far each grade has got."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Lab
from calculations.teaching.access import RefusedError, own_lab, require_open
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import User
from clutchlab.site.requests import page_methods, row_number

from .failures import FAILURES
from .grades import queue_grades
from .members import settle_waiting, unlink_student
from .models import Course, State
from .overview import departed_teachers, lines_of
from .roster import queue_roster
from .waiting_form import WaitingForm


@teacher_required
@page_methods
def lab_page(request: SignedInRequest, pk: int) -> HttpResponse:
    lab = own_lab(request, pk)
    course = get_object_or_404(Course.objects.select_related("platform", "group"), group=lab.group)
    form = WaitingForm(request.POST if "settle" in request.POST else None, course=course)
    if "disconnect" in request.POST:
        course.delete()
        messages.success(
            request, _("The course is disconnected. Students, work and grades stay on both sides.")
        )
        return redirect("desk:lab", pk)
    if form.is_valid():
        try:
            settle_waiting(course=course, accounts=form.accounts(), actor=request.user)
            return redirect("lti:lab", pk)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    elif request.method == "POST" and not form.is_bound:
        _act(request, lab, course)
        return redirect("lti:lab", pk)
    lines = lines_of(lab, course, request.user)
    context = {
        "lab": lab,
        "course": course,
        "form": form,
        "lines": lines,
        "activities": list(lab.lti_activities.order_by("pk")),
        "departed": departed_teachers(course),
        "roster_failure": FAILURES.get(course.roster_failure),
        "no_column": FAILURES["no_column"],
        "sending": any(each.state == State.WAITING for line in lines for each in line.deliveries),
    }
    return render(request, "lti/lab.html", context)


def _act(request: SignedInRequest, lab: Lab, course: Course) -> None:
    if "send" in request.POST:  # changes nothing here, so an archived group may too
        count = queue_grades(lab.lti_activities.all())
        messages.success(request, _("Grades queued for sending: %(count)d.") % {"count": count})
        return
    require_open(lab.group)
    if "roster" in request.POST:
        queue_roster(course=course)
    if "forget" in request.POST:
        lab.lti_activities.filter(pk=_number(request, "forget")).delete()
    if "unlink" in request.POST:
        student = get_object_or_404(User, memberships__group=lab.group, pk=_number(request, "unlink"))
        unlink_student(course=course, student=student, actor=request.user)
        queue_roster(course=course)
        message = _("%(name)s is no longer linked. A grade that was sent stays in Moodle.")
        messages.success(request, message % {"name": student.full_name})


def _number(request: SignedInRequest, name: str) -> int:
    return row_number(request.POST.get(name, "")) or 0
