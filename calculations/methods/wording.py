"""The default texts that a teacher may replace."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from calculations.methods.items import Section
from calculations.methods.known import NEWEST
from calculations.methods.method import Method


def default_topic() -> str:
    return _("Design of an automobile friction clutch")


def _sections(sections: Iterable[Section | str], method: Method) -> tuple[Section, ...]:
    return method.with_needs(section if isinstance(section, str) else section.key for section in sections)


def default_aim(sections: Iterable[Section | str], method: Method = NEWEST) -> str:
    if method.aim:
        return str(method.aim)
    keys = {section.key for section in _sections(sections, method)}
    clutch = _(
        "To learn to choose the main parameters of an automobile's friction clutch, and to "
        "check by calculation that it will work."
    )
    vehicle = _("To assess the transmission ratios and the traction of the vehicle.")
    return " ".join(text for text, key in ((clutch, "linings"), (vehicle, "gearbox")) if key in keys)


def default_task(sections: Iterable[Section | str], method: Method = NEWEST, brief: bool = False) -> str:
    """One paragraph, and then a line for each section that starts with a dash."""
    if method.task:
        return str(method.task)
    tasks = [_task_of(section, brief) for section in _sections(sections, method)]
    lead = _("For the vehicle of the given variant:")
    return "\n".join([lead, *(f"– {task};" for task in tasks[:-1]), *(f"– {task}." for task in tasks[-1:])])


def _task_of(section: Section, brief: bool) -> str:
    if brief and section.brief_task:
        return str(section.brief_task)
    return str(section.task)
