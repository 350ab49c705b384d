"""Equations, table rows and plots as images that draw themselves straight into WeasyPrint's page.

As SVG they would take half of a report's time: WeasyPrint parses every path, and lays out each letter
by itself. This relies on WeasyPrint's inner workings, so its major version is pinned.
"""

import math
from typing import Any

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.matrix import Matrix
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import split_first_line

from calculations.methods.pictures import Picture
from reports import plots

from ..equations.boxes import Box, Text
from ..equations.shapes import Outline
from ..fonts import printable
from ..page import MM

_PIXELS = 96 / 72  # in a point


class _Image:
    width: float
    height: float

    def get_intrinsic_size(self, *_context: Any) -> tuple[float, float, float]:
        return self.width * _PIXELS, self.height * _PIXELS, self.width / self.height


class Plot(_Image):
    def __init__(self, picture: Picture) -> None:
        self.operators = plots.picture_pdf_operators(picture)
        self.width, self.height = (side * MM for side in plots.picture_size(picture))

    def draw(self, stream: Any, width: float, height: float, _style: Any) -> None:
        stream.transform(a=width / self.width, d=-height / self.height, f=height)
        stream.stream.append(b"q\n" + self.operators + b"\nQ")


class Lettering:
    """Shapes each distinct piece of a document's boxes once."""

    def __init__(self, fonts: FontConfiguration) -> None:
        self.fonts = fonts
        self.shaped: dict[tuple[str, float, bool], TextBox] = {}

    def shape(self, text: Text) -> TextBox:
        key = text.text, text.size, text.italic
        if key not in self.shaped:
            style = Style(
                INITIAL_VALUES,
                font_family=("Report Serif", "Report Math"),  # as print.css names them
                font_size=text.size,
                font_style="italic" if text.italic else "normal",
            )
            style.font_config = self.fonts
            layout = split_first_line(printable(text.text), style, None, math.inf, 0)[0]
            layout.reactivate(style)
            self.shaped[key] = TextBox(layout, style)
        return self.shaped[key]


class DrawnBox(_Image):
    """Real text, which can be selected and searched, and filled outlines."""

    def __init__(self, box: Box, lettering: Lettering) -> None:
        self.box, self.lettering = box, lettering
        self.width, self.height = box.width, box.ascent + box.descent

    def draw(self, stream: Any, width: float, _height: float, style: Any) -> None:
        scale = width / self.width
        stream.transform(a=scale, d=scale, f=scale * self.box.ascent)
        stream.set_color(style["color"])
        stream.begin_text()
        for text in self.box.texts:
            place = Matrix(d=-1, e=text.x, f=text.y)
            draw_first_line(stream, self.lettering.shape(text), "none", "none", place)
        stream.end_text()
        if self.box.outlines:
            stream.stream.append(" ".join(map(_path, self.box.outlines)).encode())


def _path(outline: Outline) -> str:
    """Filled by itself, so that a viewer knows a rule for a rectangle and draws it crisp."""
    operators = ["m", *("l" if len(piece) == 2 else "c" for piece in outline[1:])]
    pieces = (" ".join(f"{value:.2f}" for value in piece) for piece in outline)
    return " ".join(f"{piece} {operator}" for piece, operator in zip(pieces, operators, strict=True)) + " h f"
