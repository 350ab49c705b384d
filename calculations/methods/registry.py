"""The list of sections, and every quantity in them by key."""

from collections.abc import Iterable

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.tree import Quantity
from calculations.formula.words import Words

from .inputs import Input, InputError, Option
from .items import Section
from .sections import (
    coil,
    cone,
    damper,
    diaphragm,
    dynamics,
    gearbox,
    hub,
    linings,
    sizing,
    slip,
    slip_methods,
    wear,
)
from .variant import COLUMNS, g

# Stored with each submission. Raise it when a formula, a default or a limit changes.
METHOD_VERSION = "1"

_MODULES = (linings, coil, slip, diaphragm, damper, hub, gearbox, dynamics, wear, slip_methods, cone, sizing)
SECTIONS: dict[str, Section] = {module.SECTION.key: module.SECTION for module in _MODULES}

_TASKS = ("linings", "coil", "slip")
PRESETS: dict[str, tuple[Words, tuple[str, ...]]] = {
    "tasks": (_("Tasks 1 and 2"), _TASKS),
    "standard": (_("Standard"), (*_TASKS, "diaphragm", "gearbox", "dynamics")),
    "project": (_("Course project"), tuple(SECTIONS)),
}

INPUTS: dict[str, Input | Option] = {
    **COLUMNS,
    g.key: g,
    **{item.key: item for section in SECTIONS.values() for item in (*section.constants, *section.choices)},
}
STEPS = {step.key: step for section in SECTIONS.values() for step in section.steps}
QUANTITIES: dict[str, Quantity] = {
    **{key: item for key, item in INPUTS.items() if isinstance(item, Quantity)},
    **STEPS,
}


def with_needs(keys: Iterable[str] | None) -> tuple[Section, ...]:
    """The sections named (all, for None) and those that they need, in the method's order."""
    wanted = set(SECTIONS if keys is None else keys)
    if unknown := sorted(wanted - set(SECTIONS)):
        message = gettext("There is no section “%(key)s”. The sections are: %(keys)s.")
        raise InputError(message % {"key": unknown[0][:40], "keys": ", ".join(SECTIONS)})
    for section in reversed(SECTIONS.values()):
        if section.key in wanted:
            wanted.update(section.needs)
    return tuple(section for section in SECTIONS.values() if section.key in wanted)
