"""Moving a student to another group, with their work."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from calculations.models import BEGUN, Assignment, Group, Lab, Membership
from calculations.teaching.academic_groups import carry_academic_group
from calculations.teaching.access import RefusedError, lock_group, require_open
from calculations.teaching.assigning import UNSUBMITTED, lock_assignments
from calculations.teaching.changing import Change
from calculations.teaching.counterparts import counterparts as counterparts
from calculations.teaching.given_back import waiting_extension
from calculations.teaching.history import record
from calculations.teaching.labs import FROZEN, kept_questions
from calculations.teaching.locks import lock_students
from calculations.teaching.memberships import give_back_unopened, return_unopened
from calculations.teaching.news import tell_of_task
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from reports.desk.standing import announce
from reports.lti.moves import follow_move

from .joining import by_advance, join


def work_in(group: Group, student: User) -> list[Assignment]:
    """What is worth taking along: begun, or with an extension."""
    begun = student.assignments.filter(BEGUN | Q(extension__isnull=False), lab__group=group)
    return list(begun.select_related("lab").order_by("lab__number", "lab"))


def same_task(one: Lab, other: Lab) -> bool:
    return all(getattr(one, name) == getattr(other, name) for name in FROZEN)


def move_change(
    *, student: User, source: Group, target: Group, labs: Mapping[Lab, Lab], **more: Any
) -> Change:
    """It takes the arguments of `move_student`."""
    return Change(
        lambda: move_student(student=student, source=source, target=target, labs=labs, **more),
        list(Lab.objects.filter(group__in=[source, target])),
        [student],
        moved={old.pk: new.pk for old, new in labs.items()},
    )


@in_turn()
def move_student(
    *,
    student: User,
    source: Group,
    target: Group,
    labs: Mapping[Lab, Lab],
    actor: User,
    picked: Collection[int] = (),
) -> None:
    """`labs` says where the work of each lab goes. The rest stays in the old group.

    Where two grades meet, that of the work whose key is `picked` counts, or else the higher.
    """
    for group in (source, target):
        require_open(lock_group(group))
    lock_students(student)
    place = source.memberships.filter(student=student).first()
    if place is None:
        raise RefusedError(_("%(student)s is no longer in this group.") % {"student": student.full_name})
    held = {lab: lock_assignments(lab) for lab in sorted({*labs, *labs.values()}, key=lambda lab: lab.pk)}
    carry_academic_group(student=student, source=source, target=target)
    follow_move(student=student, source=source, target=target)
    moving = {old: new for old, new in labs.items() if student.pk in held[old]}
    for old, new in moving.items():
        _move_work(held[old][student.pk], new, held[new].get(student.pk), actor, picked)
    freed = give_back_unopened(source, student)
    joined, created = Membership.objects.get_or_create(
        group=target, student=student, defaults={"guest": True}
    )
    joined.guest &= place.guest
    joined.save(update_fields=["guest"])
    place.delete()
    if created:
        _return_extended(target, student)
    record(
        group=source,
        action="moved_out",
        actor=actor,
        student=student,
        name=target.name,
        count=len(moving),
        labs={str(old.pk): new.pk for old, new in moving.items()},
        freed=freed,
    )
    record(group=target, action="moved_in", actor=actor, student=student, name=source.name, count=len(moving))
    for work in student.assignments.filter(lab__in=moving.values()):
        announce(work)  # last, since it finds the old group's course by those events


def _return_extended(group: Group, student: User) -> None:
    """One who moves back gets the unopened variants that they left behind with an extension."""
    leaving = group.events.filter(action__in=("moved_out", "student_removed"), student=student).first()
    freed = leaving.details.get("freed", {}) if leaving else {}
    return_unopened(group, student, {lab: was for lab, was in freed.items() if was["extension"]})


def _move_work(
    work: Assignment, lab: Lab, already: Assignment | None, actor: User, picked: Collection[int]
) -> None:
    work.lti_scores.all().delete()  # `announce` finds the activities that take its grade
    moved, retasked = work.pk, not same_task(work.lab, lab)
    work.lab = lab
    if already:
        work, other = by_advance(work, already)
        join(main=work, other=other, actor=actor, picked=picked)
    else:
        extensions = work.extension, waiting_extension(lab, work.student_id)
        work.extension = max(filter(None, extensions), default=None)
    if work.stage in UNSUBMITTED:
        work.questions = kept_questions(lab, work)
    work.save(update_fields=["lab", "questions", "extension"])
    if retasked and work.pk == moved:
        tell_of_task([work])
