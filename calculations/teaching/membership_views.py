"""What the buttons that remove a student, and bring them back, do."""

from copy import copy

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from clutchlab.accounts.access import SignedInRequest
from clutchlab.accounts.models import User

from .access import has_way_in
from .changing import Change
from .memberships import readmit_student, remove_student
from .preview_page import ask, attempt_posted


def remove(request: SignedInRequest, group: Group, student: User) -> HttpResponse:
    def make() -> None:
        remove_student(group=group, student=copy(student), actor=request.user)

    # Leaving the last group closes the account, and with it the work left in other groups.
    labs = Lab.objects.filter(group__teachers=request.user, assignments__student=student)
    preview = attempt_posted(request, Change(make, list(labs), [student]))
    if not preview.made:
        return ask(
            request,
            preview,
            title=_("Removing from the group"),
            subject=student.full_name,
            button=_("Remove from the group"),
            back=reverse("teaching:student", args=[group.pk, student.pk]),
            remark=_("Their work and grades are kept, and you can bring them back."),
            by_lab=True,
        )
    text = _("%(student)s is no longer in the group. Submitted work and grades are kept.")
    messages.success(request, text % {"student": student.full_name})
    return redirect("teaching:students", group.pk)


def readmit(request: SignedInRequest, group: Group, student: User) -> HttpResponse:
    def make() -> None:
        readmit_student(group=group, student=copy(student), actor=request.user)

    preview = attempt_posted(request, Change(make, list(group.labs.all()), [student]))
    back = reverse("teaching:students", args=[group.pk])
    if not preview.made:
        words = {"title": _("Bringing back to the group"), "button": _("Bring back")}
        return ask(request, preview, subject=student.full_name, back=back, by_lab=True, **words)
    messages.success(request, _("%(student)s is in the group again.") % {"student": student.full_name})
    say_what_is_lacking(request, group, student)
    return redirect(back)


def say_what_is_lacking(request: SignedInRequest, group: Group, student: User) -> None:
    """What the teacher still has to give a student who has just come to the group."""
    if not has_way_in(student, group):
        text = _("%(student)s needs a new sign-in code: none that was printed earlier works here.")
        messages.warning(request, text % {"student": student.full_name})
    if lacking := group.labs.exclude(assignments__student=student).count():
        messages.info(request, _("Labs where they still need a variant: %(count)d.") % {"count": lacking})
