"""Running text with symbols and values in it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

from . import notation, units
from .numbers import FIGURES, NBSP, show
from .tree import Quantity, Values
from .words import Words, sources_of
from .writing import figures_of

# Follows a brace or a dollar that opens no field. Unlike doubling, it also hides "{key}" from a plain search.
_LITERAL = "\u2060"
_FIELD = re.compile(r"\$(?!\u2060)([^$]+)\$|\{(\w+)(?::([=vn]))?\}")


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    bold: bool = False
    subscript: bool = False


Rich: TypeAlias = tuple[Run, ...]


def plain(text: object) -> Rich:
    """Text taken as it is. Whatever a user wrote comes in this way, never through `fill`."""
    return (Run(str(text)),)


def as_string(rich: Rich) -> str:
    return "".join(f"_{run.text}" if run.subscript else run.text for run in rich)


def symbol_runs(written: Words) -> Rich:
    symbol = notation.symbol(written)
    runs = [Run("".join(part), italic) for italic, part in groupby(symbol.base, notation.is_italic)]
    return (*runs, Run(symbol.subscript, subscript=True)) if symbol.subscript else tuple(runs)


def running(node: notation.Node) -> Rich:
    """A short formula as running text, with its fractions written with a slash."""
    match node:
        case notation.Symbol(base, subscript):
            return symbol_runs(f"{base}_{subscript}")
        case notation.Row(items):
            parts = (_bracketed(item) if len(items) > 1 else running(item) for item in items)
            return tuple(run for part in parts for run in part)
        case notation.Fraction(top, bottom):
            return _bracketed(top) + plain("/") + _bracketed(bottom)
        case notation.Fence(body, opening, closing):
            return plain(opening) + running(body) + plain(closing)
    return plain(notation.linear(node))


def _bracketed(node: notation.Node) -> Rich:
    is_compound = isinstance(node, notation.Row | notation.Fraction)
    return running(notation.Fence(node) if is_compound else node)


def with_unit(value: float, unit: units.Unit, figures: int = FIGURES) -> str:
    return show(value, figures) + unit_after_number(unit)


def unit_after_number(unit: units.Unit) -> str:
    gap = "" if unit in (units.NONE, units.DEGREE) else NBSP
    return f"{gap}{unit}"


def statement(quantity: Quantity, value: float) -> Rich:
    """symbol = value unit"""
    shown = with_unit(value, quantity.unit, figures_of(quantity))
    return (*symbol_runs(quantity.symbol), Run(f"{NBSP}={NBSP}{shown}"))


def heading(quantity: Quantity) -> Rich:
    """symbol, unit: a column's head or an axis label."""
    unit = () if quantity.unit is units.NONE else plain(f", {quantity.unit}")
    return symbol_runs(quantity.symbol) + unit


def capitalised(text: object) -> str:
    return str(text)[:1].upper() + str(text)[1:]


def fill(
    template: Words,
    quantities: Mapping[str, Quantity] | None = None,
    values: Values | None = None,
    **extra: str | Rich,
) -> Rich:
    """Expand `$M_c$` (any symbol), `{key}` (a quantity's symbol, or an extra), `{key:=}` (symbol and
    value), `{key:v}` (value and unit) and `{key:n}` (the bare number). Raises MissingValue."""
    source, runs, end = str(template), list[Run](), 0
    for field in _FIELD.finditer(source):
        runs.append(_between(source[end : field.start()]))
        written, key, form = field.groups()
        if written:
            runs += symbol_runs(written)
        elif key in extra:
            given = extra[key]
            runs += plain(given) if isinstance(given, str) else given
        else:
            runs += _field((quantities or {})[key], form, values or {})
        end = field.end()
    return tuple(run for run in (*runs, _between(source[end:])) if run.text)


def _between(text: str) -> Run:
    return Run(text.replace("{" + _LITERAL, "{").replace("$" + _LITERAL, "$"))


def placeholders(template: Words) -> set[str]:
    """The keys in a template's braces. A lazy text is read untranslated, so this needs no settings."""
    return {field[2] for source in sources_of(template) for field in _FIELD.finditer(source) if field[2]}


def escaped(text: str) -> str:
    """A template that `fill` turns into this very text."""
    return text.replace("{", "{" + _LITERAL).replace("$", "$" + _LITERAL)


def _field(quantity: Quantity, form: str | None, values: Values) -> Rich:
    if form is None:
        return symbol_runs(quantity.symbol)
    value = float(quantity.compute(values))
    if form == "=":
        return statement(quantity, value)
    return plain(with_unit(value, quantity.unit if form == "v" else units.NONE, figures_of(quantity)))
