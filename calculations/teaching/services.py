"""Changes to groups and their people."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _

from calculations.models import Group, Membership
from clutchlab.accounts.codes import Slip, issue_codes
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.reach import of_teacher
from clutchlab.accounts.services import create_person
from clutchlab.site.errors import Forbidden
from clutchlab.site.locks import in_turn
from clutchlab.site.text import alphabetical

from .access import RefusedError, lock_group, require_open
from .details import NAME_FIELDS, REISSUE_PRIORITY, edit_student, note_edit
from .history import record
from .locks import lock_students
from .memberships import enrol_known, former_students, readmit_student, remove_student

__all__ = [
    "NAME_FIELDS",
    "REISSUE_PRIORITY",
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


@in_turn()
def create_group(*, name: str, actor: User) -> Group:
    group = Group.objects.create(name=name)
    group.teachers.add(actor)
    record(group=group, action="group_created", actor=actor, name=name)
    return group


@in_turn()
def rename_group(*, group: Group, name: str, actor: User) -> None:
    require_open(lock_group(group))
    if name != group.name:
        record(group=group, action="group_renamed", actor=actor, old=group.name, name=name)
        group.name = name
        group.save(update_fields=["name"])


@in_turn()
def set_archived(*, group: Group, archived: bool, actor: User) -> None:
    if Group.objects.filter(pk=group.pk, archived=not archived).update(archived=archived):
        record(group=group, action="archived" if archived else "restored", actor=actor)


@in_turn()
def add_teacher(*, group: Group, teacher: User, actor: User) -> None:
    if not lock_group(group).teachers.contains(teacher):
        group.teachers.add(teacher)
        record(group=group, action="teacher_added", actor=actor, name=teacher.full_name)


@in_turn()
def remove_teacher(*, group: Group, teacher: User, actor: User | None) -> None:
    others = lock_group(group).teachers.filter(is_active=True).exclude(pk=teacher.pk)
    if teacher.is_active and not others.exists():
        raise RefusedError(_("A group needs a teacher. Add another one first."))
    group.teachers.remove(teacher)
    if successor := others.first():  # new title pages must not name one who has left
        group.labs.filter(teacher=teacher).update(teacher=successor)
    record(group=group, action="teacher_removed", actor=actor, name=teacher.full_name)


@in_turn()
def add_students(*, group: Group, people: Iterable[Mapping[str, str]], actor: User | None) -> list[User]:
    """Each person gets a new account: matching by name or email would hand over someone else's."""
    require_open(lock_group(group))
    students = []
    for person in people:
        details = {field: person.get(field) or "" for field in NAME_FIELDS}
        students.append(create_person(role=Role.STUDENT, email_reach=of_teacher(actor), **details))
    Membership.objects.bulk_create(Membership(group=group, student=student) for student in students)
    if students:
        record(group=group, action="students_added", actor=actor, count=len(students))
    return students


@in_turn()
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


@in_turn()
def give_codes(*, group: Group, students: Sequence[User], actor: User) -> list[Slip]:
    """They open only the actor's groups. An archived one too, whose students may still want their reports."""
    lock_students(*students)
    places = Membership.objects.filter(student__in=students, student__role=Role.STUDENT)
    if actor.role != Role.ADMIN:
        places = places.filter(group__teachers=actor)
    opened: dict[Group, list[User]] = defaultdict(list)
    for place in places.select_related("group", "student"):
        opened[place.group].append(place.student)
    if set(opened[group]) != set(students):
        raise Forbidden(_("Codes are made only for the group’s present students."))
    for each, holders in opened.items():
        only = holders[0] if len(holders) == 1 else None
        record(group=each, action="codes_issued", actor=actor, student=only, count=len(holders))
    return issue_codes(users=students, reach=of_teacher(actor))
