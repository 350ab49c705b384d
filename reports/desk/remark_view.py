"""The page that previews a re-marking, and applies it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.models import Lab
from calculations.teaching.access import own_lab, require_open
from calculations.teaching.changing import Preview
from calculations.teaching.preview_page import preview_context
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow
from clutchlab.site.requests import page_methods
from clutchlab.site.stale import seen_by

from . import remarking
from .forms import ToleranceForm
from .remark_jobs import rehearsed

PREVIEW_JOB = "reports.desk.remark_jobs.preview_job"


@teacher_required
@page_methods
def remark(request: SignedInRequest, pk: int) -> HttpResponse:
    lab, posted, here = own_lab(request, pk), request.method == "POST", reverse("desk:remark", args=[pk])
    form = ToleranceForm(request.POST if posted else request.GET or {"tolerance": lab.tolerance})
    small = remarking.is_small(lab)
    context: dict[str, Any] = {"lab": lab, "form": form, "current": show(lab.tolerance), "small": small}
    if not form.is_valid():
        return render(request, "desk/remark.html", context)
    tolerance, status = form.cleaned_data["tolerance"], 200
    if posted and "preview" not in request.POST:
        require_open(lab.group)
        if seen_by(request).partition(" ")[0] == remarking.state_of(lab):
            job = remarking.start_remarking(
                lab=lab, actor=request.user, back_url=here, tolerance=tolerance, seen=seen_by(request)
            )
            if job.state != Job.State.FAILED:
                return follow(request, job)
        messages.warning(request, remarking.changed_meanwhile())
        status = 409
    if posted and not small:
        title = _("Preview of re-marking “%(title)s”") % {"title": lab.title}
        arguments = {"lab": pk, "tolerance": tolerance}
        return follow(request, start(PREVIEW_JOB, arguments, owner=request.user, title=title, back_url=here))
    if lab.group.archived:
        preview = None
    elif small:
        preview = rehearsed(lab, remarking.plan(lab, tolerance), request.user)
    else:
        preview = _from_job(request, lab, tolerance)
    if preview:
        applicable = bool(preview["total"] or tolerance != lab.tolerance)
        context |= preview_context(request, Preview.from_json(preview["preview"]))
        context |= {
            "plan": preview,
            "tolerance": show(tolerance),
            "exact": repr(tolerance),
            "applicable": applicable,
        }
    return render(request, "desk/remark.html", context, status=status)


def _from_job(request: SignedInRequest, lab: Lab, tolerance: float) -> dict[str, Any] | None:
    done = Job.objects.filter(owner=request.user, function=PREVIEW_JOB, state=Job.State.DONE)
    done = done.filter(result__has_key="preview")  # release 0.2 kept none
    job = next((job for job in done if str(job.pk) == request.GET.get("job")), None)
    return job.result if job and job.arguments == {"lab": lab.pk, "tolerance": tolerance} else None
