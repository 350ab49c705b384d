"""Which group a student's title pages print. One teaching group may hold several academic groups."""

import re
from collections.abc import Iterable, Sequence

from django.db.models import Q

from calculations.models import AcademicGroup, Group
from clutchlab.accounts import reach
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn

from .access import require_open
from .history import record
from .locks import lock_group, lock_students

LONGEST = 30
_CODE = re.compile(r"(?:[^\W\d_]+ )?[^\W_]+(?:[-–./][^\W_]+)*")
_WORD = re.compile("[a-zа-яґєії]{3}")
_CALLED = re.compile(r"^(?:група|гр\.|group)\s+", re.I)


def is_code(name: str) -> bool:
    """As АТ-31, 1АТм-22 or 274-21-1, and not «Підгрупа 2», «Автомобілі» or a list of groups."""
    if not 3 <= len(name) <= LONGEST or _WORD.search(name):
        return False
    return bool(_CODE.fullmatch(name)) and any(sign.isdigit() for sign in name)


def code_among(groups: Iterable[str]) -> str:
    """Of the groups that a list gives one person, the academic one, if that is beyond doubt."""
    codes = {name for name in (_CALLED.sub("", group) for group in groups) if is_code(name)}
    return codes.pop() if len(codes) == 1 else ""


def academic_groups_in(group: Group, students: Sequence[User]) -> dict[int, str]:
    """By student, for those who have one in this teaching group. The others print its name."""
    applies = Q(group=group)
    if not is_code(group.name):  # or last year's АТ-31 would be printed in this year's АТ-41
        applies |= Q(group=None)
    rows = AcademicGroup.objects.filter(applies, student__in=students).order_by("pk")
    given_here_last = sorted(rows, key=lambda row: row.group_id is not None)
    names = {row.student_id: row.name for row in given_here_last}
    return {student: name for student, name in names.items() if name}


def printed_group(student: User, group: Group) -> str:
    if student.pk is None:  # a teacher's trial
        return group.name
    return academic_groups_in(group, [student]).get(student.pk, group.name)


@in_turn()
def set_academic_group(
    *, group: Group, students: Sequence[User], name: str, actor: User | None, way: reach.Reach
) -> None:
    """`way` is what the actor reaches. Beyond this group it counts only where that is all of a student's."""
    group = lock_group(group)
    require_open(group)
    lock_students(*students)
    for student in students:
        was = printed_group(student, group)
        student.academic_groups.filter(group=group).delete()
        if reach.is_whole(way, student):
            _set_everywhere(student, name)
        if printed_group(student, group) != (name or group.name) or name not in ("", group.name):
            student.academic_groups.create(group=group, name="" if name == group.name else name)
        if (now := name or group.name) != was:
            record(group=group, action="academic_group_set", actor=actor, student=student, academic=now)


def _set_everywhere(student: User, name: str) -> None:
    student.academic_groups.filter(Q(group=None) | Q(name="")).delete()
    student.academic_groups.filter(group__archived=False).update(name=name)
    if name:
        student.academic_groups.create(group=None, name=name)


def carry_academic_group(*, student: User, source: Group, target: Group) -> None:
    """In a move. One that the new group has given already stays."""
    name = academic_groups_in(source, [student]).get(student.pk)
    if name and name != target.name and not student.academic_groups.filter(group=target).exists():
        student.academic_groups.create(group=target, name=name)
