"""Equations, tables and plots as images that draw themselves straight into WeasyPrint's page.

As SVG they would take half of a report's time: WeasyPrint parses every path, and lays out each letter
by itself. This relies on WeasyPrint's inner workings, so its major version is pinned.
"""

from typing import Any

from calculations.methods.pictures import Picture
from reports import plots

from ..equations.boxes import Box
from ..equations.shapes import Outline
from ..page import MM
from .lettering import Lettering
from .rows import Sheet

__all__ = ["DrawnBox", "DrawnTable", "Lettering", "Plot", "box_operators"]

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


class DrawnBox(_Image):
    """Real text, which can be selected and searched, and filled outlines."""

    def __init__(self, box: Box, lettering: Lettering) -> None:
        self.box, self.lettering = box, lettering
        self.width, self.height = box.width, box.ascent + box.descent

    def draw(self, stream: Any, width: float, _height: float, style: Any) -> None:
        scale = width / self.width
        stream.set_color(style["color"])
        start = f"{scale:.5f} 0 0 {scale:.5f} 0 {scale * self.box.ascent:.2f} cm "
        stream.stream.append((start + box_operators(self.box, self.lettering, stream)).encode())


class DrawnTable(_Image):
    """Tags its own rows and cells, which WeasyPrint knows nothing of."""

    def __init__(self, sheet: Sheet, lettering: Lettering) -> None:
        self.sheet, self.lettering = sheet, lettering
        self.width, self.height = sheet.rules.width, sheet.rules.descent

    def draw(self, stream: Any, width: float, _height: float, _style: Any) -> None:
        structure, scale = stream.structure, width / self.width
        rules = box_operators(self.sheet.rules, self.lettering, stream)
        written = [f"{scale:.5f} 0 0 {scale:.5f} 0 0 cm 0 g /Artifact BMC {rules} EMC"]
        table = structure.add("Table")
        for index, cells in enumerate(self.sheet.rows):
            row = structure.add("TR", table)
            span = len(self.sheet.rows[0]) if len(cells) == 1 else 1
            for texts in cells:
                cell = structure.add_cell(row, is_head=index == 0, span=span)
                written.append(f"{structure.opening(cell)} {self.lettering.operators(texts, stream)} EMC")
        stream.stream.append("\n".join(written).encode())


def box_operators(box: Box, lettering: Lettering, stream: Any) -> str:
    return " ".join([lettering.operators(box.texts, stream), *map(_path, box.outlines)])


def _path(outline: Outline) -> str:
    """Filled by itself, so that a viewer knows a rule for a rectangle and draws it crisp."""
    (x, y), *pieces = outline
    written = [f"{x:.2f} {y:.2f} m"]
    for piece in pieces:
        written.append(("%.2f %.2f l" if len(piece) == 2 else "%.2f " * 6 + "c") % piece)
    return " ".join(written) + " h f"
