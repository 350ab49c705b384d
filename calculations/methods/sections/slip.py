"""Task 2: slip work and heating when the vehicle moves off."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.text import fill, heading, plain, symbol_runs
from calculations.formula.tree import Quantity, Values, When
from calculations.methods.findings import Extras, passes, with_changed
from calculations.methods.inputs import Choice
from calculations.methods.items import (
    Check,
    Departure,
    Figure,
    Finding,
    Limit,
    Prose,
    Section,
    Status,
    Step,
)
from calculations.methods.pictures import Area, Chart, Curve, Moment, Panel, level, series
from calculations.methods.space import Space
from calculations.methods.using import using
from calculations.methods.variant import (
    ONE_DISC,
    TWO_DISCS,
    u_k,
)

from .linings import D
from .slip_steps import (
    BY_RATE,
    BY_TIME,
    MASS,
    OVERLOADED,
    I_a,
    L_other,
    L_slip,
    M_n,
    M_psi,
    c_plate,
    delta_w,
    dt_allow,
    dt_middle,
    dt_plate,
    engagement,
    heat_share,
    k_chosen,
    k_other,
    k_plate,
    k_rate,
    m_plate,
    n_m,
    omega_m,
    psi,
    q_slip,
    q_slip_allow,
    rho_plate,
    t_0,
    t_0min,
    t_1,
    t_1_other,
    t_2,
    t_2_other,
    t_engage,
    t_floor,
    u_m,
)

__all__ = ["MASS", "ONE_DISC", "SECTION"]

MOVES_OFF = Check(
    "move_off",
    _("that the vehicle can move off"),
    M_psi,
    passed=_("the engine overcomes the road's resistance"),
    high=Limit(
        M_n,
        Status.FAIL,
        _(
            "the vehicle can't move off on this road, so it has no slip work or heating to compute; "
            "it needs a greater first gear ratio or a stronger engine"
        ),
        strict=True,
    ),
    gate=True,
)
WEARS_SLOWLY = Check(
    "q_slip",
    _("the wear resistance of the linings"),
    q_slip,
    passed=_("the specific slip work is within its limit"),
    high=Limit(
        q_slip_allow,
        Status.FAIL,
        _("the specific slip work is above its limit, so the linings will wear fast"),
    ),
    rises_with=(n_m,),
    falls_with=(D, k_chosen),
)
STAYS_COOL = Check(
    "dt_plate",
    _("the heating of the pressure plate"),
    dt_plate,
    passed=_("the plate doesn't overheat"),
    high=Limit(dt_allow, Status.FAIL, _("the pressure plate overheats")),
    rises_with=(n_m,),
    falls_with=(k_plate, D, k_chosen),
)

TIME = Quantity("t", "t", _("time"), u.S)


def speed_panel(
    t: np.ndarray, engine_speed: np.ndarray, driven_speed: np.ndarray, moments: tuple[Moment, ...]
) -> Panel:
    return Panel(
        heading(TIME),
        fill(f"$ω$, {u.RAD_S}"),
        (
            Curve(series(t), series(engine_speed), plain(gettext("engine"))),
            Curve(series(t), series(driven_speed), plain(gettext("driven shaft")), "dashed"),
        ),
        areas=(Area(series(t), series(driven_speed), series(engine_speed), plain(gettext("slip"))),),
        moments=moments,
    )


@using(t_1, t_0)
def _diagram(v: Values, *times: Step) -> Chart:
    t = np.union1d(np.linspace(0, v["t_0"], 60), [v["t_1"]])
    driven = v["omega_m"] * (np.maximum(t - v["t_1"], 0) / (v["t_0"] - v["t_1"])) ** 2
    moments = tuple(Moment(v[step.key], symbol_runs(step.symbol)) for step in times)
    friction = Curve(series(t), series(v["k_rate"] * t), plain(gettext("friction torque")))
    resistance = level(t, v["M_psi"], fill(gettext("resistance $M_ψ$")))
    torques = Panel(heading(TIME), fill(f"$M$, {u.NM}"), (friction, resistance), moments=moments)
    return Chart((torques, speed_panel(t, np.full_like(t, v["omega_m"]), driven, moments)))


@using(MOVES_OFF, WEARS_SLOWLY, STAYS_COOL)
def _least_gear(v: Values, *checks: Check) -> Extras:
    """The least first gear ratio with which this very clutch passes."""
    ratios = np.arange(np.ceil(100 * v["u_k"]), 100 * u_k.possible[1]) / 100
    # Past a failed gate these have no values, so every step that they rest on is worked out afresh.
    with np.errstate(all="ignore"):
        known = Space({**v, "u_k": u_k.possible[1]})
        for check in checks:
            known.compute(check.value)
        good = ratios[passes(checks, with_changed(checks, known.values, u_k=ratios)) & (ratios > v["u_k"])]
    return {"ratio": show(good[0])} if good.size else None


def _gear_remedy(when: When, warning: bool = False) -> Finding:
    text = _(
        "With the same clutch, the slip work and the heating would pass from a first gear ratio of {ratio}, "
        "against the given {u_k:n}. The table may list the gear in which this vehicle moves off on the level."
    )
    return Finding(text, when, warning, extras=("ratio",), work_out=_least_gear)


@using(k_chosen)
def _usual_rates(v: Values, rate: Choice) -> Extras:
    low, high = rate.range(v)
    return {"rates": f"{show(low)}…{show(high)}"}


def _work_ratio(v: Values) -> Extras:
    return {"share": show(100 * v["L_other"] / v["L_slip"], 2)} if v["L_slip"] else None


_STALLED = When(_("the vehicle can't move off"), lambda v: v["M_psi"] >= v["M_n"])
_TOO_ABRUPT = When("t < t_0 min", lambda v: v["t_1_other"] + v["t_2_other"] < v["t_0min"] * (1 - 1e-9))


def _propose(space: Space) -> None:
    space.vary(k_chosen, None if BY_RATE.holds(space.values) else [sum(k_chosen.range(space.values)) / 2])
    space.vary(k_plate, aim=0.05)
    space.vary(n_m)
    space.vary(delta_w)


SECTION = Section(
    "slip",
    _("Slip work and heating"),
    task=_("find the slip work and the heating of the clutch when the vehicle moves off"),
    sources=("manual",),
    cites=("clutches",),
    needs=("linings",),
    items=[
        Prose(
            _(
                "The clutch works hardest when the vehicle moves off. We take it that the friction "
                "torque rises in proportion to time, while the engine holds its speed {manual}."
            )
        ),
        engagement,
        psi,
        t_floor,
        q_slip_allow,
        rho_plate,
        c_plate,
        heat_share,
        dt_allow,
        n_m,
        delta_w,
        k_plate,
        k_chosen,
        u_m,
        I_a,
        omega_m,
        M_psi,
        M_n,
        _gear_remedy(_STALLED, warning=True),
        MOVES_OFF,
        t_0min,
        t_engage,
        k_rate,
        t_1,
        t_2,
        t_0,
        Check(
            "t_0",
            _("the engagement time"),
            t_0,
            passed=_("the engine carries this engagement"),
            low=Limit(
                t_0min, Status.WARN, _("the engagement is too abrupt for the engine to hold its speed")
            ),
            falls_with=(k_chosen,),
            when=BY_RATE,
        ),
        L_slip,
        Figure(
            "slip_diagram",
            _("Torques and shaft speeds while the clutch slips"),
            _(
                "Figure {ref} shows the engagement; the hatched area is the angle through which the "
                "discs slip."
            ),
            _diagram,
        ),
        q_slip,
        WEARS_SLOWLY,
        Prose(
            _(
                "The value is below the recommended band of 0.2…0.6 J/mm². That is no fault: the "
                "linings will last longer."
            ),
            When(_("little slip work"), lambda v: v["q_slip"] < min(0.2, v["q_slip_allow"])),
        ),
        Finding(
            _(
                "The printed manual gives two rules for {k_rate}, which contradict each other. We "
                "followed its note "
                "1, which sets the time, and got {k_rate:=}; its note 6 sets the rate itself, at {rates} "
                "N·m/s."
            ),
            BY_TIME,
            extras=("rates",),
            work_out=_usual_rates,
            neutral=_(
                "The rate {k_rate:=} follows from the time of the engagement. By another rule, the rate "
                "itself is set, at {rates} N·m/s."
            ),
        ),
        Departure(
            _(
                "The printed manual gives two rules for {k_rate}, which contradict each other. We "
                "followed its note "
                "6, which sets the rate; its note 1 sets the time of the engagement instead."
            ),
            BY_RATE,
            neutral=_(
                "The rate {k_rate} was set. By another rule, it follows from the time of the engagement."
            ),
        ),
        k_other,
        t_1_other,
        t_2_other,
        L_other,
        Finding(
            _("That is {share} % of the slip work found above."), extras=("share",), work_out=_work_ratio
        ),
        Finding(_("The engine could not hold its speed through so quick an engagement."), _TOO_ABRUPT),
        m_plate,
        Departure(_("The printed manual prints the density as 7.85·10⁶ kg/mm³; the power is −6.")),
        dt_plate,
        STAYS_COOL,
        dt_middle,
        Check(
            "dt_middle",
            _("the heating of the middle plate"),
            dt_middle,
            passed=_("the plate doesn't overheat"),
            high=Limit(
                dt_allow, Status.WARN, _("the middle plate should be heavier than the pressure plate")
            ),
            rises_with=(n_m,),
            falls_with=(k_plate, D, k_chosen),
            when=TWO_DISCS,
        ),
        Prose(
            _(
                "The cause lies in the vehicle: the road takes {M_psi:v} of the {M_n:v} that the engine "
                "gives, so little is left to speed it up, and the clutch slips for {t_0:v}. A greater "
                "first gear ratio would shorten the slip."
            ),
            OVERLOADED,
        ),
        _gear_remedy(OVERLOADED, warning=True),
    ],
    summary=[
        Prose(
            _(
                "When the vehicle moves off, the clutch slips for {t_0:v}. The specific slip work is "
                "{q_slip:v} (allowed {q_slip_allow:v}), and the pressure plate heats by {dt_plate:v} "
                "(allowed {dt_allow:v})."
            )
        ),
        Prose(_("The middle plate heats by {dt_middle:v}."), TWO_DISCS),
        Prose(
            _(
                "The slip is long because the road takes most of the engine's torque; a greater first "
                "gear ratio would shorten it."
            ),
            OVERLOADED,
        ),
        _gear_remedy(OVERLOADED),
        _gear_remedy(_STALLED),
    ],
    propose=_propose,
    screens_linings=True,
)
