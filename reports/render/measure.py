"""How much room text and tables take, from the font's advance widths."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from calculations.formula.text import Rich
from calculations.methods.items import Grid

from .equations.boxes import SCRIPT
from .fonts import advance
from .page import CELL_PADDING, WIDTH

# What can't be broken, with the spaces after it: the common cases of Unicode's line breaking rules.
_WORD = re.compile(r"(?:[^ \n]*?(?:[-/](?=[^\W\d]|\()|[–…](?=\w)|(?= |\n|$)))( *\n?)")
_TABLE_SIZES = (12.0, 11.0, 10.0, 9.0)


@lru_cache(maxsize=4096)
def _words(text: Rich) -> tuple[tuple[float, float, bool], ...]:
    """For each word: its width in ems, that of the space after it, and whether it ends a line."""
    letters = "".join(run.text for run in text)
    widths = (
        advance(letter, run.italic, run.bold) * (SCRIPT if run.subscript else 1)
        for run in text
        for letter in run.text
    )
    edges = [0.0, *accumulate(widths)]
    return tuple(
        (edges[word.start(1)] - edges[word.start()], 0.25 * (" " in word[1]), "\n" in word[1])
        for word in _WORD.finditer(letters)
        if word[0]
    )


def count_lines(text: Rich, size: float, width: float, indent: float = 0) -> int:
    lines, used, room = 1, indent / size, width / size
    for index, (word, space, ends_line) in enumerate(_words(text)):
        if index and used and used + word > room:
            lines, used = lines + 1, 0
        used += word
        while used > room:  # a word longer than the line is cut
            lines, used = lines + 1, used - room
        lines, used = (lines + 1, 0) if ends_line else (lines, used + space)
    return lines


@dataclass(frozen=True)
class Columns:
    size: float  # of the type
    widths: tuple[float, ...]

    def count_lines(self, row: tuple[Rich, ...]) -> int:
        widths = (WIDTH,) if len(row) == 1 else self.widths
        pairs = zip(row, widths, strict=False)
        return max(
            (count_lines(cell, self.size, width - 2 * CELL_PADDING) for cell, width in pairs), default=1
        )


@lru_cache(maxsize=64)
def columns_of(grid: Grid) -> Columns:
    """The largest type in which no word or number is cut, and widths that fill the page."""
    rows = [row for row in grid.rows if len(row) == len(grid.head)]
    columns = list(zip(grid.head, *rows, strict=True))
    longest = [max((w for cell in column for w, _, _ in _words(cell)), default=1) for column in columns]
    for size in _TABLE_SIZES:
        least = [_padded(word, size) for word in longest]
        if sum(least) <= WIDTH:
            break
    else:
        return Columns(size, _levelled(least))
    widths = least
    # Cells get room first, then heads; what is still left is shared evenly.
    for first in (1, 0):
        wanted = [_padded(max(map(_length, column[first:]), default=0), size) for column in columns]
        lacking = [min(max(want - width, 0), WIDTH) for want, width in zip(wanted, widths, strict=True)]
        share = min((WIDTH - sum(widths)) / (sum(lacking) or 1), 1)
        widths = [width + share * lack for width, lack in zip(widths, lacking, strict=True)]
    return Columns(size, tuple(width + (WIDTH - sum(widths)) / len(widths) for width in widths))


def _length(text: Rich) -> float:
    return sum(word + space for word, space, _ in _words(text))


def _padded(ems: float, size: float) -> float:
    return ems * size + 2 * CELL_PADDING + 1.5


def _levelled(widths: list[float]) -> tuple[float, ...]:
    """Cut only the widest columns down, until all fit the page."""
    room, cap = WIDTH, WIDTH
    for taken, width in enumerate(sorted(widths)):
        cap = room / (len(widths) - taken)
        if width > cap:
            break
        room -= width
    return tuple(min(width, cap) for width in widths)
