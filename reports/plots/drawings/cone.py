"""A lining with conical rings: from the front, and its radial section enlarged."""

import math

import numpy as np
from django.utils.translation import gettext, pgettext

from calculations.formula.numbers import show

from ..geometry import polar
from ..sheet import SMALL, THIN, Pen, Sheet
from .drafting import (
    LIFT,
    ROW,
    Sizes,
    angle_dimension,
    arrowhead,
    centre_cross,
    diameter,
    dimension,
    named,
    notes,
    section,
    upright_dimension,
)

PLAN = 22  # its radius
WIDTH, HEIGHT = 78, 16
LAND = 1  # mm of flat between rings: their diameters are 2 mm apart
BASE = 6
MOST_RINGS = 120


def draw(sheet: Sheet, sizes: Sizes) -> None:
    outer, inner, angle, height = sizes["D"] / 2, sizes["d"] / 2, sizes["cone_alpha"], sizes["cone_b"]
    run = height * math.tan(math.radians(min(angle, 89.9)))  # a ring's radial width
    count = int(sizes["cone_n"])
    fitting = math.floor((outer - inner + LAND) / (run + LAND) + 1e-9)
    feet = outer - (run + LAND) * np.arange(max(min(count, fitting, MOST_RINGS), 1))
    _plan(sheet, sizes, feet - run)

    first = min(inner, outer - run)
    scale = min(WIDTH / (outer - first), HEIGHT / height)
    left = PLAN + 20
    right, top = left + scale * (outer - first), scale * height - 4
    outline: list[tuple[float, float]] = [(left, -4 - BASE), (right, -4 - BASE)]
    for x in right - scale * (outer - feet):
        outline += [(x, -4), (x - scale * run, top), (x - scale * run, -4)]
    # Hatching must not run along the cones' faces, which lean the other way.
    section(sheet, [*outline, (left, -4)], gap=1.4)

    apex = (right - scale * run, top)
    angle_dimension(sheet, apex, 90, 90 + angle, 0, 13)
    sheet.text(named("cone_alpha", sizes, "°"), (apex[0] + 1.5, top + 15), (0, 0), SMALL)
    upright_dimension(sheet, (right, -4), apex, right + 9, named("cone_b", sizes), side=-1)
    # The axis is far to the left, so these diameters have one arrow.
    middle = (right - scale * run / 2, (top - 4) / 2)
    for row, (spot, value) in enumerate([(middle, 2 * outer - run), ((right, -4 - BASE), 2 * outer)]):
        x, y = spot[0], -12 - BASE - row * ROW
        sheet.lines([(spot, (x, y - 1.5)), ((x - 34, y), (x, y))])
        arrowhead(sheet, (x, y), 0)
        sheet.text(diameter(value), (x - 18, y + LIFT), (0.5, 0), SMALL)
    letter = pgettext("section letter", "A")
    sheet.text(gettext("%(letter)s–%(letter)s (enlarged)") % {"letter": letter}, (left + WIDTH / 2, top + 24))

    words = {"count": count, "pitch": show(run + LAND, 3), "shown": len(feet)}
    lines = [gettext("Rings: %(count)s, at a radial pitch of %(pitch)s mm.") % words]
    if count > fitting:
        lines.append(gettext("They do not all fit on the lining. Rings shown: %(shown)s.") % words)
    elif count > len(feet):
        lines.append(gettext("Rings shown: %(shown)s.") % words)
    notes(sheet, *lines)


def _plan(sheet: Sheet, sizes: Sizes, crests: np.ndarray) -> None:
    scale = 2 * PLAN / max(sizes["D"], sizes["d"])
    outer, inner = scale * sizes["D"] / 2, scale * sizes["d"] / 2
    sheet.circle((0, 0), outer)
    sheet.circle((0, 0), inner)
    last = outer
    for radius in scale * crests:
        # Circles closer than this would print as one black band.
        if last - radius >= 0.6 and radius > inner:
            sheet.circle((0, 0), radius, THIN)
            last = radius
    centre_cross(sheet, (0, 0), PLAN)
    for row, (radius, key) in enumerate([(inner, "d"), (outer, "D")]):
        dimension(sheet, (-radius, 0), (radius, 0), -PLAN - 9 - row * ROW, diameter(sizes[key]))
    for start, end in ((inner - 2, inner - 7), (outer + 4, outer + 9)):
        x = (start + 3 * end) / 4
        sheet.line(polar(start, 0), polar(end, 0), pen=Pen(0.7))
        sheet.line((x, -6), (x, 0))
        arrowhead(sheet, (x, -0.3), 90)
        sheet.text(pgettext("section letter", "A"), (x + math.copysign(2.5, end - start), -5))
