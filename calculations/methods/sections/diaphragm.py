"""The diaphragm spring that could replace the coil springs."""

from typing import Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.text import heading, plain, symbol_runs
from calculations.formula.tree import PI, Expr, Numeric, Quantity, Values, When, call, sqrt
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import (
    Check,
    Figure,
    Grid,
    Law,
    Limit,
    Origin,
    Prose,
    Requirement,
    Section,
    Status,
    Step,
    Table,
)
from calculations.methods.pictures import Chart, Curve, Panel, Point, drawing, level, series
from calculations.methods.sampling import first_zero, number_rows, reworked
from calculations.methods.space import Space, to_step
from calculations.methods.variant import by_vehicle, n_springs

from .coil import c_n, dl, lam
from .linings import D, P_sum, beta, mu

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

DEFLECTION = Quantity("ds_x", "λ", _("deflection at the pressure plate"), u.MM)
FORCE = Quantity("ds_P", "P", _("force of the diaphragm spring"), u.N)
CHARACTERISTIC = (
    ds_k * DEFLECTION * ((ds_H - ds_kappa * DEFLECTION) * (ds_H - ds_kappa * DEFLECTION / 2) + ds_h**2)
)


def force_at(deflection: Expr) -> Expr:
    return CHARACTERISTIC.substitute({DEFLECTION.key: deflection})


def force(v: Values, deflection: Any) -> Any:
    return CHARACTERISTIC.compute({**v, DEFLECTION.key: deflection})


