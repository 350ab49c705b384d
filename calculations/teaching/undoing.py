"""Undoing a change of variant, from what its event kept."""

from collections.abc import Iterable

from django.db.models import Max
from django.utils.translation import gettext as _

from calculations.models import Assignment, Event, Group, Membership
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn

from .access import RefusedError
from .assigning import UNSUBMITTED, lock_assignments, snapshot
from .given_back import give_again
from .history import record
from .news import tell_of_variant
from .twins import data_key

CHANGES = ("assigned", "unassigned", "variant_restored")


def undoable(group: Group, events: Iterable[Event]) -> list[Event]:
    """Those that are the last change of a member's variant, with nothing submitted since."""
    changes = [event for event in events if event.action in CHANGES and "was" in event.details]
    if not changes or group.archived:
        return []
    students = {event.student_id for event in changes}
    of_students = group.events.filter(action__in=CHANGES, student__in=students).order_by()
    last = {row["last"] for row in of_students.values("lab", "student").annotate(last=Max("pk"))}
    members = set(Membership.objects.filter(group=group).values_list("student", flat=True))
    work = Assignment.objects.filter(lab__group=group, student__in=students)
    handed_in = set(work.exclude(stage__in=UNSUBMITTED).values_list("lab", "student"))
    return [
        event
        for event in changes
        if event.pk in last
        and event.lab_id
        and event.student_id in members
        and (event.lab_id, event.student_id) not in handed_in
    ]


@in_turn()
def undo_variant(*, event: Event, actor: User) -> None:
    """The earlier data come back as they were, even if the table has changed since."""
    lab = event.lab
    current = lock_assignments(lab) if lab else {}
    event.refresh_from_db(fields=["student"])  # a merge may have given it to another account
    student = event.student
    if not (lab and student and undoable(event.group, [event])):
        raise RefusedError(
            _("This can’t be undone now: the variant has changed again, or the work is submitted.")
        )
    was, details = event.details["was"], {}
    if assignment := current.get(student.pk):
        details["was"] = snapshot(assignment)
        fields = {name: was[name] for name in ("variant_number", "data", "assumed", "solution_seen")}
        Assignment.objects.filter(pk=assignment.pk).update(**fields)
        if data_key(assignment.data) != data_key(was["data"]):
            assignment.refresh_from_db()
            tell_of_variant(assignment, details["was"]["variant_number"])
    else:
        give_again(lab, student, was)
    number = was["variant_number"]
    record(
        group=lab.group,
        action="variant_restored",
        actor=actor,
        lab=lab,
        student=student,
        number=number,
        **details,
    )
