"""The page that previews a re-marking, and applies it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculations.formula.numbers import show
from calculations.models import Mode
from calculations.teaching.access import own_lab
from clutchlab.accounts.access import SignedInRequest, teacher_required

from . import remarking
from .forms import ToleranceForm
from .services import OvertakenError


@teacher_required
@require_http_methods(["GET", "HEAD", "POST"])
def remark(request: SignedInRequest, pk: int) -> HttpResponse:
    lab, applying = own_lab(request, pk), request.method == "POST"
    if lab.mode != Mode.CALCULATE:
        messages.info(request, _("In this lab the program calculates, so no mark depends on a tolerance."))
        return redirect("desk:lab", pk)
    form = ToleranceForm(request.POST if applying else request.GET or {"tolerance": lab.tolerance})
    context: dict[str, Any] = {"lab": lab, "form": form, "current": show(lab.tolerance)}
    if not form.is_valid():
        return render(request, "desk/remark.html", context)
    planned, status = remarking.plan(lab, form.cleaned_data["tolerance"]), 200
    if applying:
        try:
            remarking.remark(lab=lab, planned=planned, seen=request.POST.get("seen", ""), actor=request.user)
        except OvertakenError as error:
            messages.warning(request, str(error))
            status = 409
        else:
            messages.success(request, _("Works marked again: %(count)d.") % {"count": len(planned.changes)})
            return redirect("desk:lab", pk)
    context |= {
        "plan": planned,
        "tolerance": show(planned.tolerance),
        "exact": repr(planned.tolerance),
        "differing": [change for change in planned.changes if change.steps],
        "applicable": not lab.group.archived and bool(planned.changes or planned.tolerance != lab.tolerance),
    }
    return render(request, "desk/remark.html", context, status=status)
