"""The pieces that the page's entries are made of."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from django.utils.safestring import SafeString

from calculations.formula import notation, writing
from calculations.formula.text import Rich, symbol_runs
from calculations.formula.tree import Expr, Literal, Quantity, When
from calculations.formula.units import NONE, Unit
from calculations.methods.items import Law
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from reports.document.model import Formula
from reports.render.html import block_html, rich

from .general import condition


@lru_cache(maxsize=16)
def _explained(method: Method) -> frozenset[str]:
    """The keys that have an entry of their own."""
    items = (item for section in method.outline for item in (*section.general, *section.items))
    return frozenset(method.quantities) | {item.key for item in items if isinstance(item, Law)}


@dataclass(frozen=True)
class Case:
    """A formula, a range or a value, and when it holds."""

    content: SafeString
    condition: SafeString


@dataclass(frozen=True)
class Term:
    symbol: SafeString
    name: str
    unit: str
    anchor: str  # empty for a running variable, which has no entry of its own


def case(content: Rich, *whens: When, method: Method = NEWEST) -> Case:
    return Case(rich(content), rich(condition(*whens, method=method)))


def displayed(row: notation.Row, *whens: When, method: Method = NEWEST) -> Case:
    return Case(block_html(Formula(row, ending="")), rich(condition(*whens, method=method)))


def written(formula: Expr, unit: Unit = NONE) -> notation.Node:
    """In symbols; a bare number gets the unit."""
    if isinstance(formula, Literal):
        return writing.measure(formula.value, unit, writing.EXACT)
    return writing.symbolic(formula)


def term(quantity: Quantity, method: Method = NEWEST) -> Term:
    anchor = f"q-{quantity.key}" if quantity.key in _explained(method) else ""
    return Term(rich(symbol_runs(quantity.symbol)), str(quantity.name), str(quantity.unit), anchor)


def legend(formulas: Iterable[Expr], method: Method = NEWEST) -> list[Term]:
    used = dict.fromkeys(quantity for formula in formulas for quantity in formula.quantities())
    return [term(quantity, method) for quantity in used]
