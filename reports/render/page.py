"""The page, in points: that of ДСТУ 3008:2015, and as a department's form changes it."""

from dataclasses import dataclass, replace

from django.utils.translation import get_language

from reports.document.form import Form
from reports.document.model import Document
from reports.frames import forms

MM = 72 / 25.4

SHEET_WIDTH, SHEET_HEIGHT = 210 * MM, 297 * MM
LEFT, RIGHT, TOP, BOTTOM = 25 * MM, 10 * MM, 20 * MM, 20 * MM
WIDTH = SHEET_WIDTH - LEFT - RIGHT
HEIGHT = SHEET_HEIGHT - TOP - BOTTOM
INDENT = 12.5 * MM
LEGEND_INDENT = 17.0  # the width of "де" and a space
ENGLISH_LEGEND_INDENT = 37.7  # that of "where"
SIZE = 14.0
LEADING = 1.5 * SIZE
SINGLE = 1.15  # Word's single line of Times New Roman, in ems

NUMBER_WIDTH = 52.0  # room for "(12.34)" and a gap
FORMULA_WIDTH = WIDTH - NUMBER_WIDTH
FORMULA_GAP = 4.0  # above and below, beside what the line spacing leaves
CELL_PADDING = 4.0  # at each side
CAMBRIA = 1.14  # how much wider Word's mathematical font is than the one we measure
BESIDE_FRAME, OVER_BLOCK = 5, 10  # the least gaps between the text and the frame, in mm


@dataclass(frozen=True)
class Layout:
    """The defaults are those of a PDF of version 0.1."""

    size: float = SIZE
    leading: float = LEADING
    left: float = LEFT
    right: float = RIGHT
    top: float = TOP
    bottom: float = BOTTOM
    framed: bool = False
    strict: bool = False  # a heading always gets its new page, and a table goes on under a line of text
    word: bool = False  # Word will set it
    where: float = LEGEND_INDENT  # the width of a legend's first word, at the usual size
    formula_gap: float = FORMULA_GAP

    @property
    def width(self) -> float:
        return SHEET_WIDTH - self.left - self.right

    @property
    def height(self) -> float:
        return SHEET_HEIGHT - self.top - self.bottom

    @property
    def number_width(self) -> float:
        return NUMBER_WIDTH * self.size / SIZE

    @property
    def formula_width(self) -> float:
        return self.width - self.number_width

    @property
    def legend_indent(self) -> float:
        return self.where * self.size / SIZE

    @property
    def table_size(self) -> float:
        return min(12.0, self.size)

    @property
    def first_sheet_loss(self) -> float:
        """How much less room there is on the sheet that has form 2."""
        if not self.framed:
            return 0
        return max((forms.MARGIN + forms.FORM_2.height + OVER_BLOCK) * MM - self.bottom, 0)


PLAIN = Layout()


def layout_of(form: Form | None, word: bool = False) -> Layout:
    if form is None:
        return Layout(leading=SINGLE * LEADING) if word else PLAIN
    left, right, top, bottom = form.left, form.right, form.top, form.bottom
    if form.frames:
        left = max(left, forms.LEFT_MARGIN + BESIDE_FRAME)
        right = max(right, forms.MARGIN + BESIDE_FRAME)
        top = max(top, forms.MARGIN + OVER_BLOCK)
        bottom = max(bottom, forms.MARGIN + forms.FORM_2A.height + OVER_BLOCK)
    leading = form.spacing * SINGLE * form.font_size
    layout = Layout(form.font_size, leading, left * MM, right * MM, top * MM, bottom * MM)
    where = ENGLISH_LEGEND_INDENT if (get_language() or "").startswith("en") else LEGEND_INDENT
    return replace(layout, framed=form.frames, strict=True, word=word, where=where)


def layout_for(document: Document, word: bool = False) -> Layout:
    layout = layout_of(document.form, word)
    return replace(layout, formula_gap=0) if document.brief else layout
