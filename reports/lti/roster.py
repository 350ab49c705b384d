"""Reads a course's list of participants. Someone who has left is marked, never removed."""

from django.db import transaction
from django.utils import timezone

from clutchlab.accounts.models import Role
from clutchlab.jobs.queue import call_outside
from clutchlab.site.locks import in_turn
from clutchlab.site.text import alphabetical

from .claims import Person
from .failures import key_of
from .identities import account_of, complete_details, create_account, may_have_account, recognise
from .members import admit_student, record_joining
from .models import Course, Member
from .participants import MOST_PAGES, participants_of
from .teachers import settle_trusted
from .years import notice_people

__all__ = ["MOST_PAGES", "note_failure", "queue_roster", "read_roster"]


@transaction.atomic
def queue_roster(*, course: Course) -> None:
    if course.group.archived or not course.roster_url:  # Moodle gives it once the course has an activity
        return
    if Course.objects.filter(pk=course.pk, roster_pending=False).update(roster_pending=True):
        call_outside(
            f"{__name__}.read_roster", {"course_id": course.pk}, on_failure=f"{__name__}.note_failure"
        )


def read_roster(*, course_id: int) -> None:
    course = Course.objects.select_related("platform", "group").filter(pk=course_id).first()
    if course is None:
        return
    if not course.group.archived:
        _read(course)
    done = {"roster_read_at": timezone.now(), "roster_pending": False, "roster_failure": ""}
    Course.objects.filter(pk=course_id).update(**done)


def note_failure(*, course_id: int, error: Exception, final: bool) -> None:
    Course.objects.filter(pk=course_id).update(roster_pending=False, roster_failure=key_of(error))


def _read(course: Course) -> None:
    # Only these can have left: one who clicks while the pages are read may be on none of them.
    before = list(course.members.filter(left_at=None))
    people = participants_of(course)
    for person in people:
        recognise(platform=course.platform, person=person)
    notice_people(course, people)
    if course.seems_reset:
        return
    listed = {person.sub for person in people}
    settle_trusted(course=course, listed=listed)
    # Moodle's list calls a non-editing teacher a learner. Only their launch tells the truth.
    teachers = set(course.members.filter(role=Role.TEACHER).values_list("sub", flat=True))
    students = [person for person in people if person.role == Role.STUDENT and person.sub not in teachers]
    _add_students(course, students)
    gone = [member.pk for member in before if member.sub not in listed]
    course.members.filter(pk__in=gone).update(left_at=timezone.now())


def _add_students(course: Course, people: list[Person]) -> None:
    """Each in a transaction of their own, so that a stream doesn't hold up students who are saving."""
    joined = 0
    for person in sorted(people, key=_by_name):
        user = account_of(course.platform, person.sub, person.role)
        if user is None and may_have_account(course.platform, course.group, person):
            waiting = {"waiting": person.details, "left_at": None}
            Member.objects.update_or_create(course=course, sub=person.sub, role=person.role, defaults=waiting)
            continue
        with in_turn():
            account = user or create_account(platform=course.platform, person=person)
            joined += admit_student(course=course, person=person, user=account, new_account=user is None)
            complete_details(user=account, person=person)
    record_joining(course, joined)


def _by_name(person: Person) -> list[float]:
    """A group's list is in the order of adding, and variants are dealt down it."""
    return alphabetical(f"{person.details['last_name']} {person.details['first_name']}")
