"""Judges checks, and says what to change."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula import notation, writing
from calculations.formula.numbers import EXACT, FIGURES, NBSP, rounded, show
from calculations.formula.text import Rich, fill, plain, running, symbol_runs, unit_after_number
from calculations.formula.tree import DomainError, Expr, Literal, MissingValue, Quantity, Values, wrap
from calculations.formula.units import Unit

from .inputs import Choice, Constant
from .items import Check, Limit, Section, Status, Step, applies
from .sampling import varied

RANGE_PREFIX = "range_"
# By the side that the right-hand term is on, and whether the two may not be equal.
_SIGNS = {(1, True): "<", (1, False): "≤", (-1, True): ">", (-1, False): "≥"}


def within(value: Any, limit: Limit, side: int, values: Values) -> Any:
    """Side is −1 for a lower limit, +1 for an upper. A value that isn't a number is past any limit."""
    bound = wrap(limit.bound).compute(values)
    slack = 1e-9 * np.abs(bound)  # binary noise must not put a value past a limit that it equals
    margin = side * (bound - value)
    return margin > slack if limit.strict else margin >= -slack


def limits_of(check: Check) -> list[tuple[Limit, int]]:
    """The lower and the upper limit that a passing value lies within."""
    return [(limit, side) for limit, side in check.limits if limit is not check.highest]


@lru_cache(maxsize=1024)
def range_check(choice: Choice) -> Check:
    below = _("the chosen value is below its recommended range")
    above = _("the chosen value is above its recommended range")
    return Check(
        RANGE_PREFIX + choice.key,
        choice.name,
        choice,
        passed="",
        low=Limit(choice.low, Status.WARN, below),
        high=Limit(choice.high, Status.WARN, above),
        rises_with=(choice,),
        when=choice.when,
    )


