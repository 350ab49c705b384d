"""The tables and plots of the dynamic characteristic."""

from typing import Any

import numpy as np
from django.utils.translation import gettext

from calculations.formula import units as u
from calculations.formula.numbers import show, show_fixed
from calculations.formula.text import Rich, fill, heading, plain
from calculations.formula.tree import Values
from calculations.methods import motion as m
from calculations.methods.items import Grid, Law
from calculations.methods.pictures import Chart, Curve, Panel, Passport, series
from calculations.methods.sampling import at, number_rows

from .sections.gearbox import ratios
from .sections.slip import TIME

PLOT_POINTS = 41
ADHESIONS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)


def traction_table(values: Values, motion: m.Motion = m.MOTION) -> Grid:
    found = m.sweep(values, 8, motion=motion)
    by_gear = ((m.v, 2), (m.P_T, 0), (m.P_w, 1), (m.D_a, 3), (m.f, 4), (m.j, 3))
    rows: list[tuple[Rich, ...]] = []
    for index, ratio in enumerate(ratios(values, motion.second_gear)):
        title = gettext("Gear {gear}: $u_i$ = {ratio}, $δ$ = {delta}")
        rows.append(
            (fill(title, gear=str(index + 1), ratio=show(ratio), delta=show(found["delta"][index, 0])),)
        )
        columns = ((found[quantity.key][index], places) for quantity, places in by_gear)
        rows += number_rows((found["n"], 0), (found["M"], 1), *columns)
    return Grid(
        (heading(m.n), heading(m.M), *(heading(quantity) for quantity, _places in by_gear)), tuple(rows)
    )


def engine_chart(values: Values, motion: m.Motion = m.MOTION) -> Chart:
    found = m.sweep(values, PLOT_POINTS, motion=motion)
    power = found["M"] * found["n"] * u.RPM.factor / u.KW.factor
    curves = (
        Curve(series(found["n"]), series(found["M"]), fill(gettext("torque $M_e$"))),
        Curve(series(found["n"]), series(power), fill(gettext("power $N_e$")), "dashed", right=True),
    )
    return Chart((Panel(heading(m.n), heading(m.M), curves, right_label=fill(f"$N_e$, {u.KW}")),))


def _across(found: Values, motion: m.Motion) -> dict[str, Any]:
    """The resistances from rest to the fastest speed of any gear."""
    speeds = np.linspace(0, found["v"].max(), PLOT_POINTS)
    changed = {motion.step_for(m.v).key: speeds}
    return {"v": speeds} | {q.key: at(motion.step_for(q), found, **changed) for q in (m.f, m.P_w)}


def balance_chart(values: Values, motion: m.Motion = m.MOTION) -> Chart:
    found = m.sweep(values, PLOT_POINTS, motion=motion)
    road = _across(found, motion)
    rolling = road["f"] * values["W"]
    curves = (
        *m.gear_curves(found, m.P_T, label=plain(m.P_T.name)),
        Curve(
            series(road["v"]),
            series(rolling + road["P_w"]),
            plain(gettext("rolling and air resistance")),
            "dashed",
        ),
        Curve(series(road["v"]), series(rolling), plain(gettext("rolling resistance")), "dotted"),
    )
    return Chart((Panel(heading(m.v), fill(f"$P$, {u.N}"), curves),))


def _characteristic(values: Values, motion: m.Motion) -> Panel:
    found = m.sweep(values, PLOT_POINTS, motion=motion)
    road = _across(found, motion)
    rolling = Curve(series(road["v"]), series(road["f"]), fill(gettext("rolling resistance $f$")), "dashed")
    return Panel(heading(m.v), heading(m.D_a), (*m.gear_curves(found, m.D_a), rolling))


def characteristic_chart(values: Values, motion: m.Motion = m.MOTION) -> Chart:
    return Chart((_characteristic(values, motion),))


def _adhesion_limits(values: Values, grip: Law) -> list[float]:
    return [grip.formula.evaluate({**values, "phi": phi}) for phi in ADHESIONS]


def adhesion_table(values: Values, grip: Law = m.GRIP) -> Grid:
    head = (fill("$φ$"), *(plain(show(phi)) for phi in ADHESIONS))
    return Grid(
        head,
        ((heading(m.D_phi), *(plain(show_fixed(limit, 3)) for limit in _adhesion_limits(values, grip))),),
    )


def passport(values: Values, motion: m.Motion = m.MOTION, grip: Law = m.GRIP) -> Passport:
    # One share of the weight on the driven axle is known, so it serves empty and laden.
    limits = tuple(
        (phi, limit, limit) for phi, limit in zip(ADHESIONS, _adhesion_limits(values, grip), strict=True)
    )
    return Passport(_characteristic(values, motion), values["m_a"] / values["m_0"], limits)


def acceleration_chart(values: Values, motion: m.Motion = m.MOTION) -> Chart:
    return Chart(
        (Panel(heading(m.v), heading(m.j), m.gear_curves(m.sweep(values, PLOT_POINTS, motion=motion), m.j)),)
    )


def run_chart(values: Values, motion: m.Motion = m.MOTION) -> Chart:
    run = m.run_up(values, values["v_run"], motion=motion)
    curves = (
        Curve(series(run.times), series(run.speeds), fill(gettext("speed $v$"))),
        Curve(series(run.times), series(run.distances), fill(gettext("distance $S$")), "dashed", right=True),
    )
    return Chart((Panel(heading(TIME), heading(m.v), curves, right_label=fill(f"$S$, {u.M}")),))
