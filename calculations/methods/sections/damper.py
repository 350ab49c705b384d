"""The torsional damper in the driven disc."""

from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import PI
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import Check, Limit, Prose, Requirement, Section, Status, Step
from calculations.methods.space import Space
from calculations.methods.variant import M_emax

from .linings import M_c, d, z_d

dm_tau_allow = Constant(
    "dm_tau_allow", _("[τ]_d"), _("allowed stress in a damper spring"), u.MPA, default=900
)

dm_z = Choice(
    "dm_z",
    _("z_dm"),
    _("number of damper springs"),
    possible=(2, 40),
    whole=True,
    headline=True,
    low=6,
    high=10,
    step=2,
)
dm_R = Choice(
    "dm_R",
    _("R_dm"),
    _("radius on which the damper springs lie"),
    u.MM,
    measures="radius",
    possible=(2, 1000),
    low=0.3 * d,
    high=0.4 * d,
    step=1,
    assumed=True,
    note=_("{dm_R} ≈ 0.35·{d}"),
)
dm_d = Choice(
    "dm_d",
    _("d_dm"),
    _("wire diameter of a damper spring"),
    u.MM,
    measures="diameter",
    possible=(0.2, 30),
    headline=True,
    assumed=True,
    low=2,
    high=8,
    step=0.25,
)
dm_D = Choice(
    "dm_D",
    _("D_dm"),
    _("mean coil diameter of a damper spring"),
    u.MM,
    measures="diameter",
    possible=(1, 300),
    low=4 * dm_d,
    high=6 * dm_d,
    step=0.5,
    note="{dm_D}/{dm_d} = 4…6",
)

dm_M_pre = Step(
    "dm_M_pre",
    _("M_pre"),
    _("preload torque of the damper"),
    u.NM,
    formula=0.2 * M_emax,
    lead=_("The springs are fitted with a preload torque of"),
)
dm_M = Step(
    "dm_M",
    _("M_dm"),
    _("design torque of the damper"),
    u.NM,
    formula=M_c / z_d,
    lead=_("The damper of one disc is designed for that disc's share of the friction torque"),
)
dm_P = Step(
    "dm_P",
    _("P_dm"),
    _("force on a damper spring"),
    u.N,
    formula=1000 * dm_M / (dm_R * dm_z),
    headline=True,
    lead=_("We find the force that compresses one spring"),
)
dm_C = Step(
    "dm_C", _("C_dm"), _("index of a damper spring"), formula=dm_D / dm_d, lead=_("The spring's index is")
)
dm_K = Step(
    "dm_K",
    "K",
    _("curvature factor of a damper spring"),
    formula=(4 * dm_C - 1) / (4 * dm_C - 4) + 0.615 / dm_C,
    lead=_("The coil's curvature raises the stress by a factor of"),
)
dm_tau = Step(
    "dm_tau",
    _("τ_dm"),
    _("stress in a damper spring"),
    u.MPA,
    formula=8 * dm_P * dm_D * dm_K / (PI * dm_d**3),
    headline=True,
    lead=_("We find the shear stress in the wire"),
)


def _propose(space: Space) -> None:
    space.vary(dm_R, (0.31, 0.35, 0.39), size=lambda share: share * space["d"])
    space.vary(dm_d, aim=2)
    space.vary(dm_D, (4, 4.5, 5, 5.5), aim=5, weight=0.3, size=lambda index: index * space["dm_d"])
    space.vary(dm_z)


SECTION = Section(
    "damper",
    _("Torsional damper"),
    task=_("design the springs of the torsional damper"),
    sources=("jetta",),
    cites=("clutches",),
    needs=("linings",),
    items=[
        Prose(
            _(
                "The damper's springs join the driven disc to its hub, and keep the engine's torsional "
                "vibration from the transmission {jetta}."
            )
        ),
        dm_tau_allow,
        dm_z,
        dm_R,
        dm_d,
        dm_D,
        dm_M_pre,
        dm_M,
        dm_P,
        dm_C,
        dm_K,
        dm_tau,
        Check(
            "dm_tau",
            _("the strength of the damper springs"),
            dm_tau,
            passed=_("the springs are strong enough"),
            high=Limit(
                dm_tau_allow, Status.FAIL, _("the stress in the damper springs is above the allowed one")
            ),
            rises_with=(dm_D,),
            falls_with=(dm_d, dm_z, dm_R),
        ),
    ],
    summary=[
        Prose(
            _(
                "The damper's springs ({dm_z:=}), of {dm_d:v} wire, work at a stress of {dm_tau:v} "
                "against an allowed {dm_tau_allow:v}."
            )
        )
    ],
    requires=[
        Requirement(
            dm_D,
            lambda v: v["dm_D"] > v["dm_d"],
            _("A damper spring's coil (dm_D) must be larger than its wire (dm_d)."),
        )
    ],
    propose=_propose,
)
