"""An admin's tables are everyone's to see and use. A teacher's generated table is theirs to change."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from calculations.models import VariantTable
from calculations.teaching.access import tables_for
from clutchlab.accounts.models import Role, User


def editable_tables(user: User) -> QuerySet[VariantTable]:
    return tables_for(user) if user.role == Role.ADMIN else tables_for(user).filter(owner=user)


def visible_table(user: User, pk: int) -> VariantTable:
    return get_object_or_404(tables_for(user), pk=pk)


def editable_table(user: User, pk: int) -> VariantTable:
    return get_object_or_404(editable_tables(user), pk=pk)
