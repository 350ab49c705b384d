"""A student's files: adding and removing them, and handing them to those who may see the work."""

from collections.abc import Callable

from django.contrib import messages
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.models import Assignment
from clutchlab.accounts.access import SignedInRequest, role_required, student_required
from clutchlab.accounts.models import Role
from clutchlab.site.errors import Forbidden
from clutchlab.site.requests import from_script, page_methods, row_number
from reports.models import Attachment
from reports.models.attachments import attached_to
from reports.work.access import own_assignment, visible_assignment
from reports.work.links import Links
from reports.work.workspace import FINISH

from . import kinds, services

SHOWN = {"jpg": "image/jpeg", "png": "image/png"}  # only what we drew ourselves opens in the browser


@student_required
@page_methods
def box(request: SignedInRequest, pk: int) -> HttpResponse:
    """A script gets the list as it now stands; without one, the page is loaded again."""
    work = own_assignment(request, pk)
    errors = _change(request, work) if request.method == "POST" else []
    if from_script(request):
        context = {"attachments": attached_to(work.pk), "errors": errors}
        return render(request, "attachments/attached.html", context)
    for error in errors:
        messages.error(request, error)
    return redirect(f"{Links(work).part(FINISH)}{'' if errors else '#attachments'}")


def _change(request: SignedInRequest, work: Assignment) -> list[str]:
    unwanted, uploads = row_number(request.POST.get("remove", "")), request.FILES.getlist("file")
    if unwanted is not None:
        return _refusal(lambda: services.remove(assignment=work, pk=unwanted))
    if not uploads:
        return [_("Choose a file first.")]
    return [error for upload in uploads for error in _attach(work, upload)]


def _attach(work: Assignment, upload: UploadedFile) -> list[str]:
    name = upload.name or ""
    errors = _refusal(lambda: services.attach(assignment=work, name=name, content=upload))
    return [f"{'.'.join(filter(None, kinds.split_name(name)))}: {error}" for error in errors]


def _refusal(change: Callable[[], object]) -> list[str]:
    try:
        change()
    except Forbidden as refusal:
        return [str(refusal)]
    return []


def _visible(request: SignedInRequest, pk: int) -> Attachment:
    """A teacher sees a file once it is handed in."""
    attachment = get_object_or_404(Attachment, pk=pk)
    work = visible_assignment(request, attachment.assignment_id)
    if work.student_id != request.user.pk and not attachment.submissions.exists():
        raise Http404
    return attachment


@role_required(Role.STUDENT, Role.TEACHER)
@require_safe
def file(request: SignedInRequest, pk: int, preview: bool = False) -> FileResponse:
    attachment = _visible(request, pk)
    path = attachment.preview_path if preview else attachment.path
    if not path:
        raise Http404
    try:
        content = default_storage.open(path)
    except FileNotFoundError as error:
        message = _("The storage has lost this file. Tell the administrator: a backup may have it.")
        raise Forbidden(message) from error
    shown_as = SHOWN.get(path.rpartition(".")[2])
    response = FileResponse(
        content,
        as_attachment=not shown_as,
        filename=attachment.name,
        content_type=shown_as or "application/octet-stream",
    )
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    response["X-Content-Type-Options"] = "nosniff"
    patch_cache_control(response, private=True, no_store=True)
    return response
