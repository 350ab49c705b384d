"""A table's row of one-line cells, as one box. Laid out cell by cell, tables took a third of the time."""

from itertools import accumulate

from calculations.formula.text import Rich
from reports.document.model import TableBlock

from ..equations.boxes import SCRIPT, SUBSCRIPT_DROP, Box, Text
from ..equations.shapes import rule
from ..fonts import printable, text_width
from ..measure import Columns
from ..page import CELL_PADDING, WIDTH
from ..typography import powers_apart

# As print.css sets the other rows.
_BORDER, _PADDING = 0.5, 2.0
_ASCENT, _DESCENT, _RISE = 0.9375, 0.2625, 0.385  # in ems


def row_box(table: TableBlock, row: tuple[Rich, ...], columns: Columns) -> Box | None:
    """None for a row that needs more than this: a subheading, a cell that wraps, or bold type."""
    if len(row) != len(columns.widths) or columns.count_lines(row) > 1:
        return None
    if any(run.bold for cell in row for run in cell):
        return None
    edges = list(accumulate(columns.widths, initial=-_BORDER / 2))
    texts: list[Text] = []
    for index, cell in enumerate(row):
        pieces, width = _line(cell, columns.size)
        indent = CELL_PADDING if index in table.text_columns else (columns.widths[index] - width) / 2
        texts += [piece._replace(x=edges[index] + indent + piece.x) for piece in pieces]
    ascent, descent = _ASCENT * columns.size + _PADDING, _DESCENT * columns.size + _PADDING
    rules = (rule(edge - _BORDER / 2, -ascent, _BORDER, ascent + descent) for edge in edges[1:-1])
    return Box(WIDTH - _BORDER, ascent, descent, tuple(texts), tuple(rules))


def _line(cell: Rich, size: float) -> tuple[list[Text], float]:
    texts, x = [], 0.0
    for run in cell:
        for piece, raised in powers_apart(printable(run.text)):
            drop = SUBSCRIPT_DROP if run.subscript else -_RISE if raised else 0
            texts.append(Text(x, drop * size, piece, size * (SCRIPT if drop else 1), run.italic))
            x += text_width(piece, run.italic) * texts[-1].size
    return texts, x
