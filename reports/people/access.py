"""The administrator reaches every student, and a teacher those whom their groups have or had."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.models import Assignment, Event, Group, Membership
from calculations.teaching.access import begun_work, require_sole_charge
from clutchlab.accounts.access import role_required
from clutchlab.accounts.models import Role, User
from clutchlab.site.errors import Forbidden

staff_required = role_required(Role.TEACHER, Role.ADMIN)


def groups_in_reach(user: User) -> QuerySet[Group]:
    return Group.objects.all() if user.role == Role.ADMIN else user.taught_groups.all()


def students_in_reach(user: User) -> QuerySet[User]:
    students = User.objects.filter(role=Role.STUDENT, anonymised_at=None)
    if user.role == Role.ADMIN:
        return students
    members = Membership.objects.filter(group__teachers=user).values("student")
    removed = Event.objects.filter(group__teachers=user, action="student_removed").values("student")
    return students.filter(Q(pk__in=members) | Q(pk__in=removed))


def reachable_student(user: User, pk: int) -> User:
    return get_object_or_404(students_in_reach(user), pk=pk)


def groups_of(student: User) -> QuerySet[Group]:
    """All that hold anything of the student's."""
    places = Membership.objects.filter(student=student).values("group")
    work = Assignment.objects.filter(student=student).values("lab__group")
    events = Event.objects.filter(student=student).values("group")
    return Group.objects.filter(Q(pk__in=places) | Q(pk__in=work) | Q(pk__in=events))


def _merely_listed_in(student: User) -> set[int]:
    """The groups that took them in as a guest, and where they have begun no work."""
    guest = {}
    for removal in Event.objects.filter(student=student, action="student_removed").order_by("pk"):
        guest[removal.group_id] = removal.details.get("place", {}).get("guest", False)
    guest |= dict(student.memberships.values_list("group", "guest"))
    worked = begun_work(student).values_list("lab__group", flat=True)
    return {group for group, is_guest in guest.items() if is_guest} - set(worked)


def require_whole_charge(user: User, *students: User) -> None:
    """These actions reach into every group of the student's, so the teacher must teach them all.

    A group that merely listed the student doesn't count, or any teacher could stand in another's way.
    """
    if user.role == Role.ADMIN:
        return
    for student in students:
        if groups_of(student).exclude(teachers=user).exclude(pk__in=_merely_listed_in(student)).exists():
            message = _("%(student)s has records in a group that you don’t teach. Ask the administrator.")
            raise Forbidden(message % {"student": student.full_name})
        require_sole_charge(user, [student])


def page_of(student: User, user: User) -> str:
    """Where this person manages the student."""
    if user.role == Role.ADMIN:
        return reverse("people:person", args=[student.pk])
    if place := student.memberships.filter(group__teachers=user).order_by("group__archived", "-pk").first():
        return reverse("teaching:student", args=[place.group_id, student.pk])
    group = groups_of(student).filter(teachers=user).last()
    return reverse("teaching:students", args=[group.pk]) if group else reverse("teaching:groups")
