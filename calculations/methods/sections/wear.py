"""What lining wear does to the clutch, and to the vehicle."""

from typing import Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show, show_fixed
from calculations.formula.text import Rich, heading, plain, symbol_runs
from calculations.formula.tree import Numeric, Quantity, Values, When, call
from calculations.methods import motion as m
from calculations.methods.inputs import Constant
from calculations.methods.items import (
    Check,
    Figure,
    Grid,
    Law,
    Limit,
    Origin,
    Prose,
    Section,
    Status,
    Step,
    Table,
)
from calculations.methods.motion_figures import PLOT_POINTS
from calculations.methods.pictures import Chart, Curve, Panel, Point, level, series
from calculations.methods.variant import M_emax, n_springs

from .coil import c_n, lam
from .diaphragm import ds_H, ds_lam, force, wear_until
from .dynamics import v_run
from .linings import P_sum, beta
from .slip import TIME

wear_allow = Constant(
    "wear_allow",
    "[w]",
    _("wear that the clutch should stand between services"),
    u.MM,
    possible=(0, 50),
    default=1,
    assumed=True,
)
wear_beta = Constant(
    "wear_beta",
    _("β_wn"),
    _("safety factor of the worn clutch"),
    possible=(0.3, 1),
    default=0.8,
    assumed=True,
)

WEAR = Quantity("w", "w", _("total wear of the linings"), u.MM)
SAFETY = Quantity("beta_w", "β_w", _("safety factor after wear"))
COIL_SAFETY = beta * n_springs * c_n * (lam - WEAR) / P_sum

_OURS: dict[str, Any] = {"origin": Origin.ASSUMED}
wear_P = Step(
    "wear_P",
    _("P_lim"),
    _("clamp force at which the clutch begins to slip"),
    u.N,
    formula=P_sum / beta,
    lead=_(
        "The clutch begins to slip at peak torque when its safety factor falls to 1, that is, "
        "at a clamp force of"
    ),
    **_OURS,
)
wear_coil = Step(
    "wear_coil",
    _("w_c"),
    _("limit of wear with the coil springs"),
    u.MM,
    formula=lam - wear_P / (n_springs * c_n),
    headline=True,
    lead=_("The coil springs weaken to this force after a wear of"),
    **_OURS,
)
wear_ds = Step(
    "wear_ds",
    _("w_d"),
    _("limit of wear with the diaphragm spring"),
    u.MM,
    formula=wear_until(wear_P),
    headline=True,
    lead=_("For the diaphragm spring the same limit comes from its characteristic"),
    **_OURS,
)
wear_M = Step(
    "wear_M",
    _("M_wn"),
    _("torque of the worn clutch"),
    u.NM,
    formula=wear_beta * M_emax,
    lead=_("Now take a clutch worn past that limit. Whatever the engine gives, it carries no more than"),
    **_OURS,
)
_WORN = (*m.OPERANDS, wear_M)
wear_D_max = Step(
    "wear_D_max",
    _("D_wn"),
    _("greatest dynamic factor with the worn clutch"),
    formula=Numeric(lambda v: m.sweep(v, torque_cap=v["wear_M"])["D_a"].max(), _WORN),
    lead=_("With the torque capped at this value, the greatest dynamic factor falls to"),
    **_OURS,
)
wear_v_top = Step(
    "wear_v_top",
    _("v_wn"),
    _("top speed with the worn clutch"),
    u.M_S,
    formula=Numeric(lambda v: m.top_speed(v, v["wear_M"]), _WORN),
    lead=_("With the worn clutch the top speed is"),
    **_OURS,
)
wear_v_run = Step(
    "wear_v_run",
    _("v_cmp"),
    _("speed up to which the run-ups are compared"),
    u.M_S,
    formula=call("min", v_run, 0.9 * wear_v_top),
    lead=_("We compare run-ups to a speed that both vehicles reach"),
    **_OURS,
)
_RUN = (*_WORN, m.t_shift, wear_v_run)
wear_t_new = Step(
    "wear_t_new",
    _("t_new"),
    _("run-up time with a new clutch"),
    u.S,
    formula=Numeric(lambda v: m.run_up(v, v["wear_v_run"]).times[-1], _RUN),
    lead=_("With a new clutch it takes"),
    **_OURS,
)
wear_t_run = Step(
    "wear_t_run",
    _("t_wn"),
    _("run-up time with the worn clutch"),
    u.S,
    formula=Numeric(lambda v: m.run_up(v, v["wear_v_run"], v["wear_M"]).times[-1], _RUN),
    headline=True,
    lead=_("With the worn one it takes"),
    **_OURS,
)


def _safety_chart(v: Values) -> Chart:
    w = np.linspace(0, min(v["lam"], 1.2 * max(v["wear_coil"], v["wear_ds"], v["ds_lam"])), 50)
    own = np.linspace(0, v["ds_lam"], 80)
    curves = (
        Curve(
            series(own),
            series(v["beta"] * force(v, v["ds_lam"] - own) / v["P_sum"]),
            plain(gettext("diaphragm spring")),
        ),
        Curve(
            series(w), series(COIL_SAFETY.compute({**v, "w": w})), plain(gettext("coil springs")), "dashdot"
        ),
        level([*w, *own], 1, plain(gettext("slip begins"))),
    )
    points = tuple(Point(v[s.key], 1, symbol_runs(s.symbol)) for s in (wear_ds, wear_coil) if v[s.key] > 0)
    return Chart((Panel(heading(WEAR), heading(SAFETY), curves, points),))


