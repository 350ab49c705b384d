"""What a page has outside its text: its number and note, or the frame and its title block."""

from dataclasses import dataclass

from calculations.formula.text import plain
from reports.document.model import Document
from reports.frames import forms

from .. import front
from ..equations.boxes import Box, Text
from ..equations.shapes import Outline, rule
from ..page import MM, SHEET_HEIGHT, SHEET_WIDTH, Layout
from ..title_block import LINE, PADDING, Entry, entries_of
from .rows import line_texts

_MIDDLE = 0.34  # of a line's letters above the baseline, in ems
_NUMBER_SIZE, _NOTE_SIZE = 12, 10


@dataclass(frozen=True)
class Furniture:
    """The boxes have their origin at the sheet's upper left corner."""

    document: Document
    layout: Layout
    first_of_text: int

    def black(self, page: int, pages: int) -> Box:
        if page < self.first_of_text:
            return Box(0)
        if not self.layout.framed:
            return self._at_right(str(page), _NUMBER_SIZE, self.layout.top / 2)
        form, origin = self._form(page), forms.block_origin(210)
        rules = [_rule(line, (0, 0)) for line in forms.frame(210, 297)]
        rules += [_rule(line, origin) for line in form.rules]
        entries = entries_of(form, self.document, page, pages)
        return Box(0, 0, 0, tuple(text for entry in entries for text in _texts(entry, origin)), tuple(rules))

    def grey(self, page: int) -> Box:
        if page == 1:
            return Box(0)
        middle = self.layout.bottom / 2
        if self.layout.framed and page >= self.first_of_text:
            middle = (forms.MARGIN + self._form(page).height + 3) * MM
        return self._at_right(front.running_note(self.document), _NOTE_SIZE, SHEET_HEIGHT - middle)

    def _form(self, page: int) -> forms.Form:
        return forms.FORM_2 if page == self.first_of_text else forms.FORM_2A

    def _at_right(self, words: str, size: float, middle: float) -> Box:
        texts, length = line_texts(plain(words), size)
        x, y = SHEET_WIDTH - self.layout.right - length, middle + _MIDDLE * size
        return Box(0, texts=tuple(text._replace(x=x + text.x, y=y + text.y) for text in texts))


def _rule(line: forms.Rule, origin: tuple[float, float]) -> Outline:
    left, top = min(line.x1, line.x2) + origin[0], max(line.y1, line.y2) + origin[1]
    half = line.weight / 2
    width, height = abs(line.x2 - line.x1) + line.weight, abs(line.y2 - line.y1) + line.weight
    return rule((left - half) * MM, SHEET_HEIGHT - (top + half) * MM, width * MM, height * MM)


def _texts(entry: Entry, origin: tuple[float, float]) -> list[Text]:
    cell, step = entry.cell, LINE * entry.size
    middle = SHEET_HEIGHT - (origin[1] + cell.y + cell.height / 2) * MM
    y = middle - step * (len(entry.lines) - 1) / 2 + _MIDDLE * entry.size
    texts: list[Text] = []
    for index, line in enumerate(entry.lines):
        pieces, length = line_texts(line, entry.size)
        x = (origin[0] + cell.x) * MM + (
            PADDING + 1 if cell.align == "left" else (cell.width * MM - length) / 2
        )
        texts += [piece._replace(x=x + piece.x, y=y + index * step + piece.y) for piece in pieces]
    return texts
