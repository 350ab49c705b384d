"""Who of a course's instructors teaches its group.

Moodle calls a manager or an administrator an Instructor in every course. Only its list of participants says
who is enrolled.
"""

from calculations.teaching.services import remove_teacher
from clutchlab.accounts.models import Role, User
from clutchlab.site.locks import in_turn

from .claims import Person
from .connector import IN_A_REQUEST
from .failures import FAILURES, PlatformError
from .identities import account_of
from .members import admit_teacher
from .models import Course
from .participants import participants_of
from .refusals import Refusal


def require_enrolled(course: Course, person: Person) -> None:
    """Raises Refusal. With no list on offer, anyone passes."""
    if not course.roster_url:
        return
    try:
        people = participants_of(course, IN_A_REQUEST)
    except PlatformError as error:
        raise Refusal("no_list", FAILURES[error.key]) from error
    if all(listed.sub != person.sub for listed in people):
        raise Refusal("not_enrolled")


def let_in(*, course: Course, person: Person, user: User) -> None:
    """Raises Refusal. Next year's teacher is not let into last year's group."""
    if course.group.teachers.contains(user):
        admit_teacher(course=course, person=person, user=user)
        return
    require_enrolled(course, person)
    if not course.is_over:
        admit_teacher(course=course, person=person, user=user, on_trust=not course.roster_url)


@in_turn()
def settle_trusted(*, course: Course, listed: set[str]) -> None:
    """One who isn't on the list stays only while the group would have no teacher without them."""
    trusted = course.members.filter(role=Role.TEACHER, on_trust=True)
    trusted.filter(sub__in=listed).update(on_trust=False)
    visitors = {member: account_of(course.platform, member.sub, Role.TEACHER) for member in trusted}
    teachers = course.group.teachers.filter(is_active=True)
    staying = [teacher for teacher in teachers if teacher not in visitors.values()]
    if not staying:
        return
    for member, user in visitors.items():
        if user is None:  # in doubt after a move, so the next list decides
            continue
        member.delete()
        if course.group.teachers.contains(user):
            remove_teacher(group=course.group, teacher=user, actor=None)
