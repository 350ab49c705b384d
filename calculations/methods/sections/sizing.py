"""A truck's lining size from its specific loads."""

import numpy as np
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.text import plain
from calculations.formula.tree import PI, Values, When, call, cbrt, sqrt
from calculations.methods.inputs import Constant
from calculations.methods.items import Check, Grid, Limit, Origin, Prose, Section, Sizes, Status, Step, Table
from calculations.methods.sampling import varied
from calculations.methods.using import using
from calculations.methods.variant import TRUCK, M_emax, N_emax, z_m

from .linings import SIZES, D, M_c, d, mu
from .slip_methods import L_instant, omega_N, q_instant_allow, t_instant

sz_q_allow = Constant("sz_q_allow", "[q]_0", _("allowed pressure on the whole ring"), u.MPA, default=0.2)
sz_torque_allow = Constant(
    "sz_torque_allow", "[M]_F", _("allowed torque on a unit of area"), u.NM_CM2, default=0.724
)
sz_power_allow = Constant(
    "sz_power_allow", "[N]_F", _("allowed engine power on a unit of area"), u.W_CM2, default=140
)
sz_slip_power_allow = Constant("sz_slip_power_allow", _("[N]_sl"), _("allowed specific slip power"), u.W_CM2)
sz_rim_allow = Constant("sz_rim_allow", "[v]", _("allowed rim speed"), u.M_S)

sz_ratio = Step(
    "sz_ratio",
    "k_d",
    _("ratio of the lining's diameters"),
    formula=d / D,
    lead=_("We keep the chosen lining's ratio of diameters"),
)
sz_D_q = Step(
    "sz_D_q",
    "D_q",
    _("outer diameter by pressure"),
    u.MM,
    measures="diameter",
    formula=cbrt(16000 * M_c / (PI * mu * z_m * sz_q_allow * (1 - sz_ratio) * (1 + sz_ratio) ** 2)),
    origin=Origin.REBUILT,
    lead=_("The allowed pressure calls for an outer diameter of"),
)
sz_F_q = Step(
    "sz_F_q",
    "F_q",
    _("friction area by pressure"),
    u.CM2,
    formula=z_m * PI * sz_D_q**2 * (1 - sz_ratio**2) / 400,
    origin=Origin.REBUILT,
    lead=_("That is a total friction area of"),
)
sz_F_M = Step(
    "sz_F_M",
    "F_M",
    _("friction area by torque"),
    u.CM2,
    formula=M_emax / sz_torque_allow,
    lead=_("The engine's torque calls for"),
)
sz_F_N = Step(
    "sz_F_N",
    "F_N",
    _("friction area by power"),
    u.CM2,
    formula=1000 * N_emax / sz_power_allow,
    lead=_("Its power calls for"),
)
sz_F_L = Step(
    "sz_F_L",
    "F_L",
    _("friction area by slip work"),
    u.CM2,
    formula=L_instant / q_instant_allow,
    lead=_("The slip work calls for"),
)
sz_F = Step(
    "sz_F",
    _("F_req"),
    _("total friction area needed"),
    u.CM2,
    formula=call("max", sz_F_q, sz_F_M, sz_F_N, sz_F_L),
    headline=True,
    lead=_("The largest of the four satisfies them all"),
)
sz_D = Step(
    "sz_D",
    _("D_req"),
    _("outer diameter by specific loads"),
    u.MM,
    measures="diameter",
    formula=sqrt(400 * sz_F / (PI * z_m * (1 - sz_ratio**2))),
    headline=True,
    lead=_("It needs an outer diameter of"),
)
sz_area = Step(
    "sz_area",
    "F_Σ",
    _("total friction area"),
    u.CM2,
    formula=z_m * PI * (D**2 - d**2) / 400,
    lead=_("The linings chosen above have a total area of"),
)
sz_slip_power = Step(
    "sz_slip_power",
    _("N_sl"),
    _("specific slip power"),
    u.W_CM2,
    formula=L_instant / (t_instant * sz_area),
    origin=Origin.REBUILT,
    lead=_("Their mean specific slip power is"),
)
sz_rim = Step(
    "sz_rim",
    _("v_rim"),
    _("rim speed"),
    u.M_S,
    formula=omega_N * D / 2000,
    lead=_("At peak power the disc's rim moves at"),
)


def nearest_sizes(v: Values, standard: Sizes = SIZES) -> list[tuple[float, ...]]:
    """The two standard sizes nearest to the diameters needed."""
    outer, inner = v["sz_D"], v["sz_D"] * v["sz_ratio"]
    return sorted(sorted(standard.rows, key=lambda size: np.hypot(size[0] - outer, size[1] - inner))[:2])


