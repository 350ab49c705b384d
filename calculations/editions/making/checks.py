"""A check's limits as an edition sets them."""

import re
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.tree import wrap
from calculations.formula.words import Words, sources_of
from calculations.methods.items import Check, Limit, Status

from . import texts
from .values import Settings, numbers_in

SIDES = ("low", "high", "highest")
PASSED = _("the value is within its limits")
_BELOW, _ABOVE = _("the value is below its limit"), _("the value is above its limit")


def limits_from(settings: Settings, old: Check) -> dict[str, Any]:
    """The fields of the check that change."""
    entry = settings.entry
    found: dict[str, Any] = {side: _limit(settings, side, getattr(old, side)) for side in SIDES}
    if not any(found.values()):
        raise settings.error(gettext("A check needs a lower limit, an upper one, or both."), "high")
    if not found["high"]:
        found["high"], found["highest"] = found["highest"], None
    for lower, upper in (("low", "high"), ("high", "highest")):
        bounds = [wrap(found[side].bound) for side in (lower, upper) if found[side]]
        if len(bounds) == 2 and any(least > most for least, most in numbers_in(*bounds)):
            raise settings.error(gettext("The lower end is above the upper one."), lower)
    if old.gate and _gravities(found) != _gravities(vars(old)):
        raise settings.error(is_a_gate(), next(iter(entry)))
    if any(side in entry for side in SIDES) and (
        not sources_of(old.passed)[0] or _quotes_a_limit(old.passed)
    ):
        found["passed"] = PASSED
    return found


def is_a_gate() -> str:
    return gettext("What follows this check has no meaning if it fails, so it must stay a failure.")


def _gravities(limits: dict[str, Any]) -> list[Status | None]:
    return [limits[side] and limits[side].status for side in SIDES]


def _limit(settings: Settings, side: str, old: Limit | None) -> Limit | None:
    entry = settings.entry
    if entry.get(side) is False:
        return None
    if old is None and side not in entry:
        if f"{side}_is" in entry:
            raise settings.error(gettext("The check has no such limit."), f"{side}_is")
        return None
    general = _BELOW if side == "low" else _ABOVE
    old = old or Limit(0, Status.FAIL, general)
    bound, breach = old.bound, old.breach
    if side in entry:
        bound = settings.tree(side, None if breach is general else bound)
        breach = general if _quotes_a_limit(breach) else breach
    if "explanation" in entry:
        breach = texts.template(entry["explanation"])
    return Limit(bound, Status(entry.get(f"{side}_is", old.status)), breach, old.strict)


def _quotes_a_limit(text: Words) -> bool:
    """Such a sentence would be false beside another limit."""
    return any(re.search(r"[0-9]|\{\w", source) for source in sources_of(text))
