"""A student's name and email. Both serve every group of the account, so not every teacher may set them."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from calculations.models import Group
from clutchlab.accounts import reach
from clutchlab.accounts.models import User
from clutchlab.accounts.services import edit_person
from clutchlab.jobs.queue import later
from clutchlab.site.errors import Forbidden
from clutchlab.site.locks import in_turn

from .access import require_open, teaches_all_groups
from .history import record
from .locks import lock_group, lock_students

NAME_FIELDS = ("last_name", "first_name", "patronymic", "email")
REISSUE_PRIORITY = 15  # the teacher will look at the title page next


@in_turn()
def edit_student(*, group: Group, student: User, details: Mapping[str, str], actor: User) -> None:
    """A teacher who shares the student with others corrects the name on this group's title pages alone."""
    require_open(lock_group(group))
    lock_students(student)
    if not teaches_all_groups(actor, student):
        _name_in_group(group, student, details, actor)
        return
    old = student.name_in(group.pk)
    student.group_names.pop(str(group.pk), None)
    student.save(update_fields=["group_names"])
    set_details(student=student, details=details, actor=actor)
    note_edit(group=group, student=student, old=old, actor=actor)


def _name_in_group(group: Group, student: User, details: Mapping[str, str], actor: User) -> None:
    if details["email"].lower() != student.email.lower():
        raise Forbidden(
            _("The student has other teachers too, so only the administrator can change the email.")
        )
    old = student.name_in(group.pk)
    student.group_names[str(group.pk)] = [details[field] for field in NAME_FIELDS[:3]]
    if student.name_in(group.pk) == student.full_name:
        del student.group_names[str(group.pk)]
    student.save(update_fields=["group_names"])
    if student.name_in(group.pk) != old:
        note_edit(group=group, student=student, old=old, actor=actor)


def set_details(*, student: User, details: Mapping[str, str], actor: User | None) -> None:
    """For one who may change the whole account. A new address shows in each group that it opens."""
    old_name, old_email = student.full_name, student.email
    edit_person(
        user=student, email_reach=reach.of_teacher(actor), **{key: details[key] for key in NAME_FIELDS}
    )
    if student.full_name != old_name:
        student.group_names = {}
        student.save(update_fields=["group_names"])
    if student.email.lower() == old_email.lower():
        return
    old, new = old_email or "—", student.email or "—"
    for group in Group.objects.filter(pk__in=reach.opened(student.email_reach, student)):
        record(group=group, action="email_changed", actor=actor, student=student, old=old, email=new)


def note_edit(*, group: Group, student: User, old: str, actor: User | None) -> None:
    """Call it once the details are saved. `old` is the full name as it was."""
    record(group=group, action="student_edited", actor=actor, student=student, old=old)
    renamed = User.objects.get(pk=student.pk).name_in(group.pk) != old
    if renamed and student.assignments.filter(submissions__isnull=False).exists():
        arguments = {"student": student.pk, "actor": actor.pk if actor else None}
        later("reports.work.reissuing.reissue_later", arguments, priority=REISSUE_PRIORITY)


@in_turn()
def confirm_emails(*, students: Sequence[User], actor: User) -> None:
    """The teacher vouches for addresses that someone else set, which then open this teacher's groups too."""
    shown = [student.email for student in students]
    lock_students(*students)
    way = reach.of_teacher(actor)
    for student, email in zip(students, shown, strict=True):
        if student.email != email:
            continue
        won = reach.opened(way, student) - reach.opened(student.email_reach, student)
        student.email_reach = reach.joined(student.email_reach, way)
        student.save(update_fields=["email_reach"])
        for group in Group.objects.filter(pk__in=won):
            record(group=group, action="email_confirmed", actor=actor, student=student, email=email)
