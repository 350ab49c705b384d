"""The diaphragm spring's characteristic."""

from typing import Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.text import heading, plain, symbol_runs
from calculations.formula.tree import Expr, Quantity, Values
from calculations.methods.items import Grid, Step
from calculations.methods.pictures import Chart, Curve, Panel, Point, level, series
from calculations.methods.sampling import at, first_zero, number_rows

DEFLECTION = Quantity("ds_x", "λ", _("deflection at the pressure plate"), u.MM)
FORCE = Quantity("ds_P", "P", _("force of the diaphragm spring"), u.N)


def force_of(working: Step, v: Values, deflection: Any) -> Any:
    """The characteristic is the working force's own formula, at other deflections."""
    return at(working, v, ds_lam=deflection)


def wear_reserve(v: Values, working: Step, least: Expr) -> float:
    return first_zero(lambda w: force_of(working, v, v["ds_lam"] - w) - least.compute(v), 0, v["ds_lam"])


def table(v: Values, working: Step) -> Grid:
    step = next((step for step in (0.25, 0.5, 1, 2, 5) if 12 * step >= v["ds_lam_off"]), 20)
    x = np.arange(0, v["ds_lam_off"] + step, step)
    return Grid((heading(DEFLECTION), heading(FORCE)), number_rows((x, 2), (force_of(working, v, x), 0)))


def chart(v: Values, working: Step, needed: Step, worn: Expr, end: Expr) -> Chart:
    """`worn` is the deflection to mark so, and `end` the last one to draw."""
    x = np.linspace(0, end.evaluate(v), 100)
    coils = v["n_springs"] * v["c_n"] * (v["lam"] + x - v["ds_lam"])
    marks = [(v["ds_lam"], gettext("installed")), (v["ds_lam_off"], gettext("released"))]
    if worn.evaluate(v) < v["ds_lam"]:
        marks.append((worn.evaluate(v), gettext("worn")))
    curves = (
        Curve(series(x), series(force_of(working, v, x)), plain(gettext("diaphragm spring"))),
        Curve(series(x), series(coils), plain(gettext("coil springs")), "dashdot"),
        level(x, v[needed.key], symbol_runs(needed.symbol)),
    )
    points = tuple(Point(place, float(force_of(working, v, place)), plain(label)) for place, label in marks)
    return Chart((Panel(heading(DEFLECTION), heading(FORCE), curves, points),))
