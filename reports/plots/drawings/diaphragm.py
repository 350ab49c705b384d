"""A free diaphragm spring: half its section, cut through a slot, and a small view of its petals."""

import math

import numpy as np
from django.utils.translation import gettext

from ..geometry import Array, arc, polar, turned
from ..sheet import CENTRE, OUTLINE, Pen, Sheet
from .drafting import (
    ROW,
    Sizes,
    centre_cross,
    centre_line,
    dimension,
    leader,
    named,
    notes,
    section,
    upright_dimension,
)

WIDTH, HEIGHT = 100, 45
PLAN = 21  # its radius
MOST_PETALS = 48
PIVOT = 1.1


def draw(sheet: Sheet, sizes: Sizes) -> None:
    a, b, c, e, h, rise = (sizes[f"ds_{key}"] for key in ("a", "b", "c", "e", "h", "H"))
    slope = rise / max(b - a, 1e-3 * b)
    widest = max(a, b, c, e)
    scale = min(WIDTH / widest, HEIGHT / (slope * (widest - min(a, b, c, e)) + h))
    tilt = math.degrees(math.atan(slope))
    across = polar(scale * h, -90 - tilt)

    def face(radius: float) -> Array:
        """On the upper face, to which the radii are measured."""
        return scale * np.array([radius, slope * (b - radius)])

    sheet.shape([face(e), face(a), face(a) + across, face(e) + across])
    section(sheet, [face(a), face(b), face(b) + across, face(a) + across], gap=1.1)
    out = polar(PIVOT + 0.25, 90 - tilt)
    for ring in (face(c) + out, face(c) + across - out):
        sheet.circle(ring, PIVOT, Pen(0.25))

    top = max(face(min(a, b, c, e))[1], 0) + 5
    for row, key in enumerate(sorted(("ds_e", "ds_a", "ds_c", "ds_b"), key=sizes.__getitem__)):
        y = top + row * ROW
        dimension(sheet, (0, y), face(sizes[key]), y, named(key, sizes), side=-1)
    bottom = across[1] - 12
    centre_line(sheet, (0, bottom), (0, top + 3 * ROW + 3))
    x = scale * a - 20
    upright_dimension(sheet, face(a) + across, face(b) + across, x, named("ds_H", sizes), side=-1)
    beyond = turned([face(b)], tilt - 90)[0, 1] - 9
    dimension(sheet, face(b), face(b) + across, beyond, named("ds_h", sizes), 90 - tilt)
    under = face(c) + across - 2 * out
    leader(
        sheet,
        under,
        (under[0] + 3, min(bottom - 1, sheet.extent.bottom - 5 * (tilt > 25))),
        gettext("pivot rings"),
    )

    centre = (max(sheet.extent.right, 70) + PLAN + 7, (top + 3 * ROW + bottom) / 2 + 2)
    _plan(sheet, centre, int(sizes["ds_n"]), *(PLAN * radius / widest for radius in (a, b, c, e)))
    notes(
        sheet, gettext("Petals: %(count)s. The view on the right is reduced.") % {"count": int(sizes["ds_n"])}
    )


def _plan(
    sheet: Sheet, centre: tuple[float, float], petals: int, a: float, b: float, c: float, e: float
) -> None:
    petals = max(min(petals, MOST_PETALS), 1)
    pitch = 360 / petals
    # Each slot ends in a round window, whose far side is the inner edge of the solid ring.
    window = max(min(0.2 * math.radians(pitch) * a, (a - e) / 4, 2), 0.01)
    slot = min(0.5 * window, 0.2 * math.radians(pitch) * e, 0.35)
    neck, tip = math.degrees(math.asin(slot / window)), math.degrees(math.asin(min(slot / max(e, 1e-9), 1)))
    one = np.concatenate(
        [arc((a - window, 0), window, neck - 180, 180 - neck), arc((0, 0), e, tip, pitch - tip)]
    )
    pen = OUTLINE._replace(width=0.3)
    sheet.shape(np.concatenate([turned(one, pitch * petal) for petal in range(petals)]) + centre, pen)
    sheet.circle(centre, b)
    sheet.circle(centre, c, CENTRE)
    centre_cross(sheet, centre, PLAN)
