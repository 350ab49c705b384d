"""What a section is made of. Texts are templates for `calculations.formula.text.fill`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from calculations.formula.text import Rich
from calculations.formula.tree import Expr, Numeric, Operand, Quantity, Values, When
from calculations.formula.units import NONE, Unit
from calculations.formula.words import Words

from .inputs import Choice, Constant, Option
from .pictures import Picture

if TYPE_CHECKING:
    from .space import Space


class Status(StrEnum):
    PASS = "pass"
    WARN = "warn"
    FAIL = "fail"


class Origin(StrEnum):
    PUBLISHED = "published"
    EDITION = "edition"  # a teacher's
    REBUILT = "rebuilt"  # from fragments of a source, and physics
    ASSUMED = "assumed"  # our own


@dataclass(frozen=True, eq=False)
class Pattern(Expr):
    """Another step's formula with other quantities put in, so that it follows when that formula is edited."""

    source: Step
    keys: tuple[str, ...]
    instead: tuple[Quantity, ...]
    tied: bool = False  # both are points on one curve, so editing this one edits the source

    def expand(self) -> Expr:
        return _swapped(self.source.formula, dict(zip(self.keys, self.instead, strict=True)))

    def undo(self, formula: Expr) -> Expr:
        """A formula for this step, as the source would have it."""
        back = {new.key: Quantity(key, key, key) for key, new in zip(self.keys, self.instead, strict=True)}
        return formula.substitute(back)


def like(source: Step, *, tied: bool = False, **instead: Quantity) -> Pattern:
    return Pattern(source, tuple(instead), tuple(instead.values()), tied)


def _swapped(formula: Expr, instead: Mapping[str, Expr]) -> Expr:
    """A step in between that rests on a swapped quantity is written out, since its own value won't do."""
    between = [q for q in formula.quantities() if isinstance(q, Step) and q.rests_on & instead.keys()]
    return formula.substitute({**{step.key: _swapped(step.formula, instead) for step in between}, **instead})


def _follow_pattern(item: Step | Law) -> None:
    if isinstance(item.formula, Pattern):
        object.__setattr__(item, "pattern", item.formula)
    if item.pattern:
        object.__setattr__(item, "formula", item.pattern.expand())


@dataclass(frozen=True, eq=False, repr=False)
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
    given: bool = False  # shown to a student who calculates, not asked of them
    pattern: Pattern | None = None  # set by `formula=like(...)`

    def __post_init__(self) -> None:
        _follow_pattern(self)

    @property
    def is_asked(self) -> bool:
        return self.by_hand and not self.given

    @cached_property
    def rests_on(self) -> frozenset[str]:
        """The keys that its formula reads, directly or through other steps."""
        operands = self.formula.quantities()
        further = (operand.rests_on for operand in operands if isinstance(operand, Step))
        return frozenset(operand.key for operand in operands).union(*further)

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
    mended_by: tuple[Choice, ...] | None = None  # where only some of the check's choices are a fair remedy


@dataclass(frozen=True, eq=False)
class Check:
    key: str
    title: Words  # in a list, and after "We check" unless there is a `checked`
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
    highest: Limit | None = None  # a graver limit beyond `high`
    levers: tuple[Choice, ...] = ()  # choices whose helpful direction depends on the design, so is tried out
    weight: int = 1  # how many other remarks the automatic design will bear to avoid this one
    checked: Words = ""  # the title after "We check", where a language puts it in another case

    def __repr__(self) -> str:
        return f"<Check {self.key}>"

    @property
    def as_object(self) -> str:
        return str(self.checked or self.title)

    @cached_property
    def limits(self) -> tuple[tuple[Limit, int], ...]:
        """Each with its side: −1 for a lower limit, +1 for an upper."""
        sides = ((self.low, -1), (self.high, 1), (self.highest, 1))
        return tuple((limit, side) for limit, side in sides if limit)


@dataclass(frozen=True, eq=False)
class Prose:
    text: Words
    when: When | None = None
    warning: bool = False  # also one of the solution's warnings
    key: str = field(default="", kw_only=True)  # only where a change must name it
    # For a text that finds fault with the printed manual: what a student's report says in its place.
    neutral: Words = field(default="", kw_only=True)

    @property
    def is_on_the_manual(self) -> bool:
        return bool(self.neutral) or isinstance(self, Departure)


@dataclass(frozen=True, eq=False)
class Departure(Prose):
    """Says where the method departs from the printed manual. It is for pages, not for a student's report."""


@dataclass(frozen=True, eq=False)
class Finding(Prose):
    """A remark on this very design. It may quote what no step computes, such as the next size down."""

    _: KW_ONLY
    extras: tuple[str, ...] = ()  # the placeholders that `work_out` fills
    work_out: Callable[[Values], Mapping[str, Any] | None] | None = None  # None from it: nothing to say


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
    pattern: Pattern | None = None

    def __post_init__(self) -> None:
        _follow_pattern(self)

    @property
    def key(self) -> str:
        return self.quantity.key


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
    essential: bool = False  # the brief report has it too


@dataclass(frozen=True, eq=False)
class Figure:
    key: str
    caption: Words
    mention: Words
    build: Callable[[Values], Picture]
    when: When | None = None
    essential: bool = False  # the brief report has it too


Item: TypeAlias = Option | Constant | Choice | Step | Check | Prose | Law | Table | Figure


@dataclass(frozen=True, eq=False)
class Requirement:
    """A shape that can't be made is refused, not computed. `holds` must work on arrays too."""

    blame: Choice
    holds: Callable[[Values], Any]
    message: Words


@dataclass(frozen=True, eq=False)
class Sizes:
    """A table of standard sizes: each row gives a value for each of the choices."""

    key: str
    name: Words
    choices: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]

    def has(self, values: Values) -> bool:
        return tuple(values[key] for key in self.choices) in self.rows

    def fitting(self, values: Values) -> list[tuple[float, ...]]:
        """The rows that agree with those of the choices that are set."""
        return [
            row
            for row in self.rows
            if all(values.get(key, size) == size for key, size in zip(self.choices, row, strict=True))
        ]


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
    sizes: Sequence[Sizes] = ()
    cites: tuple[str, ...] = ()  # keys of the records on its subject
    foresee: Callable[[Values], Any] | None = None  # the remarks that a lining makes certain, on arrays
    general: tuple[Law | Prose, ...] = ()  # for the method page: the laws that its steps apply at one point
    brief_task: Words = ""  # where `task` asks for what a brief report leaves out

    def __repr__(self) -> str:
        return f"<Section {self.key}>"

    def __post_init__(self) -> None:
        for name in ("items", "otherwise", "summary", "requires", "sizes"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    def is_for(self, values: Values) -> bool:
        return self.when is None or bool(self.when.holds(values))

    @cached_property
    def choices(self) -> tuple[Choice, ...]:
        return tuple(item for item in self.items if isinstance(item, Choice))

    @cached_property
    def constants(self) -> tuple[Constant | Option, ...]:
        return tuple(item for item in self.items if isinstance(item, Constant | Option))

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """Those that a student picks. They are among the constants too, since a teacher may fix them."""
        return tuple(item for item in self.items if isinstance(item, Option) and item.chosen)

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


def extras_of(prose: Prose, values: Values) -> Mapping[str, Any]:
    """What its text needs beside the method's quantities. Raises KeyError where it has nothing to say."""
    if not isinstance(prose, Finding) or prose.work_out is None:
        return {}
    found = prose.work_out(values)
    if found is None:
        raise KeyError(prose.key)
    return found
