"""Notices that a course has begun a new year.

Moodle's "Reset course" keeps every ID and tells nobody. It shows only as a later start date, or as other
students. Either may be something else, so the course then waits for its teacher's word.
"""

from datetime import date, timedelta

from django.core.cache import cache
from django.db.models import QuerySet
from django.utils import timezone

from clutchlab.accounts.models import Role

from .claims import Person
from .failures import PlatformError
from .models import Course, Launch, Member
from .participants import participants_of

_A_NEW_START = timedelta(days=60)  # less is a correction
_GRADES_SHARE_A_LOOK = 60  # seconds


def _students(course: Course) -> QuerySet[Member]:
    students = course.members.filter(role=Role.STUDENT)
    return students.exclude(left_at__lte=course.same_year_at) if course.same_year_at else students


def _suspect(course: Course) -> None:
    course.seems_reset = True
    Course.objects.filter(pk=course.pk).update(seems_reset=True)


def notice_start(course: Course, launch: Launch) -> None:
    if not (given := launch.claims.get("starts")):
        return
    starts = date.fromisoformat(given)
    if starts == course.starts:
        return
    if course.starts and starts - course.starts >= _A_NEW_START and _students(course).exists():
        _suspect(course)
    course.starts = starts
    Course.objects.filter(pk=course.pk).update(starts=starts)


def notice_people(course: Course, people: list[Person]) -> None:
    """Newcomers alone are a late enrolment, and leavers alone the end of a term."""
    listed = {person.sub for person in people}
    known = set(course.members.values_list("sub", flat=True))
    newcomers = [person for person in people if person.role == Role.STUDENT and person.sub not in known]
    students = set(_students(course).values_list("sub", flat=True))
    gone = students - listed
    if newcomers and 2 * len(gone) > len(students):
        _students(course).filter(sub__in=gone, left_at=None).update(left_at=timezone.now())
        _suspect(course)


def look_for_reset(course: Course, seconds: float | None = None) -> None:
    """A list that can't be had holds nobody up."""
    if course.seems_reset or not course.roster_url or not _students(course).exists():
        return
    try:
        people = participants_of(course, seconds)
    except PlatformError:
        return
    notice_people(course, people)


def takes_grades(course: Course) -> bool:
    """A student who repeats the year has the same ID in the new year's gradebook."""
    looked = f"lti-looked-{course.pk}"
    if not cache.get(looked):
        look_for_reset(course)
        cache.set(looked, True, _GRADES_SHARE_A_LOOK)
    return not course.seems_reset