def _labels() -> tuple[Rich, Rich]:
    return plain(gettext("new clutch")), plain(gettext("worn clutch"))


def _dynamics_chart(v: Values) -> Chart:
    new, worn = _labels()
    curves = m.gear_curves(m.sweep(v, PLOT_POINTS), m.D_a, label=new)
    curves += m.gear_curves(m.sweep(v, PLOT_POINTS, v["wear_M"]), m.D_a, "dashed", worn, tagged=False)
    return Chart((Panel(heading(m.v), heading(m.D_a), curves),))


def _run_chart(v: Values) -> Chart:
    new, worn = m.run_up(v, v["wear_v_run"]), m.run_up(v, v["wear_v_run"], v["wear_M"])
    curves = (
        Curve(series(new.times), series(new.speeds), _labels()[0]),
        Curve(series(worn.times), series(worn.speeds), _labels()[1], "dashed"),
    )
    return Chart((Panel(heading(TIME), heading(m.v), curves),))


def _table(v: Values) -> Grid:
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


_LASTS = _("the clutch doesn't yet slip after a wear of {wear_allow:v}")
_COIL_HOLDS = When("w > 0", lambda v: v["wear_coil"] > 0)
_DIAPHRAGM_HOLDS = When("w > 0", lambda v: v["wear_ds"] > 0)
_COIL_SLIPS = Prose(
    _("With the coil springs the clutch slips even on new linings."),
    When("w ≤ 0", lambda v: not _COIL_HOLDS.holds(v)),
)
_DIAPHRAGM_SLIPS = Prose(
    _("With the diaphragm spring the clutch slips even on new linings."),
    When("w ≤ 0", lambda v: not _DIAPHRAGM_HOLDS.holds(v)),
)

SECTION = Section(
    "wear",
    _("Effect of lining wear"),
    task=_("assess the effect of lining wear on the clutch and on the vehicle's dynamics"),
    sources=("jetta",),
    cites=("clutches",),
    needs=("linings", "coil", "diaphragm", "dynamics"),
    items=[
        Prose(_("Clutch wear is said to harm a vehicle's dynamics {jetta}. Let us put numbers to that.")),
        wear_allow,
        wear_beta,
        Law(
            SAFETY,
            COIL_SAFETY,
            _(
                "As the linings wear, the springs extend and weaken. With coil springs the safety "
                "factor falls along a straight line"
            ),
            assumption=_(
                "wear lessens the springs' deflection by its own amount, and doesn't change the "
                "coefficient of friction"
            ),
            **_OURS,
        ),
        wear_P,
        wear_coil,
        _COIL_SLIPS,
        Check(
            "wear_coil",
            _("the wear limit with the coil springs"),
            wear_coil,
            passed=_LASTS,
            low=Limit(wear_allow, Status.WARN, _("the coil springs leave too little room for wear")),
            rises_with=(beta,),
        ),
        wear_ds,
        _DIAPHRAGM_SLIPS,
        Check(
            "wear_ds",
            _("the wear limit with the diaphragm spring"),
            wear_ds,
            passed=_LASTS,
            low=Limit(wear_allow, Status.WARN, _("the diaphragm spring leaves too little room for wear")),
            rises_with=(ds_lam, ds_H),
        ),
        Figure(
            "wear_safety",
            _("Safety factor against lining wear"),
            _("Both kinds of spring are compared in Figure {ref}."),
            _safety_chart,
        ),
        wear_M,
        wear_D_max,
        wear_v_top,
        wear_v_run,
        wear_t_new,
        wear_t_run,
        Table(
            "wear_table",
            _("Dynamics with a new and a worn clutch"),
            _("The results are compared in Table {ref}."),
            _table,
        ),
        Figure(
            "wear_dynamics",
            _("Dynamic characteristic with a new and a worn clutch"),
            _("Figure {ref} shows how the worn clutch cuts the top off each gear's curve."),
            _dynamics_chart,
        ),
        Figure(
            "wear_run",
            _("Run-up with a new and a worn clutch"),
            _("The two run-ups are in Figure {ref}."),
            _run_chart,
        ),
    ],
    summary=[
        Prose(
            _("With the coil springs the clutch begins to slip after a wear of {wear_coil:v}."), _COIL_HOLDS
        ),
        _COIL_SLIPS,
        Prose(_("With the diaphragm spring the limit of wear is {wear_ds:v}."), _DIAPHRAGM_HOLDS),
        _DIAPHRAGM_SLIPS,
        Prose(
            _(
                "At a safety factor of {wear_beta:n}, the run-up takes {wear_t_run:v} instead of "
                "{wear_t_new:v}."
            )
        ),
    ],
)
