"""Variants laid out for a page: a table's own rows, or those that an import would bring."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT, show
from calculations.formula.text import Rich, plain, symbol_runs
from calculations.methods.inputs import Option
from calculations.methods.variant import COLUMNS, Doubt
from calculations.tables.export import keys_in

from .changes import Change, row_of


@dataclass(frozen=True)
class Head:
    symbol: Rich
    name: str
    unit: str = ""
    numeric: bool = False


@dataclass(frozen=True)
class Cell:
    text: str
    numeric: bool
    assumed: bool
    doubtful: bool
    old: str | None


@dataclass(frozen=True)
class Line:
    number: int
    cells: list[Cell]
    kind: str
    held: bool
    doubtful: bool


@dataclass(frozen=True)
class Grid:
    heads: list[Head]
    lines: list[Line]
    assumed: bool


def _head(key: str) -> Head:
    column = COLUMNS.get(key)
    if column is None:
        return Head(plain(key), _("extra column, for an edition"), numeric=True)
    if isinstance(column, Option):
        return Head(plain(capfirst(column.name)), str(column.name))
    return Head(symbol_runs(column.symbol), str(column.name), str(column.unit), numeric=True)


def _shown(key: str, value: Any) -> str:
    column = COLUMNS.get(key)
    if value is None or (key, value) == ("u_p", 1):
        return "—"
    return str(column.labels[value]) if isinstance(column, Option) else show(value, EXACT)


def _line(change: Change, keys: Sequence[str], doubts: Sequence[Doubt]) -> Line:
    row, old = change.row, row_of(change.old) if change.old else change.row
    cells = []
    for key in keys:
        value, assumed = row.data.get(key), key in row.assumed
        same = (value, assumed) == (old.data.get(key), key in old.assumed)
        before = None if same else _shown(key, old.data.get(key)) + "*" * (key in old.assumed)
        doubtful = any(doubt.key == key for doubt in doubts)
        cells.append(
            Cell(_shown(key, value), not isinstance(COLUMNS.get(key), Option), assumed, doubtful, before)
        )
    return Line(row.number, cells, change.kind, change.held, bool(doubts))


def lay_out(changes: Sequence[Change], doubts: Mapping[int, Sequence[Doubt]]) -> Grid:
    rows = [change.row for change in changes]
    keys = keys_in([*rows, *(row_of(change.old) for change in changes if change.old)])[1:]
    lines = [_line(change, keys, doubts.get(change.row.number, ())) for change in changes]
    return Grid([_head(key) for key in keys], lines, any(row.assumed for row in rows))
