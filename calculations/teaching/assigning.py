"""Giving students their variants and personal deadlines."""

import random
from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db.models import ProtectedError, Q, QuerySet
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _

from calculations.method_store import method_for
from calculations.models import Assignment, Event, Lab, Mode, Stage, Variant
from calculations.questions import pick_questions
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError

from .access import RefusedError, require_open
from .deck import Deck
from .fitting import columns_lacking
from .given_back import last_held
from .history import record
from .locks import lock_lab
from .news import tell_of_taking_back, tell_of_variant
from .trial import lacking_columns
from .twins import DataKey, data_key

UNSUBMITTED = (Stage.NEW, Stage.DRAFT)


def submitted(lab: Lab) -> QuerySet[Assignment]:
    return lab.assignments.filter(~Q(stage__in=UNSUBMITTED) | Q(submissions__isnull=False)).distinct()


def usable_rows(lab: Lab) -> list[Variant]:
    return list(Variant.objects.filter(table=lab.table_id, held=False)) if lab.table_id else []


def _giveaways(lab: Lab) -> dict[int, set[DataKey]]:
    """By student, their data in the group's other labs, where the same again would give answers away."""
    others = Assignment.objects.filter(lab__group=lab.group_id).exclude(lab=lab)
    if lab.mode != Mode.CALCULATE:
        others = others.filter(lab__mode=Mode.CALCULATE)
    known = defaultdict(set)
    for student, data in others.values_list("student", "data"):
        known[student].add(data_key(data))
    return known


def given_twice(lab: Lab) -> list[User]:
    known, assignments = _giveaways(lab), lab.assignments.select_related("student").order_by("pk")
    return [each.student for each in assignments if data_key(each.data) in known[each.student_id]]


def students_of(lab: Lab) -> list[User]:
    return [membership.student for membership in lab.group.memberships.select_related("student")]


def questions_for(lab: Lab, student_id: int) -> list[str]:
    if not lab.question_count:
        return []
    return pick_questions(lab.question_count, f"{lab.pk}:{student_id}", method_for(lab.method).topics)


def snapshot(assignment: Assignment) -> dict[str, Any]:
    """What an event keeps of a variant that it takes away, so that it can be undone."""
    kept = ("variant_number", "data", "assumed", "questions", "solution_seen", "opened")
    extension = assignment.extension.isoformat() if assignment.extension else None
    return {name: getattr(assignment, name) for name in kept} | {"extension": extension}


def lock_assignments(lab: Lab) -> dict[int, Assignment]:
    """By student. Until the transaction ends, nobody submits to this lab or changes it."""
    assignments = lock_lab(lab)
    require_open(lab.group)
    return assignments


def _give(
    lab: Lab, rows: Mapping[User, Variant], current: Mapping[int, Assignment], actor: User | None
) -> None:
    new, events, changed = [], [], []
    held = last_held(lab)
    for student, row in rows.items():
        _require_columns(lab, row)
        assignment = current.get(student.pk)
        was = snapshot(assignment) if assignment else held.get(student.pk, {})
        details: dict[str, Any] = {"number": row.number}
        if assignment is None:
            assignment = Assignment(lab=lab, student=student, questions=questions_for(lab, student.pk))
            assignment.extension = parse_datetime(was.get("extension") or "")
            new.append(assignment)
        elif (assignment.variant_number, assignment.data) == (row.number, row.data):
            continue
        else:
            details["was"] = was
            assignment.solution_seen &= data_key(assignment.data) == data_key(row.data)
        assignment.variant_number, assignment.data, assignment.assumed = row.number, row.data, row.assumed
        if assignment.pk:
            assignment.save(update_fields=["variant_number", "data", "assumed", "solution_seen"])
        if "data" in was and data_key(was["data"]) != data_key(row.data):
            changed.append((assignment, was["variant_number"]))
        events.append(
            Event(group=lab.group, lab=lab, student=student, actor=actor, action="assigned", details=details)
        )
    Assignment.objects.bulk_create(new)
    Event.objects.bulk_create(events)
    for assignment, old in changed:
        tell_of_variant(assignment, old)


def _require_columns(lab: Lab, row: Variant) -> None:
    if lacking := columns_lacking(row.data, method_for(lab.method)):
        message = _("Variant %(number)s lacks the columns that the lab’s method needs: %(columns)s.")
        names = ", ".join(f"{column.name} ({column.key})" for column in lacking)
        raise RefusedError(message % {"number": row.number, "columns": names})


