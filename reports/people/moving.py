"""Moving a student to another group, with their work."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.models import Assignment, Group, Lab, Membership, Stage
from calculations.teaching.access import RefusedError, lock_group, require_open
from calculations.teaching.assigning import UNSUBMITTED, lock_assignments
from calculations.teaching.history import record
from calculations.teaching.labs import FROZEN, kept_questions
from calculations.teaching.memberships import give_back_unopened
from clutchlab.accounts.models import User
from reports.desk.standing import announce

from .joining import by_advance, join


def work_in(group: Group, student: User) -> list[Assignment]:
    begun = student.assignments.filter(lab__group=group).exclude(stage=Stage.NEW)
    return list(begun.select_related("lab").order_by("lab__number", "lab"))


def same_task(one: Lab, other: Lab) -> bool:
    return all(getattr(one, name) == getattr(other, name) for name in FROZEN)


def counterparts(labs: Sequence[Lab], candidates: Sequence[Lab]) -> dict[Lab, Lab]:
    """For each lab that has one, the candidate that is most plainly the same lab."""
    found: dict[Lab, Lab] = {}
    for fields in (("number", "title"), ("title", "sections"), ("number", "sections"), ("number",)):
        for lab in labs:
            free = (each for each in candidates if each not in found.values())
            alike = [each for each in free if all(getattr(each, n) == getattr(lab, n) for n in fields)]
            if alike and lab not in found:
                found[lab] = alike[0]
    return found


@transaction.atomic
def move_student(
    *, student: User, source: Group, target: Group, labs: Mapping[Lab, Lab], actor: User
) -> None:
    """`labs` says where the work of each lab goes. The rest stays in the old group."""
    for group in sorted((source, target), key=lambda group: group.pk):
        require_open(lock_group(group))
    place = source.memberships.filter(student=student).first()
    if place is None:
        raise RefusedError(_("%(student)s is no longer in this group.") % {"student": student.full_name})
    held = {lab: lock_assignments(lab) for lab in sorted({*labs, *labs.values()}, key=lambda lab: lab.pk)}
    moving = {old: new for old, new in labs.items() if student.pk in held[old]}
    for old, new in moving.items():
        _move_work(held[old][student.pk], new, held[new].get(student.pk), actor)
    give_back_unopened(source, student)
    joined, _created = Membership.objects.get_or_create(
        group=target, student=student, defaults={"guest": True}
    )
    joined.guest &= place.guest
    joined.save(update_fields=["guest"])
    place.delete()
    record(
        group=source, action="moved_out", actor=actor, student=student, name=target.name, count=len(moving)
    )
    record(group=target, action="moved_in", actor=actor, student=student, name=source.name, count=len(moving))


def _move_work(work: Assignment, lab: Lab, already: Assignment | None, actor: User) -> None:
    work.lti_scores.all().delete()  # they are the old course's
    work.lab = lab
    if already:
        work, other = by_advance(work, already)
        join(main=work, other=other, actor=actor)
    if work.stage in UNSUBMITTED:
        work.questions = kept_questions(lab, work)
    work.save(update_fields=["lab", "questions"])
    announce(work)
