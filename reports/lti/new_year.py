"""A teacher's word on a course that was reset: a new group takes it over, or the old one goes on."""

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.teaching.access import require_open
from calculations.teaching.counterparts import counterparts
from calculations.teaching.history import record
from calculations.teaching.locks import lock_group
from calculations.teaching.next_year import repeat_course
from clutchlab.accounts.models import Role, User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError

from .grades import queue_held
from .members import require_connected
from .models import Course, Score
from .roster import queue_roster


@in_turn()
def start_year(*, course: Course, name: str, days: int, archive: bool, actor: User) -> Course:
    """With a new group that has the same labs. Last year's teachers stay if the course's list has them."""
    require_connected(course)
    teachers = list(course.members.filter(role=Role.TEACHER).values_list("sub", flat=True))
    group = repeat_course(group=course.group, name=name, days=days, archive=archive, actor=actor)
    new = hand_over(course=course, group=group, actor=actor)
    for sub in teachers:
        new.members.create(sub=sub, role=Role.TEACHER, on_trust=True)
    return new


@in_turn()
def hand_over(*, course: Course, group: Group, actor: User) -> Course:
    """The old group keeps its students and grades, and nothing of it goes to Moodle any more."""
    require_connected(course)
    require_open(lock_group(group))
    if Course.objects.filter(group=group).exists():
        raise StaleError(_("The course or the group has just been connected by someone else."))
    old, activities = course.group, list(course.activities.select_related("lab"))
    labs = counterparts(list(old.labs.all()), list(group.labs.all()))
    kept = {
        name: getattr(course, name) for name in ("platform", "deployment", "context", "title", "roster_url")
    }
    Course.objects.filter(pk=course.pk).delete()  # a new row, so that no job of the old year finds it
    new = Course.objects.create(group=group, **kept)
    for activity in activities:
        if activity.lab in labs:
            activity.pk, activity.course, activity.lab = None, new, labs[activity.lab]
            activity.save()
    record(group=old, action="course_left", actor=actor, title=new.title)
    queue_roster(course=new)
    return new


@in_turn()
def keep_year(*, course: Course) -> None:
    course.seems_reset, course.same_year_at = False, timezone.now()
    Course.objects.filter(pk=course.pk).update(seems_reset=False, same_year_at=course.same_year_at)
    queue_held(Score.objects.filter(activity__course=course), "reset")
    queue_roster(course=course)
