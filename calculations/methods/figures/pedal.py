"""The force on the pedal over its travel."""

import numpy as np
from django.utils.translation import gettext

from calculations.formula import units as u
from calculations.formula.text import fill, plain, symbol_runs
from calculations.formula.tree import Quantity, Values
from calculations.methods.items import Step
from calculations.methods.pictures import Chart, Curve, Line, Moment, Panel, level, series
from calculations.methods.sampling import at

from .spring import force_of


def chart(v: Values, spring: Step, force: Step, free: Step, travel: Step, allowed: Quantity) -> Chart:
    lift = np.linspace(0, v["dl"], 41)
    travels = series([0, v[free.key], *at(travel, v, dl=lift)])
    # A booster follows the driver, and so takes the same share of the force all the way.
    drivers_share = v["dr_F_driver"] / v[force.key]

    def curve(installed: float, label: str, line: Line) -> Curve:
        forces = at(force, v, ds_P_max=force_of(spring, v, installed + lift))
        return Curve(travels, series([0, 0, *drivers_share * forces]), plain(label), line)

    curves = (
        curve(v["ds_lam"], gettext("new linings"), "solid"),
        curve(v["ds_lam_worn"], gettext("worn linings"), "dashdot"),
        level(travels, v[allowed.key], symbol_runs(allowed.symbol)),
    )
    moments = tuple(Moment(v[step.key], symbol_runs(step.symbol)) for step in (free, travel))
    return Chart((Panel(fill(f"$S$, {u.MM}"), fill(f"$F$, {u.N}"), curves, moments=moments),))
