"""The diaphragm spring that could replace the coil springs."""

from collections.abc import Callable
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.formula.tree import PI, Expr, Numeric, Values, When, call, cases, sqrt
from calculations.formula.words import Words
from calculations.methods.figures import spring
from calculations.methods.figures.spring import DEFLECTION, FORCE
from calculations.methods.findings import Extras
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import (
    Check,
    Departure,
    Figure,
    Finding,
    Law,
    Limit,
    Origin,
    Prose,
    Requirement,
    Section,
    Status,
    Step,
    Table,
    like,
)
from calculations.methods.pictures import drawing
from calculations.methods.space import Space, to_step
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


def propose_ring(space: Space, outer_shares: tuple[float, ...], pivots: tuple[float, ...]) -> None:
    """The radii of the ring and of its pivot, which lies so far across the ring."""
    space.vary(ds_n, [14])
    space.vary(ds_b, outer_shares, aim=1, weight=0.3, size=lambda ratio: ratio * space["D"] / 2)
    space.vary(ds_a, (1.21, 1.25, 1.3, 1.35, 1.42, 1.49), size=lambda ratio: space["ds_b"] / ratio)
    if space.is_set(ds_c) and np.ndim(space["ds_a"]):
        space.values["ds_a"] = np.minimum(space["ds_a"], space["ds_c"])
    space.vary(
        ds_c,
        pivots,
        aim=0.12,
        weight=0.5,
        size=lambda share: space["ds_a"] + share * (space["ds_b"] - space["ds_a"]),
    )


_CONES = (1.52, 1.62, 1.72, 1.84, 1.98)  # H/h
_SETTINGS = (0.81, 0.88, 0.95, 1.04)  # of the flat deflection


def _propose_for_the_force(space: Space) -> None:
    """For each shape, the thickness that just gives the clamp force: at one shape it goes as h⁴."""
    cone, setting = space.spread(_CONES, aim=1.7), space.spread(_SETTINGS, aim=0.95, weight=0.5)

    def shaped(thickness: Any) -> Space:
        trial = Space({**space.values, "ds_h": thickness, "ds_H": to_step(cone * thickness, ds_H.step)})
        flat = trial.compute(space.steps[ds_lam_flat.key])
        trial.values["ds_lam"] = to_step(setting * flat, ds_lam.step)
        return trial

    thickness = 2 * space["ds_b"] / 88
    for _pass in range(2):
        trial = shaped(thickness)
        least = np.minimum(*(trial.compute(space.steps[step.key]) for step in (ds_P_work, ds_P_worn)))
        thickness = thickness * np.clip(np.nan_to_num(space["P_sum"] / least, nan=1), 0.01, 100) ** 0.25
    # Rounded up; or thicker still, where that keeps the spring in its usual proportions.
    thinnest = np.maximum(ds_h.range(space.values)[0], 2 * space["ds_b"] / 100)
    thickness = np.where(space.axis((0, 1)), np.maximum(thickness + ds_h.step, thinnest), thickness)
    found = shaped(to_step(thickness + 0.45 * ds_h.step, ds_h.step))
    space.values |= {choice.key: found[choice.key] for choice in (ds_h, ds_H, ds_lam)}


def _propose_round_the_set(space: Space) -> None:
    space.vary(ds_h, np.unique(to_step(space["D"] / np.arange(60, 135, 5), ds_h.step)), aim=space["D"] / 88)
    space.vary(ds_H, _CONES, aim=1.7, size=lambda ratio: ratio * space["ds_h"])
    flat = space.compute(space.steps[ds_lam_flat.key])
    space.vary(ds_lam, _SETTINGS, aim=0.95, weight=0.5, size=lambda share: share * flat)


def _propose(space: Space) -> None:
    propose_ring(space, outer_shares=(0.91, 1), pivots=(0, 0.12, 0.25, 0.4))
    if space.is_free(ds_h, ds_H, ds_lam):
        _propose_for_the_force(space)
    else:
        _propose_round_the_set(space)
    # The petals' tips must clear the shaft, and still leave a lever.
    b, c = space["ds_b"], space["ds_c"]
    space.vary(
        ds_e,
        (2.45, 3.5),
        aim=3.5,
        weight=0.3,
        size=lambda lever: np.clip(c - lever * (b - c), b / 4.5, b / 2.55),
    )
    space.prefer(lambda v: 30 * np.log(v["ds_P_work"] / (1.03 * v["P_sum"])) ** 2)
    # A pedal that grows heavier on its way down is what a diaphragm is meant to cure.
    space.prefer(lambda v: 10 * np.maximum(v["ds_P_off"] / v["ds_P_work"] - 1, 0))


def _shares(v: Values) -> Extras:
    if v["ds_P_work"] <= 0:
        return None
    return {name: show(100 * v[f"ds_P_{name}"] / v["ds_P_work"], 3) for name in ("worn", "off")}


def _shape_remark(text: Words, holds: Callable[[Values], Any]) -> Finding:
    """Why a spring whose force rises on release does so."""
    return Finding(text, When(text, lambda v: v["ds_P_off"] > 1.1 * v["ds_P_work"] and holds(v)))


