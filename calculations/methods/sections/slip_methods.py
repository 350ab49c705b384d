"""Slip work by four methods, side by side."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.text import fill, plain, symbol_runs
from calculations.formula.tree import PI, Values, When, call, cases
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import (
    Check,
    Departure,
    Figure,
    Grid,
    Limit,
    Origin,
    Prose,
    Section,
    Status,
    Step,
    Table,
    like,
)
from calculations.methods.pictures import Chart, Moment
from calculations.methods.sampling import at
from calculations.methods.space import Space
from calculations.methods.using import using
from calculations.methods.variant import (
    CAR,
    ONE_DISC,
    TRUCK,
    TWO_DISCS,
    M_emax,
    by_vehicle,
    engine,
    eta_t,
    m_a,
    n_M,
    n_N,
    r_k,
    u_k,
    z_m,
)

from .gearbox import u_2, u_fixed
from .linings import D, F_fr, M_c, beta
from .slip import I_a, L_slip, M_psi, omega_m, speed_panel

PETROL, DIESEL = engine.equals("petrol"), engine.equals("diesel")
ROAD_TRAIN = When(_("road train"), lambda v: v["vehicle"] == "truck" and v["m_trailer"] > 0)

b_emp = Constant("b_emp", _("b_emp"), _("empirical factor for the engine"), possible=(0.1, 10), default=1.23)
q_instant_allow = Constant(
    "q_instant_allow",
    _("[q]_v"),
    _("allowed specific slip work for this kind of vehicle"),
    u.J_CM2,
    default=cases((CAR, 70), (ROAD_TRAIN, 40), (TRUCK, 120)),
)
q_design_allow = Constant(
    "q_design_allow",
    _("[q]_d"),
    _("allowed specific slip work for this design of clutch"),
    u.J_CM2,
    default=cases((ONE_DISC, 245), (TWO_DISCS, 167)),
)
psi_level = Choice(
    "psi_level",
    "ψ_0",
    _("resistance coefficient of a level road"),
    possible=(0.001, 1),
    low=0.015,
    high=0.02,
    step=0.001,
)

u_level = Step(
    "u_level",
    _("u_st"),
    _("overall ratio when moving off on the level"),
    formula=by_vehicle(u_k * u_fixed, u_2 * u_fixed),
    lead=_("On a level road a car moves off in first gear, and a truck in second. The overall ratio is"),
)
I_level = Step(
    "I_level",
    _("I_a0"),
    _("vehicle's inertia in that gear"),
    u.KG_M2,
    formula=like(I_a, u_m=u_level, psi=psi_level),
    lead=_("In this gear the vehicle's inertia at the clutch shaft is"),
)
M_level = Step(
    "M_level",
    "M_ψ0",
    _("resistance torque on the level"),
    u.NM,
    formula=like(M_psi, u_m=u_level, psi=psi_level),
    lead=_("We find the resistance torque at the same shaft"),
)
omega_N = Step(
    "omega_N",
    "ω_N",
    _("angular speed at peak power"),
    u.RAD_S,
    formula=like(omega_m, n_m=n_N),
    lead=_("At peak power the crankshaft turns at"),
)
omega_M = Step(
    "omega_M",
    "ω_M",
    _("angular speed at peak torque"),
    u.RAD_S,
    formula=like(omega_m, n_m=n_M),
    when=PETROL,
    lead=_("At peak torque it turns at"),
)
omega_start = Step(
    "omega_start",
    "ω_e",
    _("engine speed during the engagement"),
    u.RAD_S,
    formula=cases((PETROL, omega_M / 3 + 50 * PI), (DIESEL, 0.75 * omega_N)),
    lead=_("For this type of engine, the speed during the engagement is taken as"),
)
L_constant = Step(
    "L_constant",
    _("L_con"),
    _("slip work at a constant torque"),
    u.J,
    formula=0.5 * I_level * omega_start**2 * M_emax / (M_emax - M_level),
    headline=True,
    lead=_("If the friction torque equals the peak engine torque throughout {manual}, the slip work is"),
)
L_empirical = Step(
    "L_empirical",
    _("L_emp"),
    _("slip work by the empirical formula"),
    u.J,
    formula=3 * M_emax * I_level * omega_start**2 * b_emp / (2 * M_emax - 3 * M_level),
    source="jetta",
    headline=True,
    lead=_("The empirical formula {jetta} gives"),
)
J_m = Step(
    "J_m",
    _("J_m"),
    _("engine's moment of inertia"),
    u.KG_M2,
    formula=0.04 * m_a * r_k**2 / (eta_t * u_fixed**2),
    origin=Origin.ASSUMED,
    source="slip_paper",
    assumption=_("the engine's inertia is estimated from the rotating mass factor"),
    lead=_(
        "The graph-analytic method {slip_paper} engages the clutch at once, and lets the engine "
        "slow down. We estimate the engine's inertia"
    ),
)
omega_0 = Step(
    "omega_0",
    "ω_0",
    _("engine speed before the engagement"),
    u.RAD_S,
    formula=cases((PETROL, 0.5 * omega_N), (DIESEL, 0.75 * omega_N)),
    source="slip_paper",
    lead=_("Before the engagement the engine turns at"),
)
_SLOWING, _SPEEDING = (M_c - M_emax) / J_m, (M_c - M_level) / I_level
t_instant = Step(
    "t_instant",
    _("t_in"),
    _("slip time of an instant engagement"),
    u.S,
    formula=omega_0 / (_SLOWING + _SPEEDING),
    source="slip_paper",
    lead=_("Both speeds change along straight lines, which meet after"),
)
L_instant = Step(
    "L_instant",
    _("L_in"),
    _("slip work of an instant engagement"),
    u.J,
    formula=M_c * omega_0 * t_instant / 2,
    origin=Origin.REBUILT,
    source="slip_paper",
    headline=True,
    lead=_("The slip work is the friction torque times the area of the triangle between those lines"),
)
q_instant = Step(
    "q_instant",
    _("q_in"),
    _("specific slip work of an instant engagement"),
    u.J_CM2,
    formula=100 * L_instant / (z_m * F_fr),
    source="slip_paper",
    headline=True,
    lead=_("On a square centimetre of the linings that is"),
)


@using(t_instant)
def _diagram(v: Values, time: Step) -> Chart:
    t = np.array((0, v[time.key]))
    driven = _SPEEDING.compute(v) * t
    moment = Moment(v[time.key], symbol_runs(time.symbol))
    return Chart((speed_panel(t, np.array((v["omega_0"], driven[-1])), driven, (moment,)),))


@using(q_instant)
def _table(v: Values, specific: Step) -> Grid:
    methods = (
        (gettext("Rising torque"), L_slip, "omega_m", "psi"),
        (gettext("Constant torque"), L_constant, "omega_start", "psi_level"),
        (gettext("Empirical formula"), L_empirical, "omega_start", "psi_level"),
        (gettext("Instant engagement"), L_instant, "omega_0", "psi_level"),
    )
    rows = [
        (
            name,
            show(v[road]),
            show(v[speed]),
            show(v[work.key]),
            show(float(at(specific, v, L_instant=v[work.key])), 3),
        )
        for name, work, speed, road in methods
        if work.key in v
    ]
    head = (
        plain(gettext("Method")),
        fill("$ψ$"),
        fill(f"$ω$, {u.RAD_S}"),
        fill(f"$L$, {u.J}"),
        fill(f"$q$, {u.J_CM2}"),
    )
    return Grid(head, tuple(tuple(map(plain, row)) for row in rows))


def _propose(space: Space) -> None:
    space.vary(psi_level, [0.018])


_WITHIN = _("the specific slip work is within this limit")
_ABOVE = _("the specific slip work of an instant engagement is above its limit")

SECTION = Section(
    "slip_methods",
    _("Slip work by four methods"),
    task=_("compare the slip work found by four methods"),
    sources=("manual", "jetta", "slip_paper"),
    cites=("vehicles",),
    needs=("linings", "slip", "gearbox"),
    items=[
        Prose(
            _(
                "A smooth engagement on a heavy road was considered above. We now find the slip work by "
                "three more methods, all for a level road."
            )
        ),
        Prose(
            _("On the heavy road the vehicle doesn't move off, so the first method gives no result."),
            When(_("the vehicle can't move off"), lambda v: v["M_psi"] >= v["M_n"]),
        ),
        b_emp,
        q_instant_allow,
        q_design_allow,
        psi_level,
        u_level,
        I_level,
        M_level,
        Check(
            "level_start",
            _("that these methods apply"),
            M_level,
            passed=_("the engine has the reserve of torque that they assume"),
            high=Limit(
                call("min", 2 * M_emax / 3, M_c),
                Status.FAIL,
                _("the resistance is too great for these methods, so they give no result"),
                strict=True,
            ),
            gate=True,
        ),
        omega_N,
        omega_M,
        omega_start,
        Departure(
            _(
                "The printed manual has the speeds for petrol and diesel engines swapped; we take them as "
                "other "
                "works do."
            )
        ),
        L_constant,
        L_empirical,
        Prose(
            _("Its source gives {b_emp} for petrol engines only; we assume the same value for the diesel."),
            DIESEL,
        ),
        J_m,
        omega_0,
        Check(
            "speeds_meet",
            _("that the slip comes to an end"),
            _SLOWING + _SPEEDING,
            passed="",
            low=Limit(
                0,
                Status.FAIL,
                _("the clutch is weaker than the engine, so the two speeds never meet"),
                strict=True,
            ),
            rises_with=(beta,),
            gate=True,
            when=When("β < 1", lambda v: np.all((_SLOWING + _SPEEDING).compute(v) <= 0)),
        ),
        t_instant,
        L_instant,
        Figure(
            "instant",
            _("Shaft speeds in an instant engagement"),
            _("The triangle is hatched in Figure {ref}."),
            _diagram,
        ),
        q_instant,
        Prose(
            _(
                "The usual values {slip_paper} are 50…70 J/cm² for cars, 50…120 for trucks and 10…40 "
                "for road trains; by design, 196…245 for one driven disc and 147…167 for two. We check "
                "against the upper ends."
            )
        ),
        Check(
            "q_instant",
            _("the linings' load for this kind of vehicle"),
            q_instant,
            passed=_WITHIN,
            high=Limit(q_instant_allow, Status.FAIL, _ABOVE),
            falls_with=(D, beta),
        ),
        Check(
            "q_design",
            _("the linings' load for this design of clutch"),
            q_instant,
            passed=_WITHIN,
            high=Limit(q_design_allow, Status.FAIL, _ABOVE),
            falls_with=(D, beta),
        ),
        Table(
            "methods",
            _("Slip work by different methods"),
            _("The methods are compared in Table {ref}."),
            _table,
            essential=True,
        ),
        Prose(
            _(
                "The results differ several times over, because the methods describe different starts. "
                "Slip work grows with the square of the engine speed, which each method sets in its own "
                "way; they also differ in the road, the gear and the way that the torque rises. So "
                "each result may be compared only with its own method's limit."
            )
        ),
    ],
    summary=[
        Prose(
            _(
                "On a level road the slip work is {L_constant:v} at a constant torque, {L_empirical:v} "
                "by the empirical formula and {L_instant:v} in an instant engagement; the gap comes "
                "from the methods' assumptions."
            )
        )
    ],
    propose=_propose,
    screens_linings=True,
)
