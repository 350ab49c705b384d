"""Immutable expression trees. One tree gives the number, the formula and the substitution."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, fields, is_dataclass, replace
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from django.utils.translation import gettext

from . import units
from .words import Words, sources_of

Values: TypeAlias = Mapping[str, Any]


class DomainError(ArithmeticError):
    """The formula has no value for these numbers."""


class MissingValue(KeyError):
    """The formula needs a quantity that has no value."""


class Expr:
    @property
    def children(self) -> tuple[Expr, ...]:
        return ()

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return self

    def compute(self, values: Values) -> Any:
        """The raw value; with arrays among the values, an array."""
        raise NotImplementedError

    def evaluate(self, values: Values) -> float:
        try:
            with np.errstate(all="raise", under="ignore"):
                result = float(self.compute(values))
        except (FloatingPointError, OverflowError, ZeroDivisionError) as error:
            raise DomainError(_why(error)) from error
        if not math.isfinite(result):
            raise DomainError(gettext("the result is not a finite number"))
        return result

    def resolve(self, values: Values) -> Expr:
        """The same tree, with each set of cases replaced by the one that applies."""
        return self.with_children(tuple(child.resolve(values) for child in self.children))

    def substitute(self, replacements: Mapping[str, Operand]) -> Expr:
        """The same tree, with other expressions in place of the quantities named."""
        return self.with_children(tuple(child.substitute(replacements) for child in self.children))

    def walk(self) -> Iterator[Expr]:
        yield self
        for child in self.children:
            yield from child.walk()

    def quantities(self) -> list[Quantity]:
        """The quantities used, in reading order."""
        return list(dict.fromkeys(node for node in self.walk() if isinstance(node, Quantity)))

    def __add__(self, other: Operand) -> Expr:
        return _sum(self, 1, wrap(other))

    def __radd__(self, other: float) -> Expr:
        return _sum(wrap(other), 1, self)

    def __sub__(self, other: Operand) -> Expr:
        return _sum(self, -1, wrap(other))

    def __rsub__(self, other: float) -> Expr:
        return _sum(wrap(other), -1, self)

    def __mul__(self, other: Operand) -> Expr:
        return _product(self, wrap(other))

    def __rmul__(self, other: float) -> Expr:
        return _product(wrap(other), self)

    def __truediv__(self, other: Operand) -> Expr:
        return Quotient(self, wrap(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(wrap(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return Power(self, wrap(other))


Operand: TypeAlias = Expr | float


def _why(error: Exception) -> str:
    if "overflow" in str(error) or isinstance(error, OverflowError):
        return gettext("the result is not a finite number")
    if "divide" in str(error) and "log" not in str(error):
        return gettext("it divides by zero")
    if "arcsin" in str(error) or "arccos" in str(error):
        return gettext("it takes an arcsine or an arccosine of a number beyond ±1")
    return gettext("it takes a root or a logarithm outside its domain")


def wrap(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Literal(operand)


def _sum(left: Expr, sign: int, right: Expr) -> Expr:
    if isinstance(left, Sum):
        return Sum((*left.terms, right), (*left.signs, sign))
    return Sum((left, right), (1, sign))


def _product(*sides: Expr) -> Expr:
    return Product(
        tuple(f for side in sides for f in (side.factors if isinstance(side, Product) else [side]))
    )


@dataclass(frozen=True, eq=False)
class Literal(Expr):
    value: float
    unit: units.Unit = units.NONE

    def compute(self, values: Values) -> Any:
        return np.float64(self.value)


class Pi(Expr):
    def compute(self, values: Values) -> Any:
        # Marking asks what a student gets with 3.14.
        return np.float64(values.get("pi", math.pi))


PI = Pi()


@dataclass(frozen=True, eq=False)
class Quantity(Expr):
    """A named value. `symbol` is a base and an optional subscript: "M_e max"."""

    key: str
    symbol: Words
    name: Words
    unit: units.Unit = units.NONE
    _: KW_ONLY
    exact: bool = True  # printed as given, not rounded
    measures: str = ""  # "radius" or "diameter", for a length that students take for the other

    def __repr__(self) -> str:
        """Its key alone: with its fields, a step would spell out every step that it rests on."""
        return f"<{type(self).__name__} {self.key}>"

    def compute(self, values: Values) -> Any:
        value = values.get(self.key)
        if value is None:
            raise MissingValue(self.key)
        return value if isinstance(value, np.ndarray) else np.float64(value)

    def substitute(self, replacements: Mapping[str, Operand]) -> Expr:
        return wrap(replacements.get(self.key, self))


@dataclass(frozen=True, eq=False)
class Sum(Expr):
    terms: tuple[Expr, ...]
    signs: tuple[int, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.terms

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Sum(children, self.signs)

    def compute(self, values: Values) -> Any:
        total = np.float64(0)
        for sign, term in zip(self.signs, self.terms, strict=True):
            total = total + term.compute(values) if sign > 0 else total - term.compute(values)
        return total


@dataclass(frozen=True, eq=False)
class Product(Expr):
    factors: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.factors

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Product(children)

    def compute(self, values: Values) -> Any:
        return reduce(lambda a, b: a * b, (factor.compute(values) for factor in self.factors))


@dataclass(frozen=True, eq=False)
class Quotient(Expr):
    top: Expr
    bottom: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.top, self.bottom

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Quotient(*children)

    def compute(self, values: Values) -> Any:
        return self.top.compute(values) / self.bottom.compute(values)


@dataclass(frozen=True, eq=False)
class Power(Expr):
    base: Expr
    exponent: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.base, self.exponent

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Power(*children)

    def compute(self, values: Values) -> Any:
        return self.base.compute(values) ** self.exponent.compute(values)


@dataclass(frozen=True, eq=False)
class Root(Expr):
    body: Expr
    degree: int = 2

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.body,)

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Root(children[0], self.degree)

    def compute(self, values: Values) -> Any:
        return self.body.compute(values) ** (1 / self.degree)


def _round(value: Any, places: Any = 0) -> Any:
    """A half goes away from zero, as on paper."""
    scale = np.float64(10) ** np.trunc(places)
    return np.sign(value) * np.floor(np.abs(value) * scale + 0.5 + 1e-9) / scale


# The margin keeps 9.000000000000002 from rounding up, and 7.999999999999999 from rounding down.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ln": np.log,
    "lg": np.log10,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "sin_rad": np.sin,
    "cos_rad": np.cos,
    "tan_rad": np.tan,
    "arcsin": np.arcsin,
    "arccos": np.arccos,
    "arctan": np.arctan,
    "exp": np.exp,
    "abs": np.abs,
    "round": _round,
    "max": lambda *args: reduce(np.maximum, args),
    "min": lambda *args: reduce(np.minimum, args),
    "ceil": lambda x: np.ceil(x - 1e-9),
    "floor": lambda x: np.floor(x + 1e-9),
}


@dataclass(frozen=True, eq=False)
class Call(Expr):
    """One of FUNCTIONS. sin, cos and tan take degrees; their inverses give radians."""

    function: str
    arguments: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Call(self.function, children)

    def compute(self, values: Values) -> Any:
        return FUNCTIONS[self.function](*(argument.compute(values) for argument in self.arguments))


@dataclass(frozen=True, eq=False)
class When:
    """A condition, and how to say it."""

    label: Words
    holds: Callable[[Values], Any]

    @property
    def operands(self) -> tuple[Expr, ...]:
        """The formulas that it is known to read."""
        return ()

    def substitute(self, replacements: Mapping[str, Operand]) -> When:
        return self

    def signature(self) -> Any:
        return sources_of(self.label)


@dataclass(frozen=True, eq=False)
class Cases(Expr):
    """The first branch whose condition holds; the last one when none before it does."""

    conditions: tuple[When, ...]
    branches: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.branches

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Cases(self.conditions, children)

    def substitute(self, replacements: Mapping[str, Operand]) -> Expr:
        conditions = tuple(condition.substitute(replacements) for condition in self.conditions)
        return Cases(conditions, tuple(branch.substitute(replacements) for branch in self.branches))

    def walk(self) -> Iterator[Expr]:
        yield from super().walk()
        for condition in self.conditions:
            for operand in condition.operands:
                yield from operand.walk()

    def _tests(self, values: Values) -> list[Any]:
        try:
            return [condition.holds(values) for condition in self.conditions[:-1]]
        except KeyError as error:
            raise MissingValue(error.args[0]) from error

    def branch(self, values: Values) -> Expr:
        return self.branches[[*map(bool, self._tests(values)), True].index(True)]

    def resolve(self, values: Values) -> Expr:
        return self.branch(values).resolve(values)

    def compute(self, values: Values) -> Any:
        tests = self._tests(values)
        if not any(np.ndim(test) for test in tests):
            return self.branch(values).compute(values)
        *results, otherwise = (branch.compute(values) for branch in self.branches)
        return np.select(tests, results, otherwise)


@dataclass(frozen=True, eq=False)
class Numeric(Expr):
    """A value found by search or integration, so with no formula to print."""

    function: Callable[[Values], float]
    operands: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.operands

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return replace(self, operands=children)

    def compute(self, values: Values) -> Any:
        try:
            return np.float64(self.function(values))
        except KeyError as error:
            raise MissingValue(error.args[0]) from error


def cases(*pairs: tuple[When, Operand]) -> Cases:
    return Cases(tuple(when for when, _ in pairs), tuple(wrap(branch) for _, branch in pairs))


def call(function: str, *arguments: Operand) -> Expr:
    return Call(function, tuple(map(wrap, arguments)))


def sqrt(body: Operand) -> Expr:
    return Root(wrap(body))


def cbrt(body: Operand) -> Expr:
    return Root(wrap(body), 3)


def signature(node: Any) -> Any:
    """Equal for trees of the same shape over the same keys."""
    if isinstance(node, Quantity):
        return node.key
    if isinstance(node, When):
        return node.signature()
    if isinstance(node, tuple):
        return tuple(map(signature, node))
    if not isinstance(node, Expr):
        return node
    parts: list[Any] = [getattr(node, f.name) for f in fields(node)] if is_dataclass(node) else []
    return (type(node).__name__, *map(signature, parts))
