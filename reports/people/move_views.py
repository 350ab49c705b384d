"""The page that moves a student, or adds them to one more group."""

from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from calculations.teaching.access import RefusedError, require_open
from calculations.teaching.membership_views import say_what_is_lacking
from calculations.teaching.preview_page import ask, attempt_posted, picked_grades
from calculations.teaching.services import enrol_known
from clutchlab.accounts.access import SignedInRequest
from clutchlab.accounts.models import User
from clutchlab.site.requests import posted
from clutchlab.site.text import alphabetical

from .access import groups_in_reach, page_of, staff_required
from .move_form import MoveForm
from .moving import move_change, work_in


@staff_required
def move(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    reach = groups_in_reach(request.user)
    group = get_object_or_404(reach, pk=pk)
    person = get_object_or_404(User, pk=student, memberships__group=group)
    others = sorted(reach.filter(archived=False).exclude(pk=pk), key=lambda other: alphabetical(other.name))
    target = next((other for other in others if str(other.pk) == request.GET.get("to")), None)
    context = {"group": group, "person": person, "others": others, "back": page_of(person, request.user)}
    if target is None:
        return render(request, "people/move.html", context)
    if "also" in request.POST:
        enrol_known(group=target, students=[person], actor=request.user)
        messages.success(request, _("%(student)s is now in both groups.") % {"student": person.full_name})
        return redirect(page_of(person, request.user))
    form = MoveForm(posted(request), work=work_in(group, person), target=target)
    if not form.is_valid():
        return render(request, "people/move.html", context | {"target": target, "form": form})
    require_open(group)
    try:
        return _move_or_ask(request, person, group, target, form.destinations())
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(page_of(person, request.user))


def _move_or_ask(
    request: SignedInRequest, student: User, source: Group, target: Group, labs: Mapping[Lab, Lab]
) -> HttpResponse:
    picked = picked_grades(request)
    change = move_change(
        student=student, source=source, target=target, labs=labs, actor=request.user, picked=picked
    )
    preview, words = attempt_posted(request, change), {"student": student.full_name, "group": target.name}
    if not preview.made:
        return ask(
            request,
            preview,
            title=_("Moving to “%(group)s”") % words,
            subject=student.full_name,
            button=_("Move the student"),
            back=request.get_full_path(),
            by_lab=True,
        )
    messages.success(request, _("%(student)s is moved to “%(group)s”.") % words)
    say_what_is_lacking(request, target, student)
    return redirect(page_of(student, request.user))