@using(SIZES, sz_area, sz_slip_power, sz_rim)
def _table(v: Values, standard: Sizes, *steps: Step) -> Grid:
    chosen = (v["D"], v["d"])
    sizes = sorted({*nearest_sizes(v, standard), chosen})
    outer, inner = np.array(sizes, dtype=float).T
    found = varied(steps, v, D=outer, d=inner)
    loads = (
        (gettext("Total area"), sz_area, sz_F),
        (gettext("Pressure"), 40 * M_c / (mu * sz_area * (D + d)), sz_q_allow),
        (gettext("Specific torque"), M_emax / sz_area, sz_torque_allow),
        (gettext("Specific engine power"), 1000 * N_emax / sz_area, sz_power_allow),
        (gettext("Specific slip work"), L_instant / sz_area, q_instant_allow),
        (gettext("Specific slip power"), sz_slip_power, sz_slip_power_allow),
        (gettext("Rim speed"), sz_rim, sz_rim_allow),
    )
    rows, within = [], np.ones(len(sizes), dtype=bool)
    for name, load, limit in loads:
        figures = load.compute(found)
        if limit.key in v and limit is not sz_F:
            within &= figures <= v[limit.key]
        bound = f"{'≥' if limit is sz_F else '≤'} {show(v[limit.key])}" if limit.key in v else "—"
        rows.append((f"{name}, {limit.unit}", *map(show, figures), bound))
    rows.append(
        (gettext("Within every limit"), *(gettext("yes") if fit else gettext("no") for fit in within), "—")
    )
    names = {size: f"{show(size[0])}×{show(size[1])}" for size in sizes}
    names[chosen] = gettext("%(size)s (chosen)") % {"size": names[chosen]}
    head = (gettext("Indicator"), *names.values(), gettext("Limit"))
    return Grid(tuple(map(plain, head)), tuple(tuple(map(plain, row)) for row in rows))


def _limited(limit: Constant) -> When:
    return When(_("the teacher sets this limit"), lambda v: limit.key in v)


SECTION = Section(
    "sizing",
    _("Lining size from specific loads"),
    task=_("check the linings' size against the specific loads usual for trucks"),
    sources=("zil",),
    cites=("vehicles",),
    needs=("linings", "slip_methods"),
    when=TRUCK,
    otherwise=[
        Prose(_("The norms of specific load {zil} are for trucks, so they are not applied to this car."))
    ],
    items=[
        Prose(
            _(
                "As a cross-check, we size the linings from the specific loads that are usual for "
                "trucks {zil}."
            )
        ),
        sz_q_allow,
        sz_torque_allow,
        sz_power_allow,
        sz_slip_power_allow,
        sz_rim_allow,
        sz_ratio,
        sz_D_q,
        sz_F_q,
        sz_F_M,
        sz_F_N,
        sz_F_L,
        sz_F,
        sz_D,
        sz_area,
        Check(
            "sz_area",
            _("the friction area against these norms"),
            sz_area,
            checked=pgettext_lazy("after “We check”", "the friction area against these norms"),
            passed=_("the chosen linings meet these norms too"),
            low=Limit(sz_F, Status.WARN, _("by these stricter norms the linings should be larger")),
            rises_with=(D,),
        ),
        sz_slip_power,
        Check(
            "sz_slip_power",
            _("the specific slip power"),
            sz_slip_power,
            passed=_("the slip power is within its limit"),
            high=Limit(sz_slip_power_allow, Status.FAIL, _("the specific slip power is above its limit")),
            falls_with=(D,),
            when=_limited(sz_slip_power_allow),
        ),
        sz_rim,
        Check(
            "sz_rim",
            _("the rim speed"),
            sz_rim,
            passed=_("the rim speed is within its limit"),
            high=Limit(sz_rim_allow, Status.FAIL, _("the rim speed is above its limit")),
            rises_with=(D,),
            when=_limited(sz_rim_allow),
        ),
        Table(
            "sizes",
            _("Specific loads on linings of different sizes"),
            _("Table {ref} compares the chosen lining with the standard sizes nearest to the one needed."),
            _table,
            essential=True,
        ),
    ],
    summary=[
        Prose(
            _(
                "The specific loads call for a friction area of {sz_F:v} (an outer diameter of "
                "{sz_D:v}); the chosen linings have {sz_area:v}."
            )
        )
    ],
    screens_linings=True,
)
