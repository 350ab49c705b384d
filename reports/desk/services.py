"""A teacher's decisions. None replaces one that its teacher has not seen."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Assignment, Stage
from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.site.stale import StaleError, require_seen
from reports.models import Review, Submission
from reports.points import Grade, plain_number

from .grades import total_of
from .mail import tell_of_undoing, tell_student
from .seen import lock_work
from .standing import announce

OvertakenError = StaleError  # its released name


@transaction.atomic
def decide(
    *,
    submission: Submission,
    teacher: User,
    seen: int,
    grade: Grade | int | None,
    comment: str = "",
    step_comments: Mapping[str, str] | None = None,
    saved: Sequence[dict[str, Any]] = (),
    base: Decimal | None = None,
) -> Review:
    """Accept with a grade, or return with None. `seen` is the last review that the teacher saw, or 0.

    A bare number is out of 100. `saved` are the saved comments given, on the grade's scale, and
    `base` is the grade before their points, where that is not simply the difference.
    """
    assignment = lock_work(submission)
    lab = assignment.lab
    review = Review(submission=submission, teacher=teacher, accepted=grade is not None, out_of=lab.max_grade)
    review.comment, review.step_comments, review.saved = comment, dict(step_comments or {}), list(saved)
    if grade is not None:
        given = grade if isinstance(grade, Grade) else Grade(Decimal(grade))
        review.grade, review.points, review.out_of = given.per_cent, given.points, given.out_of
        review.base = given.points - total_of(saved) if base is None else base
    last = submission.reviews.last()
    if last and last.teacher_id == teacher.pk and _content(last, review) == _content(review, review):
        return last  # a double click, or a retried request
    if not _is_newest(submission, assignment):
        raise StaleError(_("The student has submitted a newer version, so your decision was not saved."))
    _require_last(submission, last, seen)
    if last and _repeats_words(review, last):
        review.keep_signer_of(last)
    publish(review, assignment)
    return review


def publish(review: Review, assignment: Assignment) -> None:
    """Store a decision, and tell all who should know. Call it with the assignment's lock held."""
    lab, student = assignment.lab, review.submission.assignment.student
    review.save()
    action = _set_stage(assignment, review).value
    record(group=lab.group, action=action, actor=review.teacher, lab=lab, student=student, **_details(review))
    tell_student(review, lab, student)
    announce(assignment)


def _content(review: Review, scale: Review) -> tuple[object, ...]:
    return review.on_scale(scale.out_of), review.comment, review.step_comments, review.saved


def _details(review: Review) -> dict[str, Any]:
    grade = review.on_scale(review.out_of)
    return {"grade": plain_number(grade.points), "out_of": grade.out_of} if grade else {"grade": None}


def _repeats_words(review: Review, last: Review) -> bool:
    words = review.comment, review.step_comments
    return any(words) and words == (last.comment, last.step_comments) and review.accepted == last.accepted


def _is_newest(submission: Submission, assignment: Assignment) -> bool:
    """By key, since a merge may have renumbered the versions after the submission was read."""
    return bool(assignment.submissions.values_list("pk", flat=True).last() == submission.pk)


def _require_last(submission: Submission, last: Review | None, seen: int) -> None:
    now = last.pk if last else 0
    undone = Review.with_undone.filter(submission=submission, pk=seen).first() if seen > now else None
    if undone and undone.undone_by:
        message = _("%(name)s undid the decision after you opened this work, so yours was not saved.")
        require_seen(seen, now, message % {"name": undone.undone_by.full_name})
    if last is None:
        return
    message = _("%(name)s decided on this work after you opened it, so your decision was not saved.")
    if last.revises_id:
        message = _("%(name)s changed a saved comment that this work has, so your decision was not saved.")
    require_seen(seen, now, message % {"name": last.teacher.full_name})


def _set_stage(assignment: Assignment, review: Review | None) -> Stage:
    stage = Stage.SUBMITTED
    if review:
        stage = Stage.ACCEPTED if review.accepted else Stage.RETURNED
    Assignment.objects.filter(pk=assignment.pk).update(stage=stage)
    return stage


@transaction.atomic
def undo(*, review: Review, teacher: User) -> None:
    """The decision before it stands again, or else the work waits. A draft reworked meanwhile is kept."""
    submission = review.submission
    assignment = lock_work(submission)
    standing = list(submission.reviews.all())
    if review not in standing:
        return  # a double click
    if not _is_newest(submission, assignment):
        raise StaleError(_("The student has submitted a newer version, so nothing was undone."))
    message = _("%(name)s has decided on this work again, so nothing was undone.")
    require_seen(review.pk, standing[-1].pk, message % {"name": standing[-1].teacher.full_name})
    take_back([review], assignment, teacher)


def take_back(reviews: Sequence[Review], assignment: Assignment, teacher: User) -> None:
    """Undo rows of one version, even under a later one. Call it with the assignment's lock held."""
    submission = reviews[0].submission
    counted = submission.reviews.last()
    undone = Review.objects.filter(pk__in=[review.pk for review in reviews])
    undone.update(undone_at=timezone.now(), undone_by=teacher)
    if counted is None or counted not in reviews or not _is_newest(submission, assignment):
        return
    lab, student = assignment.lab, submission.assignment.student
    before = submission.reviews.last()
    _set_stage(assignment, before)
    action = "grade_undone" if counted.accepted else "return_undone"
    record(group=lab.group, action=action, actor=teacher, lab=lab, student=student, **_details(counted))
    tell_of_undoing(counted, before, lab, student)
    announce(assignment)


def accept_many(
    *, grades: Mapping[Submission, Grade | int], teacher: User, comment: str = ""
) -> list[Submission]:
    """Accept those that still wait, and return the others.

    Each has its own transaction, so that a whole stream doesn't hold up students who are saving.
    """
    overtaken = []
    for submission, grade in grades.items():
        try:
            decide(submission=submission, teacher=teacher, seen=0, grade=grade, comment=comment)
        except StaleError:
            overtaken.append(submission)
    return overtaken
