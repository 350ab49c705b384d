"""Paints the pages that WeasyPrint has laid out: in reading order, tagged, and with their margins.

A report has only black text and images, so this does in a fifth of the time what WeasyPrint's painter does.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from weasyprint import Page
from weasyprint.draw import draw_replacedbox
from weasyprint.draw.text import draw_text
from weasyprint.formatting_structure import boxes

from ..equations.boxes import Text
from ..fonts import text_width
from .drawing import DrawnBox, DrawnTable, box_operators
from .furniture import Furniture
from .lettering import Lettering
from .structure import Structure

_GREY = 0.333
_NEEDS_SHAPING = re.compile(
    "[\u0300-\u036f\u0483-\u0489\u0590-\u08ff\u20d0-\u20ff\ufb1d-\ufdff]"
)  # marks, Hebrew


@dataclass(frozen=True)
class Painter:
    structure: Structure
    lettering: Lettering
    furniture: Furniture | None
    descriptions: Mapping[str, str]  # the alternative text of drawn images, by their addresses
    page_of: Mapping[str, int]  # each anchor's
    pages: int

    def paint(self, page: Page, number: int, stream: Any, scale: float) -> None:
        self.structure.begin_page(stream)
        with stream.stacked():
            stream.transform(a=scale, d=scale)
            self._box(page._page_box, stream)
        for _kind, _target, _rectangle, box in page.links:
            if box.link_annotation:
                self.structure.add_link(box.element, box.link_annotation)
        if self.furniture:
            black = box_operators(self.furniture.black(number, self.pages), self.lettering, stream)
            grey = box_operators(self.furniture.grey(number), self.lettering, stream)
            _write(stream, f"/Artifact <</Type /Pagination>> BDC q {black} {_GREY} g {grey} Q EMC")

    def _box(self, box: Any, stream: Any) -> None:
        box = getattr(box, "_box", box)  # one that is placed absolutely
        if isinstance(box, boxes.ReplacedBox):
            self._image(box, stream)
        elif isinstance(box, boxes.LineBox):
            self._line(box, stream)
        else:
            for child in box.children:
                self._box(child, stream)
            if box.element_tag == "a":
                self._page_number(box, stream)

    def _line(self, line: Any, stream: Any) -> None:
        pieces = [box for box in line.descendants() if isinstance(box, boxes.TextBox)]
        if not pieces:
            return
        _write(stream, self.structure.opening(self.structure.node_of(pieces[0].element)))
        for piece in pieces:
            if _NEEDS_SHAPING.search(piece.text):
                with stream.stacked():
                    draw_text(stream, piece, 0, "clip", "none")
            else:
                stretch = piece.justification_spacing
                _write(stream, self.lettering.operators([_text_of(piece)], stream, stretch))
        _write(stream, "EMC")

    def _image(self, box: Any, stream: Any) -> None:
        if isinstance(box.replacement, DrawnTable):
            draw_replacedbox(stream, box)
            return
        role = "Formula" if isinstance(box.replacement, DrawnBox) else "Figure"
        description = box.element.get("alt") or self.descriptions.get(box.element.get("src"), "")
        _write(stream, self.structure.opening(self.structure.add_described(role, description)))
        draw_replacedbox(stream, box)
        _write(stream, "EMC")

    def _page_number(self, entry: Any, stream: Any) -> None:
        """Ends an entry of the contents. Left to CSS, it would have the page laid out twice, dot by dot."""
        last = [box for box in entry.descendants() if isinstance(box, boxes.TextBox)][-1]
        words, number = _text_of(last), str(self.page_of.get(entry.element.get("href")[1:], ""))
        step = text_width(".") * words.size
        end = entry.padding_box_x() + entry.padding_width() - text_width(number) * words.size
        count = int((end - last.position_x - last.width) / step) - 2
        dots = words._replace(x=end - (count + 1) * step, text="." * count + " ")
        _write(stream, f"/Artifact BMC {self.lettering.operators([dots], stream)} EMC")
        shown = self.lettering.operators([words._replace(x=end, text=number)], stream)
        _write(stream, f"{self.structure.opening(self.structure.node_of(entry.element))} {shown} EMC")


class PaintedPage(Page):
    def __init__(self, page: Page, number: int, painter: Painter) -> None:
        self.__dict__ = dict(vars(page))
        self._number, self._painter = number, painter

    def paint(self, stream: Any, scale: float = 1) -> None:
        self._painter.paint(self, self._number, stream, scale)


def _text_of(box: Any) -> Text:
    style = box.style
    italic, bold = style["font_style"] != "normal", style["font_weight"] > 500
    return Text(box.position_x, box.position_y + box.baseline, box.text, style["font_size"], italic, bold)


def _write(stream: Any, operators: str) -> None:
    stream.stream.append(operators.encode())
