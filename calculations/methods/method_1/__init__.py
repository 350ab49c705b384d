"""Method 1, as its differences from method 2. Stored work depends on it, so its numbers never change."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculations.formula.tree import cases
from calculations.methods.changes import Add, Change, Drop, Replace, derive
from calculations.methods.method_2 import METHOD_2
from calculations.methods.motion import f_0, v_1
from calculations.methods.sections.coil import G
from calculations.methods.sections.diaphragm import ds_b, ds_c, ds_e, ds_P_flat
from calculations.methods.sections.linings import ORGANIC, SINTERED, wear_allow
from calculations.methods.variant import gears, u_k

from . import proposals
from .wording import WORDING

FAULTS = (
    _(
        "It takes the force on the release bearing with the diaphragm spring flat, and doesn't check the "
        "released force. Every car gets a spring whose force rises on release, and it passes."
    ),
    _("It puts m/s into a law of rolling resistance that takes km/h, so top speeds are too high."),
    _("It aims at a friction coefficient of 0.4, so many clutches get too small a lining."),
    _("Its top gear is always direct, which holds nine trucks to 40–52 km/h."),
    _("Its splines are of any round size, and some that pass would fail at their standard width."),
    _("It lets the linings wear without limit, so coil springs seem to stand wear better than they do."),
)

_NUMBERS: list[Change] = [
    Drop("section:drive"),
    Drop("v_rim_allow", "v_rim", "check:v_rim", "h_lining", "wear_allow"),
    Replace("q_min", default=cases((ORGANIC, 0.18), (SINTERED, 1.5))),
    Drop("G", "P_spring_allow", "check:P_spring", "check:coil_rows"),
    Add(G, before="tau_allow"),
    Drop("k_other", "t_1_other", "t_2_other", "L_other"),
    Drop("ds_lam_worn", "ds_P_worn", "check:ds_P_worn", "check:ds_P_off", "ds_P_flat", "ds_P_max"),
    Drop("ds_lever", "check:ds_lever", "ds_travel"),
    Add(
        replace(ds_P_flat, lead=_("The spring is stressed most when flat. Its force is then")),
        before="ds_P_release",
    ),
    Replace("ds_P_release", formula=ds_P_flat * (ds_b - ds_c) / (ds_c - ds_e)),
    Drop("dm_i", "dm_c", "dm_phi", "check:dm_phi", "dm_L", "check:dm_round", "check:dm_inside"),
    Drop("sizes:splines", "u_top"),
    Replace("q_gear", formula=u_k ** (1 / (gears - 1))),
    Replace("f_1", formula=f_0 * (1 + v_1**2 / 20000)),
    Drop("wear_P_coil", "wear_beta_coil", "wear_beta_ds", "check:sz_area"),
    Add(
        replace(
            wear_allow, name=_("wear that the clutch should stand between services"), default=1, assumed=True
        ),
        before="wear_beta",
    ),
]
_DESIGN: list[Change] = [
    *map(Replace, (proposals.mu, proposals.dl, proposals.ds_lam)),
    Replace("section:linings", propose=proposals.for_linings),
    Replace("section:coil", propose=proposals.for_coil, foresee=None),
    Replace("section:diaphragm", propose=proposals.for_diaphragm),
    Replace("section:damper", propose=proposals.for_damper),
    Replace("section:hub", propose=proposals.for_hub),
    Replace("section:gearbox", propose=proposals.for_gearbox, requires=()),
]

METHOD_1 = derive(
    METHOD_2,
    "1",
    "1",
    [*_NUMBERS, *_DESIGN, *WORDING],
    search=replace(METHOD_2.search, effort=18),
    faults=FAULTS,
)
