"""A worked variant."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

from django.utils.translation import gettext

from calculations.formula.text import as_string, capitalised, fill, statement
from calculations.formula.tree import Values

from .inputs import Choice, InputError
from .items import Check, Item, Prose, Section, Status, Step, applies, extras_of
from .known import NEWEST
from .method import Method
from .variant import doubts
from .verdicts import RANGE_PREFIX, Verdict, judge, range_check


def live_items(section: Section, values: Values) -> Iterator[Item]:
    """The items that apply, up to a failed gate. `values` may grow between items."""
    if not section.is_for(values):
        yield from section.otherwise
        return
    for item in section.items:
        if not applies(item, values):
            continue
        yield item
        if isinstance(item, Check) and item.gate:
            verdict = judge(item, section, values, {})
            if verdict and verdict.status is Status.FAIL:
                return


@dataclass(frozen=True, eq=False)
class Solution:
    sections: tuple[Section, ...]
    inputs: dict[str, Any]  # data, constants and choices
    results: dict[str, float]
    _: KW_ONLY
    method: Method = NEWEST
    faults: Mapping[str, InputError] = field(default_factory=dict)  # of unfinished work, by choice or section
    designed: frozenset[str] = frozenset()  # the choices that the automatic design made
    assumed: tuple[str, ...] = ()  # the data that its table assumes, where the caller says

    def __repr__(self) -> str:
        sections = ", ".join(section.key for section in self.sections)
        return f"<Solution by method {self.method.name}: {sections}>"

    @cached_property
    def values(self) -> dict[str, Any]:
        return self.inputs | self.results

    @cached_property
    def _items(self) -> dict[str, tuple[Item, ...]]:
        return {
            section.key: tuple(item for item in live_items(section, self.values) if not self._is_open(item))
            for section in self.sections
        }

    def _is_open(self, item: Item) -> bool:
        return isinstance(item, Choice) and item.key not in self.inputs

    def items(self, section: Section) -> tuple[Item, ...]:
        return self._items[section.key]

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple(item for items in self._items.values() for item in items if isinstance(item, Step))

    @cached_property
    def verdicts(self) -> tuple[Verdict, ...]:
        """Every check, and every choice that is outside its range."""
        checks = tuple(check for section in self.sections for check in section.checks)
        found = []
        for section in self.sections:
            for item in self.items(section):
                if isinstance(item, Check | Choice):
                    check = item if isinstance(item, Check) else range_check(item)
                    verdict = judge(check, section, self.values, self.method.quantities, checks)
                    if verdict and (verdict.side or check is item):
                        found.append(verdict)
        return tuple(found)

    def verdict_on(self, item: Check | Choice) -> Verdict | None:
        key = item.key if isinstance(item, Check) else RANGE_PREFIX + item.key
        return next((verdict for verdict in self.verdicts if verdict.key == key), None)

    @property
    def warnings(self) -> list[str]:
        """Doubtful data, remarks and choices out of range, in the active language."""
        found = [doubt.message for doubt in doubts(self.inputs)]
        for section in self.sections:
            for item in self.items(section):
                if isinstance(item, Prose) and item.warning:
                    with suppress(KeyError):
                        extras = extras_of(item, self.values)
                        found.append(
                            as_string(fill(item.text, self.method.quantities, self.values, **extras))
                        )
        for verdict in self.verdicts:
            if verdict.status is Status.WARN:
                subject, value = capitalised(verdict.title), verdict.check.value
                if verdict.of_range and isinstance(value, Choice):
                    subject += f" ({value.key}), {as_string(statement(value, self.values[value.key]))}"
                found.append(f"{subject}: {as_string(verdict.reason)}.")
        return found + self._no_design()

    def _no_design(self) -> list[str]:
        failed = [verdict.title for verdict in self.verdicts if verdict.status is Status.FAIL]
        if not failed or not self.designed:
            return []
        message = gettext("No design was found that passes every check. These fail: %(checks)s.")
        return [message % {"checks": "; ".join(failed)}]

    def as_json(self) -> dict[str, Any]:
        return {
            "method": self.method.name,
            "inputs": self.inputs,
            "results": self.results,
            "checks": [{"key": v.key, "section": v.section, "status": v.status.value} for v in self.verdicts],
            "warnings": self.warnings,
        }
