"""A variant table as a file that imports again unchanged, and the blank template."""

from collections.abc import Sequence

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.formula.numbers import decimal_mark, show
from calculations.methods.inputs import Datum, Option
from calculations.methods.variant import COLUMNS, REQUIRED

from .extra_columns import extra_keys
from .shipped import shipped_rows
from .variant_columns import title_of
from .variants import Row
from .vocabulary import ASSUMED
from .writing import Page, Value, write_csv, write_xlsx

FORMATS = ("xlsx", "csv")


def keys_in(rows: Sequence[Row]) -> list[str]:
    """The required columns, and the optional and extra ones that some row fills."""
    filled = {key for row in rows for key in row.data}
    built_in = [key for key, column in COLUMNS.items() if column in REQUIRED or key in filled]
    return built_in + extra_keys(row.data for row in rows)


def _cell(row: Row, key: str) -> Value:
    if key == ASSUMED:
        return ", ".join(row.assumed)
    column, value = COLUMNS.get(key), row.data.get(key)
    return str(column.labels[value]) if isinstance(column, Option) and value else value


def _write(format: str, rows: Sequence[Sequence[Value]], *more: Page) -> bytes:
    if format == "xlsx":
        return write_xlsx(Page(_("Variants"), rows, frozen_columns=1), *more)
    # What Excel expects of a CSV file depends on its language.
    return write_csv(rows, separator=";" if decimal_mark() == "," else ",", decimal_mark=decimal_mark())


def export_table(rows: Sequence[Row], format: str) -> bytes:
    keys = keys_in(rows) + ([ASSUMED] if any(row.assumed for row in rows) else [])
    return _write(
        format, [[title_of(key) for key in keys], *([_cell(row, key) for key in keys] for row in rows)]
    )


def allowed(column: Datum | Option) -> str:
    if isinstance(column, Option):
        return ", ".join(str(label) for label in column.labels.values())
    if column.key == "z_m":
        return "2; 4"
    return f"{show(column.possible[0])}–{show(column.possible[1])}"


def blank_template(format: str) -> bytes:
    sample = Row(shipped_rows("a1")[1])
    guide: list[list[Value]] = [[_("Column"), _("Needed"), _("Allowed values"), _("Example")]]
    for key, column in COLUMNS.items():
        needed = _("always") if column in REQUIRED else _("may be left empty")
        guide.append([title_of(key), needed, allowed(column), _cell(sample, key)])
    guide.append([title_of(ASSUMED), _("may be left empty"), _("keys of columns"), "z_m, n_springs"])
    return _write(
        format, [[title_of(key) for key in (*COLUMNS, ASSUMED)]], Page(capfirst(_("explanation")), guide)
    )
