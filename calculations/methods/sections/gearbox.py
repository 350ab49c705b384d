"""The transmission's ratios."""

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.text import plain
from calculations.formula.tree import PI, Literal, Values, When, call, cases
from calculations.methods import road
from calculations.methods.findings import Extras
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import (
    Check,
    Finding,
    Grid,
    Limit,
    Origin,
    Prose,
    Requirement,
    Section,
    Status,
    Step,
    Table,
)
from calculations.methods.sampling import number_rows
from calculations.methods.space import Space, to_step
from calculations.methods.using import Using
from calculations.methods.variant import (
    CAR,
    TORQUE_AT_PEAK_POWER,
    M_emax,
    axle_share,
    default_of,
    eta_t,
    g,
    gears,
    m_a,
    n_M,
    n_N,
    r_k,
    u_0,
    u_k,
    u_p,
    v_max,
)

psi_max = Constant(
    "psi_max", "ψ_max", _("greatest road resistance coefficient"), possible=(0.01, 1), default=0.263
)
phi = Choice(
    "phi", "φ", _("coefficient of adhesion of the tyres"), possible=(0.05, 1.5), low=0.5, high=0.8, step=0.05
)
u_top = Choice(
    "u_top",
    _("u_top"),
    _("top gear ratio"),
    possible=(0.3, 5),
    assumed=True,
    low=0.65,
    high=1,
    step=0.05,
    usual=1,
    note=_("1 is a direct gear"),
)

CONSISTENT = When(
    _("the torque at peak power is below the peak torque"),
    lambda v: TORQUE_AT_PEAK_POWER.compute(v) < v["M_emax"],
)
CONTRADICTORY = When(
    _("the engine's data contradict each other; the reserve is our assumption"),
    lambda v: not CONSISTENT.holds(v),
)
# The default top speed comes from the given final drive, so working back from it would prove nothing.
OWN_TOP_SPEED = When(_("the variant gives a top speed"), lambda v: v["v_max"] != default_of(v_max, v))
CLIMB = Literal(12, u.DEGREE)

W = Step(
    "W", _("G_a"), _("weight of the laden vehicle"), u.N, formula=m_a * g, lead=_("The laden vehicle weighs")
)
u_fixed = Step(
    "u_fixed",
    _("u_f"),
    _("constant part of the transmission ratio"),
    formula=u_0 * u_p,
    origin=Origin.ASSUMED,
    assumption=_("the transfer box, if there is one, stays engaged"),
    lead=_("The ratio that is the same in every gear is"),
)
M_N = Step(
    "M_N",
    "M_N",
    _("engine torque at peak power"),
    u.NM,
    formula=cases((CONSISTENT, TORQUE_AT_PEAK_POWER), (CONTRADICTORY, M_emax / 1.15)),
    lead=_("We find the engine's torque at peak power"),
)
u_final = Step(
    "u_final",
    "u_v",
    _("final drive ratio for the design top speed"),
    formula=PI * n_N * r_k / (30 * v_max),
    when=OWN_TOP_SPEED,
    lead=_("To reach the design top speed in direct gear, the vehicle needs a ratio of"),
)
u_k_min = Step(
    "u_k_min",
    _("u_k min"),
    _("least first gear ratio"),
    formula=psi_max * W * r_k / (M_emax * u_fixed * eta_t),
    headline=True,
    lead=_("First gear must overcome the greatest road resistance, so its ratio should be at least"),
)
u_k_grip = Step(
    "u_k_grip",
    _("u_k φ"),
    _("greatest first gear ratio by adhesion"),
    formula=phi * 1.2 * axle_share * W * r_k / (M_emax * u_fixed * eta_t),
    headline=True,
    lead=_("The driven wheels, whose load grows 1.2 times in acceleration, don't spin up to a ratio of"),
)
P_climb = Step(
    "P_climb",
    _("P_cl"),
    _("tractive force on a 12° climb"),
    u.N,
    formula=W * (0.05 * call("cos", CLIMB) + call("sin", CLIMB)),
    lead=_("On a 12° climb with a rolling resistance of 0.05, the vehicle needs a tractive force of"),
)
P_grip = Step(
    "P_grip",
    "P_φ",
    _("adhesion force of the driven wheels"),
    u.N,
    formula=phi * axle_share * W,
    lead=_("The driven wheels can pass to the road at most"),
)
u_T = Step(
    "u_T",
    _("u_T"),
    _("overall ratio needed for the climb"),
    formula=P_climb * r_k / (M_N * eta_t),
    lead=_("The overall ratio that gives the force for this climb is"),
)
gears_min = Step(
    "gears_min",
    _("n_g min"),
    _("least number of gears"),
    formula=1 + call("lg", u_T / u_fixed) / call("lg", n_N / n_M),
    lead=_("To keep the engine between {n_M} and {n_N}, the gearbox needs at least this many gears"),
)
q_gear = Step(
    "q_gear",
    _("q_g"),
    _("step between gears"),
    formula=(u_k / u_top) ** (1 / (gears - 1)),
    headline=True,
    lead=_("We space the ratios in a geometric series, whose step is"),
)
u_2 = Step(
    "u_2",
    "u_2",
    _("second gear ratio"),
    formula=u_k / q_gear,
    lead=_("Each ratio is the one before divided by the step. In second gear"),
)
u_reverse = Step(
    "u_reverse", _("u_rev"), _("reverse gear ratio"), formula=0.9 * u_k, lead=_("For reverse we take")
)


