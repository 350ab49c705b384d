"""A variant table, read from a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from calculations.methods.inputs import InputError
from calculations.methods.variant import COLUMNS, complete

from . import limits
from .cells import fold, is_continuation, is_number, words
from .headers import Match, recognise
from .layout import FEW_COLUMNS, Header, best_header, filled, find_header, is_column_numbers, text_blocks
from .plausibility import table_doubts
from .problems import Problem, Unreadable, quoted
from .reading import Chosen, Reading, read_best
from .sheets import Sheet, read_path
from .turning import turned
from .values import is_none, read_value
from .variant_columns import scale_of, settle
from .vocabulary import ASSUMED, TOTAL_WORDS

_TOTALS = frozenset(fold(word) for word in TOTAL_WORDS.split())
_MOST_ERRORS = 200
_MOST_REPEATS = 200


@dataclass(frozen=True)
class Row:
    data: dict[str, Any]  # by the method's keys; only the columns that were given
    assumed: tuple[str, ...] = ()

    @property
    def number(self) -> int:
        return int(self.data["number"])

    def as_json(self) -> dict[str, Any]:
        return self.data | ({ASSUMED: list(self.assumed)} if self.assumed else {})


def _differs(first: Header, again: Header) -> bool:
    """A repeated header may leave units out, but not change them or move a column."""
    return any(
        old
        and new
        and (old.key != new.key or new.odd_unit or (new.measure and scale_of(old) != scale_of(new)))
        for old, new in zip(first.matches, again.matches, strict=True)
        if not (old and old.odd_unit)
    )


def _repeats(sheet: Sheet, header: Header, reading: Reading[Row]) -> set[int]:
    """The rows that only say the header again."""
    above = {tuple(map(fold, row)) for row in sheet.rows[: header.end]}
    lines, tries = set(), 0
    for block in text_blocks(sheet.rows, header.end):
        same = {line for line in block if tuple(map(fold, sheet.rows[line])) in above}
        lines |= same
        if (
            all(line in same or len(set(filled(sheet.rows[line]))) < 2 for line in block)
            or tries > _MOST_REPEATS
        ):
            continue
        tries += 1
        again = best_header(sheet.rows, block)
        if again and again.score[0] >= FEW_COLUMNS:
            lines |= {line for line in block if again.start <= line < again.end}
            if _differs(header, again):
                message = _("This header differs from the first one. Give both the same columns and units.")
                reading.errors.append(Problem(message, line=again.end))
    return lines


def _body(sheet: Sheet, header: Header, reading: Reading[Row]) -> Iterator[tuple[int, list[str]]]:
    repeats = _repeats(sheet, header, reading)
    for index, row in enumerate(sheet.rows[header.end :], header.end):
        cells = [cell for cell in filled(row) if fold(cell[:100])]
        if not cells or index in repeats or is_column_numbers(row) or is_continuation(cells[0]):
            continue
        note = (
            len(set(cells)) < FEW_COLUMNS and not is_number(cells[0]) and not any(map(is_number, cells[1:]))
        )
        if note or _TOTALS.intersection(words(cells[0][:100])[:1]):
            reading.skip(index + 1, " ".join(cells))
        else:
            yield index + 1, row


def _assumed(text: str, data: dict[str, Any]) -> tuple[str, ...]:
    keys = set()
    for part in [] if is_none(text) else re.findall(r"[^\s,;]+", text):
        match = recognise(part)
        if not match or match.key not in COLUMNS:
            raise Unreadable(_("“%(text)s” is not the key of a column.") % {"text": quoted(part)})
        keys.add(match.key)
    return tuple(key for key in COLUMNS if key in keys and key in data and key != "number")


def _row(
    cells: Sequence[str], line: int, count: int, columns: dict[str, tuple[int, Match]], reading: Reading[Row]
) -> Row | None:
    data: dict[str, Any] = {} if "number" in columns else {"number": count}
    before, assumed = len(reading.errors), tuple[str, ...]()
    for key in (key for key in (*COLUMNS, ASSUMED) if key in columns):
        place, match = columns[key]
        try:
            if key == ASSUMED:
                assumed = _assumed(cells[place], data)
                continue
            value, warning = read_value(key, cells[place], match.measure)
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
    body: list[tuple[int, list[str]]], columns: dict[str, tuple[int, Match]], last: int, reading: Reading[Row]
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
        elif row := _row(cells, line, count, columns, reading):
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


def read_variants(sheet: Sheet, chosen: Chosen) -> Reading[Row]:
    header = find_header(sheet.rows)
    if header.score[0] >= FEW_COLUMNS or not (rows := turned(sheet.rows)):
        return _read_table(sheet, header, chosen, Reading())
    reading = _read_table(Sheet(rows), find_header(rows), chosen, Reading(turned=True))
    # The turned table's lines are not the file's. The variant and the name place a problem well enough.
    reading.errors = [replace(problem, line=None) for problem in reading.errors]
    reading.warnings = [
        Problem(_("The variants stand in columns, so the table was turned: its rows are read as columns.")),
        *(replace(problem, line=None) for problem in reading.warnings),
    ]
    return reading


def _read_table(sheet: Sheet, header: Header, chosen: Chosen, reading: Reading[Row]) -> Reading[Row]:
    body = list(_body(sheet, header, reading))
    columns = settle(header, [cells for _line, cells in body], chosen, reading)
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
    _read_rows(body, columns, last, reading)
    return reading


def read_table_file(path: str | Path) -> Reading[Row]:
    """Raises Unreadable, with the first few errors."""
    reading = read_best(read_variants, read_path(path))
    if reading.errors:
        raise Unreadable("\n".join(str(error) for error in reading.errors[:10]))
    return reading
