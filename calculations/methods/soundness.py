"""What a method is checked for when it is made."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext

from calculations.formula.text import placeholders
from calculations.formula.tree import Expr, Operand, Quantity, wrap

from .inputs import Choice, Constant, Datum
from .items import Check, Finding, Law, Section, Step
from .parts import MethodError, address_of

if TYPE_CHECKING:
    from .method import Method

_TEMPLATES = ("lead", "assumption", "note", "text", "passed", "caption", "mention")


def check_method(method: Method) -> None:
    """Raises MethodError."""
    _check_keys(method)
    _check_sections(method)
    _check_order(method)
    _check_texts(method)


def operands_of(item: Any) -> list[Quantity]:
    return [quantity for tree in trees_of(item) for quantity in tree.quantities()]


def trees_of(item: Any) -> list[Expr]:
    """An item's formula, default, range or limits."""
    trees: list[Operand | None] = []
    match item:
        case Step() | Law():
            trees = [item.formula]
        case Choice():
            trees = [item.low, item.high, item.usual]
        case Constant() | Datum():
            trees = [item.default]
        case Check():
            trees = [item.value, *(limit.bound for limit, _side in item.limits)]
    return [wrap(tree) for tree in trees if tree is not None]


def _check_keys(method: Method) -> None:
    seen: dict[str, Any] = {}
    for part in method.parts():
        address = address_of(part)
        # A remark may stand both in a section and in its summary.
        is_restated = seen.get(address) is part and address.startswith("prose:")
        if address in seen and not is_restated:
            raise MethodError(gettext("The key “%(key)s” is used twice.") % {"key": part.key}, address)
        if address:
            seen[address] = part


def _check_sections(method: Method) -> None:
    earlier: set[str] = set()
    for section in method.outline:
        for key in set(section.needs) - earlier:
            message = gettext("The section “%(section)s” needs “%(key)s”, which doesn't come before it.")
            raise MethodError(message % {"section": section.key, "key": key}, address_of(section))
        earlier.add(section.key)
    for preset in method.presets:
        for key in set(preset.sections) - earlier:
            raise unknown_key(key, address_of(preset))


def unknown_key(key: str, address: str) -> MethodError:
    message = gettext("“%(user)s” uses “%(key)s”, which the method doesn't have.")
    return MethodError(message % {"user": address.rpartition(":")[2], "key": key[:40]}, address)


def _check_order(method: Method) -> None:
    """Whatever is read must have its value by then, which also rules out a cycle."""
    given: set[str] = set()
    for column in (*method.columns, *method.common):
        _require(column, given, method)
        given.add(column.key)
    for section in method.outline:
        needed = method.with_needs(section.needs)
        known = given | {constant.key for each in needed for constant in each.constants}
        for constant in section.constants:
            _require(constant, known, method)
            known.add(constant.key)
        known |= {item.key for each in needed for item in (*each.choices, *each.steps)}
        _check_section_order(section, known, method)


def _check_section_order(section: Section, known: set[str], method: Method) -> None:
    known |= {choice.key for choice in section.choices}
    for item in section.items:
        # A law has running variables of its own, and is only shown.
        if isinstance(item, Step | Choice | Check):
            _require(item, known, method)
        if isinstance(item, Step):
            known.add(item.key)


def _require(item: Any, known: set[str], method: Method) -> None:
    for quantity in operands_of(item):
        if quantity.key not in method.quantities:
            raise unknown_key(quantity.key, address_of(item))
        if quantity.key not in known:
            message = gettext("“%(user)s” uses “%(key)s”, which has no value yet at that place.")
            raise MethodError(message % {"user": item.key, "key": quantity.key}, address_of(item))


def _check_texts(method: Method) -> None:
    known = {*method.quantities, *method.works}
    for part in method.parts():
        own = {"ref"} if hasattr(part, "mention") else set()
        own |= set(part.extras) if isinstance(part, Finding) else set()
        for template in _templates(part):
            for key in placeholders(template) - known - own:
                message = gettext("A text holds {%(key)s}, and the method has no such key.")
                raise MethodError(message % {"key": key[:40]}, address_of(part))


def _templates(part: Any) -> Iterator[Any]:
    if address_of(part).startswith(("question:", "record:")):
        return  # shown as they are
    yield from (getattr(part, name) for name in _TEMPLATES if hasattr(part, name))
    if isinstance(part, Check):
        yield from (limit.breach for limit, _side in part.limits)
