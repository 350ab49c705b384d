"""What lining wear does to the clutch, and to the vehicle."""

from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.tree import Values, When, call
from calculations.methods import motion as m
from calculations.methods.figures import wearing
from calculations.methods.figures.wearing import SAFETY, WEAR
from calculations.methods.findings import Extras
from calculations.methods.inputs import Constant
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
from calculations.methods.using import Using
from calculations.methods.variant import M_emax, n_springs

from .coil import c_n, lam
from .diaphragm import ds_H, ds_lam, ds_P_worn, wear_until
from .dynamics import v_run
from .linings import P_sum, beta, wear_allow

wear_beta = Constant(
    "wear_beta",
    _("β_wn"),
    _("safety factor of the worn clutch"),
    possible=(0.3, 1),
    default=0.8,
    assumed=True,
)

COIL_SAFETY = beta * n_springs * c_n * (lam - WEAR) / P_sum

_OURS: dict[str, Any] = {"origin": Origin.ASSUMED}
wear_P_coil = Step(
    "wear_P_coil",
    _("P_c wn"),
    _("clamp force of the coil springs with worn linings"),
    u.N,
    formula=n_springs * c_n * (lam - wear_allow),
    lead=_("At the end of the linings' life the coil springs give"),
    **_OURS,
)
wear_beta_coil = Step(
    "wear_beta_coil",
    _("β_c wn"),
    _("safety factor with coil springs and worn linings"),
    formula=beta * wear_P_coil / P_sum,
    headline=True,
    lead=_("With them the safety factor is"),
    **_OURS,
)
wear_beta_ds = Step(
    "wear_beta_ds",
    _("β_d wn"),
    _("safety factor with the diaphragm spring and worn linings"),
    formula=beta * ds_P_worn / P_sum,
    headline=True,
    lead=_("With the diaphragm spring, at the same wear, it is"),
    **_OURS,
)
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
    lead=_("The coil springs weaken to this force after a wear of"),
    **_OURS,
)
wear_ds = Step(
    "wear_ds",
    _("w_d"),
    _("limit of wear with the diaphragm spring"),
    u.MM,
    formula=wear_until(wear_P),
    lead=_("For the diaphragm spring the same limit comes from its characteristic"),
    **_OURS,
)
wear_M = Step(
    "wear_M",
    _("M_wn"),
    _("torque of the worn clutch"),
    u.NM,
    formula=wear_beta * M_emax,
    lead=_(
        "Dynamics suffer only once the clutch slips, as with oiled linings or sagged springs. Whatever "
        "the engine gives, such a worn-out clutch carries no more than"
    ),
    **_OURS,
)
_WORN = (*m.OPERANDS, wear_M)
wear_D_max = Step(
    "wear_D_max",
    _("D_wn"),
    _("greatest dynamic factor with the worn clutch"),
    formula=m.searched(
        lambda v, motion: m.sweep(v, torque_cap=v["wear_M"], motion=motion)["D_a"].max(), _WORN
    ),
    lead=_("With the torque capped at this value, the greatest dynamic factor falls to"),
    **_OURS,
)
wear_v_top = Step(
    "wear_v_top",
    _("v_wn"),
    _("top speed with the worn clutch"),
    u.M_S,
    formula=m.searched(lambda v, motion: m.top_speed(v, v["wear_M"], motion), _WORN),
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
    formula=m.searched(lambda v, motion: m.run_up(v, v["wear_v_run"], motion=motion).times[-1], _RUN),
    lead=_("With a new clutch it takes"),
    **_OURS,
)
wear_t_run = Step(
    "wear_t_run",
    _("t_wn"),
    _("run-up time with the worn clutch"),
    u.S,
    formula=m.searched(lambda v, motion: m.run_up(v, v["wear_v_run"], v["wear_M"], motion).times[-1], _RUN),
    headline=True,
    lead=_("With the worn one it takes"),
    **_OURS,
)


def _kept(v: Values) -> Extras:
    if v["ds_P_work"] <= 0:
        return None
    coil, diaphragm = v["wear_P_coil"] / v["P_sum"], v["ds_P_worn"] / v["ds_P_work"]
    better = gettext("the diaphragm spring") if diaphragm > coil else gettext("the coil springs")
    return {"coil": show(100 * coil, 3), "diaphragm": show(100 * diaphragm, 3), "better": better}


