"""What a section is made of. Texts are templates for `calculations.formula.text.fill`."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any, TypeAlias

from calculations.formula.text import Rich
from calculations.formula.tree import Expr, Numeric, Operand, Quantity, Values, When
from calculations.formula.units import NONE, Unit
from calculations.formula.words import Words

from .inputs import Choice, Constant, Option
from .pictures import Picture
from .space import Space


class Status(StrEnum):
    PASS = "pass"
    WARN = "warn"
    FAIL = "fail"


class Origin(StrEnum):
    PUBLISHED = "published"
    REBUILT = "rebuilt"  # from fragments of a source, and physics
    ASSUMED = "assumed"  # our own


@dataclass(frozen=True, eq=False)
class Step(Quantity):
    """A computed quantity. In a later formula it stands as its symbol."""

    _: KW_ONLY
    formula: Expr
    lead: Words = ""  # the sentence before the formula, with no colon; the name, if empty
    origin: Origin = Origin.PUBLISHED
    source: str = ""  # a key of WORKS, where it isn't the section's first
    assumption: Words = ""  # for the report's list of assumptions
    headline: bool = False  # goes into the table of results
    when: When | None = None
    exact: bool = False

    @cached_property
    def by_hand(self) -> bool:
        """Whether a student can work it out with a calculator."""
        return not any(
            isinstance(node, Numeric) or (isinstance(node, Step) and not node.by_hand)
            for node in self.formula.walk()
        )


@dataclass(frozen=True, eq=False)
class Limit:
    bound: Operand
    status: Status
    breach: Words  # what going past it means
    strict: bool = False  # the bound itself is past it


@dataclass(frozen=True, eq=False)
class Check:
    key: str
    title: Words  # completes "We check …"
    value: Expr
    _: KW_ONLY
    passed: Words
    unit: Unit = NONE  # where neither the value nor a limit is a quantity with its own
    low: Limit | None = None
    high: Limit | None = None
    rises_with: tuple[Choice, ...] = ()  # raising these raises the value against its limits
    falls_with: tuple[Choice, ...] = ()
    gate: bool = False  # if it fails, the rest of the section has no meaning
    when: When | None = None


@dataclass(frozen=True, eq=False)
class Prose:
    text: Words
    when: When | None = None
    warning: bool = False  # also one of the solution's warnings


@dataclass(frozen=True, eq=False)
class Law:
    """A formula shown in symbols alone, because a table or a plot applies it many times."""

    quantity: Quantity
    formula: Expr
    lead: Words
    _: KW_ONLY
    origin: Origin = Origin.PUBLISHED
    source: str = ""
    assumption: Words = ""
    when: When | None = None


@dataclass(frozen=True)
class Grid:
    """A table's content. A row of one cell is a subheading across the table."""

    head: tuple[Rich, ...]
    rows: tuple[tuple[Rich, ...], ...]


@dataclass(frozen=True, eq=False)
class Table:
    key: str
    caption: Words
    mention: Words  # the sentence that introduces it; {ref} is its number
    build: Callable[[Values], Grid]
    when: When | None = None


@dataclass(frozen=True, eq=False)
class Figure:
    key: str
    caption: Words
    mention: Words
    build: Callable[[Values], Picture]
    when: When | None = None


Item: TypeAlias = Option | Constant | Choice | Step | Check | Prose | Law | Table | Figure


@dataclass(frozen=True, eq=False)
class Requirement:
    """A shape that can't be made is refused, not computed. `holds` must work on arrays too."""

    blame: Choice
    holds: Callable[[Values], Any]
    message: Words


@dataclass(frozen=True, eq=False)
class Section:
    key: str
    title: Words
    items: Sequence[Item]
    _: KW_ONLY
    task: Words  # a line of the task statement
    sources: tuple[str, ...]  # keys of WORKS
    needs: tuple[str, ...] = ()
    when: When | None = None  # the vehicles that it is for
    otherwise: Sequence[Prose] = ()  # what stands in its place for the others
    summary: Sequence[Prose] = ()  # for the conclusions
    requires: Sequence[Requirement] = ()
    propose: Callable[[Space], None] | None = None  # candidates, where round values over the range don't suit
    screens_linings: bool = False  # cheap enough to judge every candidate lining at once

    def is_for(self, values: Values) -> bool:
        return self.when is None or bool(self.when.holds(values))

    @cached_property
    def choices(self) -> tuple[Choice, ...]:
        return tuple(item for item in self.items if isinstance(item, Choice))

    @cached_property
    def constants(self) -> tuple[Constant | Option, ...]:
        return tuple(item for item in self.items if isinstance(item, Constant | Option))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple(item for item in self.items if isinstance(item, Step))

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(item for item in self.items if isinstance(item, Check))


def applies(item: Item, values: Values) -> bool:
    when = getattr(item, "when", None)
    try:
        return when is None or bool(when.holds(values))
    except KeyError:
        return False
