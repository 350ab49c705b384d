"""A report's files. Each passes work's access lookup, and its one rule for the worked solution."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.methods.inputs import InputError
from calculations.models import Assignment, Mode
from calculations.teaching.access import own_lab
from calculations.teaching.news import note_opened
from clutchlab.accounts.access import SignedInRequest, role_required, student_required, teacher_required
from clutchlab.accounts.models import Role
from clutchlab.site.requests import page_methods
from reports.models import StoredFile
from reports.queueing import services
from reports.queueing.services import Priority, State
from reports.work.access import visible_assignment, visible_submission
from reports.work.documents import document_for_draft, document_for_submission, is_brief
from reports.work.reveal import wants_full, wants_worked
from reports.work.storing import locked

from . import ahead, bundle, names
from .contents import fingerprint
from .responses import Download, wait_if_begun

# POST starts a file, or tries a failed one again.
file_methods = page_methods


@role_required(Role.STUDENT, Role.TEACHER)
@file_methods
def submission(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    submission = visible_submission(request, pk)
    worked = wants_worked(request, submission.assignment, request.user, submission.mode)
    full = wants_full(request, worked, is_brief(submission.assignment, submission))
    back = "work:submission" if request.user.role == Role.STUDENT else "desk:review"
    download = Download(
        request, names.submission_stem(submission, worked, full), format, reverse(back, args=[pk])
    )
    if format != "pdf":
        return download.made_now(lambda: document_for_submission(submission, worked=worked, full=full))

    file = services.submission_file(submission, worked=worked, full=full)
    if request.method == "POST":
        if file.state != State.READY:
            services.enqueue(file, Priority.BACKGROUND)
        return redirect(download.address(wait=True))
    if file.state == State.READY and (response := download.stored(file)):
        return response
    if services.needs_asking(file, Priority.AWAITED):
        file = services.enqueue(file, Priority.AWAITED)
    return download.progress(file)


@role_required(Role.STUDENT, Role.TEACHER)
@file_methods
def draft(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    assignment = visible_assignment(request, pk)
    worked = wants_worked(request, assignment, request.user)
    full = wants_full(request, worked, is_brief(assignment))
    note_opened(assignment, request.user)
    if request.user.role == Role.STUDENT:
        back_url = reverse("work:assignment", args=[pk])
    else:
        back_url = reverse("desk:lab", args=[assignment.lab_id])
    download = Download(request, names.draft_stem(assignment, worked, full), format, back_url)
    try:
        if format != "pdf":
            return download.made_now(lambda: document_for_draft(assignment, worked=worked, full=full))
        return draft_pdf(download, assignment, worked, full)
    except InputError as error:
        messages.error(request, _("The draft’s report can’t be made yet. %(reason)s") % {"reason": error})
        return redirect(back_url)


def draft_pdf(
    download: Download, assignment: Assignment, worked: bool, full: bool = False
) -> HttpResponseBase:
    file = services.draft_file(assignment, worked=worked, full=full)
    if file and download.watched and file.state != State.READY:
        return download.progress(file)
    mark = fingerprint(document_for_draft(assignment, worked=worked, full=full))
    # Its row may be waiting for a task that will find nothing new.
    if file and file.fingerprint == mark and (response := download.stored(file)):
        return response
    with transaction.atomic():
        locked(assignment)  # or a merge might delete the work under the new row
        file = services.request_draft_pdf(
            assignment=assignment, worked=worked, full=full, language=get_language()
        )
    asks_for_file = download.request.method == "GET" and not download.watched
    if asks_for_file and wait_if_begun(file) and file.fingerprint == mark:
        return download.stored(file) or download.progress(file)
    return (
        redirect(download.address(wait=True))
        if download.request.method == "POST"
        else download.progress(file)
    )


@student_required
@require_POST
def draft_ahead(request: SignedInRequest, pk: int) -> HttpResponseBase:
    assignment = visible_assignment(request, pk)
    if not ahead.has_time_to_spare():
        return HttpResponse(status=204, headers={"Retry-After": "30"})
    worked = assignment.lab.mode == Mode.DESIGN
    taken = ahead.request_ahead(assignment=assignment, worked=worked, language=get_language())
    return HttpResponse(status=204, headers={} if taken else {"Retry-After": "3"})


@teacher_required
@file_methods
def lab_zip(request: SignedInRequest, pk: int) -> HttpResponseBase:
    lab = own_lab(request, pk)
    download = Download(request, names.lab_stem(lab), "zip", reverse("desk:lab", args=[pk]))
    file = StoredFile.objects.filter(lab=lab).first()
    done, total = bundle.progress(lab)
    if not total:
        messages.info(request, _("Nobody has submitted yet, so there is nothing to put in the archive."))
        return redirect(download.back_url)
    if request.method == "POST":
        if not (file and file.state == State.READY and bundle.is_current(file, lab)):
            services.request_zip(lab=lab, language=get_language())
        return redirect(download.address(wait=True))
    if file is None or (file.state == State.READY and bundle.is_outdated(file, lab)):
        return download.page("unasked", 200)
    if file.state == State.READY:
        if response := download.stored(file):
            return response
        file = services.request_zip(lab=lab, language=get_language())
    return download.progress(file, done=done, total=total)
