"""Finds a format and a scale at which a part's views fit, and places them."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _

from reports.frames.forms import FORM_1, WIDTH, block_origin

from .drafting import SCALES, View, extent, moved
from .font import text_width
from .papers import A1, A2, Paper
from .part import ImpossiblePart, Part
from .shapes import SIZE, Box, Text

CLEARANCE = 5
LEADING = 6.5
LAST_RESORTS = [(paper, scale) for paper in (A2, A1) for scale in SCALES if scale <= 2]


def lay_out(part: Part) -> tuple[Paper, float, View]:
    for paper, scale in (*part.papers, *LAST_RESORTS):
        if items := _placed(part, paper, scale):
            return paper, scale, items
    raise ImpossiblePart(_("Its views fit no standard sheet. Check the sizes chosen."))


def wrapped(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    for word in filter(None, text.split(" ")):
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _notes(notes: Sequence[str], corner: complex) -> View:
    """Over the title block and no wider than it, with no heading (ГОСТ 2.316)."""
    lines = []
    for number, note in enumerate(notes, 1):
        first, *rest = wrapped(f"{number}. {note}" if len(notes) > 1 else note, SIZE, WIDTH - 16)
        lines += [(10, first), *((5, line) for line in rest)]
    top = 8 + LEADING * (len(lines) - 1)
    return [Text(line, corner + complex(x, top - LEADING * row)) for row, (x, line) in enumerate(lines)]


def _placed(part: Part, paper: Paper, scale: float) -> View | None:
    frame = paper.frame
    x, y = block_origin(paper.width)
    items = _notes(part.notes, complex(x, y + FORM_1.height))
    taken = [Box(x, y, frame.right, extent(items).top), paper.turned_box]
    groups = [part.projections(scale), *([view] for view in part.extras)]
    places = _places([[extent(view) for view in group] for group in groups], frame, taken)
    if places is None:
        return None
    for group, place in zip(groups, places, strict=True):
        items += [item for view in group for item in moved(view, place)]
    return items


def _places(groups: list[list[Box]], frame: Box, fixed: list[Box]) -> list[complex] | None:
    """Packs the groups from the upper left, then lets each drift to the middle of its free space."""
    places: dict[int, complex] = {}
    for packing in (True, False, False, False):
        for index, group in enumerate(groups):
            others = [
                _shifted(box, at) for other, at in places.items() if other != index for box in groups[other]
            ]
            spots, room = _room(group, frame, fixed + others)
            free = room >= CLEARANCE
            if not free.any():
                return None
            # Moving far has a price, or the main views would leave the upper left for any larger gap.
            price = 0.02 if index else 0.15
            merit = spots.imag - spots.real if packing else room - price * np.abs(spots - places[index])
            places[index] = complex(spots[free][merit[free].argmax()])
    return list(places.values())


def _shifted(box: Box, by: complex) -> Box:
    return Box(box.left + by.real, box.bottom + by.imag, box.right + by.real, box.top + by.imag)


def _room(group: list[Box], frame: Box, taken: list[Box]) -> tuple[np.ndarray, np.ndarray]:
    """Shifts of the group on a grid, and how far each leaves it from the nearest thing."""
    x = np.arange(frame.left, frame.right, 2.0)[:, None] - group[0].left
    y = np.arange(frame.bottom, frame.top, 2.0)[None, :] - group[0].bottom
    room = np.full((x.size, y.size), np.inf)
    for box in group:
        left, bottom, right, top = x + box.left, y + box.bottom, x + box.right, y + box.top
        gaps = [left - frame.left, bottom - frame.bottom, frame.right - right, frame.top - top]
        for other in taken:
            across = np.maximum(other.left - right, left - other.right)
            gaps.append(np.maximum(across, np.maximum(other.bottom - top, bottom - other.top)))
        for gap in gaps:
            room = np.minimum(room, gap)
    return x + 1j * y, room
