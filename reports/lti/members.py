"""A course's people, and their places in its group."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from calculations.models import Membership
from calculations.teaching.access import RefusedError, require_open
from calculations.teaching.history import record
from calculations.teaching.locks import lock_group, lock_students
from calculations.teaching.services import add_teacher, remove_student
from clutchlab.accounts import reach
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.services import set_active
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError

from .claims import Person
from .grades import queue_grades
from .identities import account_of, create_account, link_account, widen
from .models import Course, Member
from .moves import group_now


def require_connected(course: Course) -> None:
    """Call it in the turn."""
    if not Course.objects.filter(pk=course.pk).exists():
        raise StaleError(_("The course’s group has just been changed. Open the activity in Moodle again."))


@in_turn()
def admit_teacher(*, course: Course, person: Person, user: User, on_trust: bool = False) -> None:
    """One who is admitted on trust is taken out again by a list that doesn't have them."""
    require_connected(course)
    member, _created = Member.objects.get_or_create(course=course, sub=person.sub, role=Role.TEACHER)
    member.left_at = None
    member.on_trust |= on_trust
    member.save(update_fields=["left_at", "on_trust"])
    add_teacher(group=course.group, teacher=user, actor=user)
    if not course.group.archived:
        _drop_as_student(course, person.sub, user)


def _drop_as_student(course: Course, sub: str, teacher: User) -> None:
    """Moodle's list calls a non-editing teacher a learner, so they may have been added as one."""
    student = account_of(course.platform, sub, Role.STUDENT)
    if student and student.last_login:
        return  # a real student who has since begun to teach
    listed, _kinds = course.members.filter(sub=sub, role=Role.STUDENT).delete()
    if listed and student:
        remove_student(group=course.group, student=student, actor=teacher)


def admit_student(*, course: Course, person: Person, user: User, new_account: bool = False) -> bool:
    """Whether they joined the group just now. One whom a teacher took off its list is not put back."""
    settled = course.members.filter(sub=person.sub, role=Role.STUDENT, waiting={}, left_at=None)
    if not new_account and settled.exists():  # as at most launches, which need not wait for a turn
        return False
    return _admit_student(course, person, user, new_account)


@in_turn()
def _admit_student(course: Course, person: Person, user: User, new_account: bool) -> bool:
    require_connected(course)
    lock_students(user)
    member, created = Member.objects.get_or_create(course=course, sub=person.sub, role=Role.STUDENT)
    newcomer = created or new_account or bool(member.waiting)
    if not (newcomer or member.left_at):
        return False
    member.waiting, member.left_at = {}, None
    member.save(update_fields=["waiting", "left_at"])
    queue_grades(course.activities.all(), student=user)
    if not newcomer or group_now(course.group, user):
        return False
    if not user.is_active and not user.memberships.exists():  # switched off on leaving their last group
        set_active(user=user, active=True)
    _win_group(course, person, user)
    # Enrolling someone in a course gives its teachers no charge of an account that has a group already.
    guest = user.memberships.filter(guest=False).exists()
    return Membership.objects.get_or_create(group=course.group, student=user, defaults={"guest": guest})[1]


def _win_group(course: Course, person: Person, user: User) -> None:
    won = reach.on_joining(user, course.group)
    widen(platform=course.platform, person=person, user=user, way=won)
    if user.email and user.email.lower() == person.details.get("email", "").lower():
        user.email_reach = reach.joined(user.email_reach, won)
        user.save(update_fields=["email_reach"])


def record_joining(course: Course, count: int, actor: User | None = None) -> None:
    if count:
        record(group=course.group, action="students_added", actor=actor, count=count)


@in_turn()
def settle_waiting(*, course: Course, accounts: Mapping[Member, User | None], actor: User) -> None:
    """The teacher says whose account is whose; None asks for a new one.

    Like a sign-in code of theirs, their word opens only the groups that they teach.
    """
    require_open(lock_group(course.group))
    named = {user.pk for user in accounts.values() if user}
    if course.group.memberships.filter(student__in=named).count() != len(named):
        raise RefusedError(_("Only an account of this group can be linked."))
    joined = 0
    for member, user in accounts.items():
        person = Person(member.sub, member.role, member.waiting)
        if user:
            link_account(platform=course.platform, person=person, user=user, way=reach.of_teacher(actor))
        account = user or create_account(platform=course.platform, person=person)
        joined += admit_student(course=course, person=person, user=account)
    record_joining(course, joined, actor)


@in_turn()
def unlink_student(*, course: Course, student: User, actor: User) -> None:
    """For a match that was wrong. The account and its work stay in the group."""
    require_open(course.group)
    identities = student.lti_identities.filter(issuer=course.platform.issuer)
    if not all(reach.within(identity.reach, reach.of_teacher(actor), student) for identity in identities):
        raise RefusedError(_("This link also opens a group that you don’t teach, so you can’t undo it."))
    course.members.filter(role=Role.STUDENT, sub__in=identities.values("sub")).delete()
    identities.delete()
    queue_grades(course.activities.all(), student=student)
