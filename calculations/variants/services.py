"""Changes to variant tables. Assignments keep their own copy of the data, so none of these alters work."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from calculations.models import ShippedTable, Variant, VariantTable
from calculations.tables import limits
from calculations.tables.shipped import NAMES, shipped_table
from calculations.tables.variants import Row
from calculations.teaching.access import RefusedError
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import digest, require_seen
from clutchlab.site.stale import stale as stale

from .changes import Change, TablePlan, plan_table, row_of, state_of


def named_table(name: str, owner: User | None = None) -> VariantTable | None:
    return VariantTable.objects.filter(name=name, owner=owner).first()


def _require_table(table: VariantTable) -> None:
    if not VariantTable.objects.filter(pk=table.pk).exists():
        raise stale(_("The table has been deleted."))


def require_room(count: int) -> None:
    if count > limits.VARIANTS:
        message = _("The table has %(count)s rows, and the limit is %(limit)s.")
        raise RefusedError(message % {"count": count, "limit": limits.VARIANTS})


def _filled(variant: Variant, change: Change) -> Variant:
    variant.held = change.held
    variant.number, variant.data, variant.assumed = (
        change.row.number,
        change.row.data,
        list(change.row.assumed),
    )
    return variant


def _apply(table: VariantTable, changes: Sequence[Change]) -> None:
    Variant.objects.bulk_create(_filled(Variant(table=table), c) for c in changes if c.kind == "new")
    changed = [_filled(Variant(pk=c.old.pk), c) for c in changes if c.old and c.kind == "changed"]
    Variant.objects.bulk_update(changed, ["data", "assumed", "held"], batch_size=200)


@in_turn()
def create_table(
    *, name: str, rows: Sequence[Row], owner: User | None = None, recipe: dict[str, Any] | None = None
) -> VariantTable:
    table = VariantTable.objects.create(name=name, owner=owner, recipe=recipe or {})
    _apply(table, [Change(row, None) for row in rows])
    return table


@in_turn()
def keep_generated(
    *, name: str, rows: Sequence[Row], owner: User | None, recipe: dict[str, Any]
) -> VariantTable:
    """Generating takes seconds, which invites a second click. That one finds the first one's table."""
    twin = named_table(name, owner)
    return (
        twin
        if twin and twin.recipe == recipe
        else create_table(name=name, rows=rows, owner=owner, recipe=recipe)
    )


@in_turn()
def import_table(
    *, rows: Sequence[Row], table: VariantTable | None = None, name: str = "", previewed: str | None = None
) -> tuple[VariantTable, TablePlan]:
    """Into `table`, or the common table called `name`, which is made if need be. Rows match by number."""
    if table := table or named_table(name):
        _require_table(table)
    plan = plan_table(table, rows)
    if previewed is not None:
        require_seen(previewed, plan.digest)
    require_room(len(plan.changes) + len(plan.kept))
    table = table or VariantTable.objects.create(name=name)
    _apply(table, plan.changes)
    return table, plan


@in_turn()
def load_shipped_tables() -> None:
    """Each is loaded once in an installation's life, and then belongs to the admin."""
    for key, name in NAMES.items():
        mark, new = ShippedTable.objects.get_or_create(key=key)
        if new:
            mark.table = create_table(name=name, rows=list(shipped_table(key).values()))
            mark.save()


def rename_table(*, table: VariantTable, name: str) -> None:
    VariantTable.objects.filter(pk=table.pk).update(name=name)


@in_turn()
def delete_table(*, table: VariantTable) -> None:
    table.delete()


def row_digest(variant: Variant) -> str:
    return digest(state_of(row_of(variant)))


def _as_seen(variant: Variant, seen: str) -> Variant:
    _require_table(variant.table)
    fresh = Variant.objects.filter(pk=variant.pk).first()
    if fresh is None:
        raise stale()
    require_seen(seen, row_digest(fresh))
    return fresh


@in_turn()
def save_row(*, table: VariantTable, row: Row, old: Variant | None = None, seen: str = "") -> Variant:
    _require_table(table)
    if old:
        old = _as_seen(old, seen)
    else:
        require_room(table.variants.count() + 1)
    if table.variants.filter(number=row.number).exclude(pk=old.pk if old else 0).exists():
        raise RefusedError(_("The table already has a variant %(number)s.") % {"number": row.number})
    variant = _filled(Variant(pk=old.pk if old else None, table=table), Change(row, old))
    variant.save()
    return variant


@in_turn()
def set_held(*, variant: Variant, held: bool, seen: str) -> None:
    Variant.objects.filter(pk=_as_seen(variant, seen).pk).update(held=held)


@in_turn()
def delete_row(*, variant: Variant, seen: str = "") -> None:
    if seen:
        _as_seen(variant, seen)
    variant.delete()
