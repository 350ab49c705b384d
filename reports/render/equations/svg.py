"""A formula's lines as page-wide SVG pictures, with real text and one path."""

from html import escape

from reports.document.model import Formula

from ..page import FORMULA_WIDTH, SIZE, WIDTH
from .boxes import Box, Text, lay_out, placed, text_box
from .breaking import formula_lines
from .shapes import Outline

FONT_FAMILY = "Report Serif,Report Math"  # as print.css names them
_PADDING = 3.5  # above and below each line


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
        room = Box(0, box.ascent + _PADDING, box.descent + _PADDING)
        lines.append(placed(WIDTH, *parts, (room, 0, 0)))
    return lines


def box_svg(box: Box) -> str:
    height = box.ascent + box.descent
    path = f'<path d="{"".join(map(_outline, box.outlines))}"/>' if box.outlines else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{box.width:.2f}pt" height="{height:.2f}pt" '
        f'viewBox="0 {-box.ascent:.2f} {box.width:.2f} {height:.2f}" font-family="{FONT_FAMILY}">'
        f"{''.join(_text(text) for text in box.texts if text.text)}{path}</svg>"
    )


def _text(text: Text) -> str:
    slant = ' font-style="italic"' if text.italic else ""
    place = f'x="{text.x:.2f}" y="{text.y:.2f}" font-size="{text.size:.2f}"'
    return f"<text {place}{slant}>{escape(text.text)}</text>"


def _outline(outline: Outline) -> str:
    commands = ["M", *("L" if len(piece) == 2 else "C" for piece in outline[1:])]
    pieces = (" ".join(f"{value:.2f}" for value in piece) for piece in outline)
    return "".join(command + piece for command, piece in zip(commands, pieces, strict=True)) + "Z"
