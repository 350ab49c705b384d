"""A submitted version's page, and a report read on the screen."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations.formula.numbers import show
from calculations.formula.text import capitalised, symbol_runs, with_unit
from calculations.marking.marks import first_wrong, marks_from
from calculations.method_store import method_for
from calculations.models import Assignment, Mode, Stage
from clutchlab.accounts.access import SignedInRequest, role_required
from clutchlab.accounts.models import Role
from reports.document.model import Document
from reports.models import Marking, Submission
from reports.render.html import document_body, rich

from .access import visible_assignment, visible_submission
from .bench import FINISH, parts_of
from .documents import document_for_draft, document_for_submission
from .reveal import note_seen, solution_open, wants_worked, when_it_opens
from .reviews import letter_of, step_comments
from .section_page import verdict_row
from .services import EDITABLE
from .solutions import own_solution, right_solution
from .statuses import MARK_TONES

student_or_teacher = role_required(Role.STUDENT, Role.TEACHER)


@student_or_teacher
@require_safe
def submission(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_submission(request, pk)
    work, calculates = version.assignment, version.mode == Mode.CALCULATE
    is_open = solution_open(work, request.user)
    if is_open:
        note_seen(work, request.user)
    # Marks shown after each return would be one more attempt at every step.
    marking = version.markings.last() if is_open or work.stage == Stage.ACCEPTED else None
    review = version.reviews.select_related("teacher").last()
    solution = own_solution(version) if calculates else right_solution(version)
    versions = list(work.submissions.only("version", "submitted_at", "assignment"))
    context = {
        "submission": version,
        "assignment": work,
        "lab": work.lab,
        "versions": versions,
        "newest": versions[-1],
        "review": review,
        "letter": letter_of(review),
        "comments": step_comments(review),
        "calculates": calculates,
        "open": is_open,
        "opens": when_it_opens(work),
        "score": show(marking.score) if marking else "",
        "answers": _answers(version, marking, is_open) if calculates else [],
        "marked": marking is not None,
        "rows": [verdict_row(verdict) for verdict in solution.verdicts],
        "own": work.student_id == request.user.pk,
        "editable": work.stage in EDITABLE and not work.lab.group.archived,
    }
    return render(request, "work/submission.html", context)


def _answers(version: Submission, marking: Marking | None, is_open: bool) -> list[dict[str, Any]]:
    method = method_for(version.method_version)
    marks, typed = marks_from(marking.steps, method) if marking else {}, version.typed.get("answers", {})
    first = first_wrong(marks)
    return [
        {
            "key": key,
            "title": capitalised(step.name),
            "symbol": rich(symbol_runs(step.symbol)),
            "unit": str(step.unit),
            "typed": typed.get(key, ""),
            "mark": marks.get(key),
            "tone": MARK_TONES[marks[key].status] if key in marks else "",
            "first": key == first,
            "right": with_unit(version.results[key], step.unit) if is_open else "",
        }
        for key, step in method.steps.items()
        if step.is_asked and key in version.results
    ]


@student_or_teacher
@require_safe
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_submission(request, pk)
    worked = wants_worked(request, version.assignment, request.user)
    return _paper(request, version.assignment, document_for_submission(version, worked), worked, version)


@student_or_teacher
@require_safe
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_assignment(request, pk)
    worked = wants_worked(request, work, request.user)
    return _paper(request, work, document_for_draft(work, worked), worked)


def _paper(
    request: SignedInRequest,
    work: Assignment,
    document: Document,
    worked: bool,
    version: Submission | None = None,
) -> HttpResponse:
    context = {
        "assignment": work,
        "lab": work.lab,
        "submission": version,
        "body": document_body(document),
        "formats": (("pdf", "PDF"), ("docx", "Word"), ("html", "HTML")),
        "back": request.GET["part"] if request.GET.get("part") in parts_of(work) else FINISH,
        "solution": worked and work.lab.mode == Mode.CALCULATE,
        "own": work.student_id == request.user.pk,
    }
    return render(request, "work/paper.html", context)
