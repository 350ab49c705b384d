"""Paints WeasyPrint's pages with our tags, and with what stands outside the text."""

from typing import Any

from weasyprint import Page

from .drawing import box_operators
from .furniture import Furniture
from .lettering import Lettering
from .structure import Structure

_GREY = 0.333


class PaintedPage(Page):
    def __init__(
        self,
        page: Page,
        place: tuple[int, int],
        structure: Structure,
        furniture: Furniture | None,
        lettering: Lettering,
    ) -> None:
        """`place` is the page's number, and the number of pages."""
        vars(self).update(vars(page))
        self._place, self._structure = place, structure
        self._furniture, self._lettering = furniture, lettering

    def paint(self, stream: Any, scale: float = 1) -> None:
        self._structure.begin_page(stream)
        super().paint(stream, scale)
        for _kind, _target, _rectangle, box in self.links:
            if box.link_annotation:
                self._structure.add_link(box.element, box.link_annotation)
        if self._furniture:
            number, pages = self._place
            black = box_operators(self._furniture.black(number, pages), self._lettering, stream)
            grey = box_operators(self._furniture.grey(number), self._lettering, stream)
            marks = f"/Artifact <</Type /Pagination>> BDC q 0 g {black} {_GREY} g {grey} Q EMC"
            stream.stream.append(marks.encode())
