"""The diaphragm spring's choices and formulas. `diaphragm` sets them out as a section."""

from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.tree import PI, Expr, Numeric, Values, When, call, cases, sqrt
from calculations.methods.figures import spring
from calculations.methods.figures.spring import DEFLECTION
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import (
    Origin,
    Step,
    like,
)
from calculations.methods.using import Using
from calculations.methods.variant import by_vehicle

from .coil import dl
from .linings import D, P_sum, beta, wear_allow

E = Constant("E", "E", _("modulus of elasticity"), u.MPA, possible=(1e4, 1e6), default=2.1e5)
nu = Constant("nu", "ν", _("Poisson's ratio"), possible=(0, 0.5), default=0.26)
ds_eta = Constant("ds_eta", "η", _("fullness of the petals"), possible=(0.1, 1), default=0.75, assumed=True)
ds_sigma_allow = Constant(
    "ds_sigma_allow", "[σ]", _("allowed stress in the diaphragm spring"), u.MPA, default=1400
)

_RADIUS = (1, 1500)
ds_b = Choice(
    "ds_b",
    "b",
    _("outer radius of the spring"),
    u.MM,
    measures="radius",
    possible=_RADIUS,
    headline=True,
    low=0.45 * D,
    high=0.55 * D,
    step=0.5,
    note="{ds_b} ≈ {D}/2",
)
ds_a = Choice(
    "ds_a",
    "a",
    _("inner radius of the solid ring"),
    u.MM,
    measures="radius",
    possible=_RADIUS,
    low=ds_b / 1.5,
    high=ds_b / 1.2,
    step=0.5,
    note=_("{ds_b}/{ds_a} = 1.2…1.5"),
)
ds_c = Choice(
    "ds_c",
    "c",
    _("radius of the pivot rings"),
    u.MM,
    measures="radius",
    possible=_RADIUS,
    low=ds_a,
    high=ds_b,
    step=0.5,
    note="{ds_a} ≤ {ds_c} < {ds_b}",
)
ds_e = Choice(
    "ds_e",
    "e",
    _("radius of the petal tips"),
    u.MM,
    measures="radius",
    possible=_RADIUS,
    low=ds_b / 10,
    high=ds_b / 2.5,
    step=0.5,
    note=_("{ds_b}/{ds_e} ≥ 2.5"),
)
ds_h = Choice(
    "ds_h",
    "h",
    _("thickness of the spring"),
    u.MM,
    possible=(0.2, 30),
    headline=True,
    low=by_vehicle(2, 3),
    high=by_vehicle(2.5, 5),
)
ds_H = Choice(
    "ds_H",
    "H",
    _("cone height of the solid ring"),
    u.MM,
    possible=(0.2, 100),
    headline=True,
    low=1.5 * ds_h,
    high=2 * ds_h,
    step=0.05,
    note=_("{ds_H}/{ds_h} = 1.5…2"),
)
ds_n = Choice("ds_n", _("n_pet"), _("number of petals"), possible=(3, 60), whole=True, low=8, high=20, step=2)

ds_E = Step(
    "ds_E",
    "E′",
    _("reduced modulus of elasticity"),
    u.MPA,
    formula=E / (1 - nu**2),
    lead=_("The ring bends as a plate, so we use the reduced modulus of elasticity"),
)
ds_kappa = Step(
    "ds_kappa",
    "κ",
    _("ratio of the ring's width to its working arm"),
    formula=(ds_b - ds_a) / (ds_b - ds_c),
    lead=_("We find the ratio of the ring's width to its working arm"),
)
ds_k = Step(
    "ds_k",
    _("K_s"),
    _("constant factor of the spring's characteristic"),
    u.N_MM3,
    formula=PI * ds_E * ds_h * call("ln", ds_b / ds_a) / (6 * (ds_b - ds_c) ** 2),
    lead=_("We gather what doesn't change with the deflection into one factor"),
)

