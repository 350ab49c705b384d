"""A variant table, read from a sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from calculations.methods.inputs import Datum, InputError
from calculations.methods.variant import COLUMNS, complete

from . import limits
from .cells import is_number
from .column_names import is_extra
from .extra_columns import plain_datum
from .headers import Match, recognise
from .layout import FEW_COLUMNS, Header, find_header
from .plausibility import table_doubts
from .problems import Problem, Unreadable, quoted
from .reading import Chosen, Reading, read_best
from .sheets import Sheet, read_path
from .values import is_none, read_extra, read_value
from .variant_columns import settle
from .variant_rows import variant_rows, variants_in_columns
from .vocabulary import ASSUMED

_MOST_ERRORS = 200

Places = dict[str, tuple[int, Match]]  # each key's column and unit


@dataclass(frozen=True)
class Row:
    data: dict[str, Any]  # by the method's keys; only the columns that were given
    assumed: tuple[str, ...] = ()

    @property
    def number(self) -> int:
        return int(self.data["number"])

    def as_json(self) -> dict[str, Any]:
        return self.data | ({ASSUMED: list(self.assumed)} if self.assumed else {})


def _assumed(text: str, data: dict[str, Any]) -> tuple[str, ...]:
    keys = set()
    for part in [] if is_none(text) else re.findall(r"[^\s,;]+", text):
        match = recognise(part)
        if not match or match.key not in COLUMNS:
            raise Unreadable(_("“%(text)s” is not the key of a column.") % {"text": quoted(part)})
        keys.add(match.key)
    return tuple(key for key in COLUMNS if key in keys and key in data and key != "number")


def _row(
    cells: Sequence[str],
    line: int,
    count: int,
    columns: Places,
    extra: dict[str, Datum],
    reading: Reading[Row],
) -> Row | None:
    data: dict[str, Any] = {} if "number" in columns else {"number": count}
    before, assumed = len(reading.errors), tuple[str, ...]()
    for key in (key for key in (*COLUMNS, *extra, ASSUMED) if key in columns):
        place, match = columns[key]
        try:
            if key == ASSUMED:
                assumed = _assumed(cells[place], data)
                continue
            read = partial(read_extra, extra[key]) if key in extra else partial(read_value, key)
            value, warning = read(cells[place], match.measure)
        except Unreadable as error:
            reading.errors.append(Problem(str(error), data.get("number", count), key, line))
            continue
        if value is not None:
            data[key] = value
        if warning:
            reading.warnings.append(Problem(warning, data.get("number", count), key, line))
    if len(reading.errors) > before:
        return None
    try:
        complete(data)
    except InputError as error:
        reading.errors.append(Problem(str(error), data["number"], error.key, line))
        return None
    return Row(data, assumed)


def _read_rows(
    body: list[tuple[int, list[str]]],
    columns: Places,
    extra: dict[str, Datum],
    last: int,
    reading: Reading[Row],
) -> None:
    lines: dict[int, int] = {}
    for count, (line, cells) in enumerate(body, 1):
        if len(reading.errors) >= _MOST_ERRORS:
            reading.errors.append(
                Problem(_("There are too many errors, so reading stopped here."), line=line)
            )
            break
        if any(map(is_number, cells[last + 1 :])):
            message = _("The row has more cells than the header. A decimal comma may have split a number.")
            reading.errors.append(Problem(message, count, line=line))
        elif row := _row(cells, line, count, columns, extra, reading):
            if lines.setdefault(row.number, line) == line:
                reading.rows.append(row)
                continue
            if reading.turned:
                message = _("Variant %(number)s is already earlier in the table.")
            else:
                message = _("Variant %(number)s is already in row %(line)s.")
            message %= {"number": row.number, "line": lines[row.number]}
            reading.errors.append(Problem(message, row.number, "number", line))
    for number, found in table_doubts(row.data for row in reading.rows).items():
        reading.warnings += [Problem(doubt.message, number, doubt.key, lines[number]) for doubt in found]
    reading.warnings.sort(key=lambda problem: problem.line or 0)


def read_variants(sheet: Sheet, chosen: Chosen, extra: Sequence[Datum] = ()) -> Reading[Row]:
    """`extra` are columns to look for besides the built-in method's."""
    header, reading = find_header(sheet.rows), Reading[Row](turned=True)
    if header.score[0] >= FEW_COLUMNS or not (rows := variants_in_columns(sheet, reading)):
        return _read_table(sheet, header, chosen, extra, Reading())
    reading = _read_table(Sheet(rows), find_header(rows), chosen, extra, reading)
    # The turned table's lines are not the file's. The variant and the name place a problem well enough.
    reading.errors = [replace(problem, line=None) for problem in reading.errors]
    reading.warnings = [
        Problem(_("The variants stand in columns, so the table was turned: its rows are read as columns.")),
        *(replace(problem, line=None) for problem in reading.warnings),
    ]
    return reading


def _read_table(
    sheet: Sheet, header: Header, chosen: Chosen, extra: Sequence[Datum], reading: Reading[Row]
) -> Reading[Row]:
    body = list(variant_rows(sheet, header, reading))
    columns = settle(header, [cells for _line, cells in body], chosen, reading, extra)
    if len(body) > limits.VARIANTS:
        message = _("The table has %(count)s rows, and the limit is %(limit)s.")
        reading.errors.append(Problem(message % {"count": len(body), "limit": limits.VARIANTS}))
    if not body and reading.fit:
        reading.errors.append(Problem(_("There are no rows under the header.")))
    if reading.errors:
        return reading
    # Word's automatic numbering leaves the cells themselves empty.
    if "number" not in columns or not any(cells[columns["number"][0]] for _line, cells in body):
        columns.pop("number", None)
        reading.warnings.append(Problem(_("The variants have no numbers, so they are numbered in order.")))
    known = [place for place, title in enumerate(header.titles) if title or chosen.get(place)]
    last = max(known) if sheet.separator == "," and any(header.titles) else len(header.titles)
    given = {datum.key: datum for datum in extra}
    kept = {key: given.get(key) or plain_datum(key) for key in columns if is_extra(key)}
    _read_rows(body, columns, kept, last, reading)
    return reading


def read_table_file(path: str | Path, extra: Sequence[Datum] = ()) -> Reading[Row]:
    """Raises Unreadable, with the first few errors."""
    reading = read_best(partial(read_variants, extra=extra), read_path(path))
    if reading.errors:
        raise Unreadable("\n".join(str(error) for error in reading.errors[:10]))
    return reading
