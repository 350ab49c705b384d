"""Doors to the newest method, for programs written against them. Our own code asks a `Method` instead."""

from collections.abc import Iterable

from calculations.formula.tree import Quantity
from calculations.formula.words import Words

from .inputs import Input, Option
from .items import Section
from .known import NEWEST

METHOD_VERSION = NEWEST.key
SECTIONS: dict[str, Section] = dict(NEWEST.sections)
PRESETS: dict[str, tuple[Words, tuple[str, ...]]] = {p.key: (p.label, p.sections) for p in NEWEST.presets}
INPUTS: dict[str, Input | Option] = dict(NEWEST.inputs)
STEPS = dict(NEWEST.steps)
QUANTITIES: dict[str, Quantity] = dict(NEWEST.quantities)


def with_needs(keys: Iterable[str] | None) -> tuple[Section, ...]:
    """The sections named (all, for None) and those that they need, in the method's order."""
    return NEWEST.with_needs(keys)
