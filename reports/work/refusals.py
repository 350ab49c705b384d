"""Why an open work page can't save once the work is out of its reach. What was typed is handed back.

A page carries its `origin`, signed: whose work it showed, and in which lab. Only that person is told what
became of the work, and anyone else learns nothing that the page didn't hold.
"""

from functools import wraps

from django.contrib.auth import SESSION_KEY
from django.core import signing
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.models import Assignment, Event, Membership
from clutchlab.accounts.models import User
from clutchlab.site.requests import from_script

from .expired_forms import View
from .forms import Posted

_DEPARTURES = {
    "student_removed": gettext_lazy("The teacher has removed you from this lab’s group."),
    "moved_out": gettext_lazy("The teacher has moved you to another group."),
    "unassigned": gettext_lazy("The teacher has taken back your variant in this lab."),
    "merged": gettext_lazy("Your accounts were merged, and the work goes on in the other draft."),
}


def _signer(pk: int) -> signing.Signer:
    return signing.Signer(salt=f"work.origin.{pk}")


def origin_of(work: Assignment) -> str:
    return _signer(work.pk).sign(f"{work.student_id}-{work.lab_id}")


def explains_refusals(view: View) -> View:
    @wraps(view)
    def explaining(request: HttpRequest, pk: int) -> HttpResponse:
        if "tab" not in request.POST:  # it is not a work page's form
            return view(request, pk)
        if not request.user.is_authenticated and (reason := _why_signed_out(request)):
            return _hand_back(request, reason, status=401)
        try:
            return view(request, pk)
        except Http404:
            return _hand_back(request, _why_not_found(request, pk), status=404)

    return explaining


def _hand_back(request: HttpRequest, reason: str, status: int) -> HttpResponse:
    if from_script(request):
        return JsonResponse({"refused": reason}, status=status)
    posted = Posted(request.POST.dict(), outdated=True)
    context = {"reason": reason, "texts": posted.to_copy(posted.base), "action": posted.action}
    return render(request, "work/refused.html", context, status=status)


def _why_signed_out(request: HttpRequest) -> str:
    """Empty where signing in again will do. A session outlives its account's closing, and still names it."""
    if (pk := request.session.get(SESSION_KEY)) is None:
        return ""
    account = User.objects.filter(pk=pk).first()
    if account is None:
        return _("This account has been merged with another of yours, or deleted. Sign in to the other one.")
    if not account.is_active:
        return _("Your account has been closed, as happens on removal from a group. Ask your teacher.")
    return ""


def _why_not_found(request: HttpRequest, pk: int) -> str:
    try:
        student, lab = map(int, _signer(pk).unsign(request.POST.get("origin", "")).split("-"))
    except signing.BadSignature:
        return _("This work can’t be opened from this account.")
    work = Assignment.objects.select_related("lab").filter(pk=pk, student=request.user.pk).first()
    if student != request.user.pk and work is None:
        return _why_another_account(student)
    if work is None:
        return _departure(student, lab) or _("The teacher has deleted this lab, or taken back your variant.")
    if not Membership.objects.filter(group=work.lab.group_id, student=work.student_id).exists():
        return _departure(work.student_id, work.lab_id) or str(_DEPARTURES["student_removed"])
    if work.lab.hidden:
        return _("The teacher has hidden this lab. You can go on when it is shown again.")
    return _("The way that you signed in doesn’t open this lab’s group. Ask its teacher for a sign-in code.")


def _why_another_account(student: int) -> str:
    if not User.objects.filter(pk=student).exists():
        return _("The account that this page was opened in has been merged with another, or deleted.")
    return _("Another account is now signed in in this browser. Sign in to your own, and come back here.")


def _departure(student: int, lab: int) -> str:
    """The last thing that parted the student from the lab, by the history."""
    events = Event.objects.filter(student=student, group__labs=lab, action__in=list(_DEPARTURES))
    event = events.filter(Q(lab=None) | Q(lab=lab)).order_by("pk").last()
    return str(_DEPARTURES[event.action]) if event else ""
