"""What a section can say of the very design before it: why this size and not the next, how it compares."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from django.utils.translation import gettext

from calculations.formula.numbers import EXACT, show
from calculations.formula.text import Rich, fill, plain, statement, with_unit
from calculations.formula.tree import Expr, Quantity, Values, wrap

from .inputs import Choice
from .items import Check, Status, Step
from .sampling import varied
from .using import Using
from .verdicts import within

Extras = dict[str, Any] | None


def with_changed(checks: Sequence[Check], values: Values, **changed: Any) -> dict[str, Any]:
    """The values as these checks would see them, with some changed."""
    trees = [wrap(tree) for c in checks for tree in (c.value, *(limit.bound for limit, _side in c.limits))]
    read = dict.fromkeys(quantity for tree in trees for quantity in tree.quantities())
    return varied([step for step in read if isinstance(step, Step)], values, **changed)


def passes(checks: Sequence[Check], values: Values) -> Any:
    """Whether none of the checks fails; over arrays, for each point."""
    held: Any = True
    for check in checks:
        for limit, side in check.limits:
            if limit.status is Status.FAIL:
                held = held & within(check.value.compute(values), limit, side, values)
    return held


def why_not(checks: Sequence[Check], values: Values, **changed: float) -> Rich | None:
    """Why a passing design would fail with these values instead; None if it wouldn't, or fails already."""
    if not passes(checks, values):
        return None
    other = with_changed(checks, values, **changed)
    for check in checks:
        value = float(check.value.compute(other))
        for limit, side in check.limits:
            if limit.status is Status.FAIL and math.isfinite(value) and not within(value, limit, side, other):
                return fill(limit.breach) + _in_brackets(check.value, value)
    return None


def _in_brackets(result: Expr, value: float) -> Rich:
    return (*plain(" ("), *statement(result, value), *plain(")")) if isinstance(result, Step) else ()


def stated(quantity: Quantity, value: Any) -> Rich:
    """symbol = value. Raises KeyError for a value that is no number, which drops the remark."""
    if not np.isfinite(value):
        raise KeyError(quantity.key)
    return statement(quantity, float(value))


def size_name(sizes: Sequence[float]) -> str:
    return "×".join(show(size, EXACT) for size in sizes)


def against(value: float, low: float, high: float) -> str:
    """Completes "which is …", after a range has been named."""
    if value < low:
        return gettext("below that range")
    if value > high:
        return gettext("above that range")
    return gettext("within that range")


def thinner_wire(wire: Choice, strength: Check) -> Using:
    """For a remark on why the wire is no thinner; it fills {size} and {why}."""

    def work_out(values: Values, own: Choice, check: Check) -> Extras:
        thinner = values[own.key] - own.step
        why = why_not([check], values, **{own.key: thinner}) if thinner > 0 else None
        return {"size": with_unit(thinner, own.unit, EXACT), "why": why} if why else None

    return Using(work_out, (wire, strength))
