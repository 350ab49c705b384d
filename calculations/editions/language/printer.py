"""A tree as the text that parses back into it."""

from calculations.formula import tree as t
from calculations.formula import units
from calculations.formula.comparison import Comparison

from .functions import angle_unit
from .scope import Scope

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "<>"}


def is_procedure(tree: t.Expr) -> bool:
    """Whether it is found by a search or an integration, and so has no text."""
    return any(isinstance(node, t.Numeric) for node in tree.walk())


def printed(node: t.Expr, scope: Scope) -> str:
    match node:
        case t.Quantity():
            return node.key
        case t.Literal(value, unit):
            return repr(float(value)).removesuffix(".0") + ("°" if unit is units.DEGREE else "")
        case t.Pi():
            return "pi"
        case t.Sum((t.Literal() as only,), (-1,)):
            return f"-({printed(only, scope)})"
        case t.Sum(terms, signs):
            parts = [
                f" {'+' if sign > 0 else '-'} {_operand(term, _PRODUCT, scope)}"
                for sign, term in zip(signs, terms, strict=True)
            ]
            return ("" if signs[0] > 0 else "-") + "".join(parts)[3:]
        case t.Product((first, *rest)):
            opening = _operand(first, _PRODUCT if isinstance(first, t.Quotient) else _POWER, scope)
            return " * ".join([opening, *(_operand(factor, _POWER, scope) for factor in rest)])
        case t.Quotient(top, bottom):
            return f"{_operand(top, _PRODUCT, scope)} / {_operand(bottom, _POWER, scope)}"
        case t.Power(base, exponent):
            return f"{_operand(base, _ATOM, scope)}^{_operand(exponent, _ATOM, scope)}"
        case t.Root(body, degree):
            return f"{'sqrt' if degree == 2 else 'cbrt'}({printed(body, scope)})"
        case t.Call():
            return _call(node, scope)
        case t.Cases(conditions, branches):
            pairs = zip(conditions, branches, strict=True)
            parts = [f"{_condition(when, scope)}: {printed(branch, scope)}" for when, branch in pairs]
            return f"cases({'; '.join(parts)})"
    raise TypeError(f"{type(node).__name__} has no typed form")


def _operand(node: t.Expr, tightest: int, scope: Scope) -> str:
    text = printed(node, scope)
    binding = {t.Sum: _SUM, t.Product: _PRODUCT, t.Quotient: _PRODUCT, t.Power: _POWER}.get(type(node), _ATOM)
    return f"({text})" if binding < tightest or text.startswith("-") else text


def _call(node: t.Call, scope: Scope) -> str:
    name = node.function.removesuffix("_rad")
    inside = "; ".join(printed(argument, scope) for argument in node.arguments)
    if name in ("sin", "cos", "tan") and not angle_unit(node.arguments[0]):
        if name != node.function:
            inside += " rad"
        else:
            # In brackets, or the unit would become the number's own.
            inside = f"({inside}) deg" if isinstance(node.arguments[0], t.Literal) else f"{inside} deg"
    return f"{name}({inside})"


def _condition(when: t.When, scope: Scope) -> str:
    if isinstance(when, Comparison):
        return f"{printed(when.left, scope)} {_SIGNS.get(when.sign, when.sign)} {printed(when.right, scope)}"
    return scope.name_of(when)
