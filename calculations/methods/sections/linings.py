"""Task 1: the friction linings' main parameters."""

from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.tree import PI, Values, When, cases, sqrt
from calculations.methods.findings import Extras, against, size_name, stated, why_not
from calculations.methods.inputs import Choice, Constant, Option
from calculations.methods.items import (
    Check,
    Departure,
    Figure,
    Finding,
    Limit,
    Origin,
    Prose,
    Requirement,
    Section,
    Sizes,
    Status,
    Step,
)
from calculations.methods.pictures import drawing
from calculations.methods.sampling import varied
from calculations.methods.space import Space, to_step
from calculations.methods.using import Using, using
from calculations.methods.variant import M_emax, by_class, d_rivet, n_N, z_m, z_rivets

STANDARD_SIZES = (
    *(
        (180, 100),
        (180, 120),
        (200, 130),
        (200, 140),
        (215, 140),
        (240, 160),
        (250, 180),
        (280, 180),
        (300, 200),
    ),
    *(
        (325, 220),
        (325, 230),
        (340, 210),
        (350, 210),
        (350, 240),
        (380, 200),
        (400, 240),
        (420, 240),
        (420, 280),
    ),
)
SIZES = Sizes("lining", _("standard linings"), ("D", "d"), STANDARD_SIZES)

lining = Option(
    "lining",
    _("lining material"),
    {"organic": _("organic"), "sintered": _("sintered metal")},
    lambda v: "organic",
)
ORGANIC, SINTERED = lining.equals("organic"), lining.equals("sintered")
A = Constant("A", "A", _("factor for the class of vehicle"), default=by_class(0.47, 0.36, 0.19))
q_allow = Constant(
    "q_allow",
    "[q]",
    _("allowed pressure on the linings"),
    u.MPA,
    default=cases((ORGANIC, 0.35), (SINTERED, 2.0)),
)
q_min = Constant(
    "q_min",
    "q_min",
    _("pressure below which the linings are oversized"),
    u.MPA,
    possible=(0, 100),
    default=cases((ORGANIC, 0.15), (SINTERED, 1.5)),
)
v_rim_allow = Constant("v_rim_allow", "[v]", _("allowed rim speed"), u.M_S, default=65)
wear_allow = Constant(
    "wear_allow",
    "[w]",
    _("wear of all the linings together at the end of their life"),
    u.MM,
    possible=(0, 50),
    default=0.75 * z_m,
)

beta = Choice(
    "beta",
    "β",
    _("safety factor of the clutch"),
    possible=(0.1, 20),
    headline=True,
    low=by_class(1.3, 1.6, 2.0),
    high=by_class(1.75, 2.0, 2.8),
    step=0.05,
)
mu = Choice(
    "mu", "μ", _("coefficient of friction"), possible=(0.01, 1.5), low=0.3, high=0.5, step=0.05, usual=0.3
)
D = Choice(
    "D",
    "D",
    _("outer diameter of a lining"),
    u.MM,
    measures="diameter",
    possible=(40, 2000),
    headline=True,
    low=180,
    high=420,
    step=5,
)
d = Choice(
    "d",
    "d",
    _("inner diameter of a lining"),
    u.MM,
    measures="diameter",
    possible=(10, 2000),
    headline=True,
    low=0.5 * D,
    high=0.75 * D,
    step=5,
    note=_("{d}/{D} = 0.5…0.75"),
)

RING_AREA = PI * (D**2 - d**2) / 4

