"""What a formula calls the built-in conditions. Stored editions hold these names, so none may change."""

from functools import cache
from typing import Any

from calculations.editions.edition import ROOT
from calculations.formula.tree import Cases
from calculations.methods.known import BUILT_IN
from calculations.methods.soundness import trees_of

# By an item that forks on them, so that a condition may be reworded. An option's values name themselves.
_NAMES = {
    "A": ("car", "truck", "heavy"),
    "m_0": ("car", "truck"),
    "q_instant_allow": ("car", "road_train", "truck"),
    "h_lining": ("D_up_to_325", "D_above_325"),
    "dl": ("one_driven_disc", "two_driven_discs"),
    "xi": ("C_below_4", "C_below_5", "C_below_6", "C_below_7", "C_below_8", "C_from_8"),
    "I_a": ("no_trailer", "with_a_trailer"),
    "ds_lam_worn": ("above_w", "up_to_w"),
    "ds_P_max": ("peak_in_stroke", "no_peak_in_stroke"),
    "dr_F_driver": ("with_a_booster", "with_no_booster"),
    "M_N": ("engine_data_agree", "engine_data_disagree"),
}


@cache
def case_names() -> dict[Any, str]:
    """By a condition's signature."""
    found: dict[Any, str] = {}
    for address, names in _NAMES.items():
        nodes = (node for tree in trees_of(BUILT_IN[ROOT].addresses[address]) for node in tree.walk())
        fork = next(node for node in nodes if isinstance(node, Cases))
        found |= {when.signature(): name for when, name in zip(fork.conditions, names, strict=True)}
    return found
