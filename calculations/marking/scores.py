"""The automatic score, out of 100."""

from collections.abc import Collection, Iterable, Mapping

from calculations.methods.items import Status
from calculations.methods.solution import Solution

from .marks import Mark

CREDIT = {Status.PASS: 1.0, Status.WARN: 0.5, Status.FAIL: 0.0}
AS_SUGGESTED = 0.4  # the share of the score that is lost where a starting point is handed in unchanged


def score_answers(marks: Iterable[Mark]) -> float:
    """Every step weighs the same, and none is left out: so no wrong answer can earn more than a blank."""
    return _per_cent([float(mark.status.credited) for mark in marks])


def score_design(solution: Solution, best: Mapping[str, Status]) -> float:
    """`best` is how the automatic design fares: to do as well as that is full credit."""
    checks, ranges = design_credits(solution, best)
    # Half credit for a choice out of range must not lift a design that has less than half.
    return min(_per_cent(checks + ranges), _per_cent(checks))


def design_credits(solution: Solution, best: Mapping[str, Status]) -> tuple[list[float], list[float]]:
    """Of the checks, and of the choices that are out of range."""
    checks: list[float] = []
    ranges: list[float] = []
    for verdict in solution.verdicts:
        as_good = CREDIT[verdict.status] >= CREDIT[best.get(verdict.key, Status.PASS)]
        (ranges if verdict.of_range else checks).append(1.0 if as_good else CREDIT[verdict.status])
    # Failing a gate must not be a way to escape the checks behind it.
    judged = {verdict.key for verdict in solution.verdicts}
    stopped = {v.section for v in solution.verdicts if v.check.gate and v.status is Status.FAIL}
    behind = [check.key for s in solution.sections if s.key in stopped for check in s.checks]
    escaped = [key for key in behind if key in best and key not in judged]
    return checks + [0.0] * len(escaped), ranges


def left_as_suggested(solution: Solution, suggested: Mapping[str, float]) -> list[str]:
    """The choices that stand where a suggestion put them. Less than half a round size away is no change."""
    return [
        key
        for key, choice in solution.method.choices.items()
        if key in suggested
        and key in solution.inputs
        and abs(solution.inputs[key] - suggested[key]) < choice.step / 2
    ]


def sections_as_suggested(solution: Solution, kept: Collection[str]) -> tuple[int, int]:
    """How many sections have no choice of the student's own, and how many have choices at all."""
    made = [[c.key for c in section.choices if c.key in solution.inputs] for section in solution.sections]
    with_choices = [keys for keys in made if keys]
    return sum(all(key in kept for key in keys) for keys in with_choices), len(with_choices)


def _per_cent(credits: list[float]) -> float:
    return round(100 * sum(credits) / len(credits), 1) if credits else 100.0