def ratios(v: Values, second: Step = u_2) -> np.ndarray:
    """Each gear follows from the one before as the second does from the first."""
    found = [v["u_k"]]
    operands = {quantity.key: v[quantity.key] for quantity in second.formula.quantities()}
    while len(found) < v["gears"]:
        found.append(second.formula.compute(operands | {"u_k": found[-1]}))
    return np.asarray(found, dtype=float)


def _direct_speed(v: Values) -> float:
    """In km/h, with the engine at peak power."""
    return float(3.6 * np.pi * v["n_N"] * v["r_k"] / (30 * v["u_0"] * v["u_p"]))


def _top_gear(space: Space) -> float:
    """Direct, unless that holds the vehicle below its class's road speed with power to spare."""
    v = space.values
    gears = to_step(np.arange(1, u_top.range(v)[0] - 0.01, -u_top.step), u_top.step)
    speeds = _direct_speed(v) / gears
    on_the_road = {"f_0": sum(road.f_0.range(v)) / 2, **v, "v": speeds / 3.6}
    resistance = road.ROLLING.compute(on_the_road) * space.compute(W) + road.AIR.compute(on_the_road)
    pull = space.compute(M_N) * gears * space.compute(u_fixed) * v["eta_t"] / v["r_k"]
    road_speed = 120 if CAR.holds(v) else 65
    place = 0
    while place + 1 < len(gears) and speeds[place] < road_speed and pull[place + 1] >= resistance[place + 1]:
        place += 1
    return float(gears[place])


def _propose(space: Space) -> None:
    space.vary(phi)
    space.vary(u_top, [_top_gear(Space(space.values))])


def _speed_in_direct_gear(v: Values) -> Extras:
    return {"speed": show(_direct_speed(v), 2)}


def _table(v: Values, second: Step) -> Grid:
    names = [*map(str, range(1, v["gears"] + 1)), gettext("reverse")]
    gearbox = np.append(ratios(v, second), v["u_reverse"])
    head = (gettext("Gear"), gettext("Gearbox ratio"), gettext("Overall ratio"))
    rows = number_rows((gearbox, 2), (gearbox * v["u_fixed"], 2))
    return Grid(
        tuple(map(plain, head)), tuple((plain(name), *row) for name, row in zip(names, rows, strict=True))
    )


SECTION = Section(
    "gearbox",
    _("Transmission ratios"),
    task=_("check the first gear, and find the other ratios"),
    sources=("jetta",),
    cites=("transmissions",),
    items=[
        Prose(
            _(
                "The load on the clutch depends on the transmission, so we check the given first gear "
                "and lay out the others {jetta}."
            )
        ),
        psi_max,
        phi,
        W,
        u_fixed,
        Check(
            "engine_data",
            _("that the engine's data agree"),
            TORQUE_AT_PEAK_POWER,
            passed=_("the torque at peak power is below the peak torque"),
            high=Limit(
                M_emax,
                Status.WARN,
                _(
                    "the given power implies a torque above the peak one, so we assume the usual torque "
                    "reserve of 15 %"
                ),
                strict=True,
            ),
            when=CONTRADICTORY,
        ),
        M_N,
        u_final,
        u_k_min,
        u_k_grip,
        Check(
            "u_k",
            _("the first gear ratio"),
            u_k,
            passed=_("first gear overcomes the greatest resistance without spinning the wheels"),
            low=Limit(
                u_k_min,
                Status.WARN,
                _(
                    "with the given first gear the laden vehicle can't overcome the greatest road "
                    "resistance; it needs a greater ratio"
                ),
            ),
            high=Limit(
                u_k_grip,
                Status.WARN,
                _(
                    "at full torque in first gear the driven wheels will spin; the given ratio is greater "
                    "than the tyres can use"
                ),
            ),
        ),
        P_climb,
        P_grip,
        Check(
            "P_climb",
            _("the grip on the climb"),
            P_climb,
            passed=_("the wheels hold on the climb"),
            high=Limit(P_grip, Status.WARN, _("the wheels will spin on the climb")),
            falls_with=(phi,),
        ),
        u_T,
        gears_min,
        Check(
            "gears",
            _("the number of gears"),
            gears,
            passed=_("the gearbox has enough gears"),
            low=Limit(
                gears_min,
                Status.WARN,
                _("the gearbox needs more gears to keep the engine in its working range"),
            ),
        ),
        u_top,
        Finding(
            _(
                "A direct top gear would hold the vehicle to {speed} km/h at the engine's speed {n_N}, so "
                "top gear is an overdrive."
            ),
            When("u < 1", lambda v: v["u_top"] < 1),
            extras=("speed",),
            work_out=_speed_in_direct_gear,
        ),
        q_gear,
        u_2,
        u_reverse,
        Table(
            "ratios",
            _("Gear ratios"),
            _("All the ratios are in Table {ref}."),
            Using(_table, (u_2,)),
            essential=True,
        ),
    ],
    summary=[
        Prose(
            _(
                "The given first gear ratio is {u_k:n}; road resistance calls for at least {u_k_min:n}, "
                "and the tyres' grip allows up to {u_k_grip:n}."
            )
        )
    ],
    requires=[
        Requirement(
            u_top,
            lambda v: v["u_top"] <= v["u_k"],
            _("Top gear (u_top) can't have a greater ratio than first gear."),
        )
    ],
    propose=_propose,
)
