"""The clutch and the vehicle as the linings wear."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show, show_fixed
from calculations.formula.text import Rich, heading, plain, symbol_runs
from calculations.formula.tree import Quantity, Values
from calculations.methods import motion as m
from calculations.methods.items import Grid, Step
from calculations.methods.motion_figures import PLOT_POINTS
from calculations.methods.pictures import Area, Chart, Curve, Moment, Panel, Point, level, series
from calculations.methods.sampling import at
from calculations.methods.sections.slip import TIME

WEAR = Quantity("w", "w", _("total wear of the linings"), u.MM)
SAFETY = Quantity("beta_w", "β_w", _("safety factor after wear"))


def safety_chart(v: Values, diaphragm: Step, coil: Step, allowed: Quantity) -> Chart:
    """`diaphragm` and `coil` are the safety factors at the allowed wear, which the curves vary."""
    spent = v[allowed.key]
    end = max(1.1 * v["ds_lam"], 2 * spent)
    own, w = np.linspace(0, v["ds_lam"], 80), np.linspace(0, min(end, v["lam"]), 50)
    curves = (
        Curve(series(own), series(at(diaphragm, v, wear_allow=own)), plain(gettext("diaphragm spring"))),
        Curve(series(w), series(at(coil, v, wear_allow=w)), plain(gettext("coil springs")), "dashdot"),
        level([0, end], 1, plain(gettext("slip begins"))),
    )
    # A band along the axis, since hatching the whole height would hide the curves.
    top = 0.1 * float(np.nanmax([y for curve in curves for y in curve.y]))
    beyond = Area((spent, end), (0, 0), (top, top), plain(gettext("out of reach: the linings are spent")))
    points = tuple(Point(spent, v[step.key], symbol_runs(step.symbol)) for step in (diaphragm, coil))
    moments = (Moment(spent, symbol_runs(allowed.symbol)),)
    return Chart((Panel(heading(WEAR), heading(SAFETY), curves, points, (beyond,), moments),))


def _labels() -> tuple[Rich, Rich]:
    return plain(gettext("new clutch")), plain(gettext("worn clutch"))


def dynamics_chart(v: Values, motion: m.Motion) -> Chart:
    new, worn = _labels()
    sound, capped = m.sweep(v, PLOT_POINTS, motion=motion), m.sweep(v, PLOT_POINTS, v["wear_M"], motion)
    curves = m.gear_curves(sound, m.D_a, label=new) + m.gear_curves(
        capped, m.D_a, "dashed", worn, tagged=False
    )
    return Chart((Panel(heading(m.v), heading(m.D_a), curves),))


def run_chart(v: Values, motion: m.Motion) -> Chart:
    new = m.run_up(v, v["wear_v_run"], motion=motion)
    worn = m.run_up(v, v["wear_v_run"], v["wear_M"], motion)
    curves = (
        Curve(series(new.times), series(new.speeds), _labels()[0]),
        Curve(series(worn.times), series(worn.speeds), _labels()[1], "dashed"),
    )
    return Chart((Panel(heading(TIME), heading(m.v), curves),))


def table(v: Values) -> Grid:
    pairs = (
        (gettext("Greatest dynamic factor"), "D_max", "wear_D_max"),
        (gettext("Top speed, m/s"), "v_top", "wear_v_top"),
        (gettext("Run-up time, s"), "wear_t_new", "wear_t_run"),
    )
    head = (gettext("Indicator"), gettext("New clutch"), gettext("Worn clutch"), gettext("Change, per cent"))
    rows = (
        (name, show(v[new]), show(v[worn]), show_fixed(100 * (v[worn] / v[new] - 1), 1))
        for name, new, worn in pairs
    )
    return Grid(tuple(map(plain, head)), tuple(tuple(map(plain, row)) for row in rows))
