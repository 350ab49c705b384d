"""Where each of a lab's people stands with the course, for its teacher."""

from dataclasses import dataclass, field
from datetime import datetime
from itertools import product

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words
from calculations.models import Group, Lab
from clutchlab.accounts.models import Role, User
from reports.desk.rows import Row, rows_of

from .failures import FAILURES
from .models import Activity, Course, Identity, Member, Score, State
from .moves import moved_work

# A label, its colour, and what it means.
STATES: dict[str, tuple[Words, str, Words]] = {
    State.WAITING: (_("Being sent"), "info", ""),
    State.RETRYING: (_("Will be tried again"), "warn", ""),
    State.SENT: (_("In Moodle"), "good", ""),
    State.OVERRIDDEN: (
        _("Moodle shows another grade"),
        "warn",
        _("It was probably changed by hand in Moodle’s gradebook. Clear the override, and send again."),
    ),
    State.WITHDRAWN: (
        _("The old grade stays in Moodle"),
        "warn",
        _("There is no grade here now. The next one will replace it; to erase it, use Moodle’s gradebook."),
    ),
    State.FAILED: (_("Not sent"), "bad", ""),
}


@dataclass(frozen=True)
class Delivery:
    activity: Activity
    state: str
    sent_at: datetime | None
    label: Words
    colour: str
    why: Words


@dataclass
class Line:
    row: Row
    member: Member | None
    deliveries: list[Delivery] = field(default_factory=list)
    moved_to: Group | None = None


def _members_by_user(course: Course, role: str) -> dict[int, Member]:
    members = course.members.filter(role=role)
    identities = Identity.objects.filter(
        issuer=course.platform.issuer, role=role, sub__in=members.values("sub")
    )
    users = dict(identities.values_list("sub", "user"))
    # Of two members with one account, the one still in the course counts.
    present_last = sorted(members, key=lambda member: member.left_at is None)
    return {users[member.sub]: member for member in present_last if member.sub in users}


def _moved_lines(lab: Lab, course: Course, teacher: User, members: dict[int, Member]) -> list[Line]:
    moved = moved_work(course, lab)
    keys = {work.pk for work in moved}
    lines = []
    for there in Lab.objects.filter(pk__in=[work.lab_id for work in moved], group__teachers=teacher):
        rows = [row for row in rows_of(there) if row.assignment_id in keys]
        lines += [Line(row, members.get(row.student.pk), moved_to=there.group) for row in rows]
    return lines


def lines_of(lab: Lab, course: Course, teacher: User | None = None) -> list[Line]:
    """With a teacher, also those who were moved to another of that teacher's groups."""
    members, activities = _members_by_user(course, Role.STUDENT), list(lab.lti_activities.order_by("pk"))
    scores = {(s.activity_id, s.assignment_id): s for s in Score.objects.filter(activity__lab=lab)}
    lines = [Line(row, members.get(row.student.pk)) for row in rows_of(lab)]
    if teacher:
        lines += _moved_lines(lab, course, teacher, members)
    for line, activity in product(lines, activities):
        score = scores.get((activity.pk, line.row.assignment_id)) or Score()
        if state := _state(line.row, score):
            label, colour, meaning = STATES[state]
            why = FAILURES.get(score.failure, meaning) if state == score.state else meaning
            line.deliveries.append(Delivery(activity, state, score.sent_at, label, colour, why))
    return lines


def _state(row: Row, score: Score) -> str:
    """The score learns of a change only from the worker, which may be busy or stopped."""
    if row.given is None:
        return State.WITHDRAWN if score.sent_at else ""
    settled = score.state in (State.SENT, State.OVERRIDDEN)
    if score.state == State.WITHDRAWN or (settled and score.sent_points != row.given.points):
        return State.WAITING
    return score.state


def departed_teachers(course: Course) -> list[User]:
    members = _members_by_user(course, Role.TEACHER)
    return list(course.group.teachers.filter(pk__in=[pk for pk, member in members.items() if member.left_at]))
