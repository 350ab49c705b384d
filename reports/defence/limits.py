"""The question on a design's checks: one that fails, or else the one nearest to its limit."""

from collections.abc import Collection
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.formula.notation import Row
from calculations.formula.text import Rich, capitalised, fill, plain
from calculations.formula.tree import wrap
from calculations.methods.items import Status
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict, limits_of

from .questions import Question, named
from .what_if import per_cent

NEAREST = 3


@dataclass(frozen=True)
class Margin:
    verdict: Verdict
    share: float  # of the limit
    side: int  # −1 for a lower limit, +1 for an upper


def _has_a_lever(verdict: Verdict) -> bool:
    """Some checks judge the variant's data alone, and say nothing of the student's design."""
    return any(
        choice.key in verdict.values for choice in (*verdict.check.rises_with, *verdict.check.falls_with)
    )


def margins(solution: Solution) -> list[Margin]:
    """Of the checks that pass, the narrowest first. A limit of zero has no share, and is left out."""
    found = []
    for verdict in solution.verdicts:
        if verdict.status is not Status.PASS or not _has_a_lever(verdict):
            continue
        value = verdict.check.value.evaluate(solution.values)
        bounds = [
            (wrap(limit.bound).evaluate(solution.values), side) for limit, side in limits_of(verdict.check)
        ]
        own = [Margin(verdict, side * (bound - value) / abs(bound), side) for bound, side in bounds if bound]
        found += sorted(own, key=lambda margin: margin.share)[:1]
    return sorted(found, key=lambda margin: margin.share)


def of_a_failure(solution: Solution, missed: Collection[str] = ()) -> Question | None:
    """It doesn't give away the verdict on a result in `missed`, which the student has not got right."""
    faults = [v for v in solution.verdicts if v.status is not Status.PASS and not v.of_range]
    faults = [v for v in faults if v.status is Status.FAIL or _has_a_lever(v)]
    if not faults:
        return None
    verdict = next((v for v in faults if v.status is Status.FAIL), faults[0])
    text = _(
        "Your design is past a limit in this check: {title}. "
        "What would that mean in service, and what would you change?"
    )
    if any(quantity.key in missed for quantity in verdict.check.value.quantities()):
        text = _(
            "Does your design pass this check: {title}? "
            "What would going past its limit mean in service, and what would you change?"
        )
    answer: tuple[Rich | Row, ...] = (verdict.text, verdict.row, verdict.advice)
    return Question(fill(text, title=verdict.title), tuple(part for part in answer if part))


def of_the_nearest_limit(solution: Solution) -> Question | None:
    nearest = margins(solution)[:NEAREST]
    if len(nearest) < 2:
        return None
    first, *others = nearest
    answer: list[Rich | Row] = [_margin(_("{title}: the margin is {share}."), first), first.verdict.row]
    answer += _remedies(first)
    answer += [_margin(_("Next: {title}, {share}."), margin, capital=False) for margin in others]
    text = _(
        "Of the passed checks that depend on your choices, which is nearest to its limit? "
        "How would you widen that margin?"
    )
    return Question(plain(text), tuple(answer))


def _margin(text: str, margin: Margin, capital: bool = True) -> Rich:
    title = capitalised(margin.verdict.title) if capital else margin.verdict.title
    return fill(text, title=title, share=per_cent(round(margin.share, 4)))


def _remedies(margin: Margin) -> list[Rich]:
    check, made = margin.verdict.check, margin.verdict.values
    up, down = (
        (check.falls_with, check.rises_with) if margin.side > 0 else (check.rises_with, check.falls_with)
    )
    remedies = []
    for text, choices in (
        (_("It widens with a larger {choices}."), up),
        (_("It widens with a smaller {choices}."), down),
    ):
        listed = [run for choice in choices if choice.key in made for run in (*plain(", "), *named(choice))]
        remedies += [fill(text, choices=tuple(listed[1:]))] if listed else []
    return remedies
