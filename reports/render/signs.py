"""Facts about notation that every format needs."""

from calculations.formula import notation as n
from calculations.formula.numbers import MINUS


def is_unary(items: tuple[n.Node, ...], index: int) -> bool:
    """Whether the item is a minus that belongs to what follows it."""
    return items[index] == n.Operator(MINUS) and (index == 0 or isinstance(items[index - 1], n.Operator))


def is_tall(node: n.Node) -> bool:
    """Whether brackets round the node have to stretch."""
    match node:
        case n.Fraction() | n.Radical():
            return True
        case n.Row(items):
            return any(map(is_tall, items))
        case n.Superscript(body) | n.Fence(body):
            return is_tall(body)
    return False
