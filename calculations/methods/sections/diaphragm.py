"""The diaphragm spring that could replace the coil springs."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.formula.numbers import show
from calculations.formula.tree import Values, When, call
from calculations.formula.words import Words
from calculations.methods.figures import spring
from calculations.methods.figures.spring import DEFLECTION, FORCE
from calculations.methods.findings import Extras
from calculations.methods.items import (
    Check,
    Departure,
    Figure,
    Finding,
    Law,
    Limit,
    Prose,
    Requirement,
    Section,
    Status,
    Table,
    like,
)
from calculations.methods.pictures import drawing
from calculations.methods.using import Using

from . import diaphragm_search
from .coil import dl
from .diaphragm_steps import (
    CHARACTERISTIC,
    HAS_PEAK,
    NO_PEAK,
    E,
    ds_a,
    ds_alpha,
    ds_b,
    ds_beta,
    ds_c,
    ds_E,
    ds_e,
    ds_eta,
    ds_H,
    ds_h,
    ds_k,
    ds_kappa,
    ds_lam,
    ds_lam_flat,
    ds_lam_off,
    ds_lam_peak,
    ds_lam_worn,
    ds_lever,
    ds_n,
    ds_P_flat,
    ds_P_max,
    ds_P_off,
    ds_P_peak,
    ds_P_release,
    ds_P_work,
    ds_P_worn,
    ds_r_0,
    ds_sigma,
    ds_sigma_allow,
    ds_sigma_bend,
    ds_sigma_ring,
    ds_travel,
    ds_wear,
    force,
    force_at,
    nu,
    wear_until,
)
from .linings import P_sum, beta

__all__ = ["CHARACTERISTIC", "SECTION", "force", "force_at", "wear_until"]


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
            passed=_("a thickness of {ds_h:v} suits a spring of this diameter"),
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
            _("the change of force on release"),
            ds_P_off,
            checked=pgettext_lazy("after “We check”", "the change of force on release"),
            passed=_("the pedal is not noticeably heavier at the end of its travel"),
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
            essential=True,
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
            passed=_("this lever neither overloads the bearing nor makes it travel too far"),
            low=Limit(2.3, Status.WARN, _("the petals are a short lever, so the bearing is heavily loaded")),
            high=Limit(4.5, Status.WARN, _("the petals are a long lever, so the bearing travels far")),
            rises_with=(ds_c,),
            falls_with=(ds_e,),
        ),
        ds_P_release,
        ds_travel,
        Departure(
            _("This is the printed manual's formula (1.20), less the bending of the petals themselves.")
        ),
        ds_alpha,
        ds_r_0,
        ds_sigma_bend,
        ds_sigma_ring,
        ds_sigma,
        Departure(
            _(
                "The bending term of the printed manual's formula (1.21) is not in units of stress, so we "
                "bend the "
                "petal as a beam; and we take the cone angle over the ring's width, not over the whole "
                "spring."
            )
        ),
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
    propose=diaphragm_search.propose,
)
