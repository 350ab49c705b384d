"""Facts about notation that every format needs."""

from calculations.formula import notation as n
from calculations.formula.numbers import MINUS


class Stack(n.Row):
    """Lines one under another: a numerator, denominator or radicand too wide for the page."""


def is_unary(items: tuple[n.Node, ...], index: int) -> bool:
    """Whether the item is a minus that belongs to what follows it."""
    return items[index] == n.Operator(MINUS) and (index == 0 or isinstance(items[index - 1], n.Operator))


def is_tall(node: n.Node) -> bool:
    """Whether brackets round the node have to stretch."""
    match node:
        case n.Fraction() | n.Radical() | Stack():
            return True
        case n.Row(items):
            return any(map(is_tall, items))
        case n.Superscript(body) | n.Fence(body):
            return is_tall(body)
    return False


def is_relation(node: n.Node) -> bool:
    return isinstance(node, n.Operator) and node.sign in n.RELATIONS


def items_of(node: n.Node) -> tuple[n.Node, ...]:
    return node.items if isinstance(node, n.Row) and not isinstance(node, Stack) else (node,)


def slashed(exponent: n.Node) -> n.Node:
    """A fraction in an exponent is too small to read, unless it is written on one line."""
    if not isinstance(exponent, n.Fraction):
        return exponent
    top, bottom = (
        n.Fence(p) if isinstance(p, n.Row | n.Fraction) else p for p in (exponent.top, exponent.bottom)
    )
    return n.row(top, n.Number("/"), bottom)
