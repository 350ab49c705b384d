"""A teacher reaches a group, and all in it, only as one of its teachers."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.models import Group, Lab
from clutchlab.site.errors import Forbidden


def own_group(request: HttpRequest, pk: int) -> Group:
    return get_object_or_404(Group, pk=pk, teachers=request.user.pk or 0)


def own_lab(request: HttpRequest, pk: int) -> Lab:
    labs = Lab.objects.select_related("group", "teacher", "table")
    return get_object_or_404(labs, pk=pk, group__teachers=request.user.pk or 0)


def require_open(group: Group) -> None:
    """Call before any write. The refusal becomes a 403 page that says why."""
    if group.archived:
        raise Forbidden(_("The group is archived, so nothing in it can change until a teacher restores it."))
