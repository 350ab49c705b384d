"""Sends grades to a platform's gradebook.

A job carries no grade: it reads the present one when it runs, and a newer job makes it void. Each try has
a later timestamp than the one before, so the platform refuses an old request that arrives late.
"""

from collections.abc import Iterable
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone, translation

from calculations.models import Assignment, Stage
from clutchlab.accounts.models import Role, User
from clutchlab.jobs.queue import call_outside
from clutchlab.site.locks import in_turn
from reports.desk.standing import Standing, standing

from .failures import PlatformError, failure, key_of
from .gradebook import post_score, shows_another
from .models import Activity, Member, Score, State
from .moves import moved_work
from .years import takes_grades


@in_turn()
def queue_grades(activities: Iterable[Activity], *, student: User | int | None = None) -> int:
    """Every grade of these activities' labs, or one student's."""
    count = 0
    for activity in activities:
        concerned = Q(stage=Stage.ACCEPTED) | Q(pk__in=activity.scores.values("assignment"))
        moved = [work.pk for work in moved_work(activity.course, activity.lab, student)]
        held = Q(lab=activity.lab_id) | Q(pk__in=moved)
        assignments = Assignment.objects.filter(concerned, held).order_by("pk")
        for assignment in assignments.filter(student=student) if student else assignments:
            queue_score(Score.objects.get_or_create(activity=activity, assignment=assignment)[0])
            count += 1
    return count


@transaction.atomic
def queue_score(score: Score) -> None:
    Score.objects.filter(pk=score.pk).update(revision=F("revision") + 1, state=State.WAITING, failure="")
    score.refresh_from_db()
    arguments = {"score_id": score.pk, "revision": score.revision}
    call_outside(f"{__name__}.send", arguments, on_failure=f"{__name__}.note_failure")


def queue_held(scores: QuerySet[Score], cause: str) -> None:
    """Those that this key of FAILURES held back."""
    for score in scores.filter(state=State.FAILED, failure=cause):
        queue_score(score)


def send(*, score_id: int, revision: int) -> None:
    ours = Score.objects.filter(pk=score_id, revision=revision)
    with transaction.atomic():
        score = ours.select_for_update().first()
        if score is None:
            return
        grade = _standing(score.assignment)
        if grade is None or grade.points is None:
            # A score without points, even a bare comment, would erase the grade in Moodle.
            ours.update(state=State.WITHDRAWN, failure="")
            return
        # Moodle counts in whole seconds, and refuses a second score within one.
        now = timezone.now().replace(microsecond=0)
        stamp = max(now, score.stamp + timedelta(seconds=1)) if score.stamp else now
        ours.update(stamp=stamp)
    if not takes_grades(score.activity.course):
        raise failure("reset")
    activity, member = score.activity, _recipient(score)
    activity.lab = score.assignment.lab  # whose maximum the points are out of, even if it has just changed
    try:
        post_score(activity, member.sub, grade.points, grade.comment, stamp)
    except PlatformError as error:
        if member.left_at and error.key in ("400", "422"):
            raise failure("left") from error
        raise
    state = State.OVERRIDDEN if shows_another(activity, member.sub, grade.points) else State.SENT
    Score.objects.filter(pk=score_id).update(sent_at=timezone.now(), sent_points=grade.points)
    if not ours.update(state=state, failure=""):
        _mend_order(score_id)


def _mend_order(score_id: int) -> None:
    """Another worker sent a newer grade before ours arrived, and a platform may ignore timestamps."""
    if score := Score.objects.filter(pk=score_id, state__in=(State.SENT, State.OVERRIDDEN)).first():
        queue_score(score)


def note_failure(*, score_id: int, revision: int, error: Exception, final: bool) -> None:
    state = State.FAILED if final else State.RETRYING
    Score.objects.filter(pk=score_id, revision=revision).update(state=state, failure=key_of(error))


def _standing(assignment: Assignment) -> Standing | None:
    with translation.override(assignment.student.language):
        return standing(assignment)


def _recipient(score: Score) -> Member:
    """Moodle's list leaves out an enrolment that has ended, and yet its gradebook takes the grade."""
    course = score.activity.course
    identities = score.assignment.student.lti_identities.filter(issuer=course.platform.issuer)
    members = list(course.members.filter(role=Role.STUDENT, sub__in=identities.values("sub")).order_by("pk"))
    if not members:
        raise failure("unlinked")
    if identities.filter(doubted=True).exists():
        raise failure("doubted")
    present = [member for member in members if not member.left_at]
    return (present or members)[-1]
