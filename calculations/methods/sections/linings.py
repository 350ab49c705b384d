"""Task 1: the friction linings' main parameters."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import PI, When, cases, sqrt
from calculations.methods.inputs import Choice, Constant, Option
from calculations.methods.items import (
    Check,
    Figure,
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
from calculations.methods.space import Space, to_step
from calculations.methods.variant import M_emax, by_class, d_rivet, z_m, z_rivets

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
    default=cases((ORGANIC, 0.18), (SINTERED, 1.5)),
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
mu = Choice("mu", "μ", _("coefficient of friction"), possible=(0.01, 1.5), low=0.3, high=0.5, step=0.05)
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

NONSTANDARD = When(_("a size that is not standard"), lambda v: (v["D"], v["d"]) not in STANDARD_SIZES)


def _propose(space: Space) -> None:
    outer, inner = space.values.get("D"), space.values.get("d")
    sizes: list[tuple[float, float]] = [
        s for s in STANDARD_SIZES if outer in (None, s[0]) and inner in (None, s[1])
    ]
    ratios = (0.55, 0.6, 0.65, 0.7)
    if not sizes and outer:
        sizes = [(outer, inner)] if inner else [(outer, to_step(outer * ratio, d.step)) for ratio in ratios]
    elif not sizes and inner:
        sizes = [(to_step(inner / ratio, D.step), inner) for ratio in ratios]
    space.values["D"] = space.axis([size[0] for size in sizes])
    space.values["d"] = np.reshape([size[1] for size in sizes], np.shape(space["D"]))
    # A faster engine wants a narrower ring, whose rim and hole slip at more nearly one speed.
    ratio = np.interp(space["n_N"], (2000, 6000), (0.55, 0.7))
    # The estimate is for organic linings, and the size goes as the cube root of the allowed pressure.
    share = (0.35 / 2) ** (1 / 3) if SINTERED.holds(space.values) else 1
    space.prefer(
        lambda v: 4 * np.log(v["D"] / (share * v["D_est"])) ** 2 + 2 * (v["d"] / v["D"] - ratio) ** 2
    )
    space.vary(beta)
    space.vary(mu, (0.3, 0.32, 0.35, 0.38, 0.4, 0.42, 0.45, 0.48, 0.5))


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
        lining,
        Prose(_("The linings are of an organic friction material."), ORGANIC),
        Prose(_("The linings are of sintered metal, which stands a higher pressure."), SINTERED),
        A,
        q_allow,
        q_min,
        D_est,
        Prose(
            _(
                "The estimate is above the largest standard lining, so it serves only as a guide: the "
                "size is settled by the pressure."
            ),
            When(_("an estimate above the largest size"), lambda v: v["D_est"] > STANDARD_SIZES[-1][0]),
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
        q,
        Check(
            "q",
            _("the pressure on the linings"),
            q,
            passed=_("the pressure is within the recommended limits"),
            low=Limit(
                q_min, Status.WARN, _("the pressure is low, so the linings are larger than the torque needs")
            ),
            high=Limit(
                q_allow,
                Status.FAIL,
                _("the pressure is above the allowed one, so the linings will wear fast"),
            ),
            rises_with=(beta,),
            falls_with=(D, mu),
        ),
        P_sum,
        z_req,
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