@dataclass(frozen=True, eq=False)
class Verdict:
    """A check's outcome. Its wording is made when asked for, in the language active then."""

    check: Check
    section: str
    side: int  # the limit that is breached: −1, +1, or 0 for none
    values: Values
    quantities: Mapping[str, Quantity]
    checks: tuple[Check, ...]  # all of the solution's
    past_highest: bool = False

    def __repr__(self) -> str:
        return f"<Verdict {self.key}: {self.status.value}>"

    @property
    def key(self) -> str:
        return self.check.key

    @property
    def of_range(self) -> bool:
        """Whether it flags a choice outside its range."""
        return self.key.startswith(RANGE_PREFIX)

    @property
    def title(self) -> str:
        return str(self.check.title)

    @property
    def breached(self) -> Limit | None:
        if self.past_highest:
            return self.check.highest
        return {-1: self.check.low, 1: self.check.high}.get(self.side)

    @property
    def status(self) -> Status:
        return self.breached.status if self.breached else Status.PASS

    @property
    def reason(self) -> Rich:
        """A clause, with no capital and no full stop."""
        return fill(
            self.breached.breach if self.breached else self.check.passed, self.quantities, self.values
        )

    @property
    def text(self) -> Rich:
        template = {
            Status.PASS: gettext("The condition holds: {reason}."),
            Status.WARN: gettext("A remark: {reason}."),
            Status.FAIL: gettext("The condition fails: {reason}."),
        }[self.status]
        return fill(template, reason=self.reason)

    @property
    def moves(self) -> tuple[tuple[Choice, int], ...]:
        """The choices that would mend it, and which way each goes, less those at the end of their range."""
        return tuple(move for move in self._open_moves if not self._spoils(*move))

    @property
    def _open_moves(self) -> list[tuple[Choice, int]]:
        wanted = [(choice, -self.side) for choice in self.check.rises_with]
        wanted += [(choice, self.side) for choice in self.check.falls_with]
        wanted += [(choice, way) for choice in self.check.levers if (way := self._best_way(choice))]
        fair = self.breached.mended_by if self.breached else ()
        return [move for move in wanted if (fair is None or move[0] in fair) and self._has_room(*move)]

    def _best_way(self, choice: Choice) -> int:
        """Towards the best value in the choice's range; 0 where even that mends little of the breach."""
        if not self.breached:
            return 0
        excess = self.side * (self.check.value / wrap(self.breached.bound) - 1)
        steps = [quantity for quantity in excess.quantities() if isinstance(quantity, Step)]
        with suppress(KeyError, DomainError), np.errstate(all="ignore"):
            tried = np.append(self.values[choice.key], np.linspace(*choice.range(self.values), 21)[:-1])
            found = excess.compute(varied(steps, self.values, **{choice.key: tried})) + 0 * tried
            best = np.argmin(np.where(np.isfinite(found), found, np.inf))
            if found[best] < 0.7 * found[0]:
                return int(np.sign(tried[best] - tried[0]))
        return 0

    def _spoils(self, choice: Choice, way: int) -> bool:
        """Whether the move would push another check off its limit, or worsen a failure to mend a remark."""
        for other in self.checks:
            side = way * ((choice in other.rises_with) - (choice in other.falls_with))
            limit = {-1: other.low, 1: other.high}.get(side)
            with suppress(MissingValue, DomainError):
                if other is self.check or not limit or not applies(other, self.values):
                    continue
                value = other.value.evaluate(self.values)
                graver = (self.status, limit.status) == (Status.WARN, Status.FAIL)
                if value == wrap(limit.bound).evaluate(self.values) or (
                    graver and not within(value, limit, side, self.values)
                ):
                    return not self.of_range
        return False

    def _has_room(self, choice: Choice, way: int) -> bool:
        if choice.key not in self.values or not applies(choice, self.values):
            return False
        try:
            low, high = choice.range(self.values)
        except (MissingValue, DomainError):
            return True
        value = self.values[choice.key]
        return bool(value < high - 1e-9 if way > 0 else value > low + 1e-9)

    @property
    def advice(self) -> Rich:
        if not self.side or not (self.check.rises_with or self.check.falls_with or self.check.levers):
            return ()
        up, down = (_named([choice for choice, way in self.moves if way == wanted]) for wanted in (1, -1))
        if up and down:
            template = gettext("To mend this, raise {up}, or lower {down}.")
        elif up:
            template = gettext("To mend this, raise {up}.")
        elif down:
            template = gettext("To mend this, lower {down}.")
        elif self._open_moves:
            template = gettext("Any change that would help here would spoil another check.")
        else:
            template = gettext("The choices that would help are already at the ends of their ranges.")
        return fill(template, up=up, down=down)

    @property
    def _limits(self) -> list[tuple[Limit, int]]:
        return [(self.breached, self.side)] if self.breached else limits_of(self.check)

    @property
    def compared(self) -> list[Quantity]:
        """The quantities that `row` shows."""
        terms = [self.check.value, *(wrap(limit.bound) for limit, _side in self._limits)]
        return [quantity for term in terms for quantity in term.resolve(self.values).quantities()]

    @property
    def row(self) -> notation.Row:
        """The comparison as it came out: both limits if it passed, else the one that is breached."""
        first, *rest = self._chain
        nodes = [self._term(first, self._figures)]
        for sign, term in zip(self._signs, rest, strict=True):
            nodes += [notation.Operator(sign), self._term(term, self._figures)]
        return notation.row(*nodes)

    @property
    def line(self) -> Rich:
        """The same in running text, with the unit once. A constant limit is just its number."""
        first, *rest = self._chain
        runs = self._short_term(first)
        for sign, term in zip(self._signs, rest, strict=True):
            runs += plain(f"{NBSP}{sign}{NBSP}") + self._short_term(term)
        return runs + plain(unit_after_number(self._unit_of(self.check.value)))

    @property
    def _chain(self) -> list[Expr]:
        """What is compared, from left to right."""
        bounds = [wrap(limit.bound) for limit, _side in self._limits]
        if len(bounds) == 2:
            return [bounds[0], self.check.value, bounds[1]]
        return [self.check.value, *bounds]

    @property
    def _signs(self) -> list[str]:
        if self.breached:
            return [_SIGNS[-self.side, not self.breached.strict]]
        if len(self._limits) == 2:
            return [_SIGNS[1, limit.strict] for limit, _side in self._limits]
        return [_SIGNS[side, limit.strict] for limit, side in self._limits]

    @cached_property
    def _figures(self) -> int:
        """Enough figures that unequal numbers don't print as 700 > 700."""
        value = self.check.value.evaluate(self.values)
        others = [wrap(limit.bound).evaluate(self.values) for limit, _side in self._limits]
        others = [other for other in others if rounded(other, EXACT - 2) != rounded(value, EXACT - 2)]
        return next(
            (
                n
                for n in range(FIGURES, EXACT)
                if all(rounded(value, n) != rounded(other, n) for other in others)
            ),
            EXACT,
        )

    def _term(self, term: Expr, figures: int) -> notation.Node:
        term = term.resolve(self.values)
        shown = writing.figures_of(term, figures) if isinstance(term, Quantity) else figures
        value = writing.measure(term.evaluate(self.values), self._unit_of(term), shown)
        return value if isinstance(term, Literal) else writing.joined([writing.symbolic(term), value], "=")

    def _short_term(self, term: Expr) -> Rich:
        is_checked = term is self.check.value
        term = term.resolve(self.values)
        shown = writing.figures_of(term, self._figures) if isinstance(term, Quantity) else self._figures
        number = plain(show(term.evaluate(self.values), shown))
        if isinstance(term, Literal | Constant) and not is_checked:
            return number
        return running(writing.symbolic(term)) + plain(f"{NBSP}={NBSP}") + number

    def _unit_of(self, term: Expr) -> Unit:
        sides = [
            term.resolve(self.values),
            self.check.value,
            *(limit.bound for limit, _side in limits_of(self.check)),
        ]
        return next((side.unit for side in sides if isinstance(side, Quantity)), self.check.unit)


def _named(choices: list[Choice]) -> Rich:
    runs: Rich = ()
    for choice in choices:
        if runs:
            runs += plain(", " if choice is not choices[-1] else gettext(" or "))
        runs += symbol_runs(choice.symbol) + plain(f" ({choice.name})")
    return runs


def judge(
    check: Check,
    section: Section,
    values: Values,
    quantities: Mapping[str, Quantity],
    checks: tuple[Check, ...] = (),
) -> Verdict | None:
    """None where the check doesn't apply, or lacks its numbers. Its advice will respect `checks`."""
    if not applies(check, values):
        return None
    try:
        value = check.value.evaluate(values)
        for limit, _side in check.limits:
            wrap(limit.bound).evaluate(values)
        breaches = [(limit, side) for limit, side in check.limits if not within(value, limit, side, values)]
    except (MissingValue, DomainError):
        return None
    # A teacher's limits may overlap; the upper one is never the milder.
    side = breaches[-1][1] if breaches else 0
    past_highest = any(limit is check.highest for limit, _side in breaches)
    return Verdict(check, section.key, side, values, quantities, checks, past_highest)
