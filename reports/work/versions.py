"""A submitted version's page, and a report read on the screen."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.dateparse import parse_datetime
from django.views.decorators.http import require_safe

from calculations.answers.reading import how_read
from calculations.formula.numbers import show
from calculations.formula.text import capitalised, symbol_runs, with_unit
from calculations.marking.marks import first_wrong, marks_from
from calculations.method_store import method_for
from calculations.models import Assignment, Mode, Stage
from calculations.teaching.news import note_opened
from clutchlab.accounts.access import SignedInRequest, role_required
from clutchlab.accounts.models import Role, User
from reports.document.model import Document
from reports.models import Marking, Submission
from reports.render.html import document_body, rich

from .access import visible_assignment, visible_submission
from .documents import document_for_draft, document_for_submission, is_brief
from .responses import frame, unsent_of, versions_of
from .reveal import note_seen, solution_open, wants_full, wants_worked, when_it_opens
from .reviews import grade_of, step_comments
from .scoring import score_parts
from .section_page import verdict_row
from .solutions import as_marked, own_solution, right_solution
from .statuses import MARK_TONES
from .stores import store_of
from .storing import EDITABLE
from .workspace import FINISH, parts_of

student_or_teacher = role_required(Role.STUDENT, Role.TEACHER)


@student_or_teacher
@require_safe
def submission(request: SignedInRequest, pk: int) -> HttpResponse:
    return version_page(request, visible_submission(request, pk), request.user)


def version_page(request: SignedInRequest, version: Submission, reader: User) -> HttpResponse:
    work, calculates = version.assignment, version.mode == Mode.CALCULATE
    is_open = not calculates or solution_open(work, reader)
    if is_open and calculates:
        note_seen(work, reader)
    context = frame(work, version) | _records(version)
    # Marks shown after each return would be one more attempt at every step.
    marking = context["marking"] if is_open or work.stage == Stage.ACCEPTED else None
    marked = as_marked(version, marking)
    solution = own_solution(marked) if calculates else right_solution(marked)
    context |= {
        "submission": version,
        "variant": version.particulars["title_page"]["variant"],
        "comments": step_comments(context["review"]),
        "calculates": calculates,
        "open": is_open,
        "has_full": is_open and is_brief(work, version),
        "opens": when_it_opens(work),
        "score": show(context["marking"].score) if context["marking"] else "",
        "parts": score_parts(context["marking"], version) if context["marking"] else [],
        "answers": _answers(marked, marking, is_open) if calculates else [],
        "marked": marking is not None,
        "rows": [verdict_row(verdict, advised=False) for verdict in solution.verdicts],
        "reissues": [parse_datetime(each["at"]) for each in version.trail.get("reissues", ())],
        "own": work.student_id == reader.pk,
        "editable": work.stage in EDITABLE and not work.lab.group.archived,
    }
    if context["own"] and not context["editable"] and context["is_newest"]:
        context["unsent"] = unsent_of(work, version.typed)
    return render(request, "work/submission.html", context)


def _records(version: Submission) -> dict[str, Any]:
    work = version.assignment
    versions, records = versions_of(work), store_of(work).records(version)
    return {
        "marking": records.marking,
        "review": records.review,
        "grade": grade_of(records.review, work.lab),
        "versions": versions,
        "is_newest": not versions or version == versions[-1],
        "attachments": records.attachments,
    }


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
            "read": how_read(typed.get(key, ""), step.unit),
            "mark": marks.get(key),
            "tone": MARK_TONES[marks[key].status] if key in marks else "",
            "first": key == first,
            "right": with_unit(version.results[key], step.unit) if is_open and key in version.results else "",
        }
        for key, step in method.steps.items()
        if step.is_asked and (key in version.results or key in marks)
    ]


@student_or_teacher
@require_safe
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    version = visible_submission(request, pk)
    worked = wants_worked(request, version.assignment, request.user, version.mode)
    full = wants_full(request, worked, is_brief(version.assignment, version))
    document = document_for_submission(version, worked, full)
    return paper(request, version.assignment, document, worked, version)


@student_or_teacher
@require_safe
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_assignment(request, pk)
    worked = wants_worked(request, work, request.user)
    note_opened(work, request.user)
    full = wants_full(request, worked, is_brief(work))
    return paper(request, work, document_for_draft(work, worked, full), worked)


def paper(
    request: SignedInRequest,
    work: Assignment,
    document: Document,
    worked: bool,
    version: Submission | None = None,
) -> HttpResponse:
    solution = worked and (version or work.lab).mode == Mode.CALCULATE
    has_full = worked and is_brief(work, version)
    full = has_full and not document.brief
    asked = {"worked": solution, "full": full}
    context = {
        "submission": version,
        "has_full": has_full,
        "full": full,
        "query": urlencode({name: 1 for name in asked if asked[name]}),
        "body": document_body(document),
        "back": request.GET["part"] if request.GET.get("part") in parts_of(work) else FINISH,
        "solution": solution,
        "own": work.student_id in (request.user.pk, None),
    }
    return render(request, "work/paper.html", context | frame(work, version))
