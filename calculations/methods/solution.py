"""A worked variant."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calculations.formula.text import as_string, capitalised, fill, statement
from calculations.formula.tree import Values

from .inputs import Choice
from .items import Check, Item, Prose, Section, Status, Step, applies
from .registry import QUANTITIES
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
            verdict = judge(item, section, values, QUANTITIES)
            if verdict and verdict.status is Status.FAIL:
                return


@dataclass(frozen=True, eq=False)
class Solution:
    sections: tuple[Section, ...]
    inputs: dict[str, Any]  # data, constants and choices
    results: dict[str, float]

    @cached_property
    def values(self) -> dict[str, Any]:
        return self.inputs | self.results

    @cached_property
    def _items(self) -> dict[str, tuple[Item, ...]]:
        return {section.key: tuple(live_items(section, self.values)) for section in self.sections}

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
                    verdict = judge(check, section, self.values, QUANTITIES, checks)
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
                    found.append(as_string(fill(item.text, QUANTITIES, self.values)))
        for verdict in self.verdicts:
            if verdict.status is Status.WARN:
                subject, value = capitalised(verdict.title), verdict.check.value
                if verdict.of_range and isinstance(value, Choice):
                    subject += f" ({value.key}), {as_string(statement(value, self.values[value.key]))}"
                found.append(f"{subject}: {as_string(verdict.reason)}.")
        return found

    def as_json(self) -> dict[str, Any]:
        return {
            "inputs": self.inputs,
            "results": self.results,
            "checks": [{"key": v.key, "section": v.section, "status": v.status.value} for v in self.verdicts],
            "warnings": self.warnings,
        }