D_est = Step(
    "D_est",
    _("D_est"),
    _("first estimate of the outer diameter"),
    u.MM,
    measures="diameter",
    formula=10 * sqrt(M_emax / A),
    lead=_("A first estimate of the lining's outer diameter follows from the peak engine torque"),
)
M_c = Step(
    "M_c",
    _("M_c"),
    _("static friction torque"),
    u.NM,
    formula=beta * M_emax,
    headline=True,
    lead=_("The clutch must carry the engine's torque with a reserve, so its static friction torque is"),
)
z_d = Step(
    "z_d",
    _("z_d"),
    _("number of driven discs"),
    formula=z_m / 2,
    lead=_("Each driven disc has two friction surfaces, so the number of discs is"),
)
R_m = Step(
    "R_m",
    _("R_m"),
    _("mean friction radius"),
    u.MM,
    measures="radius",
    formula=(D + d) / 4,
    lead=_("We find the mean friction radius"),
)
R_exact = Step(
    "R_exact",
    _("R_ex"),
    _("exact friction radius"),
    u.MM,
    measures="radius",
    formula=(D**3 - d**3) / (3 * (D**2 - d**2)),
    lead=_("For comparison, the exact radius under a uniform pressure is"),
)
F_fr = Step(
    "F_fr",
    _("F_fr"),
    _("net friction area of a lining"),
    u.MM2,
    formula=RING_AREA - z_rivets * (PI * d_rivet**2 / 4),
    origin=Origin.REBUILT,
    headline=True,
    lead=_(
        "The mean radius is close enough, and is used from here on. The net friction area is "
        "the ring less the rivet holes"
    ),
)
q = Step(
    "q",
    "q",
    _("pressure on the linings"),
    u.MPA,
    formula=1000 * M_c / (z_m * mu * F_fr * R_m),
    headline=True,
    lead=_("We find the pressure on the linings that gives this torque"),
)
P_sum = Step(
    "P_sum",
    "P_Σ",
    _("total clamp force"),
    u.N,
    formula=q * F_fr,
    origin=Origin.REBUILT,
    headline=True,
    lead=_("The springs must press the discs together with a total force of"),
)
z_req = Step(
    "z_req",
    _("z_req"),
    _("friction pairs needed"),
    formula=16000 * M_c / (PI * mu * q_allow * (D - d) * (D + d) ** 2),
    lead=_("At the allowed pressure, the number of friction pairs needed would be"),
)

v_rim = Step(
    "v_rim",
    _("v_rim"),
    _("rim speed"),
    u.M_S,
    formula=PI * D * n_N / 60000,
    lead=_("At peak power the disc's rim moves at"),
)
h_lining = Step(
    "h_lining",
    _("h_ln"),
    _("thickness of a lining"),
    u.MM,
    formula=cases(
        (When("D ≤ 325", lambda v: v["D"] <= 325), 3.5),
        (When("D > 325", lambda v: v["D"] > 325), 4),
    ),
    origin=Origin.ASSUMED,
    given=True,
    assumption=_("a lining is 3.5 mm thick up to a diameter of 325 mm, and 4 mm above it"),
    lead=_("A lining of this diameter has a thickness of"),
)

PRESSURE = Check(
    "q",
    _("the pressure on the linings"),
    q,
    passed=_("the pressure is within the recommended limits"),
    low=Limit(
        q_min,
        Status.WARN,
        _("the pressure is low, so the linings are larger than the torque needs"),
        mended_by=(D,),
    ),
    high=Limit(
        q_allow, Status.FAIL, _("the pressure is above the allowed one, so the linings will wear fast")
    ),
    rises_with=(beta,),
    falls_with=(D, mu),
)
NONSTANDARD = When(_("a size that is not standard"), Using(lambda v, sizes: not sizes.has(v), (SIZES,)))
_ABOVE_ALL = When(
    _("an estimate above the largest size"),
    Using(lambda v, sizes: v["D_est"] > max(sizes.rows)[0], (SIZES,)),
)
_USUAL_SHARE = 0.3 / 0.35  # of the allowed pressure: what a designer aims to stay under


def _next_down(v: Values, sizes: Sizes) -> dict[str, float]:
    """The widest ring of the next smaller diameter. Raises KeyError where there is none."""
    smaller = [(outer, -inner) for outer, inner in sizes.rows if outer < v["D"]]
    if not smaller:
        raise KeyError("D")
    outer, inner = max(smaller)
    return {"D": outer, "d": -inner}


