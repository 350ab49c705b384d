"""A sheet's frame, with form 1 filled in."""

from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _

from reports.frames import forms
from reports.frames.forms import FORM_1, Cell, Rule

from .drafting import View
from .font import lettered, text_width
from .layout import wrapped
from .papers import Paper
from .shapes import Layer, Line, Text, polar

SIZES = (7, 5, 3.5, 2.5, 1.8)  # ГОСТ 2.304
PADDING = 0.8
LEADING = 1.5
NARROWEST = 0.6


def framed(paper: Paper, entries: Mapping[str, str]) -> View:
    width, height = paper.width, paper.height
    origin = complex(*forms.block_origin(width))
    items = _ruled(forms.frame(width, height), 0) + _ruled(FORM_1.rules, origin)
    for cell, caption in FORM_1.captions:
        items += _filled(cell, str(caption), origin)
    for name, text in entries.items():
        items += _filled(FORM_1.cells[name], text, origin)
    items.append(Text(_("Format %(name)s") % {"name": paper.name}, complex(width - 45, 1.3), 2.5))

    left, bottom, right, top = paper.turned_box
    corners = [complex(left, top), complex(left, bottom), complex(right, bottom), complex(right, top)]
    start = corners[2] if paper.turn == 90 else corners[3]
    items.append(Line(corners, Layer.FRAME))
    return items + _filled(Cell(0, 0, *forms.TURNED_BOX, 5), entries["designation"], start, paper.turn)


def _ruled(rules: Iterable[Rule], origin: complex) -> View:
    layers = {forms.THICK: Layer.FRAME, forms.THIN: Layer.FRAME_THIN}
    return [
        Line((origin + complex(r.x1, r.y1), origin + complex(r.x2, r.y2)), layers[r.weight]) for r in rules
    ]


def _filled(cell: Cell, text: str, origin: complex, turn: int = 0) -> View:
    size, lines = _fitted(cell, text)
    room = _room(cell, size)
    align = 0 if cell.align == "left" else 0.5
    x = cell.x + PADDING + align * room
    first = cell.y + (cell.height - size + LEADING * size * (len(lines) - 1)) / 2
    items: View = []
    for row, line in enumerate(lines):
        at = origin + polar(1, turn) * complex(x, first - LEADING * size * row)
        squeeze = min(1, room / text_width(line, size))
        items.append(Text(line, at, size, align, turn, squeeze))
    return items


def _room(cell: Cell, size: float) -> float:
    return cell.width - 2 * PADDING - 0.2 * size  # slanted letters lean out at the end


def _fitted(cell: Cell, text: str) -> tuple[float, list[str]]:
    """The largest lettering that holds the text: wrapped, then narrowed, and at last cut short."""
    text = "\n".join(line for line in map(lettered, text.split("\n")) if line.strip())
    for size in (size for size in SIZES if size <= cell.size):
        rows = max(1, int((cell.height - 2 * PADDING - size) / (LEADING * size)) + 1)
        for squeeze in (1, 0.8, NARROWEST) if rows == 1 or size <= 2.5 else (1,):
            width = _room(cell, size) / squeeze
            lines = [line for part in text.split("\n") for line in wrapped(part, size, width)]
            if len(lines) <= rows and all(text_width(line, size) <= width for line in lines):
                return size, lines
    kept = [*lines[: rows - 1], " ".join(lines[rows - 1 :])]
    return size, [_shortened(line, size, width) for line in kept if line]


def _shortened(line: str, size: float, width: float) -> str:
    if text_width(line, size) <= width:
        return line
    line = line[:200]
    while text_width(line + "...", size) > width:
        line = line[:-1]
    return line + "..."
