"""Breaks an equation into lines: at a relation, failing that at + or −, and then at a product's dot."""

from dataclasses import replace
from functools import lru_cache
from itertools import accumulate

from calculations.formula import notation as n

from ..page import FORMULA_WIDTH, SIZE
from .boxes import lay_out
from .signs import Stack, is_relation, is_unary, items_of

_SIGN = 1.2 * SIZE  # a repeated sign with its spaces
_SURROUND = 1.5 * SIZE  # brackets with a power, a radical sign, or a fraction's overhang
_LINE, _SUM, _PRODUCT, _OVERFLOW = 1.0, 2.0, 3.0, 100.0  # what a break costs
_MIXED = 1.5  # a side of the equation that has to be broken had better start its own line


def formula_lines(row: n.Row, ending: str = "", width: float = FORMULA_WIDTH) -> tuple[n.Row, ...]:
    """The lines of a displayed formula, each no wider than `width` points where it can break at all."""
    return _lines(n.row(row, n.Number(ending)) if ending else row, width)


@lru_cache(maxsize=512)
def _lines(node: n.Node, width: float) -> tuple[n.Row, ...]:
    if lay_out(node).width <= width:
        return (n.Row(items_of(node)),)
    items = tuple(piece for item in items_of(node) for piece in _narrowed(item, width - 2 * _SIGN))
    ends = _best_breaks(items, width)
    lines = []
    for start, end in zip([0, *ends], [*ends, len(items)], strict=True):
        line = list(items[start : end + 1])
        if start:
            # A minus that opens a row would be set as a sign; an empty number keeps it an operation.
            line[:1] = [n.Number(""), _repeated(line[0])]
        if end < len(items):
            line[-1] = _repeated(line[-1])
        lines.append(n.Row(tuple(line)))
    return tuple(lines)


def _repeated(sign: n.Node) -> n.Node:
    return n.Operator("×") if sign == n.Operator("·") else sign


def _best_breaks(items: tuple[n.Node, ...], width: float) -> list[int]:
    """The operators to break at: the cheapest set, with lines as even as that allows."""
    edges = [0.0, *accumulate(lay_out(item).width for item in items)]
    best: dict[int, tuple[float, list[int]]] = {0: (0, [])}
    for end in [*(i for i in range(1, len(items)) if _may_break(items, i)), len(items)]:
        options = []
        for start, (cost, breaks) in best.items():
            # A dot at a break becomes the wider cross.
            used = (edges[min(end + 1, len(items))] - edges[start] + 0.7 * SIZE) / width
            line = _LINE + 0.2 * (1 - used) ** 2 + (_OVERFLOW * used if used > 1 else 0)
            if _cost(items, end) and any(map(is_relation, items[start + 2 : end])):
                line += _MIXED
            options.append((cost + line + _cost(items, end), [*breaks, end]))
        best[end] = min(options)
    return best[len(items)][1][:-1]


def _may_break(items: tuple[n.Node, ...], index: int) -> bool:
    if not isinstance(items[index], n.Operator) or is_unary(items, index) or index == len(items) - 1:
        return False
    after = items[index + 1]  # 2·10⁻⁶ is one number
    is_power_of_ten = isinstance(after, n.Superscript) and after.base == n.Number("10")
    return not (is_power_of_ten and items[index] == n.Operator("·"))


def _cost(items: tuple[n.Node, ...], index: int) -> float:
    if index == len(items) or is_relation(items[index]):
        return 0
    return _PRODUCT if items[index] == n.Operator("·") else _SUM


def _narrowed(node: n.Node, width: float) -> tuple[n.Node, ...]:
    """The node, or what stands for it in its row once its inside is broken to fit."""
    if lay_out(node).width <= width:
        return (node,)
    inside = width - _SURROUND
    match node:
        case n.Fence():
            return _opened(node, inside)
        case n.Superscript(n.Fence() as base, exponent):
            *first, last = _opened(base, inside)
            return (*first, n.Superscript(last, exponent))
        case n.Fraction(top, bottom):
            return (n.Fraction(_stacked(top, inside), _stacked(bottom, inside)),)
        case n.Radical(body):
            return (replace(node, body=_stacked(body, inside)),)
    return (node,)


def _stacked(node: n.Node, width: float) -> n.Node:
    lines = _lines(node, width)
    return Stack(lines) if len(lines) > 1 else lines[0]


def _opened(fence: n.Fence, width: float) -> tuple[n.Node, ...]:
    """A bracket that opens on one line and closes on another, as pieces with operators between them."""
    lines = _lines(fence.body, width)
    pieces: list[n.Node] = []
    for index, line in enumerate(lines):
        first, last = index == 0, index == len(lines) - 1
        body = n.Row(line.items[0 if first else 2 : None if last else -1])
        pieces.append(n.Fence(body, fence.opening if first else "", fence.closing if last else ""))
        if not last:
            pieces.append(n.Operator("·") if line.items[-1] == n.Operator("×") else line.items[-1])
    return tuple(pieces)
