"""Takes a formula apart by its cases, so that each can be shown and changed alone."""

from calculations.formula.comparison import Comparison
from calculations.formula.tree import Cases, Expr, When, signature
from calculations.methods.variant import CAR, TRUCK

from .scope import BY_CLASS, Family

_BY_VEHICLE_AND_CLASS = signature(((CAR, TRUCK), BY_CLASS))


def fork_of(*trees: Expr) -> Family:
    """The first set of cases in the trees; empty where they have none."""
    forks = (node for tree in trees for node in tree.walk() if isinstance(node, Cases))
    return next((fork.conditions for fork in forks), ())


def named_fork_of(*trees: Expr) -> Family:
    """The same, unless the cases are comparisons, which have no names."""
    family = fork_of(*trees)
    return () if any(isinstance(when, Comparison) for when in family) else family


def taking(tree: Expr, family: Family, when: When) -> Expr:
    """The tree as it stands in one case of the family."""
    if isinstance(tree, Cases) and signature(tree.conditions) == signature(family):
        return taking(tree.branches[family.index(when)], family, when)
    if isinstance(tree, Cases) and signature((tree.conditions, family)) == _BY_VEHICLE_AND_CLASS:
        return taking(tree.branches[min(family.index(when), 1)], family, when)
    return tree.with_children(tuple(taking(child, family, when) for child in tree.children))
