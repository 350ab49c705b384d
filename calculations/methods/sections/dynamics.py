"""The vehicle's dynamic characteristic."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import Literal, Values, When, call
from calculations.formula.words import Words
from calculations.methods import motion as m
from calculations.methods import motion_figures as figures
from calculations.methods.items import (
    Check,
    Figure,
    Finding,
    Law,
    Limit,
    Origin,
    Prose,
    Section,
    Status,
    Step,
    Table,
    like,
)
from calculations.methods.motion import D_1, P_T1, P_w1, delta_1, f_1, j_1, v_1
from calculations.methods.using import Using, using
from calculations.methods.variant import CAR, TRUCK, by_vehicle, doubts, m_0, m_a

_USUAL_J = {"car": (2.0, 2.5), "truck": (1.7, 2.0)}  # m/s², in first gear

D_max = Step(
    "D_max",
    _("D_a max"),
    _("greatest dynamic factor"),
    formula=m.searched(lambda v, motion: m.sweep(v, motion=motion)["D_a"].max(), m.OPERANDS),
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
    formula=m.searched(lambda v, motion: m.sweep(v, motion=motion)["j"].max(), m.OPERANDS),
    headline=True,
    lead=_("The greatest acceleration in any gear is"),
)
j_top = Step(
    "j_top",
    _("j_top"),
    _("greatest acceleration in top gear"),
    u.M_S2,
    formula=m.searched(lambda v, motion: m.sweep(v, motion=motion)["j"][-1].max(), m.OPERANDS),
    lead=_("In top gear the acceleration reaches"),
)
v_top = Step(
    "v_top",
    "v_max",
    _("top speed"),
    u.M_S,
    formula=m.searched(lambda v, motion: m.top_speed(v, motion=motion), m.OPERANDS),
    headline=True,
    lead=_("The top speed is the highest at which the acceleration is not negative"),
)
v_top_kmh = Step(
    "v_top_kmh",
    "V_max",
    _("top speed in kilometres an hour"),
    u.KM_H,
    formula=3.6 * v_top,
    lead=_("We convert the top speed to kilometres an hour"),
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
    formula=m.searched(lambda v, motion: m.run_up(v, v["v_run"], motion=motion).times[-1], _RUN),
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
    formula=m.searched(lambda v, motion: m.run_up(v, v["v_run"], motion=motion).distances[-1], _RUN),
    headline=True,
    lead=_("In this time the vehicle covers"),
)


def _against_usual(text: Words, side: int) -> Prose:
    """Side is −1 for below the usual accelerations, 0 for among them and +1 for above."""

    def holds(v: Values) -> bool:
        low, high = _USUAL_J[v["vehicle"]]
        return int(v["j_max"] > high) - int(v["j_max"] < low) == side

    return Prose(text, When(text, holds))


@using(m.TORQUE)
def _overshoots(v: Values, torque: Law) -> bool:
    if doubts(v):
        return False  # the data are to blame, and the report has said so
    speeds = np.linspace(v["n_M"], v["n_N"], 41)
    power = torque.formula.compute({**v, "n": speeds}) * speeds * np.pi / 30000
    return bool(power.max() > 1.01 * v["N_emax"])


@using(m.MOTION)
def _revs_out(v: Values, motion: m.Motion) -> bool:
    return bool(v["v_top"] >= m.sweep(v, 2, motion=motion)["v"].max() * (1 - 1e-9))


_SPINS = When(_("first gear is too low for the tyres"), lambda v: "j_max" in v and v["u_k"] > v["u_k_grip"])
_IN_GENERAL = {"n_M": m.n, "M_emax": m.M, "u_k": m.u_g}
_IN_GENERAL |= {
    step.key: quantity for quantity, step in zip(m.MOTION.quantities, m.MOTION.steps, strict=True)
}

SECTION = Section(
    "dynamics",
    _("Dynamic characteristic of the vehicle"),
    task=_("plot the vehicle's dynamic characteristic and dynamic passport"),
    brief_task=_("plot the vehicle's dynamic characteristic"),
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
        m.TORQUE,
        Figure(
            "engine",
            _("Full-load characteristic of the engine"),
            _("The characteristic is drawn in Figure {ref}."),
            Using(figures.engine_chart, (m.MOTION,)),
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
            Using(figures.traction_table, (m.MOTION,)),
        ),
        Figure(
            "balance",
            _("Traction balance"),
            _(
                "The traction balance is in Figure {ref}; here and below, the numbers by the curves are "
                "the gears."
            ),
            Using(figures.balance_chart, (m.MOTION,)),
        ),
        Figure(
            "characteristic",
            _("Dynamic characteristic"),
            _("Figure {ref} shows the dynamic factor of the laden vehicle."),
            Using(figures.characteristic_chart, (m.MOTION,)),
            essential=True,
        ),
        D_max,
        D_empty,
        m.GRIP,
        Table(
            "adhesion",
            _("Dynamic factor allowed by adhesion"),
            _("Its values on different roads are in Table {ref}."),
            Using(figures.adhesion_table, (m.GRIP,)),
        ),
        Figure(
            "passport",
            _("Dynamic passport"),
            _(
                "The dynamic passport (Figure {ref}) gives the dynamic factor at any load. Its solid "
                "lines join equal values on the empty and laden scales; the dashed ones show where the "
                "wheels begin to spin."
            ),
            Using(figures.passport, (m.MOTION, m.GRIP)),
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
            Using(figures.acceleration_chart, (m.MOTION,)),
        ),
        v_top,
        v_top_kmh,
        Prose(
            _("The engine's speed {n_N:=} sets this limit: the vehicle still has traction to spare there."),
            When("n = n_N", _revs_out),
        ),
        Finding(
            _(
                "Power sets this limit: rolling and air resistance take all the traction before the "
                "engine reaches {n_N} in top gear."
            ),
            When("n < n_N", Using(lambda v, revs_out: not revs_out(v), (_revs_out,))),
        ),
        v_run,
        t_run,
        s_run,
        Figure(
            "run_up",
            _("Speed and distance in the run-up"),
            _("The run-up is shown in Figure {ref}; the level stretches are gear changes."),
            Using(figures.run_chart, (m.MOTION,)),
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
    general=(
        Prose(_("The next formulas apply in each gear, at engine speeds from 0.2·{n_N} to {n_N}.")),
        *(
            Law(quantity, like(m.MOTION.step_for(quantity), tied=False, **_IN_GENERAL), "")
            for quantity in m.LAWS
        ),
    ),
    propose=lambda space: space.vary(m.f_0),
)
