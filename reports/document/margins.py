"""How far the design stands from each limit, and which check governs it."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.formula.numbers import NBSP, show
from calculations.formula.text import Rich, Run, capitalised, plain, statement, with_unit
from calculations.formula.tree import Literal, Quantity, wrap
from calculations.formula.writing import figures_of
from calculations.methods.items import Grid, Limit, Status, Step
from calculations.methods.solution import Solution
from calculations.methods.verdicts import Verdict, limits_of

from .composer import Composer, joined, quantity_name
from .model import Block, Paragraph

_RUNNERS_UP = 2


@dataclass(frozen=True)
class Margin:
    quantity: Quantity
    value: float
    bound: float
    share: float  # of the bound, in per cent; below zero past it

    @property
    def shown(self) -> str:
        return show(abs(self.share), 2 if abs(self.share) < 100 else 3)


def margin_of(verdict: Verdict) -> Margin | None:
    """To the nearest binding limit. A proportion that must lie between two numbers has no margin."""
    check = verdict.check
    usual = limits_of(check)
    is_proportion = len(usual) == 2 and all(isinstance(wrap(limit.bound), Literal) for limit, _side in usual)
    if is_proportion or not isinstance(check.value, Quantity):
        return None
    value = verdict.values[check.value.key]
    binding = [(_bound(limit, verdict), side) for limit, side in check.limits if limit.status is Status.FAIL]
    margins = [
        Margin(check.value, value, bound, round(100 * side * (bound - value) / abs(bound), 6))
        for bound, side in binding
        if bound
    ]
    return min(margins, key=lambda margin: margin.share, default=None)


def _bound(limit: Limit, verdict: Verdict) -> float:
    return wrap(limit.bound).evaluate(verdict.values)


def governing(solution: Solution, composer: Composer) -> list[Block]:
    """For the conclusions: the check with the least margin, and those that come next."""
    tightest: dict[str, Margin] = {}
    for margin in sorted(filter(None, map(margin_of, solution.verdicts)), key=lambda margin: margin.share):
        # A chosen size or a count may stand right at its limit, and that says nothing of the loads.
        if isinstance(margin.quantity, Step) and not margin.quantity.exact:
            tightest.setdefault(margin.quantity.key, margin)
    if not tightest:
        return []
    first, *rest = tightest.values()
    if first.share < 0:
        template = _("Furthest past its limit is the {name}: {value} against {bound}, by {share} %.")
    elif any(verdict.status is Status.FAIL for verdict in solution.verdicts):
        return []  # a margin elsewhere would only hide the failure
    elif rest:
        template = _(
            "The {name} governs the design: {value} against a limit of {bound}, a margin of {share} %."
        )
    else:
        template = _("The {name} is {value} against a limit of {bound}, a margin of {share} %.")
    text = composer.text(
        template,
        name=str(first.quantity.name),
        value=statement(first.quantity, first.value),
        bound=with_unit(first.bound, first.quantity.unit),
        share=first.shown,
    )
    if rest and first.share >= 0:
        following = [
            plain(f"{margin.quantity.name} ({margin.shown}{NBSP}%)") for margin in rest[:_RUNNERS_UP]
        ]
        text += (Run(" "), *composer.text(_("Next come: {checks}."), checks=joined(following, Run(", "))))
    return [Paragraph(text)]


def checks_grid(solution: Solution) -> Grid | None:
    rows = tuple(_row(verdict) for verdict in solution.verdicts if not verdict.of_range)
    head = (_("Quantity"), _("Value"), _("Limits"), _("Margin, %"), _("Condition"))
    return Grid(tuple(map(plain, head)), rows) if rows else None


def _row(verdict: Verdict) -> tuple[Rich, ...]:
    subject, margin = verdict.check.value, margin_of(verdict)
    value = subject.evaluate(verdict.values)
    if isinstance(subject, Quantity):
        name, shown = quantity_name(subject), show(value, figures_of(subject))
    else:
        unit = str(verdict.check.unit)
        name, shown = plain(capitalised(verdict.title) + (unit and f",{NBSP}{unit}")), show(value)
    share = "—" if margin is None else ("−" if margin.share < 0 else "") + margin.shown
    outcome = {Status.PASS: _("is met"), Status.WARN: _("has a remark"), Status.FAIL: _("is not met")}
    return name, *map(plain, (shown, _limits(verdict), share, outcome[verdict.status]))


def _limits(verdict: Verdict) -> str:
    """The binding ones, since the margin is counted to them; for a remark, those that it is about."""
    limits = verdict.check.limits
    binding = [(limit, side) for limit, side in limits if limit.status is Status.FAIL]
    shown = binding if binding and verdict.status is not Status.WARN else limits_of(verdict.check)
    if [side for _limit, side in shown] == [-1, 1]:
        return "…".join(show(_bound(limit, verdict)) for limit, _side in shown)
    limit, side = shown[0]
    sign = ("<>" if limit.strict else "≤≥")[side < 0]
    return f"{sign}{NBSP}{show(_bound(limit, verdict))}"
