"""Giving students their variants and personal deadlines."""

import heapq
import random
from collections import Counter
from collections.abc import Mapping
from datetime import datetime

from django.db import transaction
from django.db.models import Exists, OuterRef, ProtectedError, Q, QuerySet
from django.utils.translation import gettext as _

from calculations.models import Assignment, Event, Lab, Mode, Stage, Variant
from calculations.questions import pick_questions
from clutchlab.accounts.models import User

from .access import RefusedError, require_open
from .history import record

UNSUBMITTED = (Stage.NEW, Stage.DRAFT)


def submitted(lab: Lab) -> QuerySet[Assignment]:
    return lab.assignments.filter(~Q(stage__in=UNSUBMITTED) | Q(submissions__isnull=False)).distinct()


def usable_rows(lab: Lab) -> list[Variant]:
    return list(Variant.objects.filter(table=lab.table_id, held=False)) if lab.table_id else []


def _giveaways(lab: Lab) -> QuerySet[Assignment]:
    """Work in the group's other labs, where one variant in both would give the answers away."""
    others = Assignment.objects.filter(lab__group=lab.group_id, lab__table=lab.table_id).exclude(lab=lab)
    return others if lab.mode == Mode.CALCULATE else others.filter(lab__mode=Mode.CALCULATE)


def given_twice(lab: Lab) -> list[User]:
    twins = _giveaways(lab).filter(student=OuterRef("student"), variant_number=OuterRef("variant_number"))
    return [a.student for a in lab.assignments.filter(Exists(twins)).select_related("student").order_by("pk")]


def students_of(lab: Lab) -> list[User]:
    return [membership.student for membership in lab.group.memberships.select_related("student")]


def questions_for(lab: Lab, student_id: int) -> list[str]:
    return pick_questions(lab.question_count, f"{lab.pk}:{student_id}") if lab.question_count else []


def lock_assignments(lab: Lab) -> dict[int, Assignment]:
    """By student. Until the transaction ends, nobody submits to this lab or changes it."""
    require_open(lab.group)
    lab.refresh_from_db(from_queryset=Lab.objects.select_for_update(no_key=True))
    locked = lab.assignments.select_for_update(no_key=True).order_by("pk")
    return {assignment.student_id: assignment for assignment in locked}


def _give(lab: Lab, rows: Mapping[User, Variant], current: Mapping[int, Assignment], actor: User) -> None:
    new, events = [], []
    for student, row in rows.items():
        assignment = current.get(student.pk)
        if assignment is None:
            assignment = Assignment(lab=lab, student=student, questions=questions_for(lab, student.pk))
            new.append(assignment)
        elif (assignment.variant_number, assignment.data) == (row.number, row.data):
            continue
        assignment.variant_number, assignment.data, assignment.assumed = row.number, row.data, row.assumed
        if assignment.pk:
            assignment.solution_seen = False
            assignment.save(update_fields=["variant_number", "data", "assumed", "solution_seen"])
        details = {"number": row.number}
        events.append(
            Event(group=lab.group, lab=lab, student=student, actor=actor, action="assigned", details=details)
        )
    Assignment.objects.bulk_create(new)
    Event.objects.bulk_create(events)


@transaction.atomic
def deal(
    *, lab: Lab, actor: User, chance: random.Random | None = None, again: bool = False, repeats: bool = False
) -> int:
    """Give variants to those without one, and with `again` also to those who have not started.

    They go in list order, or at random with `chance`. None repeats until every one is in use.
    At random, a student is spared the variant of a giveaway while another is left.
    """
    current = lock_assignments(lab)
    members, rows = students_of(lab), usable_rows(lab)
    free = {pk for pk, assignment in current.items() if again and assignment.stage == Stage.NEW}
    waiting = [student for student in members if student.pk not in current or student.pk in free]
    dealt = {student.pk for student in waiting}
    uses = Counter(assignment.variant_number for pk, assignment in current.items() if pk not in dealt)
    unused = sum(not uses[row.number] for row in rows)
    if not rows:
        raise RefusedError(_("The lab has no variants to give. Choose a table in its settings."))
    if unused < len(waiting) and not repeats:
        message = _(
            "There are fewer free variants (%(free)d) than students who need one (%(students)d). "
            "Allow repeats, or generate a larger table."
        )
        raise RefusedError(message % {"free": unused, "students": len(waiting)})
    if chance:
        chance.shuffle(rows)
    queue = sorted((uses[row.number], place) for place, row in enumerate(rows))
    known = set(_giveaways(lab).values_list("student", "variant_number")) if chance else set()
    given = {}
    for student in waiting:
        drawn = [heapq.heappop(queue)]
        while (student.pk, rows[drawn[-1][1]].number) in known and queue and queue[0][0] == drawn[0][0]:
            drawn.append(heapq.heappop(queue))
        count, place = drawn.pop()
        for entry in (*drawn, (count + 1, place)):
            heapq.heappush(queue, entry)
        given[student] = rows[place]
    _give(lab, given, current, actor)
    return len(given)


@transaction.atomic
def assign_by_hand(*, lab: Lab, numbers: Mapping[User, int | None], actor: User) -> None:
    """All or nothing. None takes a variant back."""
    current = lock_assignments(lab)
    rows = {row.number: row for row in usable_rows(lab)}
    frozen = set(submitted(lab).values_list("student", flat=True))
    for student, number in numbers.items():
        words = {"student": student.full_name, "number": number}
        if student.pk in frozen:
            raise RefusedError(_("%(student)s has submitted work, so the variant can’t change.") % words)
        if number is not None and number not in rows:
            raise RefusedError(_("Variant %(number)s is held or is not in the table.") % words)
        if number is None and student.pk in current:
            _take_back(current[student.pk], student, actor)
    _give(lab, {student: rows[n] for student, n in numbers.items() if n is not None}, current, actor)


def _take_back(assignment: Assignment, student: User, actor: User) -> None:
    lab = assignment.lab
    try:
        assignment.delete()
    except ProtectedError:
        message = _("%(student)s has a draft, so the variant can be changed but not taken away.")
        raise RefusedError(message % {"student": student.full_name}) from None
    record(group=lab.group, action="unassigned", actor=actor, lab=lab, student=student)


@transaction.atomic
def refresh_data(*, lab: Lab, actor: User) -> None:
    """Copy the table's present data into the work that has not been submitted."""
    current = lock_assignments(lab)
    rows = {row.number: row for row in usable_rows(lab)}
    behind = lab.assignments.exclude(pk__in=submitted(lab)).select_related("student")
    _give(
        lab, {a.student: rows[a.variant_number] for a in behind if a.variant_number in rows}, current, actor
    )


@transaction.atomic
def extend(*, assignment: Assignment, until: datetime | None, actor: User) -> None:
    lab = assignment.lab
    require_open(lab.group)
    assignment.extension = until
    assignment.save(update_fields=["extension"])
    action, details = ("extended", {"until": until.isoformat()}) if until else ("extension_cancelled", {})
    record(group=lab.group, action=action, actor=actor, lab=lab, student=assignment.student, **details)
