"""A teacher reaches a group, and all in it, only as one of its teachers."""

from collections.abc import Sequence

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.models import Group, Lab, Membership
from clutchlab.accounts.models import Role, User
from clutchlab.site.errors import Forbidden


class RefusedError(Forbidden):
    """A change that the group's or the lab's state forbids. A form shows the message beside its fields."""


def own_group(request: HttpRequest, pk: int) -> Group:
    return get_object_or_404(Group, pk=pk, teachers=request.user.pk or 0)


def own_lab(request: HttpRequest, pk: int) -> Lab:
    labs = Lab.objects.select_related("group", "teacher", "table")
    return get_object_or_404(labs, pk=pk, group__teachers=request.user.pk or 0)


def require_open(group: Group) -> None:
    """Call before any write. The refusal becomes a 403 page that says why."""
    if group.archived:
        raise Forbidden(_("The group is archived, so nothing in it can change until a teacher restores it."))


def require_sole_charge(teacher: User, students: Sequence[User]) -> None:
    """Whoever can get into an account sees all its groups, so they must teach every one of them."""
    elsewhere = Membership.objects.filter(student__in=students).exclude(group__teachers=teacher)
    if any(student.role != Role.STUDENT for student in students) or elsewhere.exists():
        raise Forbidden(
            _("This account also belongs to a group that you don’t teach, so you can’t manage it.")
        )
