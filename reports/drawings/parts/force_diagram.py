"""The diaphragm spring's force against its deflection, by the formula that the solution itself used."""

import math

import numpy as np
from django.utils.translation import gettext as _

from calculations.methods.sampling import at
from calculations.methods.solution import Solution

from .. import drafting as draft
from ..dimensions import figure
from ..drafting import View
from ..part import ImpossiblePart
from ..shapes import Arc, Arrow, Layer, Line, Text

WIDTH, HEIGHT = 110, 65
TICK = 1.5


def forces(solution: Solution, deflections: np.ndarray) -> np.ndarray:
    with np.errstate(all="ignore"):
        found = at(solution.method.steps["ds_P_work"], solution.values, ds_lam=deflections)
    found = np.broadcast_to(found, deflections.shape)
    if not np.isfinite(found).all() or found.max() <= 0:
        raise ImpossiblePart(_("Its force has no value at some deflections."))
    return found


def force_diagram(solution: Solution) -> View:
    states = _states(solution)
    x = np.linspace(0, 1.1 * states[-1][0], 81)
    y = forces(solution, x)
    x_ticks, y_ticks = _ticks(0, x[-1]), _ticks(min(y.min(), 0), y.max())
    across, up = WIDTH / x_ticks[-1], HEIGHT / (y_ticks[-1] - y_ticks[0])
    bottom = up * y_ticks[0]
    view: View = [Line([complex(across * a, up * b) for a, b in zip(x, y, strict=True)])]
    view += _axis(complex(0, bottom), 1, WIDTH) + _axis(complex(0, bottom), 1j, HEIGHT)
    view.append(Text(_("λ, mm"), complex(WIDTH + 6, bottom - 6)))
    view.append(Text(_("P, N"), complex(-3, bottom + HEIGHT + 7), align=1))
    for tick in x_ticks:
        foot = complex(across * tick, bottom)
        view += [Line((foot, foot - TICK * 1j), Layer.THIN), Text(figure(tick, 3), foot - 6j, align=0.5)]
    for tick in y_ticks:
        foot = up * tick * 1j
        view += [Line((foot, foot - TICK), Layer.THIN), Text(figure(tick), foot - 3 - 1.5j, align=1)]

    deflections = np.array([deflection for deflection, _name in states])
    labels = draft.spread([across * deflection for deflection in deflections], 5)
    for row, force in enumerate(forces(solution, deflections)):
        deflection, name = states[row]
        point = complex(across * deflection, up * force)
        view += [Line((complex(point.real, bottom), point), Layer.THIN), Arc(point, 0.7)]
        view.append(Text(str(row + 1), complex(labels[row], point.imag + 3.5), align=0.5))
        key = _("%(name)s: λ = %(deflection)s mm, P = %(force)s N")
        key %= {"name": name, "deflection": figure(deflection), "force": figure(force, 0)}
        view.append(Text(f"{row + 1} – {key}", complex(0, bottom - 15 - 6.5 * row)))
    return draft.titled(view, _("Force diagram"), 5)


def _states(solution: Solution) -> list[tuple[float, str]]:
    v = solution.values
    states = [(v["ds_lam"], _("clutch engaged")), (v["ds_lam"] + v["dl"], _("clutch released"))]
    if "ds_P_worn" in v and 0 < v["wear_allow"] < v["ds_lam"]:
        states.insert(0, (v["ds_lam"] - v["wear_allow"], _("linings worn")))
    return states


def _ticks(low: float, high: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(power * factor for factor in (1, 2, 5, 10) if 7 * power * factor >= high - low)
    return [step * i for i in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _axis(origin: complex, way: complex, length: float) -> View:
    tip = origin + way * (length + 12)
    return [Line((origin, tip), Layer.THIN), Arrow(tip, way)]
