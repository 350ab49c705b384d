"""Words that the desk's pages and the exports share."""

from collections.abc import Iterable
from datetime import timedelta

from django.utils.translation import gettext as _

from calculations.formula.numbers import NBSP
from calculations.formula.text import capitalised
from calculations.methods.registry import SECTIONS

_CHECKS = {check.key: check for section in SECTIONS.values() for check in section.checks}


def check_titles(keys: Iterable[str]) -> str:
    return capitalised("; ".join(str(_CHECKS[key].title) if key in _CHECKS else key for key in keys))


def duration(span: timedelta) -> str:
    """In its two largest units. A second late is a minute late, never none."""
    hours, minutes = divmod(max(span // timedelta(minutes=1), 1), 60)
    days, hours = divmod(hours, 24)
    if days:
        text = _("%(days)d d %(hours)d h") if hours else _("%(days)d d")
    elif hours:
        text = _("%(hours)d h %(minutes)d min") if minutes else _("%(hours)d h")
    else:
        text = _("%(minutes)d min")
    return (text % {"days": days, "hours": hours, "minutes": minutes}).replace(" ", NBSP)
