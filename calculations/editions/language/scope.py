"""The keys and the names of cases that a formula may use."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculations.formula.tree import Cases, Quantity, When
from calculations.formula.words import sources_of
from calculations.methods import variant
from calculations.methods.inputs import Option
from calculations.methods.items import Law
from calculations.methods.method import Method
from calculations.methods.soundness import trees_of

from .case_names import case_names

OTHERWISE = When(_("in any other case"), lambda _values: True)
BY_CLASS = (variant.CAR, variant.ORDINARY_TRUCK, variant.HEAVY_TRUCK)
_SIGNS = {"<": " below ", "≤": " up to ", ">": " above ", "≥": " from ", "'": ""}
_NAME_WORDS = 7

Family = tuple[When, ...]


@dataclass(frozen=True)
class Scope:
    quantities: Mapping[str, Quantity]
    families: tuple[Family, ...]  # each covers every variant
    option_values: Mapping[Any, str]  # by a condition's signature

    def plus(self, quantities: Iterable[Quantity]) -> "Scope":
        return replace(self, quantities={**self.quantities, **{each.key: each for each in quantities}})

    def name_of(self, when: When) -> str:
        if when is OTHERWISE:
            return "else"
        if name := case_names().get(when.signature()) or self.option_values.get(when.signature()):
            return name
        # What is left is a teacher's own comparison, which is stored as typed and not by this name.
        label = sources_of(when.label)[-1].translate(str.maketrans(_SIGNS))
        return "_".join(re.findall(r"[A-Za-z0-9]+", label)[:_NAME_WORDS])

    def names(self, family: Family) -> list[str]:
        return [self.name_of(when) for when in family]

    def family_with(self, names: Iterable[str]) -> dict[str, When] | None:
        """The smallest set of cases that has them all: "truck" is any truck, unless "heavy" is named too."""
        wanted = set(names)
        found = [family for family in self.families if wanted <= set(self.names(family))]
        if not found:
            return None
        family = min(found, key=len)
        return dict(zip(self.names(family), family, strict=True))


def _forks(method: Method) -> Iterator[Family]:
    for part in method.parts():
        for tree in trees_of(part):
            yield from (node.conditions for node in tree.walk() if isinstance(node, Cases))


@lru_cache(maxsize=64)
def scope_of(method: Method) -> Scope:
    # The duty is told by the class, where "heavy" has a meaning of its own.
    options = [item for item in method.inputs.values() if isinstance(item, Option) and item.key != "duty"]
    values = {option.equals(value).signature(): value for option in options for value in option.labels}
    families = [family for family in _forks(method) if OTHERWISE not in family]
    families += [BY_CLASS, *(tuple(map(option.equals, option.labels)) for option in options)]
    distinct: dict[Any, Family] = {}
    for family in families:
        distinct.setdefault(tuple(when.signature() for when in family), family)
    return Scope(method.quantities, tuple(distinct.values()), values)


def running_variables(law: Law, method: Method) -> list[Quantity]:
    """What a curve is drawn against, and the other curves that it reads."""
    return [quantity for quantity in law.formula.quantities() if quantity.key not in method.quantities]
