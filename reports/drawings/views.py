"""The sheets of a submission or a draft, made in the request."""

import io

from django.http import FileResponse, Http404
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from calculations.models import Assignment
from clutchlab.accounts.access import SignedInRequest, role_required
from clutchlab.accounts.models import Institution, Role
from reports.delivery import names
from reports.document.particulars import Particulars
from reports.house.current import form_for
from reports.work.access import visible_assignment, visible_submission
from reports.work.documents import particulars_of
from reports.work.reveal import note_seen
from reports.work.solutions import progress_of, right_solution
from reports.work.typed import draft_of

from .access import drawings_open
from .files import RENDERERS
from .sheets import Drawings, make_drawings


@role_required(Role.STUDENT, Role.TEACHER)
@require_safe
def submission(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    submission = visible_submission(request, pk)
    _admit(request, submission.assignment)
    particulars = Particulars.from_json(submission.particulars)
    page, form = particulars.title_page, particulars.form
    stem = names.submission_stem(submission, worked=False)
    back = reverse("work:submission" if request.user.role == Role.STUDENT else "desk:review", args=[pk])
    solution = right_solution(submission)
    with translation.override(submission.language):
        drawings = make_drawings(solution, page, form)
        if _is_wanted(request, drawings):
            return _file(drawings, stem, format)
    # The reasons are for the reader, whose language may not be the report's.
    return _reasons(request, make_drawings(solution, page, form), back)


@role_required(Role.STUDENT, Role.TEACHER)
@require_safe
def draft(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    assignment = visible_assignment(request, pk)
    _admit(request, assignment)
    typed = draft_of(assignment).typed
    page = particulars_of(assignment, typed, Institution.current(), timezone.now()).title_page
    solution = progress_of(assignment, typed.get("choices", {})).right
    drawings = make_drawings(solution, page, form_for(assignment.lab))
    if _is_wanted(request, drawings):
        return _file(drawings, names.draft_stem(assignment, worked=False), format)
    if request.user.role == Role.STUDENT:
        return _reasons(request, drawings, reverse("work:assignment", args=[pk]))
    return _reasons(request, drawings, reverse("desk:lab", args=[assignment.lab_id]))


def _admit(request: SignedInRequest, assignment: Assignment) -> None:
    if not drawings_open(assignment, request.user):
        raise Http404
    note_seen(assignment, request.user)


def _is_wanted(request: SignedInRequest, drawings: Drawings) -> bool:
    """A set that lacks a sheet is given only to someone who has been told why."""
    return bool(drawings.sheets) and (not drawings.problems or "rest" in request.GET)


def _file(drawings: Drawings, stem: str, format: str) -> FileResponse:
    name = names.joined(stem, pgettext("file name", "drawings")) + f".{format}"
    content = io.BytesIO(RENDERERS[format](drawings))
    return FileResponse(content, as_attachment=True, filename=name, content_type=f"application/{format}")


def _reasons(request: SignedInRequest, drawings: Drawings, back_url: str) -> HttpResponseBase:
    return render(request, "drawings/not_drawn.html", {"drawings": drawings, "back_url": back_url})