@using(SIZES, PRESSURE)
def _smaller_fails(v: Values, sizes: Sizes, check: Check) -> Extras:
    smaller = _next_down(v, sizes)
    why = why_not([check], v, **smaller)
    return {"size": size_name([*smaller.values()]), "why": why} if why else None


@using(SIZES, q, P_sum)
def _smaller_passes(v: Values, sizes: Sizes, pressure: Step, force: Step) -> Extras:
    smaller = _next_down(v, sizes)
    found = varied((pressure, force), v, **smaller)
    if not v["q"] < found["q"] <= v["q_allow"]:
        return None
    return {"size": size_name([*smaller.values()]), "pressure": stated(pressure, found["q"])}


def _gross_pressure(v: Values) -> Extras:
    pressure = v["P_sum"] / RING_AREA.evaluate(v)
    return {"pressure": show(pressure, 2), "place": against(round(pressure, 2), 0.18, 0.32)}


def propose_size(space: Space, shape_weight: float = 2) -> None:
    sizes = space.sizes[SIZES.key]
    outer, inner = space.values.get("D"), space.values.get("d")
    rows = sizes.fitting(space.values)
    ratios = (0.55, 0.6, 0.65, 0.7)
    if not rows and outer:
        rows = [(outer, inner)] if inner else [(outer, to_step(outer * ratio, d.step)) for ratio in ratios]
    elif not rows and inner:
        rows = [(to_step(inner / ratio, D.step), inner) for ratio in ratios]
    space.pick(sizes, rows)
    # A faster engine wants a narrower ring, whose rim and hole slip at more nearly one speed.
    ratio = np.interp(space["n_N"], (2000, 6000), (0.55, 0.7))
    # The estimate is for organic linings, and the size goes as the cube root of the allowed pressure.
    share = (0.35 / 2) ** (1 / 3) if SINTERED.holds(space.values) else 1
    space.prefer(
        lambda v: (
            4 * np.log(v["D"] / (share * v["D_est"])) ** 2 + shape_weight * (v["d"] / v["D"] - ratio) ** 2
        )
    )


def _propose(space: Space) -> None:
    propose_size(space, shape_weight=20)
    usual = {choice.key: space.usual(choice) for choice in (beta, mu)}
    is_mu_free = not space.is_set(mu)
    space.vary(beta)
    space.vary(mu, (0.3, 0.32, 0.35, 0.4, 0.45, 0.5), weight=60)
    space.prefer(lambda v: 20 * np.maximum(v["q"] / v["q_allow"] - 0.75, 0) ** 2)
    if ORGANIC.holds(space.values):
        space.avoid(lambda v: v["q"] > _USUAL_SHARE * v["q_allow"])

    def is_lifted(v: Values) -> Any:
        """A pressure that only a raised beta or a lowered mu brings into its band is still too low."""
        lift = np.maximum(v["beta"] / usual["beta"], 1) * np.maximum(usual["mu"] / v["mu"], 1)
        return (v["q"] >= v["q_min"]) & (v["q"] / lift < v["q_min"])

    space.avoid(is_lifted)
    if is_mu_free:
        # Counting on a grippier lining than the usual one is for mending a failure, not a remark.
        space.avoid(lambda v: 4 * (v["mu"] > 1.17 * usual["mu"]))


