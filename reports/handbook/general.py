"""The method's texts and formulas as they stand for any variant: symbols for values, and every case."""

import re
from collections.abc import Iterator

from calculations.formula.text import Rich, fill, plain
from calculations.formula.tree import Cases, Expr, Operand, When, wrap
from calculations.formula.words import Words
from calculations.methods.known import NEWEST
from calculations.methods.method import Method

_VALUE = re.compile(r"\{(\w+):[=vn]\}")
_SYMBOL = re.compile(r"(?<![\w${])[A-Za-zα-ω](?:_\w+)?(?![\w}$])")


def citations(method: Method) -> dict[str, str]:
    return {key: f"[{number}]" for number, key in enumerate(method.works, 1)}


CITATIONS = citations(NEWEST)


def in_symbols(template: Words, method: Method = NEWEST, /, **extra: Rich) -> Rich:
    return fill(_VALUE.sub(r"{\1}", str(template)), method.quantities, None, **citations(method), **extra)


def quotes_values(template: Words) -> bool:
    return bool(_VALUE.search(str(template)))


def condition(*whens: When, method: Method = NEWEST) -> Rich:
    """A label that is a comparison has its letters set as symbols."""
    runs: Rich = ()
    for when in whens:
        label = str(when.label)
        if set(label) & set("<>≤≥"):
            label = _SYMBOL.sub(r"$\g<0>$", label)
        runs += (plain("; ") if runs else ()) + in_symbols(label, method)
    return runs


def each_case(*operands: Operand) -> Iterator[tuple[tuple[When, ...], list[Expr]]]:
    """The formulas with no cases left in them, once for each case. Those that branch alike stay in step."""
    formulas = list(map(wrap, operands))
    fork = next((node for formula in formulas for node in formula.walk() if isinstance(node, Cases)), None)
    if fork is None:
        yield (), formulas
        return
    for index, when in enumerate(fork.conditions):
        for whens, found in each_case(*(_taking(formula, fork, index) for formula in formulas)):
            yield (when, *whens), found


def _taking(node: Expr, fork: Cases, index: int) -> Expr:
    if isinstance(node, Cases) and node.conditions == fork.conditions:
        return _taking(node.branches[index], fork, index)
    return node.with_children(tuple(_taking(child, fork, index) for child in node.children))
