"""“Try as a student”: a student's real pages, for a teacher, on an assignment that is never saved."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.method_store import method_for
from calculations.models import Assignment, Lab, Stage
from calculations.questions import pick_questions
from calculations.teaching.access import own_lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.accounts.models import User
from clutchlab.site.errors import Forbidden
from reports.delivery.responses import Download
from reports.document.model import Document
from reports.models import Submission

from . import figures, versions, views
from .documents import document_for_draft, document_for_submission
from .links import Links
from .reveal import wants_worked
from .trial import Trial


def _variants(lab: Lab) -> list[int]:
    rows = lab.table.variants.filter(held=False).order_by("number") if lab.table else None
    return list(rows.values_list("number", flat=True)) if rows is not None else []


def _work(request: SignedInRequest, pk: int) -> Assignment:
    lab = own_lab(request, pk)
    trial, numbers = Trial(request.session, lab.pk), _variants(lab)
    if not lab.table or not numbers:
        raise Forbidden(_("The lab has no variant to try. Choose a table of variants in its settings."))
    if trial.kept.get("variant") not in numbers:
        trial.begin(numbers[0])
    variant = lab.table.variants.get(number=trial.kept["variant"])
    work = Assignment(
        lab=lab,
        student=User(last_name=_("Sample student")),
        variant_number=variant.number,
        data=variant.data,
        assumed=variant.assumed,
        questions=pick_questions(lab.question_count, trial.kept["ticket"], method_for(lab.method).topics),
        stage=trial.kept["stage"],
    )
    trial.variants = numbers
    work.trial = trial  # type: ignore[attr-defined]
    return work


def _handed_in(work: Assignment) -> Submission | None:
    version: Submission | None = work.trial.submission  # type: ignore[attr-defined]
    if version is None or work.stage != Stage.SUBMITTED:
        return None
    version.assignment = work
    return version


@teacher_required
@require_http_methods(["GET", "HEAD", "POST"])
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    work = _work(request, pk)
    if request.method == "POST":
        return views.answer_form(request, work, request.POST.dict())
    return redirect(Links(work).submission) if _handed_in(work) else views.open_part(request, work)


@teacher_required
@require_POST
def restart(request: SignedInRequest, pk: int) -> HttpResponse:
    """With "rework", what was typed stays."""
    lab = own_lab(request, pk)
    trial = Trial(request.session, lab.pk)
    if "rework" in request.POST and trial.kept:
        trial.move_to(Stage.DRAFT)
        return redirect("work:trial", pk)
    variant = forms.TypedChoiceField(coerce=int, choices=[(number, "") for number in _variants(lab)])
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
    if not (version := _handed_in(work)):
        return redirect("work:trial", pk)
    return versions.version_page(request, version, work.student)


def _document(work: Assignment, version: Submission | None, worked: bool) -> Document:
    return document_for_submission(version, worked) if version else document_for_draft(work, worked)


@teacher_required
@require_safe
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    work = _work(request, pk)
    version = _handed_in(work)
    worked = wants_worked(request, work, work.student, version.mode if version else "")
    return versions.paper(request, work, _document(work, version, worked), worked, version)


@teacher_required
@require_safe
def file(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    """Made in the request, for a stored file would need a row."""
    if format not in ("pdf", "docx", "html"):
        raise Http404
    work = _work(request, pk)
    version = _handed_in(work)
    worked = wants_worked(request, work, work.student, version.mode if version else "")
    download = Download(request, _("Sample student"), format, Links(work).page)
    return download.made_now(lambda: _document(work, version, worked))
