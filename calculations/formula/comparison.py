"""A condition that compares two formulas, as a teacher may type one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from django.utils.functional import lazy

from .tree import Expr, Operand, Values, When, signature
from .words import Words
from .writing import as_template

_SIDES = {"<": (-1,), "≤": (-1, 0), "=": (0,), "≠": (-1, 1), "≥": (0, 1), ">": (1,)}


@dataclass(frozen=True, eq=False)
class Comparison(When):
    label: Words = field(init=False)
    holds: Callable[[Values], Any] = field(init=False)
    left: Expr
    sign: str
    right: Expr

    def __post_init__(self) -> None:
        object.__setattr__(self, "label", lazy(self._label, str)())
        object.__setattr__(self, "holds", self._holds)

    def _label(self) -> str:
        return f"{as_template(self.left)} {self.sign} {as_template(self.right)}"

    def _holds(self, values: Values) -> Any:
        left, right = self.left.compute(values), self.right.compute(values)
        # Binary noise must not part two numbers that are equal on paper.
        side = np.where(np.isclose(left, right, rtol=1e-9, atol=0), 0, np.sign(left - right))
        return np.isin(side, _SIDES[self.sign])

    @property
    def operands(self) -> tuple[Expr, ...]:
        return self.left, self.right

    def substitute(self, replacements: Mapping[str, Operand]) -> When:
        return Comparison(self.left.substitute(replacements), self.sign, self.right.substitute(replacements))

    def signature(self) -> Any:
        return signature(self.left), self.sign, signature(self.right)
