"""What is left of a lab's task under another method."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from calculations.method_store import method_for
from calculations.methods.inputs import Datum, InputError, Option
from calculations.methods.items import Section
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.models import Lab


def fitted_sections(keys: Iterable[str], method: Method) -> list[str]:
    known = [key for key in keys if key in method.sections] or method.preset("standard")
    return [section.key for section in method.with_needs(known)]


def fitted_constants(constants: Mapping[str, Any], method: Method) -> dict[str, Any]:
    """Those that are constants of the method, with values that it can take."""
    kept = {}
    for item in (*method.common, *(item for section in method.outline for item in section.constants)):
        if item.key in constants:
            with suppress(InputError):
                kept[item.key] = item.clean(constants[item.key])
    return kept


def columns_lacking(data: Mapping[str, Any], method: Method) -> list[Datum | Option]:
    """Those that an edition needs, and that a variant's data don't have."""
    if not method.is_edition:
        return []
    return [column for column in method.required if column.key != "number" and data.get(column.key) is None]


def sections_gained(old: Method, new: Method, chosen: Iterable[str]) -> list[Section]:
    """Those that only the new method has, and that a lab with the `chosen` would leave out."""
    return [section for key, section in new.sections.items() if key not in (*old.sections, *chosen)]


def moved_to(key: str, sections: Iterable[str], constants: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a lab that goes over to this method. It gets no section that it didn't have."""
    method = method_for(key)
    return {
        "method": key,
        "sections": fitted_sections(sections, method),
        "constants": fitted_constants(constants, method),
    }


def preset_of(sections: Iterable[str], method: Method) -> str:
    wanted = set(sections)
    return next((preset.key for preset in method.presets if set(preset.sections) == wanted), "")


def task_of_copy(lab: Lab) -> dict[str, Any]:
    """A copy is a new lab, so it doesn't inherit a method that is known to be wrong. An edition stays."""
    method = method_for(lab.method)
    if method.is_edition or method is NEWEST:
        return {"method": lab.method, "sections": lab.sections, "constants": lab.constants}
    preset = preset_of(lab.sections, method)
    return moved_to(NEWEST.key, NEWEST.preset(preset) if preset else lab.sections, lab.constants)
