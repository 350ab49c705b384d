"""The coil pressure spring by ГОСТ 2.401: free, in section, under the diagram of its three forces."""

import math
from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext as _

from calculations.methods.solution import Solution

from .. import drafting as draft
from ..dimensions import LIFT, ROW, Linear, figure
from ..drafting import View
from ..papers import A3, A3_UPRIGHT, A4
from ..part import STEEL, ImpossiblePart, Part, reference_note, tolerance_note
from ..shapes import Arc, Hatch, Layer, Line, Text, polar

NEEDS = ("D_n", "d_n", "i_coils", "c_n", "L_free", "lam", "dl", "P_spring", "P_max")
PAPERS = ((A3_UPRIGHT, 4), (A3_UPRIGHT, 2.5), (A3_UPRIGHT, 2), (A4, 1), (A3, 1))
END_COILS = 2
DIAGRAM_HEIGHT = 70


@dataclass(frozen=True)
class Spring:
    D: float  # mean
    d: float
    coils: float  # working
    free: float
    lengths: tuple[float, float, float]  # installed, released, solid
    forces: tuple[float, float, float]

    @property
    def pitch(self) -> float:
        return (self.free - END_COILS * self.d) / self.coils

    @property
    def wire_length(self) -> float:
        turn = math.pi * self.D
        return self.coils * math.hypot(turn, self.pitch) + END_COILS * math.hypot(turn, self.d)

    def place(self, turns: float) -> complex:
        """The wire's centre after a number of half or whole turns; the first and last coils are closed."""
        working = min(max(turns - 1, 0), self.coils)
        return complex(working * self.pitch + (turns - working) * self.d, self.D * (turns % 1 - 0.25) * 2)


def draw(solution: Solution) -> Part:
    v = solution.values
    free, solid = v["L_free"], (v["i_coils"] + END_COILS) * v["d_n"]
    lengths = (free - v["lam"], free - v["lam"] - v["dl"], solid)
    forces = (v["P_spring"], v["P_max"], v["c_n"] * (free - solid))
    spring = Spring(v["D_n"], v["d_n"], v["i_coils"], free, lengths, forces)
    _check(spring)
    notes = [
        _("Shear modulus G = %(G)s MPa.") % {"G": figure(v["G"], 0)},
        _("Hardness %(range)s HRC.") % {"range": "44...50"},
        _("Right-hand wound."),
        _("Working coils: %(count)s.") % {"count": figure(spring.coils)},
        _("Total coils: %(count)s.") % {"count": figure(spring.coils + END_COILS)},
        _("Developed length %(length)s mm.") % {"length": figure(spring.wire_length, 0)},
        _("End coils closed, and ground to half the wire’s thickness."),
        reference_note(),
        tolerance_note(),
    ]
    mass = STEEL * spring.wire_length * math.pi * spring.d**2 / 4
    return Part(_("Steel 65G DSTU 8429:2015"), mass, notes, lambda scale: [_view(spring, scale)], [], PAPERS)


def _check(spring: Spring) -> None:
    if spring.d >= spring.D:
        raise ImpossiblePart(_("The wire (d_n) is so thick that the coil (D_n) has no bore."))
    if spring.coils < 1:
        raise ImpossiblePart(_("It has less than one working coil. Choose a thicker wire or a smaller coil."))
    if spring.lengths[1] < spring.lengths[2] - 1e-6:
        raise ImpossiblePart(_("Its coils close up before the clutch is released."))


def _runs(spring: Spring) -> list[list[complex]]:
    """The wire's sections that are shown, from left to right. Over four coils, the middle is left out."""
    if spring.coils <= 4:
        return [[spring.place(half / 2) for half in range(int(2 * (spring.coils + END_COILS)) + 1)]]
    left = [spring.place(half / 2) for half in range(6)]
    return [left, [spring.free - centre for centre in reversed(left)]]


def _view(spring: Spring, s: float) -> View:
    length, mean, r = s * spring.free, s * spring.D / 2, s * spring.d / 2
    view: View = [draft.axis(complex(0, y), complex(length, y)) for y in (-mean, 0, mean)]
    view += [Line((complex(x, -mean), complex(x, mean))) for x in (0, length)]
    runs = [[s * centre for centre in run] for run in _runs(spring)]
    for run in runs:
        for centre in run:
            view += _wire(centre, r, length)
        # Behind the section's plane, a right-hand coil rises to the right.
        for low, high in (pair for pair in pairwise(run) if pair[0].imag < 0):
            aside = r * 1j * (high - low) / abs(high - low)
            edges = [(low + way, high + way) for way in (aside, -aside)]
            view += [Line(edge) for edge in edges if edge[0].real >= 0 and edge[1].real <= length]

    outer, below = mean + r, -(mean + r + ROW) * 1j
    last_bottom, last_top = sorted(runs[-1][-2:], key=lambda centre: centre.imag)
    first = runs[0][2]
    view += [
        Linear(first, first + s * spring.pitch, below, 0, s, "<>*", shift=1),
        Linear(-mean * 1j, length - mean * 1j, below - 8j, 0, s, "<>*"),
        Linear(last_bottom, last_top, length + ROW + 2, 90, s, "Ø<>*", shift=-8),
        Linear(last_bottom - r * 1j, last_top + r * 1j, length + ROW + 10, 90, s, "Ø<>", shift=8),
        Linear(runs[0][1] - r * 1j, runs[0][1] + r * 1j, -ROW, 90, s, "Ø<>*", shift=0.1),
    ]
    return view + _diagram(spring, s, outer)


def _wire(centre: complex, r: float, length: float) -> View:
    """A section of the wire; at an end face, half of it is ground away."""
    if 1e-6 < centre.real < length - 1e-6:
        arc, upright = Arc(centre, r), (r + 1) * 1j
        return [Hatch(arc.points[:-1], step=1.5), arc, Line((centre - upright, centre + upright), Layer.THIN)]
    start = -90 if centre.real < length / 2 else 90
    arc = Arc(centre, r, start=start, end=start + 180)
    return [Hatch(arc.points, step=1.5), arc, Line((centre - polar(r, 90), centre + polar(r, 90)))]


def _diagram(spring: Spring, s: float, outer: float) -> View:
    """Lengths are measured from the left face, at the spring's own scale."""
    base, length = outer + 3 * 8 + 9, s * spring.free
    rise = DIAGRAM_HEIGHT / spring.forces[-1]
    tops = [
        complex(s * x, base + rise * force) for x, force in zip(spring.lengths, spring.forces, strict=True)
    ]
    view: View = [
        Line((complex(length, base), tops[-1])),
        Line((complex(tops[-1].real, base), complex(length, base)), Layer.THIN),
        Line((complex(length, s * spring.D / 2), complex(length, base)), Layer.THIN),
    ]
    levels = draft.spread([top.imag for top in tops], 5.5)
    for number, (top, level, force) in enumerate(zip(tops, levels, spring.forces, strict=True), 1):
        foot, y = complex(top.real, base), base - 8 * (4 - number) + 1
        view.append(Line((foot, top), Layer.THIN))
        view.append(Linear(s * spring.D / 2 * 1j, foot, y * 1j, 0, s, "<>*" if number == 3 else "<>", -0.1))
        start = complex(max(length - 22, tops[0].real + 12), level)
        label = Text("= " + _("%(force)s N") % {"force": figure(force, 0)}, start + complex(7.5, LIFT))
        view += [
            Line((top, start, start + label.width + 8), Layer.THIN),
            Text("P", start + complex(3.5, LIFT), align=1),
            Text(str(number), start + complex(4, LIFT / 2), 2.5),
            label,
        ]
    return view