_WHY_IT_RISES = (
    _shape_remark(
        _(
            "The force rises on release because the cone is too low for the thickness: raise "
            "{ds_H}/{ds_h} to 1.5…2."
        ),
        NO_PEAK.holds,
    ),
    _shape_remark(
        _(
            "The force rises on release because the spring is installed before its peak: raise {ds_lam} "
            "towards {ds_lam_flat:=}."
        ),
        lambda v: HAS_PEAK.holds(v) and v["ds_lam"] < v["ds_lam_peak"],
    ),
    _shape_remark(
        _(
            "The force rises on release because the stroke runs past the valley of the characteristic: "
            "install the spring at a smaller deflection {ds_lam}, or widen the valley with a higher cone "
            "{ds_H} or "
            "a smaller pivot radius {ds_c}."
        ),
        lambda v: HAS_PEAK.holds(v) and v["ds_lam"] >= v["ds_lam_peak"],
    ),
)
_TOO_STRONG = Finding(
    _(
        "The spring is much stronger than the clutch needs, which loads the linings and the pedal for "
        "nothing."
    ),
    When("P > 1.3·P_Σ", lambda v: v["ds_P_work"] > 1.3 * v["P_sum"]),
)
_SHAPE = (ds_H, ds_lam, ds_c)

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
            like(ds_P_work, ds_lam=DEFLECTION),
            _("The spring's force then depends on its deflection as follows {zil}"),
            source="zil",
        ),
        ds_lam_flat,
        ds_P_flat,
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
            rises_with=(ds_h,),
            falls_with=(beta,),
            levers=(ds_c, ds_lam),
        ),
        ds_beta,
        _TOO_STRONG,
        ds_lam_worn,
        ds_P_worn,
        Check(
            "ds_P_worn",
            _("the clamp force with worn linings"),
            ds_P_worn,
            passed=_("the spring keeps the clamp force to the end of the linings' life"),
            low=Limit(P_sum, Status.WARN, _("the spring loses the clamp force before the linings are spent")),
            rises_with=(ds_h,),
            levers=(ds_H, ds_lam),
            weight=10,
        ),
        ds_wear,
        Finding(
            _("The linings are spent sooner, at {wear_allow:=}, so the rest of that reserve is never used."),
            When("w > [w]", lambda v: v["ds_wear"] > v["wear_allow"]),
        ),
        ds_lam_off,
        ds_P_off,
        Check(
            "ds_P_off",
            _("that the force doesn't rise on release"),
            ds_P_off,
            passed=_("on release the force falls, or grows by no more than a tenth"),
            high=Limit(
                1.1 * ds_P_work, Status.WARN, _("the force rises on release, so the pedal grows heavier")
            ),
            highest=Limit(
                1.3 * ds_P_work,
                Status.FAIL,
                _("the force rises steeply on release, so the spring has lost its advantage over coils"),
            ),
            rises_with=(dl,),
            levers=_SHAPE,
            weight=10,
        ),
        Table(
            "ds_table",
            _("Characteristic of the diaphragm spring"),
            _("Forces at other deflections are in Table {ref}."),
            Using(spring.table, (ds_P_work,)),
        ),
        Figure(
            "ds_chart",
            _("Characteristics of the diaphragm spring and the coil springs"),
            _("Figure {ref} sets this characteristic beside that of the coil springs."),
            Using(
                spring.chart,
                (ds_P_work, P_sum, ds_lam_worn, call("max", 1.1 * ds_lam_off, 1.75 * ds_lam_flat)),
            ),
        ),
        Finding(
            _(
                "Against the force with new linings, the spring gives {worn} % when they are worn and "
                "{off} % when released."
            ),
            extras=("worn", "off"),
            work_out=_shares,
        ),
        Finding(
            _(
                "That is why this shape is chosen: wear moves the spring up towards its peak, and release "
                "moves it down into the valley."
            ),
            When("P_off ≤ P ≤ P_wn", lambda v: v["ds_P_off"] <= v["ds_P_work"] <= v["ds_P_worn"]),
        ),
        *_WHY_IT_RISES,
        ds_P_max,
        ds_lever,
        Check(
            "ds_lever",
            _("the lever ratio of the petals"),
            ds_lever,
            passed=_("the proportion is a usual one"),
            low=Limit(2.3, Status.WARN, _("the petals are a short lever, so the bearing is heavily loaded")),
            high=Limit(4.5, Status.WARN, _("the petals are a long lever, so the bearing travels far")),
            rises_with=(ds_c,),
            falls_with=(ds_e,),
        ),
        ds_P_release,
        ds_travel,
        Departure(_("This is the manual's formula (1.20), less the bending of the petals themselves.")),
        ds_alpha,
        ds_r_0,
        ds_sigma_bend,
        ds_sigma_ring,
        Departure(
            _(
                "The bending term of the manual's formula (1.21) is not in units of stress, so we bend the "
                "petal as a beam; and we take the cone angle over the ring's width, not over the whole "
                "spring."
            )
        ),
        ds_sigma,
        Check(
            "ds_sigma",
            _("the strength of the diaphragm spring"),
            ds_sigma,
            passed=_("the spring is strong enough"),
            high=Limit(ds_sigma_allow, Status.FAIL, _("the stress in the spring is above the allowed one")),
            levers=(ds_H, ds_h, ds_a, ds_c),
        ),
    ],
    summary=[
        Prose(
            _(
                "A diaphragm spring {ds_h:v} thick gives a force of {ds_P_work:v} ({ds_beta:=}); its "
                "stress is {ds_sigma:v} against an allowed {ds_sigma_allow:v}."
            )
        ),
        Prose(
            _(
                "It gives {ds_P_worn:v} with worn linings and {ds_P_off:v} when released; the bearing "
                "carries up to {ds_P_release:v}."
            ),
            key="ds_stroke",
        ),
        _TOO_STRONG,
        *_WHY_IT_RISES,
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
