"""A teacher reaches a group, and all in it, only as one of its teachers."""

from collections.abc import Sequence

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.models import BEGUN, Assignment, Event, Group, Lab, Membership, VariantTable
from clutchlab.accounts import reach
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.ways import ways_in
from clutchlab.jobs.models import Job
from clutchlab.site.errors import Forbidden
from clutchlab.site.errors import RefusedError as RefusedError

from .locks import lock_group as lock_group


def own_group(request: HttpRequest, pk: int) -> Group:
    return get_object_or_404(Group, pk=pk, teachers=request.user.pk or 0)


def own_lab(request: HttpRequest, pk: int) -> Lab:
    labs = Lab.objects.select_related("group", "teacher", "table")
    return get_object_or_404(labs, pk=pk, group__teachers=request.user.pk or 0)


def lab_of_job(job: Job, pk: int) -> Lab:
    """The job's owner may have left the group while it waited."""
    lab = Lab.objects.filter(pk=pk, group__teachers=job.owner).select_related("group").first()
    if lab is None:
        raise RefusedError(_("The lab is no longer yours."))
    return lab


def tables_for(user: User) -> QuerySet[VariantTable]:
    """A teacher also sees a colleague's table while a lab of one of their own groups uses it."""
    if user.role == Role.ADMIN:
        return VariantTable.objects.all()
    if user.role != Role.TEACHER:
        return VariantTable.objects.none()
    in_use = Lab.objects.filter(group__teachers=user).values("table")
    return VariantTable.objects.filter(Q(owner=None) | Q(owner=user) | Q(pk__in=in_use))


def require_open(group: Group) -> None:
    """Call before any write. The refusal becomes a 403 page that says why."""
    if group.archived:
        raise Forbidden(_("The group is archived, so nothing in it can change until a teacher restores it."))


def has_charge(teacher: User, students: Sequence[User]) -> bool:
    """Whether the account is this teacher's to merge or to erase, by the groups that it is in.

    A group where the student is a guest gives no charge, and takes none away.
    """
    if any(student.role != Role.STUDENT for student in students):
        return False
    if teacher.role == Role.ADMIN:
        return True
    places = Membership.objects.filter(student__in=students)
    homes = places.filter(guest=False)
    only_a_guest = places.exclude(student__in=homes.values("student"))
    return not (homes.exclude(group__teachers=teacher).exists() or only_a_guest.exists())


def require_sole_charge(teacher: User, students: Sequence[User]) -> None:
    if not has_charge(teacher, students):
        why = _("This account also belongs to a group that you don’t teach, so you can’t manage it.")
        raise Forbidden(why + " " + _("The administrator can."))


def in_charge_of(teacher: User, group: Group) -> set[int]:
    """The keys of the group's students for whom `has_charge` holds."""
    homes = Membership.objects.filter(student__memberships__group=group, guest=False)
    strangers = homes.exclude(group__teachers=teacher).values("student")
    return set(homes.exclude(student__in=strangers).values_list("student", flat=True))


def teaches_all_groups(teacher: User, student: User) -> bool:
    """All in which the student has a place or work, as a guest too."""
    return student.role == Role.STUDENT and reach.is_whole(reach.of_teacher(teacher), student)


def has_way_in(student: User, group: Group) -> bool:
    """Whether a password, an outside account or an unused code of theirs opens the group."""
    return ways_in(student, reach.marks_of(group.pk)).exist


def may_reopen(student: User, group: Group, *, guest: bool) -> bool:
    """Merely having listed someone is no ground to open an account that another teacher closed."""
    if not guest or begun_work(student).filter(lab__group=group).exists():
        return True
    removal = Event.objects.filter(student=student, action="student_removed", details__closed=True).first()
    return removal is not None and removal.group_id == group.pk


def may_bring_back(teacher: User, student: User) -> bool:
    """Whether `may_reopen` holds in a group of the teacher's that the student has left."""
    removals = Event.objects.filter(action="student_removed", student=student, group__teachers=teacher)
    return any(
        may_reopen(student, removal.group, guest=removal.details.get("place", {}).get("guest", False))
        for removal in removals
    )


def begun_work(student: User) -> QuerySet[Assignment]:
    return student.assignments.filter(BEGUN)
