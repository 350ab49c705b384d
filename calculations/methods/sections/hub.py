"""The clutch shaft, and the splines of the driven disc's hub."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import PI, cbrt
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import Check, Figure, Limit, Prose, Requirement, Section, Status, Step
from calculations.methods.pictures import drawing
from calculations.methods.space import Space
from calculations.methods.variant import M_emax

from .linings import M_c, z_d

shaft_tau_allow = Constant(
    "shaft_tau_allow",
    _("[τ]_t"),
    _("allowed torsional stress in the shaft"),
    u.MPA,
    possible=(1, 2000),
    default=70,
)
sp_sigma_allow = Constant("sp_sigma_allow", _("[σ]_cr"), _("allowed crushing stress"), u.MPA, default=30)
sp_tau_allow = Constant("sp_tau_allow", _("[τ]_sh"), _("allowed shear stress"), u.MPA, default=15)
sp_share = Constant(
    "sp_share", _("k_sp"), _("share of the splines that bear the load"), possible=(0.1, 1), default=0.75
)

sp_d = Choice(
    "sp_d",
    _("d_sp"),
    _("inner diameter of the splines"),
    u.MM,
    measures="diameter",
    possible=(2, 400),
    headline=True,
    assumed=True,
    low=14,
    high=70,
    step=1,
)
sp_D = Choice(
    "sp_D",
    _("D_sp"),
    _("outer diameter of the splines"),
    u.MM,
    measures="diameter",
    possible=(3, 500),
    headline=True,
    assumed=True,
    low=1.1 * sp_d,
    high=1.4 * sp_d,
    step=1,
    note=_("{sp_D}/{sp_d} = 1.1…1.4"),
)
sp_l = Choice(
    "sp_l",
    _("l_sp"),
    _("length of the splines"),
    u.MM,
    possible=(2, 1000),
    headline=True,
    low=0.8 * sp_D,
    high=2 * sp_D,
    step=1,
    assumed=True,
    note="{sp_l} ≤ 2·{sp_D}",
)
sp_z = Choice(
    "sp_z",
    _("z_sp"),
    _("number of splines"),
    possible=(2, 100),
    whole=True,
    assumed=True,
    low=6,
    high=24,
    step=2,
)
sp_b = Choice(
    "sp_b",
    _("b_sp"),
    _("width of a spline"),
    u.MM,
    possible=(0.2, 100),
    assumed=True,
    low=2,
    high=12,
    step=0.5,
)

shaft_d = Step(
    "shaft_d",
    _("d_sh"),
    _("shaft diameter needed"),
    u.MM,
    measures="diameter",
    formula=cbrt(1000 * M_emax / (0.2 * shaft_tau_allow)),
    headline=True,
    lead=_("Strength in torsion gives the least diameter of the shaft"),
)
sp_h = Step(
    "sp_h",
    _("h_sp"),
    _("height of a spline"),
    u.MM,
    formula=(sp_D - sp_d) / 2,
    lead=_("The working height of a spline is"),
)
sp_r = Step(
    "sp_r",
    _("r_sp"),
    _("mean radius of the splines"),
    u.MM,
    measures="radius",
    formula=(sp_D + sp_d) / 4,
    lead=_("We find the splines' mean radius"),
)
sp_P = Step(
    "sp_P",
    _("P_sp"),
    _("force on the splines"),
    u.N,
    formula=1000 * M_c / (z_d * sp_r),
    lead=_("At this radius the splines of one hub carry a force of"),
)
sp_F = Step(
    "sp_F",
    _("F_sp"),
    _("bearing area of the splines"),
    u.MM2,
    formula=sp_h * sp_l * sp_z,
    lead=_("It acts on the splines' flanks, whose area is"),
)
sp_sigma = Step(
    "sp_sigma",
    _("σ_cr"),
    _("crushing stress in the splines"),
    u.MPA,
    formula=sp_P / (sp_share * sp_F),
    headline=True,
    lead=_("We find the crushing stress"),
)
sp_tau = Step(
    "sp_tau",
    _("τ_sh"),
    _("shear stress in the splines"),
    u.MPA,
    formula=sp_P / (sp_share * sp_z * sp_l * sp_b),
    headline=True,
    lead=_("The shear stress at the splines' roots is"),
)
shaft_sigma = Step(
    "shaft_sigma",
    _("σ_s"),
    _("crushing stress in the shaft's splines"),
    u.MPA,
    formula=2000 * M_emax / (sp_D * sp_z * sp_l * sp_h),
    lead=_("Under the engine's own torque, the shaft's splines have a crushing stress of"),
)
shaft_tau = Step(
    "shaft_tau",
    _("τ_s"),
    _("shear stress in the shaft's splines"),
    u.MPA,
    formula=2000 * M_emax / (sp_D * sp_z * sp_l * sp_b),
    lead=_("Their shear stress is"),
)


def _propose(space: Space) -> None:
    ratios = (1.15, 1.2, 1.25, 1.3, 1.35)
    if space.is_set(sp_D):
        space.vary(sp_d, ratios, size=lambda ratio: space["sp_D"] / ratio)
    least = max(np.ceil(shaft_d.formula.evaluate(space.values)), sp_d.range(space.values)[0])
    # Splines that are set short or narrow may need a far thicker shaft.
    cramped = any(map(space.is_set, (sp_l, sp_z, sp_b)))
    extra = (0, 1, 2, 4, 7, 12, 18, 25, 33, 42) if cramped else (0, 1, 2, 4, 7, 12)
    space.vary(sp_d, least + np.array(extra), aim=least, weight=4 * (extra[-1] / 12) ** 2)
    space.vary(sp_D, ratios, size=lambda ratio: ratio * space["sp_d"])
    space.vary(sp_l, (1, 1.2, 1.4, 1.6, 1.8, 2), size=lambda ratio: ratio * space["sp_D"])
    space.vary(sp_z, (8, 10, 16), aim=10, weight=4)
    space.vary(
        sp_b,
        (0.5, 0.6, 0.7),
        aim=0.5,
        weight=0.3,
        size=lambda share: share * np.pi * space["sp_d"] / space["sp_z"],
    )


SECTION = Section(
    "hub",
    _("Shaft and hub splines"),
    task=_("find the shaft's diameter, and check the hub's splines"),
    sources=("zil", "jetta"),
    cites=("machine_parts",),
    needs=("linings",),
    items=[
        Prose(
            _(
                "The driven disc, of steel 50 or 65G, passes its torque to the shaft through a splined "
                "hub of steel 35 or 40Kh {zil}."
            )
        ),
        shaft_tau_allow,
        sp_sigma_allow,
        sp_tau_allow,
        sp_share,
        shaft_d,
        sp_d,
        sp_D,
        sp_l,
        sp_z,
        sp_b,
        Figure(
            "spline",
            _("Splined joint of the hub"),
            _("The joint is shown in Figure {ref}."),
            drawing("spline", sp_D, sp_d, sp_l, sp_z, sp_b),
        ),
        Check(
            "sp_d",
            _("the strength of the shaft"),
            sp_d,
            passed=_("the shaft is thick enough"),
            low=Limit(shaft_d, Status.FAIL, _("the shaft is too thin under its splines")),
            rises_with=(sp_d,),
        ),
        Check(
            "sp_fit",
            _("that the splines fit round the shaft"),
            sp_z * sp_b,
            unit=u.MM,
            passed=_("the splines fit"),
            high=Limit(
                PI * sp_d,
                Status.FAIL,
                _("so many splines of this width don't fit round the shaft"),
                strict=True,
            ),
            rises_with=(sp_z, sp_b),
            falls_with=(sp_d,),
        ),
        sp_h,
        sp_r,
        sp_P,
        sp_F,
        sp_sigma,
        Check(
            "sp_sigma",
            _("the splines against crushing"),
            sp_sigma,
            passed=_("the splines are not crushed"),
            high=Limit(sp_sigma_allow, Status.FAIL, _("the crushing stress is above the allowed one")),
            falls_with=(sp_l, sp_D, sp_z),
        ),
        sp_tau,
        Check(
            "sp_tau",
            _("the splines against shear"),
            sp_tau,
            passed=_("the splines don't shear"),
            high=Limit(sp_tau_allow, Status.FAIL, _("the shear stress is above the allowed one")),
            falls_with=(sp_l, sp_b, sp_z),
        ),
        shaft_sigma,
        shaft_tau,
    ],
    summary=[
        Prose(
            _(
                "Splines {sp_z:n}×{sp_d:n}×{sp_D:n}, {sp_l:v} long, have a crushing stress of "
                "{sp_sigma:v} (allowed {sp_sigma_allow:v}) and a shear stress of {sp_tau:v} (allowed "
                "{sp_tau_allow:v})."
            )
        )
    ],
    requires=[
        Requirement(
            sp_D,
            lambda v: v["sp_D"] > v["sp_d"],
            _("The splines' outer diameter (sp_D) must be greater than their inner diameter (sp_d)."),
        )
    ],
    propose=_propose,
)