_OUT_OF_REACH = Finding(
    _("Neither limit can be reached, since the linings are spent before it."),
    When("w > [w]", lambda v: min(v["wear_coil"], v["wear_ds"]) > v["wear_allow"]),
)
_ONE_OUT_OF_REACH = Finding(
    _("The greater of these limits can't be reached, since the linings are spent before it."),
    When("w > [w]", lambda v: (v["wear_coil"] > v["wear_allow"]) != (v["wear_ds"] > v["wear_allow"])),
)
_VERDICT = Finding(
    _(
        "When the linings are spent, the coil springs keep {coil} % of their force and the diaphragm spring "
        "{diaphragm} %, so wear is borne better by {better}."
    ),
    extras=("coil", "diaphragm", "better"),
    work_out=_kept,
)
_NO_HARM = Finding(
    _(
        "With either spring the clutch still carries the engine's whole torque then, so wear within the "
        "linings' life doesn't change the vehicle's dynamics."
    ),
    When("β > 1", lambda v: min(v["wear_beta_coil"], v["wear_beta_ds"]) >= 1),
)
_LASTS = _("the clutch doesn't yet slip after a wear of {wear_allow:v}")
COIL_HOLDS = When("w > 0", lambda v: v["wear_coil"] > 0)
DIAPHRAGM_HOLDS = When("w > 0", lambda v: v["wear_ds"] > 0)
COIL_SLIPS = Prose(
    _("With the coil springs the clutch slips even on new linings."),
    When("w ≤ 0", lambda v: not COIL_HOLDS.holds(v)),
)
DIAPHRAGM_SLIPS = Prose(
    _("With the diaphragm spring the clutch slips even on new linings."),
    When("w ≤ 0", lambda v: not DIAPHRAGM_HOLDS.holds(v)),
)

SECTION = Section(
    "wear",
    _("Effect of lining wear"),
    task=_("assess the effect of lining wear on the clutch and on the vehicle's dynamics"),
    sources=("jetta",),
    cites=("clutches",),
    needs=("linings", "coil", "diaphragm", "dynamics"),
    items=[
        Prose(
            _("Lining wear is often blamed for a vehicle's poor dynamics {jetta}. We test that."),
            key="wear_claim",
        ),
        wear_beta,
        Law(
            SAFETY,
            like(wear_beta_coil, wear_allow=WEAR),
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
        wear_P_coil,
        wear_beta_coil,
        wear_beta_ds,
        _VERDICT,
        _NO_HARM,
        wear_P,
        wear_coil,
        COIL_SLIPS,
        Check(
            "wear_coil",
            _("the wear limit with the coil springs"),
            wear_coil,
            passed=_LASTS,
            low=Limit(wear_allow, Status.WARN, _("the coil springs leave too little room for wear")),
            rises_with=(beta,),
        ),
        wear_ds,
        DIAPHRAGM_SLIPS,
        Check(
            "wear_ds",
            _("the wear limit with the diaphragm spring"),
            wear_ds,
            passed=_LASTS,
            low=Limit(wear_allow, Status.WARN, _("the diaphragm spring leaves too little room for wear")),
            rises_with=(ds_lam, ds_H),
        ),
        _OUT_OF_REACH,
        _ONE_OUT_OF_REACH,
        Figure(
            "wear_safety",
            _("Safety factor against lining wear"),
            _("Both kinds of spring are compared in Figure {ref}."),
            Using(wearing.safety_chart, (wear_beta_ds, wear_beta_coil, wear_allow)),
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
            wearing.table,
            essential=True,
        ),
        Figure(
            "wear_dynamics",
            _("Dynamic characteristic with a new and a worn clutch"),
            _("Figure {ref} shows how the worn clutch cuts the top off each gear's curve."),
            Using(wearing.dynamics_chart, (m.MOTION,)),
        ),
        Figure(
            "wear_run",
            _("Run-up with a new and a worn clutch"),
            _("The two run-ups are in Figure {ref}."),
            Using(wearing.run_chart, (m.MOTION,)),
        ),
    ],
    summary=[
        _VERDICT,
        _NO_HARM,
        COIL_SLIPS,
        DIAPHRAGM_SLIPS,
        Prose(
            _(
                "A clutch that slips at a safety factor of {wear_beta:n} would lengthen the run-up from "
                "{wear_t_new:v} to {wear_t_run:v}."
            )
        ),
    ],
)