def wear_until(least_force: Expr) -> Numeric:
    """How far the deflection can fall from the installed one before the force is below the given one."""

    def wear(v: Values) -> float:
        return first_zero(lambda w: force(v, v["ds_lam"] - w) - least_force.compute(v), 0, v["ds_lam"])

    return Numeric(wear, (force_at(ds_lam), least_force))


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
ds_P_peak = Step(
    "ds_P_peak",
    _("P_pk"),
    _("peak force of the spring"),
    u.N,
    formula=force_at(ds_lam_peak),
    when=HAS_PEAK,
    lead=_("The force there is"),
)
ds_lam = Choice(
    "ds_lam",
    _("λ_w"),
    _("installed deflection"),
    u.MM,
    possible=(0.01, 200),
    assumed=True,
    low=0.7 * ds_lam_flat,
    high=1.3 * ds_lam_flat,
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
    lead=_(
        "As the linings wear, the deflection falls. From the characteristic, the force stays at "
        "or above {P_sum} up to a wear of"
    ),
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
    formula=force_at(ds_lam_off),
    lead=_("At the end of that travel the spring's force is"),
)
ds_P_flat = Step(
    "ds_P_flat",
    _("P_fl"),
    _("force of the flat spring"),
    u.N,
    formula=force_at(ds_lam_flat),
    lead=_("The spring is stressed most when flat. Its force is then"),
)
ds_P_release = Step(
    "ds_P_release",
    _("P_rb"),
    _("force on the release bearing"),
    u.N,
    formula=ds_P_flat * (ds_b - ds_c) / (ds_c - ds_e),
    headline=True,
    lead=_("The petals work as levers, so the release bearing carries"),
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


def _table(v: Values) -> Grid:
    step = next((step for step in (0.25, 0.5, 1, 2, 5) if 12 * step >= v["ds_lam_off"]), 20)
    x = np.arange(0, v["ds_lam_off"] + step, step)
    return Grid((heading(DEFLECTION), heading(FORCE)), number_rows((x, 2), (force(v, x), 0)))


def _chart(v: Values) -> Chart:
    x = np.linspace(0, 1.05 * v["ds_lam_off"], 100)
    coils = (n_springs * c_n * (lam + DEFLECTION - ds_lam)).compute({**v, DEFLECTION.key: x})
    marks = [(v["ds_lam"], gettext("installed")), (v["ds_lam_off"], gettext("released"))]
    if v["ds_wear"] > 0:
        marks.append((v["ds_lam"] - v["ds_wear"], gettext("worn")))
    curves = (
        Curve(series(x), series(force(v, x)), plain(gettext("diaphragm spring"))),
        Curve(series(x), series(coils), plain(gettext("coil springs")), "dashdot"),
        level(x, v["P_sum"], symbol_runs(P_sum.symbol)),
    )
    points = tuple(Point(at, float(force(v, at)), plain(label)) for at, label in marks)
    return Chart((Panel(heading(DEFLECTION), heading(FORCE), curves, points),))


def _propose(space: Space) -> None:
    outer = space["D"] / 2
    space.vary(ds_n, [14])
    space.vary(ds_b, (0.92, 1), aim=1, weight=0.3, size=lambda ratio: ratio * outer)
    space.vary(ds_a, (1.21, 1.25, 1.3, 1.35, 1.42, 1.49), size=lambda ratio: space["ds_b"] / ratio)
    if space.is_set(ds_c) and np.ndim(space["ds_a"]):
        space.values["ds_a"] = np.minimum(space["ds_a"], space["ds_c"])
    space.vary(
        ds_c,
        (0, 0.12, 0.25, 0.4),
        aim=0.12,
        weight=0.5,
        size=lambda share: space["ds_a"] + share * (space["ds_b"] - space["ds_a"]),
    )
    space.vary(ds_e, [3.5], size=lambda ratio: space["ds_b"] / ratio)
    # Usual thicknesses, then some beyond them: a remark on the proportions is better than a failure.
    usual = np.clip(2 * outer / np.array((76, 82, 88, 94, 99, 107)), *ds_h.range(space.values))
    beyond = 2 * outer / np.array((62, 70, 90, 120))
    space.vary(ds_h, np.unique(to_step(np.append(usual, beyond), ds_h.step)), aim=usual[2])
    space.vary(ds_H, (1.52, 1.6, 1.7, 1.8, 1.98), size=lambda ratio: ratio * space["ds_h"])
    flat = reworked((ds_kappa, ds_lam_flat), space.values)["ds_lam_flat"]
    space.vary(ds_lam, (0.8, 1), aim=1, size=lambda share: share * flat)
    space.prefer(lambda v: 10 * np.log(v["ds_P_work"] / (1.05 * v["P_sum"])) ** 2)


SECTION = Section(
    "diaphragm",
    _("Diaphragm spring"),
    task=_("design a diaphragm spring, and plot its characteristic"),
    sources=("manual", "jetta", "zil"),
    cites=("disc_springs",),
    needs=("linings", "coil"),
    items=[
        Prose(
            _(
                "One diaphragm spring of steel 60S2A can replace both the coil springs and the release "
                "levers. With suitable proportions its characteristic has a peak, and the clamp force "
                "changes little as the linings wear {manual}."
            )
        ),
        E,
        nu,
        ds_eta,
        ds_sigma_allow,
        ds_b,
        ds_a,
        ds_c,
        ds_e,
        ds_h,
        ds_H,
        ds_n,
        Figure(
            "diaphragm",
            _("Section of the diaphragm spring"),
            _("The spring's dimensions are shown in Figure {ref}."),
            drawing("diaphragm", ds_a, ds_b, ds_c, ds_e, ds_h, ds_H, ds_n),
        ),
        Check(
            "ds_slenderness",
            _("the ratio of the spring's diameter to its thickness"),
            2 * ds_b / ds_h,
            passed=_("the proportion is a usual one"),
            low=Limit(75, Status.WARN, _("the spring is thicker than is usual for its diameter")),
            high=Limit(100, Status.WARN, _("the spring is thinner than is usual for its diameter")),
            rises_with=(ds_b,),
            falls_with=(ds_h,),
        ),
        ds_E,
        ds_kappa,
        ds_k,
        Law(
            FORCE,
            CHARACTERISTIC,
            _("The spring's force then depends on its deflection as follows {zil}"),
            source="zil",
        ),
        ds_lam_flat,
        ds_lam_peak,
        ds_P_peak,
        Prose(
            _(
                "Since {ds_H}/{ds_h} is at most √2, the force grows all the way, and the characteristic "
                "has no peak."
            ),
            NO_PEAK,
        ),
        ds_lam,
        ds_P_work,
        Check(
            "ds_P_work",
            _("the clamp force of the diaphragm spring"),
            ds_P_work,
            passed=_("the spring gives the clamp force needed"),
            low=Limit(P_sum, Status.FAIL, _("the spring is too weak to give the clamp force needed")),
            rises_with=(ds_h, ds_c, mu),
            falls_with=(beta,),
        ),
        ds_beta,
        ds_wear,
        ds_lam_off,
        ds_P_off,
        Table(
            "ds_table",
            _("Characteristic of the diaphragm spring"),
            _("Forces at other deflections are in Table {ref}."),
            _table,
        ),
        Figure(
            "ds_chart",
            _("Characteristics of the diaphragm spring and the coil springs"),
            _("Figure {ref} sets this characteristic beside that of the coil springs."),
            _chart,
        ),
        ds_P_flat,
        ds_P_release,
        ds_alpha,
        ds_r_0,
        ds_sigma_bend,
        ds_sigma_ring,
        ds_sigma,
        Check(
            "ds_sigma",
            _("the strength of the diaphragm spring"),
            ds_sigma,
            passed=_("the spring is strong enough"),
            high=Limit(ds_sigma_allow, Status.FAIL, _("the stress in the spring is above the allowed one")),
            rises_with=(ds_H, ds_h, ds_a),
        ),
    ],
    summary=[
        Prose(
            _(
                "A diaphragm spring {ds_h:v} thick gives a force of {ds_P_work:v} ({ds_beta:=}); its "
                "stress is {ds_sigma:v} against an allowed {ds_sigma_allow:v}."
            )
        ),
        Prose(_("Its wear reserve is {ds_wear:v}.")),
        Prose(_("Its characteristic has no peak, so any wear lessens the force."), NO_PEAK),
    ],
    requires=[
        Requirement(
            ds_a,
            lambda v: v["ds_a"] < v["ds_b"],
            _(
                "The diaphragm spring needs a < b: its ring's inner radius (ds_a) must be less than the "
                "outer one (ds_b)."
            ),
        ),
        Requirement(
            ds_c,
            lambda v: (v["ds_a"] <= v["ds_c"]) & (v["ds_c"] < v["ds_b"]),
            _("The diaphragm spring needs a ≤ c < b: its pivot (ds_c) must lie on the solid ring."),
        ),
        Requirement(
            ds_e,
            lambda v: v["ds_e"] < v["ds_a"],
            _("The diaphragm spring needs e < a: its petal tips (ds_e) must lie inside the ring."),
        ),
    ],
    propose=_propose,
)
