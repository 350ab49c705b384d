"""The key to a panel's lines: inside the panel where there is room, otherwise under it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calculations.formula.text import Rich

from .geometry import Array, Box, Spot, arc, polar
from .placing import Room
from .sheet import BLACK, SMALL, THIN, WHITE, Pen, Sheet, text_width

ROW = 5.0
SAMPLE = 9.0
_PADDING = 1.5
_MARKERS = (arc((0, 0), 0.8)[:-1], polar(1, np.arange(45, 360, 90)), polar(1.1, np.arange(90, 360, 120)))


class Entry(NamedTuple):
    text: Rich
    pen: Pen | None = None
    marker: int | None = None
    hatch: float | None = None  # its angle

    @property
    def width(self) -> float:
        return SAMPLE + 1.5 + text_width(self.text, SMALL)


def draw_marker(sheet: Sheet, at: Spot, kind: int) -> None:
    outline: Array = _MARKERS[kind % len(_MARKERS)] + at
    sheet.shape(outline, Pen(0.3), WHITE if kind % 2 else BLACK)


def legend_inside(sheet: Sheet, room: Room, entries: Sequence[Entry]) -> bool:
    if not entries:
        return True
    width, height = max(entry.width for entry in entries) + 2 * _PADDING, ROW * len(entries) + _PADDING
    space = room.box.grown(-1.8)
    # Corners first, then along the edges.
    shares = [(x, y) for x in (1, 0, 0.5, 0.75, 0.25, 0.9, 0.1) for y in (1, 0, 0.5, 0.75, 0.25)]
    for x, y in sorted(shares, key=lambda share: sum(0 < part < 1 for part in share)):
        left, bottom = space.left + x * (space.width - width), space.bottom + y * (space.height - height)
        box = Box(left, bottom, left + width, bottom + height)
        if room.is_free(box.grown(1.2)):
            sheet.shape(box.corners, THIN, WHITE)
            for row, entry in enumerate(entries):
                _draw(sheet, entry, left + _PADDING, box.top - _PADDING / 2 - (row + 0.5) * ROW)
            room.take(box)
            return True
    return False


def legend_below(sheet: Sheet, entries: Sequence[Entry], middle: float, width: float) -> None:
    """Centred rows under all that is on the sheet."""
    gap, rows = 6, list[list[Entry]]()
    for entry in entries:
        if not rows or sum(each.width + gap for each in rows[-1]) + entry.width > width:
            rows.append([])
        rows[-1].append(entry)
    y = sheet.extent.bottom - 1 - ROW / 2
    for row in rows:
        x = middle - (sum(entry.width + gap for entry in row) - gap) / 2
        for entry in row:
            _draw(sheet, entry, x, y)
            x += entry.width + gap
        y -= ROW


def _draw(sheet: Sheet, entry: Entry, x: float, y: float) -> None:
    if entry.pen:
        sheet.line((x, y), (x + SAMPLE, y), pen=entry.pen)
    if entry.marker is not None:
        draw_marker(sheet, (x + SAMPLE / 2, y), entry.marker)
    if entry.hatch is not None:
        patch = Box(x, y - 1.6, x + SAMPLE, y + 1.6).corners
        sheet.hatch(patch, angle=entry.hatch)
        sheet.shape(patch, THIN)
    sheet.text(entry.text, (x + SAMPLE + 1.5, y), (0, 0.5), SMALL)
