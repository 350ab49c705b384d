"""Finds the likely slip: spoils the formula's tree in each usual way, and sees which gives the answer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from calculations.formula import tree as t
from calculations.formula import units as u
from calculations.methods.items import Step

# Where two slips give one number, the earlier is the likelier.
KINDS = (
    *("rounding", "rpm", "power_of_ten", "diameter", "radius", "square", "power", "root", "term"),
    *("factor", "angle", "logarithm", "sign", "inverted"),
)
CLOSE = 0.006  # what rounding to three figures can do
LOOSE = 0.015
Spoiled = Iterator[tuple["Slip", t.Expr]]


@dataclass(frozen=True)
class Slip:
    kind: str
    about: tuple[str, ...] = ()  # keys of the quantities concerned


def diagnose(step: Step, values: t.Values, answer: float) -> tuple[Slip, ...]:
    """The likeliest slip, and a second where another explains the answer as well."""
    formula = step.formula.resolve(values)
    if isinstance(formula, t.Numeric):
        formula = t.Literal(formula.evaluate(values))
    errors: dict[Slip, float] = {}
    for slip, spoiled in (*_of_units(step, formula, values, answer), *_of_shape(formula)):
        try:
            error = abs(answer / spoiled.evaluate(values) - 1)
        except (t.DomainError, ZeroDivisionError):
            continue
        errors[slip] = min(error, errors.get(slip, math.inf))
    limit = CLOSE if min(errors.values(), default=1) <= CLOSE else LOOSE
    likely = sorted((slip for slip in errors if errors[slip] <= limit), key=_rank)
    others = [
        slip for slip in likely if slip.kind != likely[0].kind and (slip.about or slip.kind != "factor")
    ]
    return (*likely[:1], *others[:1])


def _rank(slip: Slip) -> int:
    """One quantity in the wrong unit can pass for a term left out, which is the likelier."""
    return len(KINDS) if slip.kind == "power_of_ten" and slip.about else KINDS.index(slip.kind)


def _of_units(step: Step, formula: t.Expr, values: t.Values, answer: float) -> Spoiled:
    if answer and (right := formula.evaluate(values)):
        power = round(math.log10(abs(answer / right)))
        if 0 < abs(power) <= 12:
            yield Slip("power_of_ten"), formula * 10.0**power
    for quantity in (step, *formula.quantities()):
        scales: list[tuple[str, float]] = []
        if quantity.unit.dimension == "rotation":
            scales.append(("rpm", u.RPM.factor if quantity.unit is u.RPM else 1 / u.RPM.factor))
        if quantity.unit is u.RAD:
            scales.append(("angle", 180 / math.pi))
        if quantity.measures == "radius":
            scales.append(("diameter", 2))
        if quantity.measures == "diameter":
            scales.append(("radius", 0.5))
        if quantity.unit.factor != 1 and quantity.unit.dimension in ("length", "area", "stress", "power"):
            scales.append(("power_of_ten", quantity.unit.factor))
        for kind, scale in scales:
            slip = Slip(kind, (quantity.key,) if kind not in ("rpm", "angle") else ())
            changed = formula.substitute({quantity.key: quantity * scale})
            yield slip, formula * scale if quantity is step else changed
    diameters = {q.key: q / 2 for q in formula.quantities() if q.measures == "diameter"}
    if len(diameters) > 1:
        yield Slip("radius", tuple(diameters)), formula.substitute(diameters)
    if any(quantity.unit is u.RPM for quantity in formula.quantities()):
        yield Slip("rpm"), formula / u.RPM.factor


def _of_shape(node: t.Expr) -> Spoiled:
    """The tree with one thing wrong in it, at any depth."""
    yield from _at_the_top(node)
    children = node.children
    for index, child in enumerate(children):
        for slip, spoiled in _of_shape(child):
            yield slip, node.with_children((*children[:index], spoiled, *children[index + 1 :]))


def _about(kind: str, node: t.Expr) -> Slip:
    return Slip(kind, tuple(quantity.key for quantity in node.quantities()))


def _at_the_top(node: t.Expr) -> Spoiled:
    match node:
        case t.Product(factors):
            for index, factor in enumerate(factors):
                yield _about("factor", factor), t.Product((*factors[:index], *factors[index + 1 :]))
        case t.Quotient(top, bottom):
            yield _about("factor", bottom), top
            yield Slip("inverted"), bottom / top
        case t.Sum(terms, signs):
            for index, term in enumerate(terms):
                before, after = slice(index), slice(index + 1, None)
                yield _about("term", term), t.Sum(terms[before] + terms[after], signs[before] + signs[after])
                if index:
                    yield Slip("sign"), t.Sum(terms, (*signs[before], -signs[index], *signs[after]))
        case t.Power(base, exponent):
            squared = isinstance(exponent, t.Literal) and exponent.value == 2
            yield _about("square" if squared else "power", base), base
            if not squared:
                yield _about("power", base), base**2
                yield _about("power", base), base ** (exponent - 1)
        case t.Root(body, degree):
            yield Slip("root"), body
            yield Slip("root"), t.Root(body, 2 if degree == 3 else 3)
        case t.Call("sin" | "cos" | "tan" as function, (angle,)):
            yield Slip("angle"), t.call(function, angle * (180 / math.pi))
        case t.Call("sin_rad" | "cos_rad" | "tan_rad" as function, arguments):
            yield Slip("angle"), t.Call(function.removesuffix("_rad"), arguments)
        case t.Call("round", arguments):
            yield Slip("rounding"), arguments[0]
        case t.Call("ln" | "lg" as function, arguments):
            yield Slip("logarithm"), t.Call("lg" if function == "ln" else "ln", arguments)
        case t.Call("ceil" | "floor" as function, arguments):
            yield Slip("rounding"), arguments[0]
            yield Slip("rounding"), t.Call("floor" if function == "ceil" else "ceil", arguments)
