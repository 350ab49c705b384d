"""The defence's pages: the group's list, one student's questions and record, and the sheets to print."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calculations.models import Lab
from calculations.teaching.access import own_lab
from clutchlab.accounts.access import SignedInRequest, teacher_required
from clutchlab.site.errors import Forbidden
from clutchlab.site.requests import page_methods, posted
from clutchlab.site.stale import StaleError, seen_by
from reports.desk.mail import verdict_line
from reports.desk.rows import Row, rows_of
from reports.desk.seen import require_in_place, seen_now
from reports.desk.unsent import codes_up_to, hands_back_typed, note_stored
from reports.models import Defence, Submission
from reports.work.access import visible_submission

from .cards import cards_for
from .forms import DefenceForm
from .services import given_by, record_defence, undo_defence

SHEETS_AT_ONCE = 40


def _roll(lab: Lab) -> list[tuple[Row, Defence | None]]:
    """Everyone who has handed in, by name, each with their last sitting."""
    sittings = Defence.objects.filter(submission__assignment__lab=lab)
    owners = dict(sittings.values_list("pk", "submission__assignment"))
    last = {owners.get(each.pk): each for each in sittings}
    return [(row, last.get(row.assignment_id)) for row in rows_of(lab) if row.submission_id]


def _passed(defence: Defence | None) -> bool:
    return defence is not None and defence.outcome == Defence.Outcome.PASSED


@teacher_required
@require_safe
def group(request: SignedInRequest, pk: int) -> HttpResponse:
    lab = own_lab(request, pk)
    lines = [(row, last, last.on_scale(lab.max_grade) if last else None) for row, last in _roll(lab)]
    context = {"lab": lab, "lines": lines, "passed": sum(_passed(last) for _row, last, _mark in lines)}
    return render(request, "defence/lab.html", context)


@teacher_required
@require_safe
def sheets(request: SignedInRequest, pk: int) -> HttpResponse:
    lab, everyone = own_lab(request, pk), request.GET.get("who") == "all"
    roll = [(row, last) for row, last in _roll(lab) if everyone or not _passed(last)]
    page = Paginator(roll, SHEETS_AT_ONCE).get_page(request.GET.get("page"))
    works = Submission.objects.select_related("assignment__student").defer("particulars")
    loaded = works.in_bulk([row.submission_id for row, _last in page])
    cards = cards_for([loaded[row.submission_id] for row, _last in page])
    context = {
        "lab": lab,
        "page": page,
        "sheets": [
            (card, last, last.on_scale(lab.max_grade) if last else None)
            for card, (_row, last) in zip(cards, page, strict=True)
        ],
        "everyone": everyone,
        "answers": request.GET.get("answers") != "no",
        "outcomes": Defence.Outcome.choices,
    }
    return render(request, "defence/sheets.html", context)


@teacher_required
@page_methods
@hands_back_typed
def student(request: SignedInRequest, pk: int) -> HttpResponse:
    submission, refusal = visible_submission(request, pk), ""
    form = DefenceForm(posted(request), submission=submission)
    if form.is_valid():
        typed = {name: form.cleaned_data[name] for name in ("seen", "held_on", "outcome", "note")}
        replaces = form.cleaned_data["seen_review"] if form.cleaned_data["as_grade"] else None
        try:
            require_in_place(submission, seen_by(request))
            record_defence(
                submission=submission,
                teacher=request.user,
                mark=form.grade_in("mark"),
                replaces=replaces,
                **typed,
            )
        except Forbidden as error:
            submission, refusal = visible_submission(request, pk), str(error)
        else:
            note_stored(request)
            name = submission.assignment.student.full_name
            messages.success(request, _("%(name)s: the defence is recorded.") % {"name": name})
            return redirect("defence:lab", submission.assignment.lab_id)
    context = _student_page(submission, form, refusal)
    return render(request, "defence/student.html", context, status=409 if refusal else 200)


def _student_page(submission: Submission, form: DefenceForm, refusal: str) -> dict[str, Any]:
    assignment, review = submission.assignment, submission.reviews.last()
    lab, newest = assignment.lab, assignment.submissions.only("assignment").last()
    sittings = list(
        Defence.with_undone.filter(submission__assignment=assignment).select_related("teacher", "undone_by")
    )
    last = next((each for each in reversed(sittings) if not each.undone_at), None)
    seen = seen_now(submission, last, review)
    if form.errors:
        # A page sent back for a typing error must not vouch for what happened in the meantime.
        seen = form.data["seen"] if "seen" in form.cleaned_data else "0"
    return {
        "lab": lab,
        "assignment": assignment,
        "card": cards_for([submission])[0],
        "grade": review.given if review else None,
        "newer": newest if newest != submission else None,
        "form": form,
        "refusal": refusal,
        "sittings": [(each, each.on_scale(lab.max_grade)) for each in reversed(sittings)],
        "seen": seen,
        "codes": codes_up_to(submission),
        "grading": [each for each in sittings if newest == submission and review in given_by(each)],
    }


@teacher_required
@require_POST
def undo(request: SignedInRequest, pk: int) -> HttpResponse:
    submission = visible_submission(request, pk)
    for defence in Defence.objects.filter(submission__assignment=submission.assignment):
        if str(defence.pk) == request.POST.get("defence"):
            try:
                undo_defence(defence=defence, teacher=request.user)
            except StaleError as error:
                messages.warning(request, str(error))
            else:
                messages.success(request, _undone(defence))
    return redirect("defence:student", pk)


def _undone(defence: Defence) -> str:
    """With the grade as it stands, since a colleague may have decided after the dialog was worded."""
    said = _("The record is undone.")
    newest = defence.submission.assignment.submissions.last()
    if defence.review_id is None or newest is None:
        return said
    review = newest.reviews.last()
    standing = verdict_line(review) if review else _("The work is waiting for review again.")
    return f"{said} {standing}"
