"""An admin's tables are everyone's to see and use. A teacher's generated table is theirs to change."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from calculations.models import Lab, VariantTable
from clutchlab.accounts.models import Role, User


def tables_for(user: User) -> QuerySet[VariantTable]:
    """A teacher also sees a colleague's table while a lab of one of their own groups uses it."""
    if user.role == Role.ADMIN:
        return VariantTable.objects.all()
    if user.role != Role.TEACHER:
        return VariantTable.objects.none()
    in_use = Lab.objects.filter(group__teachers=user).values("table")
    return VariantTable.objects.filter(Q(owner=None) | Q(owner=user) | Q(pk__in=in_use))


def editable_tables(user: User) -> QuerySet[VariantTable]:
    return tables_for(user) if user.role == Role.ADMIN else tables_for(user).filter(owner=user)


def visible_table(user: User, pk: int) -> VariantTable:
    return get_object_or_404(tables_for(user), pk=pk)


def editable_table(user: User, pk: int) -> VariantTable:
    return get_object_or_404(editable_tables(user), pk=pk)
