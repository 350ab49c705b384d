"""A calculation method, as one immutable value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, TypeVar

from django.utils.translation import gettext

from calculations.formula.tree import Quantity
from calculations.formula.words import Words
from calculations.questions.topics import Topic

from .inputs import Choice, Constant, Datum, Input, InputError, Option
from .items import Check, Section, Sizes, Step
from .parts import Preset, Question, Record, Search, address_of
from .soundness import check_method

T = TypeVar("T")


def _by_key(parts: Iterable[T]) -> Mapping[str, T]:
    return MappingProxyType({part.key: part for part in parts})  # type: ignore[attr-defined]


@dataclass(frozen=True, eq=False, repr=False)
class Method:
    """All that is particular to the calculation. Making one raises MethodError if it is not sound."""

    key: str  # what a lab and a submission store
    name: str  # what people are told: "1", "2", or an edition's name
    _: KW_ONLY
    outline: tuple[Section, ...]
    columns: tuple[Datum | Option, ...]  # of a variant table
    common: tuple[Constant, ...]  # constants that belong to no one section
    presets: tuple[Preset, ...]
    control_questions: tuple[Question, ...]
    works: Mapping[str, Words]  # what it is drawn from; a text cites one as {key}
    records: tuple[Record, ...]  # what a report may cite
    search: Search
    aim: Words = ""  # in place of the wording that follows from the sections
    task: Words = ""
    faults: tuple[Words, ...] = ()  # what it is known to get wrong
    is_edition: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "works", MappingProxyType(dict(self.works)))
        check_method(self)

    def __repr__(self) -> str:
        return f"<Method {self.name}>"

    def parts(self) -> Iterator[Any]:
        """All that a change can name, in the method's order."""
        yield from (*self.columns, *self.common)
        for section in self.outline:
            yield from (section, *section.items, *section.sizes, *section.summary, *section.otherwise)
        yield from (*self.presets, *self.control_questions, *self.records)

    @cached_property
    def addresses(self) -> Mapping[str, Any]:
        return MappingProxyType({address: part for part in self.parts() if (address := address_of(part))})

    @cached_property
    def sections(self) -> Mapping[str, Section]:
        return _by_key(self.outline)

    @cached_property
    def inputs(self) -> Mapping[str, Input | Option]:
        own = (item for section in self.outline for item in (*section.constants, *section.choices))
        return _by_key((*self.columns, *self.common, *own))

    @cached_property
    def choices(self) -> Mapping[str, Choice]:
        return _by_key(choice for section in self.outline for choice in section.choices)

    @cached_property
    def steps(self) -> Mapping[str, Step]:
        return _by_key(step for section in self.outline for step in section.steps)

    @cached_property
    def checks(self) -> Mapping[str, Check]:
        return _by_key(check for section in self.outline for check in section.checks)

    @cached_property
    def sizes(self) -> Mapping[str, Sizes]:
        return _by_key(sizes for section in self.outline for sizes in section.sizes)

    @cached_property
    def quantities(self) -> Mapping[str, Quantity]:
        numeric = (item for item in self.inputs.values() if isinstance(item, Quantity))
        return _by_key((*numeric, *self.steps.values()))

    @cached_property
    def required(self) -> tuple[Datum | Option, ...]:
        return tuple(column for column in self.columns if column.default is None)

    @cached_property
    def optional(self) -> tuple[Datum | Option, ...]:
        return tuple(column for column in self.columns if column.default is not None)

    @cached_property
    def questions(self) -> Mapping[str, Words]:
        return MappingProxyType({question.key: question.text for question in self.control_questions})

    @cached_property
    def topics(self) -> tuple[Topic, ...]:
        # By identity, since comparing lazy texts would translate them.
        titles = {id(question.topic): question.topic for question in self.control_questions}
        return tuple(
            Topic(title, {each.key: each.text for each in self.control_questions if each.topic is title})
            for title in titles.values()
        )

    def preset(self, key: str) -> tuple[str, ...]:
        return next(preset.sections for preset in self.presets if preset.key == key)

    def named(self, names: Iterable[str]) -> list[str]:
        """The keys of sections, from names that may also be presets or "all"."""
        groups = {"all": tuple(self.sections), **{preset.key: preset.sections for preset in self.presets}}
        return [key for name in names for key in groups.get(name, (name,))]

    def with_needs(self, keys: Iterable[str] | None) -> tuple[Section, ...]:
        """The sections named (all, for None) and those that they need, in the method's order."""
        wanted = set(self.sections if keys is None else keys)
        if unknown := sorted(wanted - set(self.sections)):
            message = gettext("There is no section “%(key)s”. The sections are: %(keys)s.")
            raise InputError(message % {"key": unknown[0][:40], "keys": ", ".join(self.sections)})
        for section in reversed(self.outline):
            if section.key in wanted:
                wanted.update(section.needs)
        return tuple(section for section in self.outline if section.key in wanted)
