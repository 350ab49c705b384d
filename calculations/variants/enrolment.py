"""Saving a roster."""

from collections.abc import Sequence
from copy import copy
from itertools import groupby

from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.people import Person
from calculations.tables.reading import Reading
from calculations.tables.student_lists.items import Roster
from calculations.teaching import services as teaching
from calculations.teaching.academic_groups import code_among, set_academic_group
from calculations.teaching.access import require_open, teaches_all_groups
from calculations.teaching.details import set_details
from calculations.teaching.history import record
from calculations.teaching.locks import lock_students
from clutchlab.accounts import reach
from clutchlab.accounts.models import User
from clutchlab.site.errors import Forbidden
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import require_seen

from .group_matching import person_of
from .roster_plan import Accounts, Entry, RosterPlan, plan_roster

__all__ = [
    "Entry",
    "RosterPlan",
    "academic_groups_of",
    "import_roster",
    "person_of",
    "plan_roster",
    "record_import",
    "save_entries",
]


def save_entries(*, group: Group, entries: Sequence[Entry], actor: User | None) -> None:
    """Call it in a transaction that has locked the group."""
    for entry in entries:
        if entry.student and entry.kind == "changed":
            student = copy(entry.student)  # the plan keeps the old details
            lock_students(student)
            if actor and not teaches_all_groups(actor, student):
                message = _("The account of “%(name)s” is not yours alone to change, so its details stay.")
                raise Forbidden(message % {"name": student.full_name})
            set_details(student=student, details=entry.person.as_json(), actor=actor)
            teaching.note_edit(group=group, student=entry.student, old=str(entry.old), actor=actor)
    # In runs, so that the group keeps the list's order.
    arriving = (entry for entry in entries if entry.kind in ("new", "joined"))
    placed = [(entry, entry.student) for entry in entries if entry.kind in ("same", "changed")]
    for joins, together in groupby(arriving, key=lambda entry: entry.joins):
        run = list(together)
        if joins:
            placed += [(entry, entry.student) for entry in run]
            teaching.enrol_known(group=group, students=[e.student for e in run if e.student], actor=actor)
        else:
            new = teaching.add_students(group=group, people=[e.person.as_json() for e in run], actor=actor)
            placed += zip(run, new, strict=True)
    way = reach.of_teacher(actor)
    for entry, account in placed:
        if account and entry.academic_group:
            students = [copy(account)]
            set_academic_group(
                group=group, students=students, name=entry.academic_group, actor=actor, way=way
            )


def academic_groups_of(reading: Reading[Person]) -> list[str]:
    """For each person who is taken, the one that the list names, or nothing."""
    items = reading.items if isinstance(reading, Roster) else []
    return [code_among(item.groups) for item in items if item.taken]


def record_import(*, group: Group, count: int, actor: User | None) -> None:
    record(group=group, action="roster_imported", actor=actor, count=count)


@in_turn()
def import_roster(
    *,
    group: Group,
    people: Sequence[Person],
    actor: User | None,
    previewed: str | None = None,
    accounts: Accounts | None = None,
    academic_groups: Sequence[str] = (),
) -> RosterPlan:
    """With `accounts`, even empty, an account that the actor may not change is spared, and not refused."""
    group = teaching.lock_group(group)
    require_open(group)
    plan = plan_roster(group, people, None if accounts is None else actor, accounts)
    if previewed is not None:
        require_seen(previewed, plan.digest)
    save_entries(group=group, entries=plan.with_academic_groups(academic_groups).entries, actor=actor)
    if plan.count("new") or plan.count("joined") or plan.count("changed"):
        record_import(group=group, count=len(people), actor=actor)
    return plan
