"""Writes to a student's work. All computing is done before a transaction opens: it holds up everyone."""

import secrets
from collections.abc import Mapping
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculations.marking.marker import asked, mark
from calculations.marking.scores import score_answers, score_design
from calculations.methods.items import Status
from calculations.methods.solution import Solution
from calculations.models import Assignment, Mode, Stage
from calculations.teaching.access import require_open
from calculations.teaching.history import record
from clutchlab.accounts.models import Institution
from clutchlab.site.errors import Forbidden
from reports.delivery.services import request_submission_pdf
from reports.models import Draft, Marking, Submission

from .designs import best_statuses
from .documents import particulars_of
from .reveal import solution_known
from .solutions import progress_of, right_solution
from .typed import draft_of, flat, nested, task_digest

EDITABLE = (Stage.NEW, Stage.DRAFT, Stage.RETURNED)
CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none that looks like another
CODE_LENGTH = 10


class NotReadyError(Forbidden):
    """The draft can't be submitted or checked as it stands."""


def require_editable(assignment: Assignment) -> None:
    require_open(assignment.lab.group)
    if assignment.stage not in EDITABLE:
        raise Forbidden(_("The work is already submitted, so it can’t change unless the teacher returns it."))


def locked(assignment: Assignment) -> Assignment:
    """The row as it is now. Whoever changes a draft, a stage or a lab's task holds this lock."""
    Assignment.objects.select_for_update(no_key=True).values("pk").get(pk=assignment.pk)
    # A second query, because one that waited for the lock would have the lab as it was before.
    return Assignment.objects.select_related("lab__group").get(pk=assignment.pk)


def store(assignment: Assignment, draft: Draft) -> None:
    """Call it with the lock held."""
    draft.revision += 1
    draft.task = task_digest(assignment)
    draft.save()
    if assignment.stage == Stage.NEW:
        Assignment.objects.filter(pk=assignment.pk).update(stage=Stage.DRAFT)


@transaction.atomic
def save_draft(*, assignment: Assignment, typed: Mapping[str, Any]) -> Draft:
    """Replace the whole draft. A page saves through `saving.save`, which merges."""
    current = locked(assignment)
    require_editable(current)
    draft = draft_of(current)
    draft.typed, draft.writers = nested(flat(typed)), {}
    store(current, draft)
    assignment.stage = Stage.DRAFT if current.stage == Stage.NEW else current.stage
    return draft


def submit(*, assignment: Assignment, draft: Draft | None = None, version: int | None = None) -> Submission:
    """Hand in the saved draft, in the active language. Asked twice for one version, it makes one."""
    draft = draft or draft_of(assignment)
    submission = _submission_of(assignment, draft)
    marking = mark_submission(submission, assignment.lab.tolerance)
    with transaction.atomic():
        current = locked(assignment)
        last = current.submissions.last()
        if last and version is not None and version <= last.version:
            return current.submissions.get(version=max(version, 1))
        if last and current.stage not in EDITABLE:
            return last
        require_editable(current)
        if draft_of(current).typed != draft.typed or task_digest(current) != task_digest(assignment):
            raise NotReadyError(changed_meanwhile())
        submission.version = last.version + 1 if last else 1
        submission.save()
        marking.submission = submission
        marking.save()
        Assignment.objects.filter(pk=current.pk).update(stage=Stage.SUBMITTED)
        lab, student = current.lab, assignment.student
        record(
            group=lab.group,
            action="submitted",
            actor=student,
            lab=lab,
            student=student,
            version=submission.version,
        )
        request_submission_pdf(submission)
    assignment.stage = Stage.SUBMITTED
    return submission


def changed_meanwhile() -> str:
    return _(
        "The work or its task changed after this page was opened, so nothing was submitted. "
        "Look it over and submit again."
    )


def _solved(assignment: Assignment, typed: Mapping[str, str]) -> tuple[Solution, set[str]]:
    progress = progress_of(assignment, typed)
    if progress.errors:
        raise NotReadyError(next(iter(progress.errors.values())))
    if progress.missing:
        message = _("Make every choice before submitting. Still to choose: %(names)s.")
        names = [str(choice.name) for choice in progress.missing]
        raise NotReadyError(message % {"names": ", ".join(names) if len(names) <= 3 else len(names)})
    return progress.right, {choice.key for choice in progress.choices}


def _submission_of(assignment: Assignment, draft: Draft) -> Submission:
    lab, institution, now = assignment.lab, Institution.current(), timezone.now()
    solution, choices = _solved(assignment, draft.typed.get("choices", {}))
    calculates = lab.mode == Mode.CALCULATE
    wanted = {"conclusions", *(f"choices.{key}" for key in choices)}
    wanted |= {f"replies.{key}" for key in assignment.questions}
    wanted |= {f"answers.{step.key}" for step in asked(solution) if calculates}
    typed = nested({name: text for name, text in flat(draft.typed).items() if name in wanted})
    return Submission(
        assignment=assignment,
        code="".join(secrets.choice(CODE_LETTERS) for _place in range(CODE_LENGTH)),
        submitted_at=now,
        stamped=f"{now.astimezone(ZoneInfo(institution.time_zone)):%d.%m.%Y %H:%M}",
        after_reveal=calculates and solution_known(assignment),
        language=(translation.get_language() or "uk")[:2],
        mode=lab.mode,
        method_version=solution.method.key,
        sections=[section.key for section in solution.sections],
        typed=typed,
        inputs=solution.inputs,
        results=solution.results,
        checks=[{"key": v.key, "section": v.section, "status": v.status.value} for v in solution.verdicts],
        particulars=particulars_of(assignment, typed, institution, now).as_json(),
    )


def mark_submission(submission: Submission, tolerance: float) -> Marking:
    """An unsaved Marking. It reads the submission alone, and makes no query."""
    solution = right_solution(submission)
    if submission.mode == Mode.DESIGN:
        flawless = all(verdict.status is Status.PASS for verdict in solution.verdicts)
        score = score_design(solution, {} if flawless else best_statuses(solution))
        return Marking(submission=submission, tolerance=tolerance, score=score, steps={})
    marks = mark(solution, submission.typed.get("answers", {}), tolerance)
    counted = [marks[step.key] for step in asked(solution)]
    steps = {each.key: each.as_json() for each in counted}
    return Marking(submission=submission, tolerance=tolerance, score=score_answers(counted), steps=steps)
