"""A student who was moved to another group keeps the course's activities: they follow the group's history."""

from dataclasses import dataclass

from calculations.models import Assignment, Event, Group, Lab
from calculations.teaching.counterparts import counterparts
from clutchlab.accounts import reach
from clutchlab.accounts.models import Role, User

from .models import Activity, Course, Identity


@dataclass(frozen=True)
class _Move:
    target: Group
    labs: dict[str, int]  # where the work of each lab went, by their keys


def _last_move(group: Group, student: User, after: int) -> tuple[Event, Event] | None:
    """The way out of the group and the way into the next, unless the student was removed."""
    events = Event.objects.filter(student=student, pk__gt=after).order_by("pk")
    left = events.filter(group=group, action__in=("moved_out", "student_removed")).last()
    if left is None or left.action != "moved_out":
        return None
    came = events.filter(action="moved_in", pk__gt=left.pk).select_related("group").first()
    return (left, came) if came else None


def _moves(group: Group, student: User) -> list[_Move] | None:
    """From this group to one that the student is in. None if no such way leads from it."""
    moves, after = [], 0
    while not group.memberships.filter(student=student).exists():
        found = _last_move(group, student, after)
        if found is None:
            return None
        left, came = found
        group, after = came.group, came.pk
        moves.append(_Move(group, left.details.get("labs", {})))
    return moves


def group_now(group: Group, student: User) -> Group | None:
    """This group, or the one that the student was moved to from it."""
    moves = _moves(group, student)
    if moves is None:
        return None
    return moves[-1].target if moves else group


def lab_now(lab: Lab, student: User) -> Lab | None:
    """The lab that stands for this one in the student's present group."""
    moves = _moves(lab.group, student)
    if moves is None:
        return None
    found: Lab | None = lab
    for move in moves:
        found = found and _lab_after(move, found, student)
    return found


def _lab_after(move: _Move, lab: Lab, student: User) -> Lab | None:
    there = move.target.labs.select_related("group")
    if str(lab.pk) in move.labs:
        return there.filter(pk=move.labs[str(lab.pk)]).first()
    if lab.assignments.filter(student=student).exists():  # the work was left behind, and its grade counts
        return None
    others = lab.group.labs.exclude(pk__in=list(move.labs))
    return counterparts(list(others), list(there.exclude(pk__in=move.labs.values()))).get(lab)


def moved_work(course: Course, lab: Lab, student: User | int | None = None) -> list[Assignment]:
    """What the course's moved students have in place of this lab."""
    subs = course.members.filter(role=Role.STUDENT).values("sub")
    linked = Identity.objects.filter(issuer=course.platform.issuer, role=Role.STUDENT, sub__in=subs)
    if student:
        linked = linked.filter(user=student)
    away = User.objects.filter(pk__in=linked.values("user")).exclude(memberships__group=course.group)
    found: list[Assignment] = []
    for person in away:
        if there := lab_now(lab, person):
            found += there.assignments.filter(student=person).select_related("lab__group")
    return found


def activities_of(assignment: Assignment) -> list[Activity]:
    """Those that take this work's grade."""
    student = assignment.student
    left = Event.objects.filter(student=student, action="moved_out").values("group")
    earlier = Activity.objects.filter(course__group__in=left).exclude(lab=assignment.lab)
    followed = [activity for activity in earlier if lab_now(activity.lab, student) == assignment.lab]
    return [*assignment.lab.lti_activities.all(), *followed]


def follow_move(*, student: User, source: Group, target: Group) -> None:
    """What brought the student into the old group brings them into the new. Call it before they join."""
    won = reach.on_joining(student, target)
    for identity in student.lti_identities.all():
        if f"group:{source.pk}" in identity.reach:
            identity.reach = reach.joined(identity.reach, won)
            identity.save(update_fields=["reach"])
