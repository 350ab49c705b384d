"""Which rows under a variant table's header are variants."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from .cells import fold, is_continuation, is_number, words
from .layout import FEW_COLUMNS, Header, best_header, filled, is_column_numbers, text_blocks
from .problems import Problem, quoted
from .reading import Reading
from .sheets import Sheet
from .transposed import turned
from .variant_columns import scale_of
from .vocabulary import TOTAL_WORDS

_TOTALS = frozenset(fold(word) for word in TOTAL_WORDS.split())
_MOST_REPEATS = 200


def _differs(first: Header, again: Header) -> bool:
    """A repeated header may leave units out, but not change them or move a column."""
    for old, new in zip(first.matches, again.matches, strict=True):
        if old is None or new is None or old.odd_unit:
            continue
        other_unit = new.odd_unit or (new.measure and scale_of(old) != scale_of(new))
        if old.key != new.key or other_unit:
            return True
    return False


def _repeats(sheet: Sheet, header: Header, reading: Reading[Any]) -> set[int]:
    """The rows that only say the header again."""
    above = {tuple(map(fold, row)) for row in sheet.rows[: header.end]}
    lines, tries = set(), 0
    for block in text_blocks(sheet.rows, header.end):
        same = {line for line in block if tuple(map(fold, sheet.rows[line])) in above}
        lines |= same
        nothing_new = all(line in same or len(set(filled(sheet.rows[line]))) < 2 for line in block)
        if nothing_new or tries > _MOST_REPEATS:
            continue
        tries += 1
        again = best_header(sheet.rows, block)
        if again and again.score[0] >= FEW_COLUMNS:
            lines |= {line for line in block if again.start <= line < again.end}
            if _differs(header, again):
                message = _("This header differs from the first one. Give both the same columns and units.")
                reading.errors.append(Problem(message, line=again.end))
    return lines


def _is_note(cells: list[str]) -> bool:
    wordy = len(set(cells)) < FEW_COLUMNS and not any(map(is_number, cells))
    return wordy or bool(_TOTALS.intersection(words(cells[0][:100])[:1]))


def _is_struck(cells: list[str], struck: list[bool]) -> bool:
    """People strike out a whole variant, or only its number."""
    marks = [gone for cell, gone in zip(cells, struck, strict=True) if cell]
    return bool(marks) and (marks[0] or 2 * sum(marks) > len(marks))


def _standing(cells: list[str], struck: list[bool], line: int | None, reading: Reading[Any]) -> list[str]:
    for cell in (cell for cell, gone in zip(cells, struck, strict=True) if gone):
        message = _("“%(text)s” is struck out, and was read as an empty cell.")
        reading.warnings.append(Problem(message % {"text": quoted(cell)}, line=line))
    return ["" if gone else cell for cell, gone in zip(cells, struck, strict=True)]


def _leave_out(cells: list[str], hidden: bool, line: int | None, reading: Reading[Any]) -> None:
    message = (
        _("“%(text)s” is hidden, and left out.") if hidden else _("“%(text)s” is struck out, and left out.")
    )
    number = int(cells[0]) if cells[0].isdecimal() and len(cells[0]) < 6 else None
    reading.warnings.append(Problem(message % {"text": quoted(" ".join(cells))}, number, line=line))


def variant_rows(sheet: Sheet, header: Header, reading: Reading[Any]) -> Iterator[tuple[int, list[str]]]:
    """Each variant's line in the file, and its cells."""
    repeats = _repeats(sheet, header, reading)
    for index, row in enumerate(sheet.rows[header.end :], header.end):
        cells = [cell for cell in filled(row) if fold(cell[:100])]
        if not cells or index in repeats or is_column_numbers(row) or is_continuation(cells[0]):
            continue
        struck = [sheet.is_struck(index, place) for place in range(len(row))]
        if sheet.is_hidden(index) or _is_struck(row, struck):
            _leave_out(cells, sheet.is_hidden(index), index + 1, reading)
        elif _is_note(cells):
            reading.skip(index + 1, " ".join(cells))
        else:
            yield index + 1, _standing(row, struck, index + 1, reading)


def variants_in_columns(sheet: Sheet, reading: Reading[Any]) -> list[list[str]]:
    """The table turned, if it has a column for each variant, without those struck out or hidden."""
    rows = turned(sheet.rows)
    if not rows or not (sheet.struck or sheet.hidden_columns):
        return rows
    columns = []
    for place, column in enumerate(map(list, zip(*sheet.rows, strict=True))):
        struck = [sheet.is_struck(index, place) for index in range(len(column))]
        hidden = place in sheet.hidden_columns
        if any(map(is_number, column)) and (hidden or _is_struck(column, struck)):
            _leave_out(filled(column), hidden, None, reading)
        else:
            columns.append(_standing(column, struck, None, reading))
    return turned(list(zip(*columns, strict=True))) if columns else []
