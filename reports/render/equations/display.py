"""A displayed formula as page-wide boxes, one a line."""

from reports.document.model import Formula

from ..page import FORMULA_WIDTH, SIZE, WIDTH
from .boxes import Box, lay_out, placed, text_box
from .breaking import formula_lines

_PADDING = 3.5  # above and below each line; more between two, so that their fractions stay apart


def formula_boxes(formula: Formula) -> list[Box]:
    """Each line centred on the page, or as near as the number at the end of the last allows."""
    rows = formula_lines(formula.row, formula.ending)
    lines = []
    for index, row in enumerate(rows, 1):
        box = lay_out(row)
        if box.width > FORMULA_WIDTH:  # nowhere to break: set smaller
            box = lay_out(row, SIZE * FORMULA_WIDTH / box.width)
        parts = [(box, min((WIDTH - box.width) / 2, FORMULA_WIDTH - box.width), 0.0)]
        if formula.number and index == len(rows):
            number = text_box(f"({formula.number})")
            parts.append((number, WIDTH - number.width, 0.0))
        room = Box(0, box.ascent + _PADDING * (1 if index == 1 else 2), box.descent + _PADDING)
        lines.append(placed(WIDTH, *parts, (room, 0, 0)))
    return lines
