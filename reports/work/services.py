"""Writes to a student's work. All computing is done before a transaction opens: it holds up everyone."""

import secrets
from collections.abc import Collection, Mapping
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculations.marking.marker import asked
from calculations.methods.solution import Solution
from calculations.models import Assignment, Mode, Stage
from clutchlab.accounts.models import Institution
from clutchlab.site.errors import Forbidden
from clutchlab.site.stale import StaleError
from reports.models import Draft, Submission
from reports.models.attachments import attached_to

from . import required_texts, trail
from .documents import particulars_of
from .exposure import shown_sections
from .reveal import solution_known
from .scoring import mark_submission
from .solutions import Progress, progress_of
from .stores import store_of
from .storing import EDITABLE, changing, locked, require_editable, store
from .typed import TEXTS, draft_of, flat, loaded_draft, nested, task_digest

__all__ = [
    "CODE_LENGTH",
    "CODE_LETTERS",
    "EDITABLE",
    "NotReadyError",
    "changed_meanwhile",
    "is_repeat_of",
    "locked",
    "mark_submission",
    "require_editable",
    "save_draft",
    "store",
    "submit",
]

CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none that looks like another
CODE_LENGTH = 10


class NotReadyError(Forbidden):
    """The draft can't be submitted or checked as it stands."""


class _OutdatedError(NotReadyError, StaleError):
    """Callers of `submit` may catch either."""


def save_draft(*, assignment: Assignment, typed: Mapping[str, Any]) -> Draft:
    """Replace the whole draft. A page saves through `saving.save`, which merges."""
    with changing(assignment) as (current, draft):
        shown = shown_sections(current, draft) if typed.get("answers") else {}
        trail.retype(current, draft, nested(flat(typed)), shown)
        draft.writers = {}
        store(current, draft)
    assignment.stage = Stage.DRAFT if current.stage == Stage.NEW else current.stage
    return draft


def submit(
    *,
    assignment: Assignment,
    draft: Draft | None = None,
    version: int | None = None,
    institution: Institution | None = None,
    files: Collection[str] | None = None,
) -> Submission:
    """Hand in the saved draft, in the active language. Asked twice for one version, it makes one.

    What it returns holds this draft, or else it raises Forbidden. `files` are the keys of the attachments
    that the student was shown.
    """
    draft = draft or draft_of(assignment)
    progress = _finished(assignment, draft)
    submission = _submission_of(assignment, draft, progress, institution or Institution.current())
    marking = mark_submission(submission, assignment.lab.tolerance, solution=progress.right)
    kept_in = store_of(assignment)
    with transaction.atomic():
        current = kept_in.lock(assignment)
        last = max((each.version for each in kept_in.version_list(current)), default=0)
        if version is None:
            version = last + 1 if current.stage in EDITABLE else last
        earlier = kept_in.version(current, max(version, 1)) if last and version <= last else None
        if earlier and is_repeat_of(earlier, submission.typed):
            return earlier
        require_editable(current)
        attached = kept_in.attached(current)
        retyped = loaded_draft(current).typed != draft.typed
        other_files = files is not None and set(files) != {str(each.pk) for each in attached}
        if earlier or retyped or other_files or task_digest(current) != task_digest(assignment):
            raise _OutdatedError(changed_meanwhile())
        submission.version = last + 1
        kept_in.keep_version(current, submission, marking, attached)
    assignment.stage = Stage.SUBMITTED
    return submission


def is_repeat_of(version: Submission, typed: Mapping[str, Any]) -> bool:
    """Whether the version holds these texts, and the files that are attached now."""
    if flat(version.typed) != flat(typed):
        return False
    return set(version.attachments.all()) == set(attached_to(version.assignment_id))


def changed_meanwhile() -> str:
    return _(
        "The work or its task changed after this page was opened, so nothing was submitted. "
        "Look it over and submit again."
    )


def _finished(assignment: Assignment, draft: Draft) -> Progress:
    progress = progress_of(assignment, draft.typed.get("choices", {}))
    if progress.errors:
        raise NotReadyError(next(iter(progress.errors.values())))
    if progress.missing:
        message = _("Make every choice before submitting. Still to choose: %(names)s.")
        names = [str(choice.name) for choice in progress.missing]
        raise NotReadyError(message % {"names": ", ".join(names) if len(names) <= 3 else len(names)})
    if lacking := required_texts.lacking(assignment, flat(draft.typed)):
        raise NotReadyError(required_texts.refusal(lacking))
    return progress


def _submission_of(
    assignment: Assignment, draft: Draft, progress: Progress, institution: Institution
) -> Submission:
    lab, now, solution = assignment.lab, timezone.now(), progress.right
    calculates = lab.mode == Mode.CALCULATE
    wanted = {*TEXTS, *(f"choices.{choice.key}" for choice in progress.choices)}
    wanted |= {f"choices.{option.key}" for option in progress.options}
    wanted |= {f"replies.{key}" for key in assignment.questions}
    wanted |= {f"answers.{step.key}" for step in asked(solution) if calculates}
    typed = nested({name: text for name, text in flat(draft.typed).items() if name in wanted})
    return Submission(
        assignment=assignment,
        version=1,
        code="".join(secrets.choice(CODE_LETTERS) for _place in range(CODE_LENGTH)),
        submitted_at=now,
        stamped=f"{now.astimezone(ZoneInfo(institution.time_zone)):%d.%m.%Y %H:%M}",
        after_reveal=calculates and solution_known(assignment),
        language=(translation.get_language() or "uk")[:2],
        mode=lab.mode,
        method_version=solution.method.key,
        sections=[section.key for section in solution.sections],
        typed=typed,
        inputs=dict(solution.inputs),
        results=dict(solution.results),
        checks=_checks_of(solution),
        particulars=particulars_of(assignment, typed, institution, now).as_json(),
        trail=trail.handed_in(assignment, draft, typed, solution),
    )


def _checks_of(solution: Solution) -> list[dict[str, str]]:
    return [{"key": v.key, "section": v.section, "status": v.status.value} for v in solution.verdicts]
