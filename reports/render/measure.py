"""How much room text and tables take, from the font's advance widths."""

import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate, groupby

from calculations.formula.text import Rich
from calculations.methods.items import Grid

from .equations.boxes import SCRIPT
from .fonts import advance
from .page import CELL_PADDING, WIDTH

# What can't be broken, with the spaces after it: the common cases of Unicode's line breaking rules.
_WORD = re.compile(r"(?:[^ \n]*?(?:[-/](?=[^\W\d]|\()|[–…](?=\w)|(?= |\n|$)))( *\n?)")
_TABLE_SIZES = (12.0, 11.0, 10.0, 9.0)


def _edges(text: Rich) -> list[float]:
    """Where each letter starts, and the last one ends, in ems."""
    widths = (
        advance(letter, run.italic, run.bold) * (SCRIPT if run.subscript else 1)
        for run in text
        for letter in run.text
    )
    return [0.0, *accumulate(widths)]


@lru_cache(maxsize=4096)
def _words(text: Rich) -> tuple[tuple[float, float, bool], ...]:
    """For each word: its width in ems, that of the space after it, and whether it ends a line."""
    letters = "".join(run.text for run in text)
    edges = _edges(text)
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


def wrapped(text: Rich, size: float, width: float) -> list[Rich]:
    """The lines that `count_lines` counts."""
    if count_lines(text, size, width) == 1:
        return [text]
    letters = [(letter, run) for run in text for letter in run.text]
    edges, room = _edges(text), width / size
    spans, start, end = [], 0, 0
    for word in _WORD.finditer("".join(run.text for run in text)):
        if end > start and edges[word.start(1)] - edges[start] > room:
            spans.append((start, end))
            start = word.start()
        end = max(word.start(1), start) if word[0] else end
        while end > start + 1 and edges[end] - edges[start] > room:  # a word longer than the line is cut
            cut = max(bisect_right(edges, edges[start] + room) - 1, start + 1)
            spans.append((start, cut))
            start = cut
        if "\n" in word[1]:
            spans.append((start, end))
            start = end = word.end()
    lines = (groupby(letters[first:last], lambda pair: pair[1]) for first, last in (*spans, (start, end)))
    return [tuple(replace(run, text="".join(c for c, _ in part)) for run, part in line) for line in lines]


@dataclass(frozen=True)
class Columns:
    size: float  # of the type
    widths: tuple[float, ...]

    def count_lines(self, row: tuple[Rich, ...]) -> int:
        widths = (sum(self.widths),) if len(row) == 1 else self.widths
        pairs = zip(row, widths, strict=False)
        return max(
            (count_lines(cell, self.size, width - 2 * CELL_PADDING) for cell, width in pairs), default=1
        )


@lru_cache(maxsize=64)
def columns_of(grid: Grid, room: float = WIDTH, largest: float = _TABLE_SIZES[0]) -> Columns:
    """The largest type in which no word or number is cut, and widths that fill the page."""
    rows = [row for row in grid.rows if len(row) == len(grid.head)]
    columns = list(zip(grid.head, *rows, strict=True))
    longest = [max((w for cell in column for w, _, _ in _words(cell)), default=1) for column in columns]
    for size in (size for size in _TABLE_SIZES if size <= largest):
        least = [_padded(word, size) for word in longest]
        if sum(least) <= room:
            break
    else:
        return Columns(size, _levelled(least, room))
    widths = least
    # Cells get room first, then heads; what is still left is shared evenly.
    for first in (1, 0):
        wanted = [_padded(max(map(length_of, column[first:]), default=0), size) for column in columns]
        lacking = [min(max(want - width, 0), room) for want, width in zip(wanted, widths, strict=True)]
        share = min((room - sum(widths)) / (sum(lacking) or 1), 1)
        widths = [width + share * lack for width, lack in zip(widths, lacking, strict=True)]
    return Columns(size, tuple(width + (room - sum(widths)) / len(widths) for width in widths))


def length_of(text: Rich) -> float:
    """On one line, in ems."""
    return sum(word + space for word, space, _ in _words(text))


def _padded(ems: float, size: float) -> float:
    return ems * size + 2 * CELL_PADDING + 1.5


def _levelled(widths: list[float], room: float) -> tuple[float, ...]:
    """Cut only the widest columns down, until all fit the page."""
    cap = room
    for taken, width in enumerate(sorted(widths)):
        cap = room / (len(widths) - taken)
        if width > cap:
            break
        room -= width
    return tuple(min(width, cap) for width in widths)
