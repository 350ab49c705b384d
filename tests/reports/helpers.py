"""Makes drafts, submissions and reviews for tests."""

from calculations.marking.marker import asked
from calculations.models import Assignment, Mode, Stage
from reports.models import Review
from reports.work.designs import suggested_choices
from reports.work.services import save_draft, submit
from reports.work.solutions import progress_of


def design(assignment, choices=None):
    """The suggested design as typed text, with `choices` in place of some of it."""
    return suggested_choices(assignment) | {key: str(value) for key, value in (choices or {}).items()}


def right_answers(assignment, choices=None):
    solution = progress_of(assignment, design(assignment, choices)).right
    return {step.key: f"{solution.results[step.key]:.6g}" for step in asked(solution)}


def drafted(assignment, choices=None, answers=None, conclusions="", replies=None):
    """In the calculate mode every answer is right, but for those in `answers`."""
    right = right_answers(assignment, choices) if assignment.lab.mode == Mode.CALCULATE else {}
    typed = {
        "choices": design(assignment, choices),
        "answers": right | (answers or {}),
        "replies": replies or {},
        "conclusions": conclusions,
    }
    return save_draft(assignment=assignment, typed=typed)


def submitted(assignment, choices=None, answers=None, conclusions="", replies=None):
    drafted(assignment, choices, answers, conclusions, replies)
    return submit(assignment=assignment)


def reviewed(submission, teacher, accepted=True, grade=None, comment="", step_comments=None):
    assignment = submission.assignment
    assignment.stage = Stage.ACCEPTED if accepted else Stage.RETURNED
    Assignment.objects.filter(pk=assignment.pk).update(stage=assignment.stage)
    return Review.objects.create(
        submission=submission,
        teacher=teacher,
        accepted=accepted,
        grade=(90 if grade is None else grade) if accepted else None,
        comment=comment,
        step_comments=step_comments or {},
    )
