"""A course again: a group's labs and saved comments for a new group, with the deadlines shifted."""

from calculations.models import Group
from clutchlab.accounts.models import User
from clutchlab.site.errors import RefusedError
from clutchlab.site.locks import in_turn

from .deadlines import days_later
from .group_forms import beside, name_is_taken, taken_name
from .history import record
from .labs import copy_lab
from .locks import lock_group
from .services import add_teacher, create_group, rename_group, set_archived


@in_turn()
def repeat_course(*, group: Group, name: str, days: int, archive: bool, actor: User) -> Group:
    new = create_group(name=name, actor=actor)
    teachers = list(group.teachers.filter(is_active=True))
    for teacher in teachers:
        add_teacher(group=new, teacher=teacher, actor=actor)
    for lab in group.labs.all():
        deadline = days_later(lab.deadline, days) if lab.deadline else None
        copy = copy_lab(lab=lab, group=new, deadline=deadline, actor=actor)
        new.labs.filter(pk=copy.pk).update(
            number=lab.number, teacher=lab.teacher if lab.teacher in teachers else actor
        )
    record(group=new, action="labs_copied", actor=actor, name=group.name, count=new.labs.count())
    if archive:
        set_archived(group=group, archived=True, actor=actor)
    if name_is_taken(name, beside(new)):  # as after a second click
        raise RefusedError(taken_name())
    return new


@in_turn()
def restore_group(*, group: Group, name: str, actor: User) -> None:
    """From the archive. A course that is taught again may have taken its name, so it gets this one."""
    group = lock_group(group)
    if not group.archived:
        return
    if name_is_taken(name, beside(group)):
        raise RefusedError(taken_name())
    set_archived(group=group, archived=False, actor=actor)
    rename_group(group=lock_group(group), name=name, actor=actor)
