"""A displayed formula as page-wide boxes, one a line."""

from functools import lru_cache

from calculations.formula.notation import Row
from reports.document.model import Formula

from ..page import CAMBRIA, PLAIN, SIZE, Layout
from .boxes import Box, lay_out, placed, text_box
from .breaking import formula_lines

_PADDING = 3.5  # above and below each line; more between two, so that their fractions stay apart


def lines_of(formula: Formula, layout: Layout = PLAIN, wider: float = 1) -> tuple[Row, ...]:
    """`wider` allows for a font that takes more room than ours."""
    return formula_lines(formula.row, formula.ending, layout.formula_width * SIZE / layout.size / wider)


def formula_boxes(formula: Formula, layout: Layout = PLAIN) -> list[Box]:
    """Each line centred on the page, or as near as the number at the end of the last allows."""
    return list(_boxes(formula, layout))


@lru_cache(maxsize=512)
def _boxes(formula: Formula, layout: Layout) -> tuple[Box, ...]:
    rows = lines_of(formula, layout, CAMBRIA if layout.word else 1)
    width, room = layout.width, layout.formula_width
    lines = []
    for index, row in enumerate(rows, 1):
        box = lay_out(row, layout.size)
        if box.width > room:  # nowhere to break: set smaller
            box = lay_out(row, layout.size * room / box.width)
        parts = [(box, min((width - box.width) / 2, room - box.width), 0.0)]
        if formula.number and index == len(rows):
            number = text_box(f"({formula.number})", layout.size)
            parts.append((number, width - number.width, 0.0))
        padded = Box(0, box.ascent + _PADDING * (1 if index == 1 else 2), box.descent + _PADDING)
        lines.append(placed(width, *parts, (padded, 0, 0)))
    return tuple(lines)
