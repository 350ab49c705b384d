"""What importing some rows would do to a table."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.models import Variant, VariantTable
from calculations.tables.extra_columns import extra_keys
from calculations.tables.plausibility import must_hold
from calculations.tables.variants import Row
from calculations.teaching.digests import digest as digest
from clutchlab.site import stale


def row_of(variant: Variant) -> Row:
    return Row(variant.data, tuple(variant.assumed))


def extra_keys_of(table: VariantTable | None) -> list[str]:
    return extra_keys(table.variants.values_list("data", flat=True)) if table else []


def state_of(row: Row) -> object:
    """PostgreSQL reorders JSON keys, and may give 5.0 back as 5."""
    values = sorted(
        (key, value if isinstance(value, str) else float(value)) for key, value in row.data.items()
    )
    return values, sorted(row.assumed)


@dataclass(frozen=True)
class Change:
    row: Row
    old: Variant | None

    @property
    def kind(self) -> str:
        if self.old is None:
            return "new"
        return "same" if state_of(self.row) == state_of(row_of(self.old)) else "changed"

    @property
    def held(self) -> bool:
        """An admin's decision stands for as long as the numbers do."""
        return self.old.held if self.old and self.old.data == self.row.data else must_hold(self.row.data)


@dataclass(frozen=True)
class TablePlan:
    table: VariantTable | None
    changes: list[Change]
    kept: list[Variant]  # in the table but not in the file

    def count(self, kind: str) -> int:
        return sum(change.kind == kind for change in self.changes)

    @property
    def digest(self) -> str:
        states = [(state_of(c.row), c.old and state_of(row_of(c.old))) for c in self.changes]
        return stale.digest((self.table and self.table.pk, states))


def plan_table(table: VariantTable | None, rows: Sequence[Row]) -> TablePlan:
    stored = {variant.number: variant for variant in table.variants.all()} if table else {}
    changes = [Change(row, stored.pop(row.number, None)) for row in rows]
    return TablePlan(table, changes, list(stored.values()))