CHARACTERISTIC = (
    ds_k * DEFLECTION * ((ds_H - ds_kappa * DEFLECTION) * (ds_H - ds_kappa * DEFLECTION / 2) + ds_h**2)
)


def force_at(deflection: Expr) -> Expr:
    return CHARACTERISTIC.substitute({DEFLECTION.key: deflection})


def force(v: Values, deflection: Any) -> Any:
    return CHARACTERISTIC.compute({**v, DEFLECTION.key: deflection})


def wear_until(least_force: Expr) -> Numeric:
    """How far the deflection can fall from the installed one before the force is below the given one."""
    return Numeric(Using(spring.wear_reserve, (ds_P_work, least_force)), (ds_P_work, least_force))


HAS_PEAK = When("H/h > √2", lambda v: v["ds_H"] ** 2 > 2 * v["ds_h"] ** 2)
NO_PEAK = When("H/h ≤ √2", lambda v: not HAS_PEAK.holds(v))
ds_lam_flat = Step(
    "ds_lam_flat",
    _("λ_fl"),
    _("deflection at which the spring is flat"),
    u.MM,
    formula=ds_H / ds_kappa,
    lead=_("The ring becomes flat at a deflection of"),
)
ds_lam_peak = Step(
    "ds_lam_peak",
    _("λ_pk"),
    _("deflection at the peak force"),
    u.MM,
    formula=(ds_H - sqrt((ds_H**2 - 2 * ds_h**2) / 3)) / ds_kappa,
    when=HAS_PEAK,
    lead=_("The characteristic has its peak at a deflection of"),
)
ds_lam = Choice(
    "ds_lam",
    _("λ_w"),
    _("installed deflection"),
    u.MM,
    possible=(0.01, 200),
    assumed=True,
    low=0.8 * ds_lam_flat,
    high=1.1 * ds_lam_flat,
    step=0.05,
    note=_("near the flat position"),
)
ds_P_work = Step(
    "ds_P_work",
    _("P_w"),
    _("working force of the diaphragm spring"),
    u.N,
    formula=force_at(ds_lam),
    headline=True,
    lead=_("With new linings the spring presses the plate with a force of"),
)
ds_P_peak = Step(
    "ds_P_peak",
    _("P_pk"),
    _("peak force of the spring"),
    u.N,
    formula=like(ds_P_work, ds_lam=ds_lam_peak, tied=True),
    when=HAS_PEAK,
    lead=_("The force there is"),
)
ds_beta = Step(
    "ds_beta",
    _("β_d"),
    _("safety factor with the diaphragm spring"),
    formula=beta * ds_P_work / P_sum,
    headline=True,
    lead=_("The clutch's real safety factor with this spring is"),
)
ds_wear = Step(
    "ds_wear",
    _("w_res"),
    _("wear reserve of the diaphragm spring"),
    u.MM,
    formula=wear_until(P_sum),
    headline=True,
    lead=_("From the characteristic, the force stays at or above {P_sum} up to a wear of"),
)
_HAS_ROOM = When("λ > [w]", lambda v: v["ds_lam"] > v["wear_allow"])
_SLACK = When("λ ≤ [w]", lambda v: v["ds_lam"] <= v["wear_allow"])
ds_lam_worn = Step(
    "ds_lam_worn",
    _("λ_wn"),
    _("deflection with worn linings"),
    u.MM,
    formula=cases((_HAS_ROOM, ds_lam - wear_allow), (_SLACK, 0)),
    lead=_("As the linings wear, the spring straightens. At the end of their life its deflection is"),
)
ds_P_worn = Step(
    "ds_P_worn",
    _("P_wn"),
    _("force with worn linings"),
    u.N,
    formula=like(ds_P_work, ds_lam=ds_lam_worn, tied=True),
    headline=True,
    lead=_("It then presses the plate with a force of"),
)
ds_lam_off = Step(
    "ds_lam_off",
    _("λ_off"),
    _("deflection with the clutch released"),
    u.MM,
    formula=ds_lam + dl,
    lead=_("On release the deflection grows by the plate's travel"),
)
ds_P_off = Step(
    "ds_P_off",
    _("P_off"),
    _("force with the clutch released"),
    u.N,
    formula=like(ds_P_work, ds_lam=ds_lam_off, tied=True),
    headline=True,
    lead=_("At the end of that travel the spring's force is"),
)
ds_P_flat = Step(
    "ds_P_flat",
    _("P_fl"),
    _("force of the flat spring"),
    u.N,
    formula=like(ds_P_work, ds_lam=ds_lam_flat, tied=True),
    lead=_("The flat spring gives a force of"),
)