SECTION = Section(
    "linings",
    _("Main parameters of the clutch"),
    task=_("choose the friction linings, and find the clamp force and the pressure on them"),
    sources=("manual",),
    cites=("vehicles", "clutches"),
    items=[
        Prose(
            _(
                "The clutch's main dimensions follow from the torque that it must carry without "
                "slipping {manual}."
            )
        ),
        Departure(
            _(
                "The calculation follows a printed lab manual, which has a few misprints. Each departure "
                "from that printed manual is noted where it occurs."
            )
        ),
        lining,
        Prose(_("The linings are of an organic friction material."), ORGANIC),
        Prose(_("The linings are of sintered metal, which stands a higher pressure."), SINTERED),
        A,
        q_allow,
        q_min,
        v_rim_allow,
        wear_allow,
        D_est,
        Prose(
            _(
                "The estimate is above the largest standard lining, so it serves only as a guide: the "
                "size is settled by the pressure."
            ),
            _ABOVE_ALL,
        ),
        beta,
        mu,
        D,
        d,
        Prose(
            _("The lining {D:n}×{d:v} is not a standard size, so it would have to be made to order."),
            NONSTANDARD,
            warning=True,
        ),
        Figure(
            "lining",
            _("Friction lining with its rivet holes"),
            _("The lining is shown in Figure {ref}."),
            drawing("lining", D, d, z_rivets, d_rivet, R_m),
        ),
        M_c,
        Check(
            "M_c",
            _("that the clutch carries the engine's torque"),
            M_c,
            passed="",
            low=Limit(M_emax, Status.FAIL, _("the clutch slips under the engine's peak torque")),
            rises_with=(beta,),
            when=When("β < 1", lambda v: np.all(v["beta"] < 1)),
        ),
        z_d,
        R_m,
        R_exact,
        F_fr,
        Departure(
            _("The printed manual's formula (1.3) lacks the 4 in the ring's area; we use the true area.")
        ),
        q,
        Departure(
            _(
                "The printed manual says that the pressure must exceed its limit; we take it that it must "
                "not. Of "
                "its two ranges, we check against 0.35 MPa and aim at 0.15…0.30 MPa."
            ),
            When(ORGANIC.label, lambda v: ORGANIC.holds(v) and v["q_allow"] == 0.35),
        ),
        PRESSURE,
        Finding(
            _("The next standard size down, {size}, would not do: {why}."),
            extras=("size", "why"),
            work_out=_smaller_fails,
        ),
        Finding(
            _(
                "The next standard size down, {size}, would pass this check too ({pressure}), but it needs "
                "stronger springs and has less area to take the slip."
            ),
            extras=("size", "pressure"),
            work_out=_smaller_passes,
        ),
        Finding(
            _("No smaller lining is standard, and a low pressure is no reason to raise the safety factor."),
            When(
                "q < q_min",
                Using(lambda v, sizes: v["q"] < v["q_min"] and v["D"] <= min(sizes.rows)[0], (SIZES,)),
            ),
        ),
        P_sum,
        Departure(
            _(
                "The printed manual's formula (1.2) has an extra 2, which would halve this force; we "
                "follow its "
                "Task 1."
            )
        ),
        Finding(
            _(
                "Production clutches run at 0.18…0.32 MPa on the whole ring. This one gives {pressure} MPa, "
                "which is {place}."
            ),
            ORGANIC,
            extras=("pressure", "place"),
            work_out=_gross_pressure,
        ),
        z_req,
        Finding(
            _("The clutch has {z_m:=}, which is enough."), When("z ≥ z_req", lambda v: v["z_m"] >= v["z_req"])
        ),
        v_rim,
        Check(
            "v_rim",
            _("the rim speed"),
            v_rim,
            passed=_("the rim speed is within its limit"),
            high=Limit(
                v_rim_allow, Status.WARN, _("the rim speed is high, so the linings need a burst test")
            ),
            rises_with=(D,),
        ),
        h_lining,
        Finding(_("Each face may lose 0.5…1 mm of it; for all the faces together we allow {wear_allow:=}.")),
    ],
    summary=[
        Prose(
            _(
                "With linings of {D:n}×{d:v} and a safety factor {beta:=}, the clutch carries a torque "
                "{M_c:=} at a clamp force {P_sum:=} and a pressure {q:=}."
            )
        )
    ],
    requires=[
        Requirement(
            d,
            lambda v: v["d"] < v["D"],
            _("The lining's inner diameter (d) must be less than its outer diameter (D)."),
        ),
        Requirement(
            d,
            lambda v: F_fr.formula.compute(v) > 0,
            _("The rivet holes take up the whole lining: widen the ring between D and d."),
        ),
    ],
    propose=_propose,
    sizes=[SIZES],
)
