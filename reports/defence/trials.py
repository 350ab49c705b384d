"""A design with one choice changed and all the others held, worked out by the solver."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calculations.formula.tree import DomainError, MissingValue
from calculations.methods.inputs import Choice, InputError
from calculations.methods.items import Status, Step
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.methods.verdicts import Verdict

SHARES = (0.1, -0.1, 0.05, -0.05)  # changes that are easy to reckon with in one's head
LEAST, MOST = 0.02, 1.0  # a smaller effect is no question, and nobody could estimate a larger one


@dataclass(frozen=True)
class Trial:
    before: Solution
    after: Solution
    choice: Choice
    changed: Mapping[str, float]  # the choice, and those that a standard size ties to it

    def change_of(self, key: str) -> float:
        """As a share of the old value; 0 where either design lacks it."""
        old, new = self.before.values.get(key), self.after.values.get(key)
        return (new - old) / abs(old) if old and new is not None else 0

    def tells_of(self, step: Step) -> bool:
        return LEAST <= abs(self.change_of(step.key)) <= MOST

    def causes(self, step: Step) -> list[Step]:
        """The steps in its own formula that moved too."""
        operands = step.formula.resolve(self.before.values).quantities()
        return [q for q in operands if isinstance(q, Step) and abs(self.change_of(q.key)) >= LEAST / 4]

    @property
    def turned(self) -> list[Verdict]:
        """The checks that come out otherwise."""
        was = {verdict.key: verdict.status for verdict in self.before.verdicts}
        return [
            v for v in self.after.verdicts if not v.of_range and was.get(v.key, Status.PASS) is not v.status
        ]


def trials(solution: Solution, choice: Choice) -> Iterator[Trial]:
    """The likeliest change first. One that can't be made or computed is left out."""
    method, sections = solution.method, [section.key for section in solution.sections]
    held = {key: value for key, value in solution.inputs.items() if key in method.inputs}
    for changed in _changes(solution, choice):
        try:
            after = solve(solution.inputs, held | changed, sections, method, unfinished=True)
        except InputError:
            continue
        # Another section may no longer fit, such as a spring in a smaller lining. That is no obstacle.
        if changed.keys() <= after.inputs.keys():
            yield Trial(solution, after, choice, changed)


def is_sized(solution: Solution, choice: Choice) -> bool:
    return any(choice.key in sizes.choices for sizes in solution.method.sizes.values())


def _changes(solution: Solution, choice: Choice) -> Iterator[dict[str, float]]:
    if is_sized(solution, choice):
        yield from _next_sizes(solution, choice)
        return
    now = solution.values[choice.key]
    try:
        low, high = choice.range(solution.values)
    except (MissingValue, DomainError):
        return
    for share in SHARES:
        steps = round(now * (1 + share) / choice.step)
        new = round(steps * choice.step, 9)
        if new == now:
            new = round(now + choice.step * (1 if share > 0 else -1), 9)
        if low <= new <= high or abs(new - (low + high) / 2) < abs(now - (low + high) / 2):
            yield {choice.key: new}


def _next_sizes(solution: Solution, choice: Choice) -> Iterator[dict[str, float]]:
    """One size up, then one down. Of the rows with that size, the one most like the student's in shape."""
    sizes = next(sizes for sizes in solution.method.sizes.values() if choice.key in sizes.choices)
    if not set(sizes.choices) <= solution.inputs.keys():
        return
    now = {key: solution.inputs[key] for key in sizes.choices}
    rows = [dict(zip(sizes.choices, row, strict=True)) for row in sizes.rows]

    def unlikeness(row: dict[str, float]) -> tuple[float, float]:
        scale = row[choice.key] / now[choice.key]
        shape = sum(abs(row[key] / (now[key] * scale) - 1) for key in now if now[key])
        return abs(row[choice.key] - now[choice.key]), shape

    for way in (1, -1):
        if beyond := [row for row in rows if way * (row[choice.key] - now[choice.key]) > 0]:
            yield {key: size for key, size in min(beyond, key=unlikeness).items() if size != now[key]}
