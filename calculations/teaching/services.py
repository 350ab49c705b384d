"""Changes to groups and their people."""

from collections.abc import Iterable, Mapping, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.models import Group, Membership
from clutchlab.accounts.codes import Slip, issue_codes
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.services import create_person, edit_person
from clutchlab.jobs.queue import later
from clutchlab.site.text import alphabetical

from .access import RefusedError, lock_group, require_open, require_sole_charge
from .history import record
from .memberships import enrol_known, former_students, readmit_student, remove_student

__all__ = [
    "NAME_FIELDS",
    "add_new_students",
    "add_students",
    "add_teacher",
    "create_group",
    "edit_student",
    "enrol_known",
    "former_students",
    "give_codes",
    "lock_group",
    "note_edit",
    "readmit_student",
    "remove_student",
    "remove_teacher",
    "rename_group",
    "set_archived",
]

NAME_FIELDS = ("last_name", "first_name", "patronymic", "email")
REISSUE_PRIORITY = 15  # the teacher will look at the title page next


@transaction.atomic
def create_group(*, name: str, actor: User) -> Group:
    group = Group.objects.create(name=name)
    group.teachers.add(actor)
    record(group=group, action="group_created", actor=actor, name=name)
    return group


@transaction.atomic
def rename_group(*, group: Group, name: str, actor: User) -> None:
    require_open(group)
    if name != group.name:
        record(group=group, action="group_renamed", actor=actor, old=group.name, name=name)
        group.name = name
        group.save(update_fields=["name"])


@transaction.atomic
def set_archived(*, group: Group, archived: bool, actor: User) -> None:
    if Group.objects.filter(pk=group.pk, archived=not archived).update(archived=archived):
        record(group=group, action="archived" if archived else "restored", actor=actor)


@transaction.atomic
def add_teacher(*, group: Group, teacher: User, actor: User) -> None:
    if not lock_group(group).teachers.contains(teacher):
        group.teachers.add(teacher)
        record(group=group, action="teacher_added", actor=actor, name=teacher.full_name)


@transaction.atomic
def remove_teacher(*, group: Group, teacher: User, actor: User | None) -> None:
    others = lock_group(group).teachers.filter(is_active=True).exclude(pk=teacher.pk)
    if teacher.is_active and not others.exists():
        raise RefusedError(_("A group needs a teacher. Add another one first."))
    group.teachers.remove(teacher)
    if successor := others.first():  # new title pages must not name one who has left
        group.labs.filter(teacher=teacher).update(teacher=successor)
    record(group=group, action="teacher_removed", actor=actor, name=teacher.full_name)


@transaction.atomic
def add_students(*, group: Group, people: Iterable[Mapping[str, str]], actor: User | None) -> list[User]:
    """Each person gets a new account: matching by name or email would hand over someone else's."""
    require_open(group)
    students = [
        create_person(role=Role.STUDENT, **{field: person.get(field) or "" for field in NAME_FIELDS})
        for person in people
    ]
    Membership.objects.bulk_create(Membership(group=group, student=student) for student in students)
    if students:
        record(group=group, action="students_added", actor=actor, count=len(students))
    return students


@transaction.atomic
def add_new_students(*, group: Group, people: Sequence[Mapping[str, str]], actor: User) -> list[User]:
    """Like add_students, but refuses names that the group has: a list sent twice must not double it."""
    students = User.objects.filter(memberships__group=lock_group(group))
    known = {_plain(names) for names in students.values_list(*NAME_FIELDS[:3])}
    named = ([person.get(field) or "" for field in NAME_FIELDS[:3]] for person in people)
    if twins := [" ".join(names).strip() for names in named if _plain(names) in known]:
        message = _(
            "Already in the group: %(names)s. Take them off the list, or confirm that they are namesakes."
        )
        raise RefusedError(message % {"names": ", ".join(twins[:10]) + ("…" if len(twins) > 10 else "")})
    return add_students(group=group, people=people, actor=actor)


def _plain(names: Iterable[str]) -> tuple[float, ...]:
    return tuple(alphabetical(" ".join(names)))


@transaction.atomic
def edit_student(*, group: Group, student: User, details: Mapping[str, str], actor: User) -> None:
    require_open(group)
    require_sole_charge(actor, [student])  # a new email address is a way into the account
    old = student.full_name
    edit_person(user=student, **details)
    note_edit(group=group, student=student, old=old, actor=actor)


def note_edit(*, group: Group, student: User, old: str, actor: User | None) -> None:
    """Call it once the details are saved. `old` is the full name as it was."""
    record(group=group, action="student_edited", actor=actor, student=student, old=old)
    renamed = User.objects.get(pk=student.pk).full_name != old
    if renamed and student.assignments.filter(submissions__isnull=False).exists():
        arguments = {"student": student.pk, "actor": actor.pk if actor else None}
        later("reports.work.reissuing.reissue_later", arguments, priority=REISSUE_PRIORITY)


@transaction.atomic
def give_codes(*, group: Group, students: Sequence[User], actor: User) -> list[Slip]:
    """Allowed in an archived group too, whose students may still want their reports."""
    require_sole_charge(actor, students)
    only = students[0] if len(students) == 1 else None
    record(group=group, action="codes_issued", actor=actor, student=only, count=len(students))
    return issue_codes(users=students)
