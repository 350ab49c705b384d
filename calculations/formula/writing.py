"""Writes a tree down, in symbols or in numbers. Brackets follow from precedence."""

from collections.abc import Callable

from django.utils.translation import pgettext

from . import notation as n
from . import tree as t
from . import units
from .numbers import EXACT, FIGURES, MINUS, number_parts, rounded

Leaf = Callable[[t.Quantity], n.Node]
_BRACKETS = {"ceil": "⌈⌉", "floor": "⌊⌋", "abs": "||"}


def number(value: float, figures: int = FIGURES, unit: units.Unit = units.NONE) -> n.Node:
    """A value with no unit but the degree sign, which belongs to the number."""
    digits, power = number_parts(value, figures)
    if not power:
        return n.Number(digits + ("°" if unit is units.DEGREE else ""))
    ten = n.Superscript(n.Number("10"), n.Number(str(power).replace("-", MINUS)))
    return n.row(n.Number(digits), n.Operator("·"), ten)


def measure(value: float, unit: units.Unit, figures: int = FIGURES) -> n.Node:
    written = number(value, figures, unit)
    return written if unit in (units.NONE, units.DEGREE) else n.row(written, n.UnitLabel(str(unit)))


def figures_of(quantity: t.Quantity, figures: int = FIGURES) -> int:
    return EXACT if quantity.exact else figures


def symbolic(formula: t.Expr) -> n.Node:
    """The formula in symbols. It must hold no cases: resolve it first."""
    return _write(formula, lambda quantity: n.symbol(quantity.symbol))


def as_template(formula: t.Expr) -> str:
    """The formula on one line, for `text.fill` to put the symbols in."""

    def field(quantity: t.Quantity) -> n.Node:
        # A curve's running variable is a bare Quantity, which no method lists.
        is_listed = type(quantity) is not t.Quantity
        return n.Symbol(f"{{{quantity.key}}}" if is_listed else f"${quantity.symbol}$")

    return n.linear(_write(formula, field))


def substituted(formula: t.Expr, values: t.Values, figures: int | None = None) -> n.Node:
    shown = figures or figures_needed(formula, values)
    return _write(formula, lambda q: number(float(q.compute(values)), figures_of(q, shown), q.unit))


def figures_needed(formula: t.Expr, values: t.Values) -> int:
    """The fewest figures in the operands from which a calculator gives the printed result."""
    try:
        printed = rounded(formula.evaluate(values))
    except t.DomainError:
        return FIGURES
    # A little over half of the fourth figure, or a result that lies on a tie would take every digit.
    slack = 0.55 * 10.0 ** (printed.adjusted() - FIGURES + 1)
    operands = formula.quantities()
    for figures in range(FIGURES, EXACT + 2):
        shown = {q.key: float(rounded(values[q.key], figures_of(q, figures))) for q in operands}
        try:
            if abs(formula.evaluate(shown) - float(printed)) <= slack:
                return figures
        except t.DomainError:
            continue
    return EXACT + 2


def equation(quantity: t.Quantity, formula: t.Expr, values: t.Values) -> n.Row:
    """symbol = formula = substitution = result, less the parts that repeat or lack their numbers."""
    parts: list[n.Node] = [n.symbol(quantity.symbol)]
    formula = formula.resolve(values)
    operands = formula.quantities()
    if not isinstance(formula, t.Numeric | t.Literal):
        parts.append(symbolic(formula))
        if operands and not isinstance(formula, t.Quantity) and all(q.key in values for q in operands):
            parts.append(substituted(formula, values))
    if quantity.key in values:
        parts.append(measure(values[quantity.key], quantity.unit, figures_of(quantity)))
    return joined(parts, "=")


def joined(parts: list[n.Node], sign: str) -> n.Row:
    return n.row(*[node for part in parts for node in (n.Operator(sign), part)][1:])


def _write(node: t.Expr, leaf: Leaf) -> n.Node:
    match node:
        case t.Quantity():
            return leaf(node)
        case t.Literal(value, unit):
            return number(value, EXACT, unit)
        case t.Pi():
            return n.Symbol("π")
        case t.Sum():
            return _sum(node, leaf)
        case t.Product(factors):
            return joined([_operand(f, leaf, isinstance(f, t.Sum)) for f in factors], "·")
        case t.Quotient(top, bottom):
            return n.Fraction(_write(top, leaf), _write(bottom, leaf))
        case t.Power(base, exponent):
            written = _write(base, leaf)
            bare = isinstance(written, n.Symbol | n.Number) and not _is_negative(written)
            return n.Superscript(written if bare else n.Fence(written), _write(exponent, leaf))
        case t.Root(body, degree):
            return n.Radical(_write(body, leaf), "" if degree == 2 else str(degree))
        case t.Call():
            return _call(node, leaf)
    raise TypeError(f"{type(node).__name__} has no written form")


def _sum(node: t.Sum, leaf: Leaf) -> n.Node:
    items: list[n.Node] = []
    for sign, term in zip(node.signs, node.terms, strict=True):
        if not items and sign > 0:
            items.append(_write(term, leaf))
        else:
            items += [n.Operator("+" if sign > 0 else MINUS), _operand(term, leaf, isinstance(term, t.Sum))]
    return n.row(*items)


def _operand(node: t.Expr, leaf: Leaf, looser: bool) -> n.Node:
    written = _write(node, leaf)
    return n.Fence(written) if looser or _is_negative(written) else written


def _is_negative(node: n.Node) -> bool:
    first = node.items[0] if isinstance(node, n.Row) else node
    if first == n.Operator(MINUS):
        return True
    return isinstance(first, n.Number) and first.text.startswith(MINUS)


def _call(node: t.Call, leaf: Leaf) -> n.Node:
    arguments = [_write(argument, leaf) for argument in node.arguments]
    if node.function in _BRACKETS:
        return n.Fence(arguments[0], *_BRACKETS[node.function])
    function = node.function.removesuffix("_rad")
    names = {
        "tan": pgettext("function", "tan"),
        "arctan": pgettext("function", "arctan"),
        "round": pgettext("function", "round"),
    }
    name, only = n.Function(names.get(function, function)), arguments[0]
    if function != node.function:
        return n.row(name, n.Fence(n.row(only, n.UnitLabel(str(units.RAD)))))
    if function in ("sin", "cos", "tan") and not _shows_degrees(node):
        return n.row(name, n.Fence(only), n.Number("°"))
    bare = len(arguments) == 1 and isinstance(only, n.Symbol | n.Number) and not _is_negative(only)
    return n.row(name, only if bare else n.Fence(joined(arguments, ";")))


def _shows_degrees(node: t.Expr) -> bool:
    return any(getattr(part, "unit", None) is units.DEGREE for part in node.walk())
