"""The variant that a command or a program names. It needs no database."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from calculations.methods.inputs import Datum, InputError
from calculations.methods.method import Method
from calculations.methods.variant import COLUMNS
from calculations.tables.problems import Unreadable
from calculations.tables.reading import Reading
from calculations.tables.shipped import FILES, shipped_table
from calculations.tables.variants import Row, read_table_file


@dataclass(frozen=True)
class GivenVariant:
    data: dict[str, Any]
    assumed: tuple[str, ...]  # keys whose values are assumed, not known
    warnings: list[str]  # what was guessed in reading it from a file


def variant_in(table: str | Path, number: int, method: Method) -> GivenVariant:
    """`table` is a file, or the name of a shipped table. Raises InputError."""
    reading = _table(str(table), method)
    rows = {row.number: row for row in reading.rows}
    if number not in rows:
        message = _("The table has no variant %(number)s: its numbers run from %(first)s to %(last)s.")
        raise InputError(message % {"number": number, "first": min(rows), "last": max(rows)})
    warnings = [problem.message for problem in reading.warnings if problem.row in (None, number)]
    return GivenVariant(rows[number].data, tuple(rows[number].assumed), warnings)


def _table(name: str, method: Method) -> Reading[Row]:
    if name in FILES and not Path(name).is_file():
        return Reading(list(shipped_table(name).values()))
    extra = [column for column in method.columns if isinstance(column, Datum) and column.key not in COLUMNS]
    try:
        return read_table_file(name, extra=extra)
    except Unreadable as error:
        raise InputError(str(error)) from error
