"""A straight-sided spline: the hub on its shaft, and the shaft's cross-section."""

import math

import numpy as np
from django.utils.translation import gettext, pgettext

from ..geometry import Array, arc, mirrored, polar, turned
from ..sheet import OUTLINE, Pen, Sheet
from .drafting import (
    ROW,
    Sizes,
    arrowhead,
    break_line,
    centre_cross,
    centre_line,
    diameter,
    dimension,
    named,
    notes,
    pointer,
    section,
    upright_dimension,
)

DIAMETER, LENGTH = 34, 56
STUB = 9  # of the shaft, past the hub
MOST_SPLINES = 120


def draw(sheet: Sheet, sizes: Sizes) -> None:
    major, minor, count = sizes["sp_D"], sizes["sp_d"], int(sizes["sp_z"])
    scale = min(DIAMETER / max(major, minor), LENGTH / sizes["sp_l"])
    outer, inner, length = scale * major / 2, scale * minor / 2, scale * sizes["sp_l"]
    hub = 1.3 * max(outer, inner) + 1
    _joint(sheet, outer, inner, length, hub)
    dimension(sheet, (0, -hub), (length, -hub), -hub - 13, named("sp_l", sizes))
    for row, (radius, value) in enumerate(sorted([(inner, minor), (outer, major)])):
        upright_dimension(sheet, (-STUB, -radius), (-STUB, radius), -STUB - 7 - row * ROW, diameter(value))

    x = length + STUB + 18 + DIAMETER / 2
    centre = np.array([x, 0])
    half = min(scale * sizes["sp_b"] / 2, outer)
    teeth = max(min(count, MOST_SPLINES), 1)
    section(sheet, profile(outer, inner, half, teeth) + centre)
    centre_cross(sheet, centre, outer)
    corner = math.sqrt(outer**2 - half**2)
    dimension(sheet, (x - half, corner), (x + half, corner), outer + 7, named("sp_b", sizes))
    tooth = 90 - 360 / teeth * round(teeth * 0.37)
    pointer(sheet, centre + polar(outer, tooth), (x + outer, -outer - 7), named("sp_z", sizes), side=1)
    letter = pgettext("section letter", "A")
    sheet.text(f"{letter}–{letter}", (x, outer + 17))
    for way in (1, -1):
        x, y = length + STUB / 2, way * (outer + 3)
        sheet.line((x, y), (x, y + way * 7), pen=Pen(0.7))
        sheet.line((x, y + way * 5), (x + 7, y + way * 5))
        arrowhead(sheet, (x, y + way * 5), 180)
        sheet.text(letter, (x + 5, y + way * 8))
    if count * sizes["sp_b"] >= math.pi * minor:
        notes(sheet, gettext("Splines of this width do not fit round the shaft."))


def _joint(sheet: Sheet, outer: float, inner: float, length: float, hub: float) -> None:
    """The hub is cut, its flange broken off. A shaft is never cut lengthwise; its roots are thin lines."""
    near, far = length / 2 - min(2, length / 4), length / 2 + min(2, length / 4)
    left = np.array([(near, hub + 5), (near, hub), (0, hub), (0, outer)])
    right = np.array([(length, outer), (length, hub), (far, hub), (far, hub + 5)])
    for outline in (np.vstack([left, right]), mirrored(np.vstack([left, right]))):
        sheet.hatch(outline, angle=-45)
        sheet.lines([outline], OUTLINE)
        break_line(sheet, outline[0], outline[-1])
    end = length + STUB
    sheet.line((end, outer), (-STUB, outer), (-STUB, -outer), (end, -outer), pen=OUTLINE)
    sheet.lines([((-STUB, y), (end, y)) for y in (inner, -inner)])
    break_line(sheet, (end, -outer), (end, outer))
    centre_line(sheet, (-STUB - 3, 0), (end + 3, 0))


def profile(outer: float, inner: float, half: float, teeth: int) -> Array:
    """The shaft's outline, with a tooth at the top. Teeth too wide to fit run into one another."""
    half_pitch = 180 / teeth
    root = max(inner, half / math.sin(math.radians(min(half_pitch, 90))))
    if root >= outer:
        return arc((0, 0), outer)
    tip, foot = (math.degrees(math.asin(min(half / radius, 1))) for radius in (outer, root))
    one = np.concatenate([arc((0, 0), outer, -tip, tip), arc((0, 0), root, foot, 2 * half_pitch - foot)])
    return np.concatenate([turned(one, 90 + 2 * half_pitch * tooth) for tooth in range(teeth)])
