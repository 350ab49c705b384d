"""The vehicle's dynamic characteristic."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import Expr, Literal, Numeric, Quantity, Values, When, call
from calculations.formula.words import Words
from calculations.methods import motion as m
from calculations.methods import motion_figures as figures
from calculations.methods.items import Check, Figure, Law, Limit, Origin, Prose, Section, Status, Step, Table
from calculations.methods.variant import CAR, TRUCK, M_emax, by_vehicle, doubts, m_0, m_a, n_M, u_k

_USUAL_J = {"car": (2.0, 2.5), "truck": (1.7, 2.0)}  # m/s², in first gear

_AT_PEAK_TORQUE: dict[str, Expr] = {"n": n_M, "M": M_emax, "u_g": u_k}


def _worked(quantity: Quantity, key: str, symbol: Words, name: Words, lead: Words) -> Step:
    """One law of motion, applied in first gear at peak torque."""
    step = Step(
        key, symbol, name, quantity.unit, formula=m.LAWS[quantity].substitute(_AT_PEAK_TORQUE), lead=lead
    )
    _AT_PEAK_TORQUE[quantity.key] = step
    return step


v_1 = _worked(
    m.v,
    "v_1",
    "v_1",
    _("speed in first gear at peak torque"),
    _("As an example we work out one point: first gear at peak torque. The vehicle's speed there is"),
)
P_T1 = _worked(
    m.P_T,
    "P_T1",
    _("P_T1"),
    _("tractive force at that point"),
    _("We find the tractive force at the driven wheels"),
)
P_w1 = _worked(
    m.P_w, "P_w1", _("P_air1"), _("air resistance at that point"), _("The air resists with a force of")
)
D_1 = _worked(
    m.D_a,
    "D_1",
    _("D_a1"),
    _("dynamic factor at that point"),
    _("The dynamic factor is the free tractive force on a unit of weight"),
)
f_1 = _worked(
    m.f,
    "f_1",
    "f_1",
    _("rolling resistance coefficient at that point"),
    _("Rolling resistance grows with speed"),
)
delta_1 = _worked(
    m.delta,
    "delta_1",
    "δ_1",
    _("rotating mass factor in first gear"),
    _("We allow for the rotating masses by a factor of"),
)
j_1 = _worked(
    m.j, "j_1", "j_1", _("acceleration at that point"), _("On a level road the vehicle then accelerates at")
)

D_max = Step(
    "D_max",
    _("D_a max"),
    _("greatest dynamic factor"),
    formula=Numeric(lambda v: m.sweep(v)["D_a"].max(), m.OPERANDS),
    headline=True,
    lead=_("From the characteristic we find the greatest dynamic factor"),
)
D_empty = Step(
    "D_empty",
    "D_0 max",
    _("greatest dynamic factor of the empty vehicle"),
    formula=D_max * m_a / m_0,
    lead=_("Without its load the vehicle is lighter, and its dynamic factor grows to"),
)
j_max = Step(
    "j_max",
    "j_max",
    _("greatest acceleration"),
    u.M_S2,
    formula=Numeric(lambda v: m.sweep(v)["j"].max(), m.OPERANDS),
    headline=True,
    lead=_("The greatest acceleration in any gear is"),
)
j_top = Step(
    "j_top",
    _("j_top"),
    _("greatest acceleration in top gear"),
    u.M_S2,
    formula=Numeric(lambda v: m.sweep(v)["j"][-1].max(), m.OPERANDS),
    lead=_("In top gear it reaches"),
)
v_top = Step(
    "v_top",
    "v_max",
    _("top speed"),
    u.M_S,
    formula=Numeric(m.top_speed, m.OPERANDS),
    headline=True,
    lead=_("The top speed is the highest at which the acceleration is not negative"),
)
v_top_kmh = Step(
    "v_top_kmh",
    "V_max",
    _("top speed in kilometres an hour"),
    u.KM_H,
    formula=3.6 * v_top,
    lead=_("In kilometres an hour that is"),
)
v_run = Step(
    "v_run",
    _("v_run"),
    _("speed at the end of the run-up"),
    u.M_S,
    formula=call("min", by_vehicle(Literal(100) / 3.6, Literal(60) / 3.6), 0.9 * v_top),
    origin=Origin.ASSUMED,
    lead=_(
        "We follow the run-up to 100 km/h for a car or 60 km/h for a truck, but not past 90 % "
        "of the top speed"
    ),
)
_RUN = (*m.OPERANDS, m.t_shift, v_run)
t_run = Step(
    "t_run",
    _("t_run"),
    _("run-up time"),
    u.S,
    formula=Numeric(lambda v: m.run_up(v, v["v_run"]).times[-1], _RUN),
    headline=True,
    lead=_(
        "Integrating the motion in the best gear at each speed, with {t_shift:v} for each gear "
        "change, gives a run-up time of"
    ),
)
s_run = Step(
    "s_run",
    _("S_run"),
    _("run-up distance"),
    u.M,
    formula=Numeric(lambda v: m.run_up(v, v["v_run"]).distances[-1], _RUN),
    headline=True,
    lead=_("In this time the vehicle covers"),
)


def _against_usual(text: Words, side: int) -> Prose:
    """Side is −1 for below the usual accelerations, 0 for among them and +1 for above."""

    def holds(v: Values) -> bool:
        low, high = _USUAL_J[v["vehicle"]]
        return int(v["j_max"] > high) - int(v["j_max"] < low) == side

    return Prose(text, When(text, holds))


def _overshoots(v: Values) -> bool:
    if doubts(v):
        return False  # the data are to blame, and the report has said so
    speeds = np.linspace(v["n_M"], v["n_N"], 41)
    power = m.TORQUE_CURVE.compute({**v, "n": speeds}) * speeds * np.pi / 30000
    return bool(power.max() > 1.01 * v["N_emax"])


def _revs_out(v: Values) -> bool:
    return bool(v["v_top"] >= m.sweep(v, 2)["v"].max() * (1 - 1e-9))


_SPINS = When(_("first gear is too low for the tyres"), lambda v: "j_max" in v and v["u_k"] > v["u_k_grip"])


SECTION = Section(
    "dynamics",
    _("Dynamic characteristic of the vehicle"),
    task=_("plot the vehicle's dynamic characteristic and dynamic passport"),
    sources=("jetta",),
    cites=("traction", "ground_vehicles"),
    needs=("gearbox",),
    items=[
        Prose(
            _(
                "The dynamic characteristic shows what the vehicle can do in each gear while the clutch "
                "carries the engine's whole torque {jetta}."
            )
        ),
        m.t_shift,
        m.f_0,
        Law(
            m.M,
            m.TORQUE_CURVE,
            _("We describe the engine's full-load torque by a parabola through its two known points"),
            origin=Origin.ASSUMED,
            assumption=_(
                "the engine's torque curve is a parabola through the points of peak torque and peak power"
            ),
        ),
        Figure(
            "engine",
            _("Full-load characteristic of the engine"),
            _("The characteristic is drawn in Figure {ref}."),
            figures.engine_chart,
        ),
        Prose(
            _(
                "On the parabola the power peaks above the given {N_emax:=}; that is the "
                "approximation's error."
            ),
            When("N > N_e max", _overshoots),
        ),
        v_1,
        P_T1,
        P_w1,
        D_1,
        f_1,
        delta_1,
        j_1,
        Table(
            "traction",
            _("Traction and acceleration in each gear"),
            _("The other points are worked out in the same way, and gathered in Table {ref}."),
            figures.traction_table,
        ),
        Figure(
            "balance",
            _("Traction balance"),
            _(
                "The traction balance is in Figure {ref}; here and below, the numbers by the curves are "
                "the gears."
            ),
            figures.balance_chart,
        ),
        Figure(
            "characteristic",
            _("Dynamic characteristic"),
            _("Figure {ref} shows the dynamic factor of the laden vehicle."),
            figures.characteristic_chart,
        ),
        D_max,
        D_empty,
        Law(
            m.D_phi,
            m.ADHESION,
            _(
                "The tyres limit the dynamic factor. With the same share of the weight on the driven "
                "axle at any load, the limit is"
            ),
        ),
        Table(
            "adhesion",
            _("Dynamic factor allowed by adhesion"),
            _("Its values on different roads are in Table {ref}."),
            figures.adhesion_table,
        ),
        Figure(
            "passport",
            _("Dynamic passport"),
            _(
                "The dynamic passport (Figure {ref}) gives the dynamic factor at any load. Its solid "
                "lines join equal values on the empty and laden scales; the dashed ones show where the "
                "wheels begin to spin."
            ),
            figures.passport,
        ),
        j_max,
        Check(
            "j_max",
            _("that the vehicle can gather speed"),
            j_max,
            passed=_("the tractive force exceeds the resistance"),
            low=Limit(
                0, Status.FAIL, _("the engine can't overcome even the rolling resistance"), strict=True
            ),
            gate=True,
        ),
        j_top,
        Prose(
            _("For comparison, cars usually reach 2.0…2.5 m/s² in first gear and 0.8…1.2 m/s² in top gear."),
            CAR,
        ),
        Prose(
            _(
                "For comparison, trucks usually reach 1.7…2.0 m/s² in first gear and 0.25…0.5 m/s² in "
                "top gear."
            ),
            TRUCK,
        ),
        _against_usual(_("So {j_max:=} is below the usual values."), -1),
        _against_usual(_("So {j_max:=} is among the usual values."), 0),
        _against_usual(_("So {j_max:=} is above the usual values."), 1),
        Prose(
            _(
                "These are the accelerations that the engine allows. In first gear the wheels spin before "
                "it gives its full torque, so a real run-up is slower."
            ),
            _SPINS,
        ),
        Figure(
            "accelerations",
            _("Acceleration in each gear"),
            _("The accelerations are plotted in Figure {ref}."),
            figures.acceleration_chart,
        ),
        v_top,
        v_top_kmh,
        Prose(
            _("The engine's speed {n_N:=} sets this limit: the vehicle still has traction to spare there."),
            When("n = n_N", _revs_out),
        ),
        v_run,
        t_run,
        s_run,
        Figure(
            "run_up",
            _("Speed and distance in the run-up"),
            _("The run-up is shown in Figure {ref}; the level stretches are gear changes."),
            figures.run_chart,
        ),
    ],
    summary=[
        Prose(
            _("In first gear at peak torque, the dynamic factor is {D_1:n} and the acceleration {j_1:v}."),
            When(_("only one point is worked out"), lambda v: "D_max" not in v),
        ),
        Prose(
            _(
                "The vehicle's greatest dynamic factor is {D_max:n}, its greatest acceleration "
                "{j_max:v} and its top speed {v_top:v} ({v_top_kmh:v}); it reaches {v_run:v} in {t_run:v}."
            )
        ),
        Prose(_("These figures leave out the wheelspin in first gear."), _SPINS),
    ],
    propose=lambda space: space.vary(m.f_0),
)
