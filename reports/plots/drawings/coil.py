"""A free coil spring in section: right-hand, with one closed and ground coil at each end."""

import math

import numpy as np
from django.utils.translation import gettext

from calculations.formula.numbers import show

from ..geometry import Array, arc, polar
from ..sheet import BLACK, OUTLINE, WHITE, Sheet
from .drafting import (
    ROW,
    Sizes,
    centre_line,
    diameter,
    dimension,
    notes,
    pointer,
    section,
    upright_dimension,
)

LENGTH, HEIGHT = 112, 42
MOST_COILS = 14  # a longer spring is drawn with its middle left out


def draw(sheet: Sheet, sizes: Sizes) -> None:
    mean, wire, coils, free = sizes["D_n"], sizes["d_n"], max(sizes["i_coils"], 0.5), sizes["L_free"]
    pitch = max((free - 2 * wire) / coils, wire)
    shown = coils if coils <= MOST_COILS else 8 + coils % 1
    scale = min(LENGTH / (2 * wire + shown * pitch), HEIGHT / (mean + wire))
    radius, half, length = scale * mean / 2, scale * wire / 2, scale * (2 * wire + shown * pitch)

    # The wire crosses the plane of the section every half turn, below the axis and above it in turn.
    turns = np.arange(round(2 * shown) + 5) / 2
    xs = np.interp(turns, [0, 1, shown + 1, shown + 2], [0, 2 * half, length - 2 * half, length])
    centres = np.column_stack([xs, -radius * (-1) ** np.arange(len(turns))])
    drawn = [index for index, turn in enumerate(turns) if shown == coils or not 4 <= turn < 7]
    for index in drawn[:-1]:
        if index % 2 == 0:
            _far_half(sheet, centres[index], centres[index + 1], half, length)
    for index in drawn:
        cut = _ground(arc(centres[index], half), length)
        if half > 1:
            section(sheet, cut, gap=min(1.3, half / 1.8))
        else:
            sheet.shape(cut, fill=BLACK)
    sheet.lines([((x, -radius), (x, radius)) for x in (0, length)], OUTLINE)
    for y in (-radius, 0, radius):
        centre_line(sheet, (-3, y), (length + 3, y))

    top = radius + half
    dimension(sheet, (0, -radius), (length, -radius), -top - 9, show(free))
    upright_dimension(sheet, (length, -radius), (length, radius), length + 10, diameter(mean))
    last = [(float(xs[-1 - (len(xs) + above + 1) % 2]), top if above else -top) for above in (0, 1)]
    upright_dimension(sheet, last[0], last[1], length + 10 + ROW, diameter(mean + wire))
    pointer(sheet, centres[1] + polar(half, 115), (xs[1] - 5, top + 7), diameter(wire))
    if shown >= 2:
        dimension(sheet, centres[3], centres[5], top + 7, show(pitch, 3))
    counts = {"working": show(coils), "total": show(coils + 2)}
    notes(sheet, gettext("Working coils: %(working)s. Total coils: %(total)s.") % counts)


def _far_half(sheet: Sheet, a: Array, b: Array, half: float, length: float) -> None:
    side = polar(half, math.degrees(math.atan2(*(b - a)[::-1])) + 90)
    band = np.concatenate([np.linspace(a + side, b + side, 9), np.linspace(b - side, a - side, 9)])
    sheet.shape(_ground(band, length), fill=WHITE)


def _ground(outline: Array, length: float) -> Array:
    return np.column_stack([outline[:, 0].clip(0, length), outline[:, 1]])
