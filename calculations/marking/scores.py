"""The automatic score, out of 100."""

from collections.abc import Iterable, Mapping

from calculations.methods.items import Status
from calculations.methods.solution import Solution

from .marks import Mark, Outcome

CREDIT = {Status.PASS: 1.0, Status.WARN: 0.5, Status.FAIL: 0.0}


def score_answers(marks: Iterable[Mark]) -> float:
    """Every step weighs the same. One that can't be checked counts neither way."""
    return _per_cent([float(mark.status.credited) for mark in marks if mark.status is not Outcome.UNCHECKED])


def score_design(solution: Solution, best: Mapping[str, Status]) -> float:
    """`best` is how the automatic design fares: to do as well as that is full credit."""
    credits = [
        1.0 if CREDIT[v.status] >= CREDIT[best.get(v.key, Status.PASS)] else CREDIT[v.status]
        for v in solution.verdicts
    ]
    # Failing a gate must not be a way to escape the checks behind it.
    judged = {verdict.key for verdict in solution.verdicts}
    stopped = {v.section for v in solution.verdicts if v.check.gate and v.status is Status.FAIL}
    behind = [check.key for s in solution.sections if s.key in stopped for check in s.checks]
    return _per_cent(credits + [0.0 for key in behind if key in best and key not in judged])


def _per_cent(credits: list[float]) -> float:
    return round(100 * sum(credits) / len(credits), 1) if credits else 100.0
