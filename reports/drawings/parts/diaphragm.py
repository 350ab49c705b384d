"""The diaphragm spring, free: its section, its petals, and the ring and a window enlarged."""

import math

from django.utils.translation import gettext as _

from calculations.methods.solution import Solution

from .. import drafting as draft
from ..dimensions import ROW, Diameter, Linear, Pitch, figure
from ..drafting import View
from ..papers import A2
from ..part import (
    STEEL,
    ImpossiblePart,
    Part,
    assumed_note,
    detail_letters,
    holes,
    reference_note,
    tolerance_note,
)
from ..shapes import Arc, Layer, Line, bearing, polar
from .diaphragm_sizes import Diaphragm
from .force_diagram import force_diagram

NEEDS = ("ds_b", "ds_a", "ds_c", "ds_e", "ds_h", "ds_H", "ds_n", "ds_lam", "dl", "ds_P_work")
PAPERS = ((A2, 1), (A2, 1 / 2))


def draw(solution: Solution) -> Part:
    v = solution.values
    b, a, c, e, h, H = (v[key] for key in NEEDS[:6])
    spring = Diaphragm(b, a, c, e, h, H, int(v["ds_n"]), v["ds_eta"])
    _check(spring)
    notes = [
        _("Hardness %(range)s HRC.") % {"range": "44...50"},
        _("The spring is shown free. Petals: %(count)s.") % {"count": spring.count},
        _("Force P and deflection λ are taken at the outer edge, with the spring held on Ø%(pivot)s.")
        % {"pivot": figure(2 * c)},
        reference_note(),
        assumed_note(),
        tolerance_note(),
    ]
    return Part(
        _("Steel 60S2A DSTU 8429:2015"),
        STEEL * spring.volume,
        notes,
        lambda scale: draft.beside(_section(spring, scale), _plan(spring, scale)),
        [force_diagram(solution), _ring(spring), _window(spring)],
        PAPERS,
    )


def _check(spring: Diaphragm) -> None:
    half_pitch = math.sin(math.pi / spring.count)
    if spring.a - spring.window <= spring.e or spring.window >= 2 * spring.window_circle * half_pitch:
        message = _("Windows Ø%(size)s leave no petals. Make ds_a larger, or ds_e smaller.")
        raise ImpossiblePart(message % {"size": figure(spring.window)})
    if spring.slot >= 2 * spring.e * half_pitch:
        message = _("Slots %(size)s mm wide meet before the petals’ tips. Make ds_e larger.")
        raise ImpossiblePart(message % {"size": figure(spring.slot)})


def _section(spring: Diaphragm, s: float) -> View:
    """Through a slot; with an odd number of petals, the lower half goes through a petal."""
    ring, petal = spring.band(spring.a, spring.b, s), spring.band(spring.e, spring.a, s)
    step = 1 if s * spring.h < 4 else 2
    view: View = [*draft.cut(ring, step=step), Line(petal, closed=True)]
    if spring.count % 2:
        view += draft.cut(draft.mirrored(spring.band(spring.e, spring.b, s)), step=step)
    else:
        view += [*draft.cut(draft.mirrored(ring), step=step), Line(draft.mirrored(petal), closed=True)]
    rim, tip = ring[1], petal[-1]
    view += [Line((point, point.conjugate())) for point in (rim, petal[0], tip)]
    return [
        *view,
        draft.axis(0, tip.real),
        Linear(rim.conjugate(), rim, -ROW - 8, 90, s, "Ø<>"),
        Linear(tip.conjugate(), tip, tip.real + ROW + 2, 90, s, "Ø<>"),
        Linear(ring[-1].conjugate(), ring[-1], tip.real + 2 * ROW + 2, 90, s, "Ø<>"),
        Linear(rim.conjugate(), tip.conjugate(), rim.conjugate() - ROW * 1j, 0, s, "<>*", shift=1),
        *draft.detail_mark(detail_letters()[0], sum(ring) / 4, 0.6 * abs(ring[2] - ring[0]), 55),
    ]


def _plan(spring: Diaphragm, s: float) -> View:
    outer, tips, circle, window = (
        s * r for r in (spring.b, spring.e, spring.window_circle, spring.window / 2)
    )
    view: View = [Arc(0, outer), *draft.cross(0, outer), Arc(0, circle, Layer.CENTRE)]
    view.append(Arc(0, s * spring.c, Layer.CENTRE))
    pitch, neck = 360 / spring.count, spring.neck
    mouth = math.degrees(math.asin(spring.slot / 2 / spring.e))
    for angle in (90 + pitch * i for i in range(spring.count)):
        centre = polar(circle, angle)
        view.append(Arc(centre, window, start=angle - 180 + neck, end=angle + 180 - neck))
        view.append(Arc(0, tips, start=angle + mouth, end=angle + pitch - mouth))
        for way in (1, -1):
            view.append(Line((polar(tips, angle + way * mouth), centre - polar(window, angle - way * neck))))
        view.append(draft.hole_axis(centre, window))
    return [
        *view,
        Diameter(0, s * spring.c, draft.between_holes(50, spring.count), outer + 8, s, "Ø<>*"),
        Diameter(0, circle, draft.between_holes(-50, spring.count), outer + 10, s, "Ø<>*"),
        Pitch(0, 90, spring.count, circle + window, outer + ROW),
        *draft.detail_mark(detail_letters()[1], circle * 1j, window + 3, 70, outer - circle - window + 6),
    ]


def _ring(spring: Diaphragm) -> View:
    s = draft.scale_within(max(spring.b - spring.a, spring.H + spring.h), 115)
    ring = spring.band(spring.a, spring.b, s)
    stub = spring.band(spring.a - 10 / s, spring.a, s)
    inner, rim = ring[:2]
    tilt = math.degrees(spring.angle)
    across = polar(s * spring.h, tilt)
    view: View = [
        *draft.cut(ring),
        Line(stub[:2]),
        Line(stub[2:]),
        Line(draft.wave(stub[0], stub[3]), Layer.THIN),
        Linear(rim, inner, stub[0] - 8j, 0, s, shift=-0.1),
        Linear(rim, rim + across, rim + polar(ROW, tilt + 90), tilt, s, shift=0.1),
    ]
    return draft.detail(view, detail_letters()[0], s)


def _window(spring: Diaphragm) -> View:
    s = draft.scale_within(spring.window, 42)
    radius, neck = s * spring.window / 2, spring.neck
    edge = radius + 9
    ends = [complex(way * s * spring.slot / 2, -edge) for way in (-1, 1)]
    view: View = [Arc(0, radius, start=neck - 90, end=270 - neck), *draft.cross(0, radius)]
    view += [Line((polar(radius, way * neck - 90), end)) for way, end in zip((-1, 1), ends, strict=True)]
    bound, gap = abs(ends[0]), bearing(ends[1]) + 90
    view += [
        Arc(0, bound, Layer.THIN, gap - 90, 270 - gap),
        Linear(ends[0], ends[1], ends[0] - 7j, 0, s, "<>**", shift=1),
        Diameter(0, radius, 40, bound + 8, s, holes(spring.count, "**")),
    ]
    return draft.detail(view, detail_letters()[1], s)
