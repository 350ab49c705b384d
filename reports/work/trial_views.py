"""“Try as a student”: a student's real pages, for a teacher, on an assignment that is never saved."""

import io

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculations.models import Assignment, Stage
from calculations.teaching.access import own_lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.jobs.services import start
from clutchlab.jobs.views import follow
from clutchlab.site.requests import page_methods

from . import figures, versions, views
from .documents import is_brief
from .links import FORMATS, Links
from .reveal import wants_full, wants_worked
from .trial import Trial
from .trial_work import document_of, file_name, handed_in, rendered, variants_of, work_of


def _work(request: SignedInRequest, pk: int) -> Assignment:
    return work_of(own_lab(request, pk), Trial(request.session, pk))


@teacher_required
@page_methods
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    work = _work(request, pk)
    if request.method == "POST":
        return views.answer_form(request, work, request.POST.dict())
    return redirect(Links(work).submission) if handed_in(work) else views.open_part(request, work)


@teacher_required
@require_POST
def restart(request: SignedInRequest, pk: int) -> HttpResponse:
    """With "rework", what was typed stays."""
    lab = own_lab(request, pk)
    trial = Trial(request.session, lab.pk)
    if "rework" in request.POST and trial.kept:
        trial.move_to(Stage.DRAFT)
        return redirect("work:trial", pk)
    variant = forms.TypedChoiceField(coerce=int, choices=[(number, "") for number in variants_of(lab)])
    try:
        trial.begin(variant.clean(request.POST.get("variant")))
    except forms.ValidationError:
        messages.error(request, _("The lab’s table has no such variant."))
    return redirect("work:trial", pk)


@teacher_required
@require_safe
def figure(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    return figures.respond(request, _work(request, pk), key)


@teacher_required
@require_safe
def submission(request: SignedInRequest, pk: int) -> HttpResponse:
    work = _work(request, pk)
    if not (version := handed_in(work)):
        return redirect("work:trial", pk)
    return versions.version_page(request, version, work.student)


def _wants_worked(request: SignedInRequest, work: Assignment) -> bool:
    version = handed_in(work)
    return wants_worked(request, work, work.student, version.mode if version else "")


@teacher_required
@require_safe
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    work = _work(request, pk)
    worked = _wants_worked(request, work)
    full = wants_full(request, worked, is_brief(work, handed_in(work)))
    return versions.paper(request, work, document_of(work, worked, full), worked, handed_in(work))


@teacher_required
@require_safe
def file(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    work = _work(request, pk)
    worked = _wants_worked(request, work)
    full = wants_full(request, worked, is_brief(work, handed_in(work)))
    if format == "pdf":  # only a worker holds the PDF library
        arguments = {"lab": pk, "kept": Trial(request.session, pk).kept, "worked": worked, "full": full}
        function, back = "reports.work.trial_work.pdf_job", Links(work).page
        job = start(function, arguments, owner=request.user, title=_("The report"), back_url=back)
        return follow(request, job)
    if format not in dict(FORMATS):
        raise Http404
    content = rendered(work, worked, format, full)
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=file_name(format))
