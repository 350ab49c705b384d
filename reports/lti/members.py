"""A course's people, and their places in its group."""

from collections.abc import Mapping

from django.db import transaction

from calculations.models import Membership
from calculations.teaching.access import require_open, require_sole_charge
from calculations.teaching.history import record
from calculations.teaching.services import add_teacher, remove_student
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.services import set_active

from .claims import Person
from .grades import queue_grades
from .identities import account_of, create_account, link_account
from .models import Course, Member


@transaction.atomic
def admit_teacher(*, course: Course, person: Person, user: User) -> None:
    Member.objects.update_or_create(
        course=course, sub=person.sub, role=Role.TEACHER, defaults={"left_at": None}
    )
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


@transaction.atomic
def admit_student(*, course: Course, person: Person, user: User, new_account: bool = False) -> bool:
    """Whether they joined the group just now. One whom a teacher took off its list is not put back."""
    member, created = Member.objects.get_or_create(course=course, sub=person.sub, role=Role.STUDENT)
    newcomer = created or new_account or bool(member.waiting)
    if not (newcomer or member.left_at):
        return False
    member.waiting, member.left_at = {}, None
    member.save(update_fields=["waiting", "left_at"])
    queue_grades(course.activities.all(), student=user)
    if not newcomer:
        return False
    if not user.is_active and not user.memberships.exists():  # switched off on leaving their last group
        set_active(user=user, active=True)
    # Enrolling someone in a course gives its teachers no charge of an account that has a group already.
    guest = user.memberships.filter(guest=False).exists()
    return Membership.objects.get_or_create(group=course.group, student=user, defaults={"guest": guest})[1]


def record_joining(course: Course, count: int, actor: User | None = None) -> None:
    if count:
        record(group=course.group, action="students_added", actor=actor, count=count)


@transaction.atomic
def settle_waiting(*, course: Course, accounts: Mapping[Member, User | None], actor: User) -> None:
    """The teacher says whose account is whose; None asks for a new one.

    Their word is proof only for an account that they could get into anyway, with a sign-in code.
    """
    require_open(course.group)
    require_sole_charge(actor, [user for user in accounts.values() if user])
    joined = 0
    for member, user in accounts.items():
        person = Person(member.sub, member.role, member.waiting)
        if user:
            link_account(platform=course.platform, person=person, user=user)
        account = user or create_account(platform=course.platform, person=person)
        joined += admit_student(course=course, person=person, user=account)
    record_joining(course, joined, actor)


@transaction.atomic
def unlink_student(*, course: Course, student: User, actor: User) -> None:
    """For a match that was wrong. The account and its work stay in the group."""
    require_open(course.group)
    require_sole_charge(actor, [student])
    identities = student.lti_identities.filter(issuer=course.platform.issuer)
    course.members.filter(role=Role.STUDENT, sub__in=identities.values("sub")).delete()
    identities.delete()
    queue_grades(course.activities.all(), student=student)
