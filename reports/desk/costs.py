"""What cost a group most, for the lab's page."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.models import Lab

from .comments import uses_in
from .mistakes import Bar, Tally

SHOWN = 4


@dataclass(frozen=True)
class Cost:
    title: str
    count: int  # of works, or of answers
    mean: float  # points lost, over all the works counted
    symbol: str = ""

    @property
    def shown(self) -> str:
        return show(-self.mean, 2)


def dearest(lab: Lab, tally: Tally) -> list[tuple[str, list[Cost]]]:
    """Titled lists, none empty. Points are the lab's own, so that the lists can be compared."""
    if not tally.works:
        return []
    per_work = lab.max_grade / 100 / tally.works

    def of_bars(bars: list[Bar]) -> list[Cost]:
        return [Cost(bar.title, bar.count, bar.lost * per_work, bar.symbol) for bar in bars]

    lists = {
        _("Steps"): of_bars(tally.steps),
        _("Kinds of mistake"): _kinds(tally.steps, per_work),
        _("Checks"): of_bars(tally.checks),
        _("Saved comments"): _comments(lab, tally.works),
    }
    worst = (
        (title, sorted((c for c in costs if c.mean > 0), key=lambda c: -c.mean))
        for title, costs in lists.items()
    )
    return [(title, costs[:SHOWN]) for title, costs in worst if costs]


def _kinds(steps: list[Bar], per_work: float) -> list[Cost]:
    counts: Counter[str] = Counter()
    lost: dict[str, float] = defaultdict(float)
    for bar in steps:
        counts += bar.reasons
        for reason, points in bar.lost_by.items():
            lost[reason] += points
    return [Cost(reason, count, lost[reason] * per_work) for reason, count in counts.items()]


def _comments(lab: Lab, works: int) -> list[Cost]:
    uses = uses_in(lab, accepted_only=True)
    return [
        Cost(each.text, uses[each.pk], -float(each.worth(lab.max_grade)) * uses[each.pk] / works)
        for each in lab.saved_comments.all()
    ]