def why_not_to_deal(lab: Lab) -> str:
    """Names the columns that the lab's method needs and its table lacks. Empty if there are none."""
    if not (lacking := lacking_columns(lab.table_id, method_for(lab.method))):
        return ""
    return " ".join([_("This table can’t be dealt: fill it in, or choose another."), *lacking])


@in_turn()
def deal(
    *, lab: Lab, actor: User, chance: random.Random | None = None, again: bool = False, repeats: bool = False
) -> int:
    """Give variants to those without one, and with `again` also to those who have not opened theirs.

    They go in list order, or at random with `chance`. No data repeat until all are in use.
    At random, a student is spared the variant of a giveaway while another is left.
    """
    current = lock_assignments(lab)
    members, rows = students_of(lab), usable_rows(lab)
    free = {pk for pk, assignment in current.items() if again and not assignment.begun}
    waiting = [student for student in members if student.pk not in current or student.pk in free]
    dealt = {student.pk for student in waiting}
    if chance:
        chance.shuffle(rows)
    deck = Deck(rows, (assignment for pk, assignment in current.items() if pk not in dealt))
    if not rows:
        raise RefusedError(_("The lab has no variants to give. Choose a table in its settings."))
    if why := why_not_to_deal(lab):
        raise RefusedError(why)
    if deck.free < len(waiting) and not repeats:
        message = _(
            "There are fewer free variants (%(free)d) than students who need one (%(students)d). "
            "Allow repeats, or generate a larger table."
        )
        raise RefusedError(message % {"free": deck.free, "students": len(waiting)})
    known = _giveaways(lab) if chance else {}
    given = {student: deck.draw(known.get(student.pk, ())) for student in waiting}
    _give(lab, given, current, actor)
    return len(given)


@in_turn()
def deal_to(*, lab: Lab, student: User) -> Assignment | None:
    """The student's variant: a least used one if they had none. None if the lab has none to give."""
    current, method = lock_assignments(lab), method_for(lab.method)
    rows = [row for row in usable_rows(lab) if not columns_lacking(row.data, method)]
    if student.pk not in current and rows:
        row = Deck(rows, current.values()).draw(_giveaways(lab)[student.pk])
        _give(lab, {student: row}, current, actor=None)
    return lab.assignments.filter(student=student).first()


@in_turn()
def assign_by_hand(*, lab: Lab, numbers: Mapping[User, int | None], actor: User) -> None:
    """All or nothing. None takes a variant back."""
    current = lock_assignments(lab)
    rows = {row.number: row for row in usable_rows(lab)}
    frozen = set(submitted(lab).values_list("student", flat=True))
    members = set(lab.group.memberships.values_list("student", flat=True))
    for student, number in numbers.items():
        words = {"student": student.full_name, "number": number}
        if student.pk not in members:
            raise StaleError(_("%(student)s is no longer in this group.") % words)
        if student.pk in frozen:
            raise RefusedError(_("%(student)s has submitted work, so the variant can’t change.") % words)
        if number is not None and number not in rows:
            raise RefusedError(_("Variant %(number)s is held or is not in the table.") % words)
        if number is None and student.pk in current:
            _take_back(current[student.pk], student, actor)
    _give(lab, {student: rows[n] for student, n in numbers.items() if n is not None}, current, actor)


def _take_back(assignment: Assignment, student: User, actor: User) -> None:
    lab, was = assignment.lab, snapshot(assignment)
    try:
        assignment.delete()
    except ProtectedError:
        message = _("%(student)s has a draft, so the variant can be changed but not taken away.")
        raise RefusedError(message % {"student": student.full_name}) from None
    record(group=lab.group, action="unassigned", actor=actor, lab=lab, student=student, was=was)
    tell_of_taking_back(student, lab, was["variant_number"])


@in_turn()
def refresh_data(*, lab: Lab, actor: User) -> None:
    """Copy the table's present data into the work that has not been submitted."""
    current = lock_assignments(lab)
    rows = {row.number: row for row in usable_rows(lab)}
    behind = lab.assignments.exclude(pk__in=submitted(lab)).select_related("student")
    _give(
        lab, {a.student: rows[a.variant_number] for a in behind if a.variant_number in rows}, current, actor
    )


@in_turn()
def extend(*, assignment: Assignment, until: datetime | None, actor: User) -> None:
    lab = assignment.lab
    if lock_assignments(lab).get(assignment.student_id) != assignment:
        raise StaleError(_("The student no longer has this variant here, so nothing is changed."))
    assignment.extension = until
    assignment.save(update_fields=["extension"])
    action, details = ("extended", {"until": until.isoformat()}) if until else ("extension_cancelled", {})
    record(group=lab.group, action=action, actor=actor, lab=lab, student=assignment.student, **details)
