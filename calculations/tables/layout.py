"""Where a variant table's header is, among titles and notes, and what its columns are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculations.methods.variant import REQUIRED

from .cells import fold, is_continuation, is_number, read_number, words
from .headers import Match, recognise
from .measures import ANY_SPELLING
from .values import option_value

Rows = Sequence[Sequence[str]]

_TALLEST = 3  # rows in one header
_SEARCHED = 5  # rows above the numbers that may be part of it
_MOST_TRIES = 10
_LONGEST_TITLE = 200
FEW_COLUMNS = 4


@dataclass(frozen=True)
class Header:
    titles: list[str]
    matches: list[Match | None]
    start: int
    end: int  # the index of the first row below it
    assumed_order: bool = False

    @property
    def score(self) -> tuple[int, int, int]:
        found = [match for match in self.matches if match]
        stated = sum(bool(match.measure) or match.odd_unit for match in found)
        return len({match.key for match in found}), stated, sum(match.sure for match in found)


def filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in row if cell]


def is_column_numbers(row: Sequence[str]) -> bool:
    """The "1 2 3 …" row that printed tables have under the header."""
    cells = [cell.rstrip(".") for cell in filled(row)]
    return len(cells) >= FEW_COLUMNS and cells == [str(place + 1) for place in range(len(cells))]


def is_data(row: Sequence[str]) -> bool:
    cells = filled(row)
    numbers = sum(read_number(cell) is not None for cell in cells)
    return any(map(is_number, cells)) and numbers >= max(2, len(cells) / 3) and not is_column_numbers(row)


def _may_be_header(row: Sequence[str]) -> bool:
    cells = set(filled(row))
    if is_column_numbers(row) or any(map(is_continuation, cells)):
        return False
    return len(cells) > 1 or any(fold(cell) in ANY_SPELLING for cell in cells)


def _joined(parts: Sequence[str]) -> str:
    """A merged cell, or a unit, that is said again in the row below is taken once."""
    title = ""
    for part in filled(parts):
        said = words(part[:_LONGEST_TITLE])
        if said and said != words(title[-_LONGEST_TITLE:])[-len(said) :]:
            title = f"{title} {part}".strip()
    return title


def _header(rows: Rows, lines: Sequence[int]) -> Header:
    titles, matches, group = [], [], ""
    for parts in zip(*(rows[line] for line in lines), strict=True):
        title = _joined(parts)
        # A heading merged across columns stands only in the first of them.
        group = parts[0] or group
        grouped = recognise(_joined([group, *parts])) if title else None
        whole, lowest = recognise(title), recognise(_joined(parts[1:]))
        tries = [grouped, whole] if whole and (whole.measure or whole.odd_unit) else [grouped, whole, lowest]
        titles.append(title)
        matches.append(next((match for match in tries if match and match.sure), whole or lowest))
    # A bare "N" that comes before the springs' own column is the № of a keyboard that lacks one.
    springs = [at for at, match in enumerate(matches) if match and match.key == "n_springs"]
    numbered = any(match and match.key == "number" for match in matches)
    if len(springs) > 1 and not numbered and titles[springs[0]] == "N":
        matches[springs[0]] = Match("number")
    end = lines[-1] + 1
    echo = end < len(rows) and all(_joined(pair) == pair[0] for pair in zip(titles, rows[end], strict=True))
    return Header(titles, matches, lines[0], end + echo)


def best_header(rows: Rows, lines: Sequence[int]) -> Header | None:
    """The few neighbouring rows, of those at `lines`, that name the most columns."""
    lines = [line for line in lines if _may_be_header(rows[line])][-_SEARCHED:]
    headers = [_header(rows, [line]) for line in reversed(lines)]
    # Joining rows is the slow part, and a manual has many tables that are plainly not ours.
    if any(header.score[2] >= FEW_COLUMNS for header in headers):
        headers += [
            _header(rows, lines[start : start + size])
            for size in range(2, _TALLEST + 1)
            for start in range(len(lines) - size, -1, -1)
        ]
    return max(headers, key=lambda header: header.score, default=None)


def text_blocks(rows: Rows, start: int = 0) -> Iterator[list[int]]:
    """Each run of rows between rows of numbers."""
    block: list[int] = []
    for line in range(start, len(rows)):
        if not is_data(rows[line]):
            block += [line] if any(rows[line]) else []
        elif block:
            yield block
            block = []
    if block:
        yield block


def _no_header(rows: Rows) -> Header:
    """Cells copied without their header are taken in table A.1's order, if they have its shape."""
    width = len(rows[0])
    first = next((line for line, row in enumerate(rows) if is_data(row)), 0)
    used = [place for place in range(width) if any(row[place] for row in rows[first:])]
    fits = len(used) == len(REQUIRED) and option_value("vehicle", rows[first][used[1]]) is not None
    keys = dict(zip(used, REQUIRED, strict=True)) if fits else {}
    matches = [Match(keys[place].key) if place in keys else None for place in range(width)]
    return Header([""] * width, matches, first, first, assumed_order=fits)


def find_header(rows: Rows) -> Header:
    first_data = next((line for line, row in enumerate(rows) if is_data(row)), len(rows))
    best = None
    for _try, block in zip(range(_MOST_TRIES), text_blocks(rows), strict=False):
        header = best_header(rows, block)
        if header and (best is None or header.score[0] > best.score[0]):
            best = header
        if best and best.score[0] >= len(REQUIRED) / 2:
            break
    if best is None:
        return _no_header(rows)
    # Rows of a variant table above the header found mean that it is only a repeat.
    headless = best.end > first_data and len(filled(rows[first_data])) >= len(REQUIRED) - 2
    if best.score[0] >= FEW_COLUMNS:
        return Header(best.titles, best.matches, first_data, first_data) if headless else best
    bare = _no_header(rows)
    short = len(filled(best.titles)) < len(filled(rows[bare.end])) / 2
    return bare if short or best.end > first_data else best
