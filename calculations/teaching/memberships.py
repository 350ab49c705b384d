"""A known student joins a group, leaves it, or comes back."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.db.models import Exists, OuterRef, ProtectedError, QuerySet

from calculations.method_store import method_for
from calculations.models import BEGUN, Event, Group, Membership
from clutchlab.accounts.models import User
from clutchlab.accounts.services import set_active
from clutchlab.site.locks import in_turn

from .access import has_charge, lock_group, may_bring_back, may_reopen, require_open
from .assigning import lock_assignments, snapshot
from .fitting import columns_lacking
from .given_back import give_again
from .history import record
from .locks import lock_students
from .twins import data_key


@in_turn()
def enrol_known(*, group: Group, students: Sequence[User], actor: User | None) -> None:
    """Add accounts that exist. Knowing a student's address gives a teacher no charge of their account."""
    require_open(lock_group(group))
    lock_students(*students)
    for student in students:
        guest = actor is not None and not _is_own(student, actor)
        if Membership.objects.get_or_create(group=group, student=student, defaults={"guest": guest})[1]:
            record(group=group, action="student_joined", actor=actor, student=student)
            closed = not student.is_active  # on leaving their last group
            if closed and (not guest or (actor and may_bring_back(actor, student))):
                set_active(user=student, active=True)


def _is_own(student: User, actor: User) -> bool:
    if student.memberships.exists():
        return has_charge(actor, [student])
    removals = Event.objects.filter(action="student_removed", student=student, group__teachers=actor)
    return any(not removal.details.get("place", {}).get("guest") for removal in removals)


@in_turn()
def remove_student(*, group: Group, student: User, actor: User) -> None:
    """Drafts, submissions and grades stay. Only variants that were never opened are given back."""
    require_open(lock_group(group))
    lock_students(student)
    membership = group.memberships.filter(student=student).first()
    if membership is None:
        return
    place = {"pk": membership.pk, "guest": membership.guest}
    membership.delete()
    freed = give_back_unopened(group, student)
    closed = student.is_active and not student.memberships.exists()
    if closed:
        set_active(user=student, active=False)
    details: dict[str, Any] = {"place": place, "freed": freed, "closed": closed}
    record(group=group, action="student_removed", actor=actor, student=student, **details)


def give_back_unopened(group: Group, student: User) -> dict[str, Any]:
    """Returns what they were, by lab."""
    freed = {}
    for assignment in student.assignments.filter(~BEGUN, lab__group=group):
        with suppress(ProtectedError):
            was = snapshot(assignment)
            assignment.delete()
            freed[str(assignment.lab_id)] = was
    return freed


def return_unopened(group: Group, student: User, freed: Mapping[str, Any]) -> None:
    """Undo `give_back_unopened`, for each variant that nobody has got since."""
    for lab in group.labs.filter(pk__in=list(freed)):
        was, current = freed[str(lab.pk)], lock_assignments(lab)
        taken = {data_key(assignment.data) for assignment in current.values()}
        if student.pk in current or data_key(was["data"]) in taken:
            continue
        if not columns_lacking(was["data"], method_for(lab.method)):
            give_again(lab, student, was)


def former_students(group: Group) -> QuerySet[User]:
    removed = group.events.filter(action="student_removed").values("student")
    moved = group.events.filter(action="moved_out", student=OuterRef("pk"))
    removed_later = removed.filter(student=OuterRef("student"), pk__gt=OuterRef("pk"))
    left = User.objects.filter(pk__in=removed, anonymised_at=None).exclude(memberships__group=group)
    return left.exclude(Exists(moved.exclude(Exists(removed_later))))


@in_turn()
def readmit_student(*, group: Group, student: User, actor: User) -> None:
    """Undo a removal: the place in the list comes back, and each variant that nobody has got since."""
    require_open(lock_group(group))
    lock_students(student)
    if group.memberships.filter(student=student).exists():
        return
    removal = group.events.filter(action="student_removed", student=student).first()
    kept = removal.details if removal else {}
    place = kept.get("place", {})
    # The list is in the order of keys. One past the last may be given out again after a restore.
    from_there = Membership.objects.filter(pk__gte=place.get("pk", 0)).values_list("pk", flat=True)
    if place and from_there.first() in (None, place["pk"]):
        place = {"guest": place["guest"]}
    Membership.objects.create(group=group, student=student, **place)
    return_unopened(group, student, kept.get("freed", {}))
    if may_reopen(student, group, guest=place.get("guest", False)):
        set_active(user=student, active=True)
    record(group=group, action="student_readmitted", actor=actor, student=student)
