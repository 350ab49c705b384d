"""A draft or a submission as a Document. The caller asks `reveal.solution_open` before passing `worked`."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.urls import reverse
from django.utils import timezone, translation

from calculations.method_store import method_for
from calculations.models import Assignment, Mode, ReportForm
from calculations.teaching.academic_groups import printed_group
from clutchlab.accounts.models import Institution
from reports.document.build import build_document
from reports.document.model import Document, Stamp, TitlePage
from reports.document.particulars import Particulars
from reports.house.current import additions_for
from reports.models import Submission

from .solutions import in_own_numbers, own_solution, progress_of, right_solution
from .typed import draft_of


def particulars_of(
    assignment: Assignment, typed: Mapping[str, Any], institution: Institution, at: datetime
) -> Particulars:
    lab, replies = assignment.lab, typed.get("replies", {})
    questions = method_for(lab.method).questions
    page = TitlePage(
        ministry=institution.ministry,
        institution=institution.name,
        department=institution.department,
        subject=institution.subject,
        lab_number=str(lab.number),
        topic=lab.title,
        student=assignment.student.name_in(lab.group_id),
        group=printed_group(assignment.student, lab.group),
        variant=str(assignment.variant_number),
        teacher=lab.teacher.full_name,
        city=institution.city,
        year=str(at.astimezone(ZoneInfo(institution.time_zone)).year),
    )
    return Particulars(
        title_page=page,
        aim=lab.aim,
        task=lab.task,
        references=lab.references,
        extra_references=lab.extra_references,
        assumed=tuple(assignment.assumed),
        conclusions=typed.get("conclusions", ""),
        replies=tuple(
            (str(questions[k]), replies.get(k, "")) for k in assignment.questions if k in questions
        ),
        own_references=typed.get("references", ""),
        **additions_for(lab),
    )


def is_brief(assignment: Assignment, version: Submission | None = None) -> bool:
    """Whether the report to hand in, or the one that was, is the brief one."""
    if version:
        return bool(version.particulars.get("brief"))
    return assignment.lab.form == ReportForm.BRIEF


def document_for_submission(submission: Submission, worked: bool, full: bool = False) -> Document:
    """From the submission's row alone, in its language. `full` is the long form of a brief report."""
    own = submission.mode == Mode.CALCULATE and not worked
    address = settings.PUBLIC_URL + reverse("desk:verify", args=[submission.code])
    # Only what the student handed in has the stamp.
    handed_in = (own or submission.mode == Mode.DESIGN) and not full
    with translation.override(submission.language):
        return build_document(
            own_solution(submission) if own else right_solution(submission),
            _in_form(Particulars.from_json(submission.particulars), full),
            stamp=Stamp(submission.code, address, submission.stamped) if handed_in else None,
            own_numbers=own,
        )


def document_for_draft(assignment: Assignment, worked: bool, full: bool = False) -> Document:
    """The saved draft in the active language, as far as its choices go."""
    typed = draft_of(assignment).typed
    solution = progress_of(assignment, typed.get("choices", {})).right
    own = assignment.lab.mode == Mode.CALCULATE and not worked
    return build_document(
        in_own_numbers(solution, typed.get("answers", {})) if own else solution,
        _in_form(particulars_of(assignment, typed, Institution.current(), timezone.now()), full),
        draft=True,
        own_numbers=own,
    )


def _in_form(particulars: Particulars, full: bool) -> Particulars:
    return replace(particulars, brief=False) if full else particulars
