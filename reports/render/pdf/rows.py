"""A table as boxes. Laid out cell by cell in WeasyPrint, tables took a third of the time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from calculations.formula.text import Rich
from reports.document.model import TableBlock

from ..equations.boxes import SCRIPT, SUBSCRIPT_DROP, Box, Text, placed
from ..equations.shapes import Outline, rule
from ..fonts import spelled, text_width
from ..measure import Columns, wrapped
from ..page import CELL_PADDING
from ..typography import powers_apart

_BORDER, _PADDING = 0.5, 2.0
_LINE, _ASCENT, _RISE = 1.2, 0.9375, 0.385  # in ems

Cells = tuple[tuple[Text, ...], ...]


@dataclass(frozen=True)
class Sheet:
    """The part of a table that stands on one page. The origin is its upper left corner."""

    rules: Box
    rows: tuple[Cells, ...]  # the head first


def table_part(table: TableBlock, rows: Sequence[tuple[Rich, ...]], columns: Columns) -> Sheet:
    width, y = sum(columns.widths), _BORDER
    lines: list[Outline] = [rule(0, 0, width, _BORDER)]
    placed_rows = []
    for index, row in enumerate((table.grid.head, *rows)):
        cells, height, between = _row(row, columns, table.text_columns if index else (), y)
        placed_rows.append(cells)
        lines += [*between, rule(0, y + height, width, _BORDER)]
        y += height + _BORDER
    lines += [rule(x, 0, _BORDER, y) for x in (0, width - _BORDER)]
    return Sheet(Box(width, 0, y, outlines=tuple(lines)), tuple(placed_rows))


def row_box(table: TableBlock, row: tuple[Rich, ...], columns: Columns) -> Box | None:
    """One row of one-line cells by itself, on its baseline; None for any other row."""
    if len(row) != len(columns.widths) or columns.count_lines(row) > 1:
        return None
    cells, height, between = _row(row, columns, table.text_columns, 0)
    box = Box(0, 0, height, tuple(text for cell in cells for text in cell), tuple(between))
    return placed(sum(columns.widths) - _BORDER, (box, 0, -_ASCENT * columns.size - _PADDING))


def _row(
    row: tuple[Rich, ...], columns: Columns, left_aligned: tuple[int, ...], top: float
) -> tuple[Cells, float, list[Outline]]:
    size, widths = columns.size, columns.widths
    if len(row) == 1 < len(widths):  # a subheading
        row, widths, left_aligned = (tuple(replace(run, italic=True) for run in row[0]),), (sum(widths),), ()
    edges = list(accumulate(widths, initial=0.0))
    spelt = [tuple(replace(run, text=spelled(run.text)) for run in cell) for cell in row]
    lines = [
        wrapped(cell, size, width - 2 * CELL_PADDING) for cell, width in zip(spelt, widths, strict=False)
    ]
    height = max(map(len, lines), default=1) * _LINE * size + 2 * _PADDING
    cells = []
    for index, own in enumerate(lines):
        baseline = top + (height - len(own) * _LINE * size) / 2 + _ASCENT * size
        texts: list[Text] = []
        for line in own:
            pieces, length = line_texts(line, size)
            x = edges[index] + (CELL_PADDING if index in left_aligned else (widths[index] - length) / 2)
            texts += [Text(x + p.x, baseline + p.y, p.text, p.size, p.italic, p.bold) for p in pieces]
            baseline += _LINE * size
        cells.append(tuple(texts))
    return tuple(cells), height, [rule(edge - _BORDER / 2, top, _BORDER, height) for edge in edges[1:-1]]


def line_texts(line: Rich, size: float) -> tuple[list[Text], float]:
    """A line's pieces from the origin, and its length."""
    texts, x = [], 0.0
    for run in line:
        for piece, raised in powers_apart(spelled(run.text)):
            drop = SUBSCRIPT_DROP if run.subscript else -_RISE if raised else 0
            texts.append(Text(x, drop * size, piece, size * (SCRIPT if drop else 1), run.italic, run.bold))
            x += text_width(piece, run.italic, run.bold) * texts[-1].size
    return texts, x
