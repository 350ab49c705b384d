"""Where the header of a list of students is, among titles and summaries."""

from collections.abc import Sequence

from calculations.tables.name_shapes import is_surely_name, may_be_name

from .content import Rows
from .several import name_in
from .titles import NAMING, is_header, recognise
from .vocabulary import is_note

_SEARCHED = 60  # rows in which a header may stand


def _has_person(row: Sequence[str]) -> bool:
    return any(is_surely_name(name) and not is_note(name) for name in map(name_in, filter(None, row)))


def _header_score(rows: Rows, line: int) -> int:
    """Zero for a row that only looks like a header: a meeting's summary, or a signature's caption."""
    meant = list(map(recognise, rows[line]))
    known = len(set(meant) - {""})
    if not known or _has_person([cell for cell in rows[line] if not recognise(cell)]):
        return 0
    if not is_header(rows[line]):
        return int(known > 1 and not any("@" in cell for cell in rows[line]))
    below = [row for row in rows[line + 1 : line + 12] if any(row)][:4]
    named = any(may_be_name(name_in(row[at])) for row in below for at, m in enumerate(meant) if m in NAMING)
    above = sum(map(_has_person, rows[:line]))
    if known == 1 and above > sum(map(_has_person, rows[line + 1 : line + _SEARCHED])):
        return 0
    # In a summary, "Participants" stands over a number or beside one.
    counts = any(cell.isdecimal() for cell in rows[line]) and sum(map(bool, rows[line])) == 2
    return 1 + min(known, 2) + 3 * (named and not counts)


def header_lines(rows: Rows) -> range:
    scores = [_header_score(rows, line) for line in range(min(len(rows), _SEARCHED))]
    if not any(scores):
        return range(0)
    best = scores.index(max(scores))
    # «Студент» over «Прізвище» and «Ім’я», beside a cell that stands in only one of the two rows.
    beside = [line for line in (best - 1, best + 1) if 0 <= line < len(rows) and not _has_person(rows[line])]
    lines = [best, *(line for line in beside if sum(bool(recognise(cell)) for cell in rows[line]) > 1)]
    return range(min(lines), max(lines) + 1)
