"""Ties a platform's course to a group, and its activities to labs."""

from typing import Any

from django.db import IntegrityError
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from calculations.teaching.access import RefusedError, require_open
from calculations.teaching.locks import lock_group
from calculations.teaching.services import create_group
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from clutchlab.site.requests import row_number

from .grades import queue_grades
from .launches import person_of
from .members import admit_teacher
from .models import Activity, Course, Launch
from .roster import queue_roster
from .years import notice_start


def course_of(launch: Launch) -> Course | None:
    claims = launch.claims
    courses = launch.platform.courses.select_related("group")
    return courses.filter(deployment=claims["deployment"], context=claims["context"]).first()


def connect_course(*, launch: Launch, group: Group | None, name: str, actor: User) -> Course:
    """With no group, a new one of this name is made."""
    claims = launch.claims
    try:
        with in_turn():
            is_new = group is None
            group = group or create_group(name=name, actor=actor)
            require_open(lock_group(group))
            course = launch.platform.courses.create(
                deployment=claims["deployment"], context=claims["context"], title=group.name, group=group
            )
            refresh_course(course=course, launch=launch)
            notice_start(course, launch)
            admit_teacher(course=course, person=person_of(launch), user=actor, on_trust=is_new)
            queue_roster(course=course)
    except IntegrityError:
        raise RefusedError(_("The course or the group has just been connected by someone else.")) from None
    return course


def refresh_course(*, course: Course, launch: Launch) -> None:
    title = launch.claims["course_title"] or course.title
    roster_url = launch.claims["roster_url"] or course.roster_url
    if (title, roster_url) != (course.title, course.roster_url):
        course.title, course.roster_url = title, roster_url
        course.save(update_fields=["title", "roster_url"])


def lab_of(launch: Launch, course: Course) -> Lab | None:
    """Any teacher can type any lab's number into an activity, and a copied course brings the old one's.

    So the number counts only within the course's own group.
    """
    labs, named = course.group.labs.select_related("group"), row_number(launch.claims["lab"])
    if named and (lab := labs.filter(pk=named).first()):
        return lab
    return labs.filter(lti_activities__course=course, lti_activities__link=launch.claims["link"]).first()


def follow_launch(*, launch: Launch, course: Course) -> Lab | None:
    """The lab that the launch's activity opens, if it has one."""
    lab = lab_of(launch, course) if launch.claims["link"] else None
    if lab:
        record_activity(launch=launch, course=course, lab=lab)
    return lab


def record_activity(*, launch: Launch, course: Course, lab: Lab) -> None:
    """Only a launch tells us where an activity's grades go. Those given before it are sent then."""
    claims = launch.claims
    target = {"lab_id": lab.pk, "line_item": claims["line_item"], "scopes": claims["scopes"]}
    title = claims["link_title"] or lab.title
    if not course.activities.filter(link=claims["link"], title=title, **target).exists():
        _store_activity(course, claims["link"], title, target)


@in_turn()
def _store_activity(course: Course, link: str, title: str, target: dict[str, Any]) -> None:
    activity, created = Activity.objects.get_or_create(
        course=course, link=link, defaults={**target, "title": title}
    )
    moved = any(getattr(activity, name) != value for name, value in target.items())
    if activity.lab_id != target["lab_id"]:
        activity.scores.all().delete()
    if moved or activity.title != title:
        Activity.objects.filter(pk=activity.pk).update(**target, title=title)
        activity.refresh_from_db()
    if created or moved:
        queue_grades([activity])
