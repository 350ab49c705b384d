"""Solves a table's variants by two methods, and says what differs. The result is plain JSON."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from statistics import median
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula.text import as_string, capitalised
from calculations.methods.inputs import Choice, InputError
from calculations.methods.items import Check, Status, Step
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve

Row = Mapping[str, Any]
# A slip of units is a thousandfold, give or take what the new formula itself changes.
SUSPECT_RATIO = 300


def is_a_jump(before: float, after: float) -> bool:
    return bool(before and after) and not 1 / SUSPECT_RATIO < abs(after / before) < SUSPECT_RATIO


class Comparison:
    def __init__(self, old: Method, new: Method, stand_ins: Row) -> None:
        self.old, self.new, self.stand_ins = old, new, stand_ins
        self.count = 0
        self.values: dict[str, list[Any]] = defaultdict(list)  # by key: number, before, after
        self.faults: dict[str, list[int]] = defaultdict(list)  # by message
        self.lacking: dict[str, list[int]] = defaultdict(list)  # by column
        self.checks: dict[tuple[str, str], list[int]] = defaultdict(list)  # by status and wording

    def add(self, row: Row) -> None:
        number = row["number"]
        self.count += 1
        for column in self.new.required:
            if column.key in self.stand_ins and row.get(column.key) is None:
                self.lacking[f"{column.name} ({column.key})"].append(number)
        row = {**self.stand_ins, **row}
        before = _tried(row, {}, self.old)
        try:
            after = solve(row, {}, None, self.new)
        except InputError as error:
            self.faults[
                str(error) if before else _("%(why)s It couldn’t before, either.") % {"why": error}
            ].append(number)
            return
        for message in _without_a_value(after, before):
            self.faults[message].append(number)
        self._note_checks(number, before, after)
        self._note_values(row, before, after)

    def _note_checks(self, number: int, before: Solution | None, after: Solution) -> None:
        was = {verdict.key: verdict.status for verdict in before.verdicts} if before else {}
        for verdict in after.verdicts:
            if verdict.status not in (Status.PASS, was.get(verdict.key)):
                reason = as_string(verdict.reason)
                self.checks[verdict.status.value, f"{capitalised(verdict.title)}: {reason}"].append(number)

    def _note_values(self, row: Row, before: Solution | None, after: Solution) -> None:
        old = before.values if before else {}
        # With the old choices, a result moves by the formulas alone, and not by a new design.
        kept = _tried(row, {key: old[key] for key in self.new.choices if key in old}, self.new) or after
        for key, quantity in self.new.quantities.items():
            value = (after if isinstance(quantity, Choice) else kept).values.get(key)
            if value is not None and (key not in old or abs(value - old[key]) > 1e-9 * abs(value)):
                self.values[key].append((row["number"], old.get(key), value))

    def as_json(self) -> dict[str, Any]:
        changes = [self._change(key) for key in self.new.quantities if key in self.values]
        jumped = {change["key"] for change in changes if change["ratio"]}
        for change in changes:
            # Only where it starts: all that follows jumps too.
            if getattr(self.new.quantities[change["key"]], "rests_on", set()) & jumped:
                change["ratio"] = None
        return {
            "count": self.count,
            "changes": changes,
            "faults": list(self.faults.items()),
            "lacking": list(self.lacking.items()),
            "checks": [[status, text, numbers] for (status, text), numbers in sorted(self.checks.items())],
        }

    def _change(self, key: str) -> dict[str, Any]:
        rows = self.values[key]
        ratios = [
            abs(after / before) for _number, before, after in rows if before and is_a_jump(before, after)
        ]
        return {
            "key": key,
            "rows": rows,
            "ratio": min(median(ratios), 1e99) if 2 * len(ratios) > len(rows) else None,
        }


def _tried(row: Row, choices: Row, method: Method) -> Solution | None:
    try:
        return solve(row, choices, None, method)
    except InputError:
        return None


def _without_a_value(after: Solution, before: Solution | None) -> Iterable[str]:
    """The first step or check that reads what this variant doesn't have, and so is left out unnoticed."""
    was_left_out = set(_left_out(before)) if before else set()
    for key in _left_out(after):
        if key not in was_left_out:
            return [_("“%(key)s” can’t be worked out: something that it uses has no value.") % {"key": key}]
    return []


def _left_out(solution: Solution) -> Iterable[str]:
    for item in (item for section in solution.sections for item in solution.items(section)):
        if isinstance(item, Step) and item.key not in solution.results:
            yield item.key
        elif isinstance(item, Check) and not solution.verdict_on(item):
            yield str(item.title)