def _passes_peak(v: Values) -> Any:
    if not np.any(HAS_PEAK.holds(v)):
        return False
    return (v["ds_lam_worn"] <= v["ds_lam_peak"]) & (v["ds_lam_peak"] <= v["ds_lam_off"])


_OVER_THE_PEAK = When(_("the peak lies within the stroke"), _passes_peak)
_BESIDE_THE_PEAK = When(_("no peak lies within the stroke"), lambda v: np.logical_not(_passes_peak(v)))
ds_P_max = Step(
    "ds_P_max",
    _("P_gr"),
    _("greatest force of the spring over its stroke"),
    u.N,
    formula=cases(
        (_OVER_THE_PEAK, call("max", ds_P_peak, ds_P_off)),
        (_BESIDE_THE_PEAK, call("max", ds_P_worn, ds_P_off)),
    ),
    lead=_(
        "Over the linings' life the spring works from {ds_lam_worn} to {ds_lam_off}. Its force is greatest "
        "at an end of that stretch, or at the peak if that lies within it"
    ),
)
ds_lever = Step(
    "ds_lever",
    _("u_pet"),
    _("lever ratio of the petals"),
    formula=(ds_c - ds_e) / (ds_b - ds_c),
    lead=_("The petals work as levers, with a ratio of"),
)
ds_travel = Step(
    "ds_travel",
    _("S_rb"),
    _("travel of the release bearing"),
    u.MM,
    formula=dl * ds_lever,
    headline=True,
    lead=_("To lift the plate, the bearing travels"),
)
ds_P_release = Step(
    "ds_P_release",
    _("P_rb"),
    _("force on the release bearing"),
    u.N,
    formula=ds_P_max / ds_lever,
    headline=True,
    lead=_("So the greatest force on the release bearing is"),
)
ds_alpha = Step(
    "ds_alpha",
    "α",
    _("cone angle of the free spring"),
    u.RAD,
    formula=call("arctan", ds_H / (ds_b - ds_a)),
    lead=_("We find the cone angle of the free spring"),
)
ds_r_0 = Step(
    "ds_r_0",
    "r_0",
    _("radius about which the section turns"),
    u.MM,
    measures="radius",
    formula=(ds_b - ds_a) / call("ln", ds_b / ds_a),
    lead=_("The ring's section turns about a point at a radius of"),
)
ds_sigma_bend = Step(
    "ds_sigma_bend",
    _("σ_b"),
    _("bending stress at a petal's root"),
    u.MPA,
    formula=6 * ds_P_release * (ds_a - ds_e) / (PI * ds_eta * (ds_a + ds_e) * ds_h**2),
    origin=Origin.REBUILT,
    lead=_("The bending stress at the root of a petal is"),
)
ds_sigma_ring = Step(
    "ds_sigma_ring",
    _("σ_r"),
    _("hoop stress in the ring"),
    u.MPA,
    formula=ds_E * ((ds_r_0 - ds_a) * ds_alpha**2 + ds_h * ds_alpha) / (2 * ds_a),
    lead=_("We find the hoop stress at the ring's inner edge"),
)
ds_sigma = Step(
    "ds_sigma",
    "σ",
    _("total stress in the diaphragm spring"),
    u.MPA,
    formula=ds_sigma_bend + ds_sigma_ring,
    headline=True,
    lead=_("Together they give"),
)
