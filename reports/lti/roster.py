"""Reads a course's list of participants. Someone who has left is marked, never removed."""

from typing import Any

from django.db import transaction
from django.utils import timezone
from pylti1p3.names_roles import NamesRolesProvisioningService
from requests.utils import parse_header_links

from clutchlab.accounts.models import Role
from clutchlab.jobs.queue import call_outside
from clutchlab.site.text import alphabetical

from .addresses import origin
from .claims import Person, read_person
from .connector import ROSTER_SCOPE, connected
from .failures import failure, key_of
from .identities import account_of, complete_details, create_account, may_have_account
from .members import admit_student, record_joining
from .models import Course, Member

MOST_PAGES = 200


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
        # Only these can have left: one who clicks while the pages are read may be on none of them.
        before = list(course.members.filter(left_at=None))
        people = _fetch(course)
        # Moodle's list calls a non-editing teacher a learner. Only their launch tells the truth.
        teachers = set(course.members.filter(role=Role.TEACHER).values_list("sub", flat=True))
        students = [person for person in people if person.role == Role.STUDENT and person.sub not in teachers]
        _add_students(course, students)
        listed = {person.sub for person in people}
        gone = [member.pk for member in before if member.sub not in listed]
        course.members.filter(pk__in=gone).update(left_at=timezone.now())
    done = {"roster_read_at": timezone.now(), "roster_pending": False, "roster_failure": ""}
    Course.objects.filter(pk=course_id).update(**done)


def note_failure(*, course_id: int, error: Exception, final: bool) -> None:
    Course.objects.filter(pk=course_id).update(roster_pending=False, roster_failure=key_of(error))


def _fetch(course: Course) -> list[Person]:
    """Every page or nothing: from half a list, the other half would seem to have left."""
    entries: list[Any] = []
    address, seen = course.roster_url, set[str]()
    with connected(course.platform, ROSTER_SCOPE) as connector:
        service = NamesRolesProvisioningService(connector, {"context_memberships_url": address})
        while address:
            # The token goes with each request, so no page may lead to another host.
            if address in seen or len(seen) == MOST_PAGES or origin(address) != origin(course.roster_url):
                raise failure("unreadable")
            seen.add(address)
            page: Any = service.get_nrps_data(address)
            entries += page["body"]["members"]
            address = _next_page(page["headers"])
    if not all(isinstance(entry, dict) for entry in entries):
        raise failure("unreadable")
    people = (
        read_person(entry.get("user_id"), entry.get("roles"), entry, entry.get("middle_name"))
        for entry in entries
        if entry.get("status", "Active") == "Active"
    )
    return [person for person in people if person.sub]


def _next_page(headers: dict[str, str]) -> str:
    """The library finds the link only where "next" is in quotes."""
    links = next((value for name, value in headers.items() if name.lower() == "link"), "")
    return next((link["url"] for link in parse_header_links(links) if link.get("rel") == "next"), "")


def _add_students(course: Course, people: list[Person]) -> None:
    """Each in a transaction of their own, so that a stream doesn't hold up students who are saving."""
    joined = 0
    for person in sorted(people, key=_by_name):
        user = account_of(course.platform, person.sub, person.role)
        if user is None and may_have_account(course.platform, course.group, person):
            waiting = {"waiting": person.details, "left_at": None}
            Member.objects.update_or_create(course=course, sub=person.sub, role=person.role, defaults=waiting)
            continue
        with transaction.atomic():
            account = user or create_account(platform=course.platform, person=person)
            complete_details(user=account, person=person)
            joined += admit_student(course=course, person=person, user=account, new_account=user is None)
    record_joining(course, joined)


def _by_name(person: Person) -> list[float]:
    """A group's list is in the order of adding, and variants are dealt down it."""
    return alphabetical(f"{person.details['last_name']} {person.details['first_name']}")
