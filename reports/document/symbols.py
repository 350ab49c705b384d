"""A course project's list of symbols."""

import unicodedata
from collections import Counter

from django.utils.translation import gettext as _

from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, plain, symbol_runs
from calculations.formula.tree import Quantity
from calculations.formula.units import NONE
from calculations.methods.solution import Solution

from .composer import punctuated
from .model import Block, Heading, Legend
from .statement import keys_used

_FEWEST = 20
_SCRIPTS = ("CYRILLIC", "LATIN", "GREEK")  # the order of ДСТУ 3008:2015


def symbol_list(solution: Solution) -> list[Block]:
    """Those that a reader meets outside the section that explains them. A short project adds its results."""
    uses = Counter(key for section in solution.sections for key in _keys(section.key, solution))
    used = [quantity for key, quantity in solution.method.quantities.items() if uses[key]]
    quantities = [quantity for quantity in used if uses[quantity.key] > 1]
    if len(quantities) < _FEWEST:
        quantities += [q for q in used if uses[q.key] == 1 and getattr(q, "headline", False)]
    if not quantities:
        return []
    lines = punctuated([_line(quantity) for quantity in sorted(quantities, key=_order)])
    return [Heading(_("List of symbols"), "symbols", new_page=True), Legend(lines, hanging=False)]


def _keys(key: str, solution: Solution) -> set[str]:
    section = solution.method.sections[key]
    own = {item.key for item in solution.items(section) if isinstance(item, Quantity)}
    return own | keys_used(solution, [section])


def _line(quantity: Quantity) -> Rich:
    unit = "" if quantity.unit is NONE else f", {quantity.unit}"
    return symbol_runs(quantity.symbol) + plain(f"{NBSP}— {quantity.name}{unit}")


def _order(quantity: Quantity) -> tuple[int, str, str]:
    symbol = "".join(letter for letter in str(quantity.symbol) if letter not in "[]")
    script = unicodedata.name((symbol or " ")[0], "").partition(" ")[0]
    place = _SCRIPTS.index(script) if script in _SCRIPTS else len(_SCRIPTS)
    return place, symbol[:1].casefold(), symbol
