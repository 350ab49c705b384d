"""The live panel beside an item's form: the item as a report would have it, for a sample variant."""

from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _

from calculations.editions.edition import TASK, Edition
from calculations.editions.making.method import method_of
from calculations.editions.samples import sample_values
from calculations.formula.text import statement, symbol_runs, with_unit
from calculations.formula.tree import DomainError, MissingValue, Quantity
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Law, Step
from calculations.methods.soundness import trees_of
from reports.render.html import rich

from .comparing import is_a_jump
from .describing import essence, task_lines
from .draft import section_of
from .sampling import number_for, worked


def term(quantity: Quantity, values: dict[str, Any] | None = None) -> dict[str, str]:
    """A key with what it stands for."""
    value = (values or {}).get(quantity.key)
    return {
        "key": quantity.key,
        "symbol": str(quantity.symbol),
        "html": rich(symbol_runs(quantity.symbol)),
        "name": str(quantity.name),
        "unit": str(quantity.unit),
        "value": str(quantity.unit) if value is None else with_unit(value, quantity.unit),
    }


def tried(edition: Edition, address: str, original: Any, asked_variant: str | None) -> dict[str, Any]:
    method = method_of(edition)
    if address == TASK:
        return {"lines": task_lines(method)}
    part, section = method.addresses.get(address), section_of(address, method)
    if part is None:
        return {"remark": _("It is left out of this edition.")}
    used = dict.fromkeys(quantity for tree in trees_of(part) for quantity in tree.quantities())
    if section is None or not isinstance(part, Step | Law | Check | Choice):
        return {"lines": essence(part, method), "terms": list(map(term, used))}
    sample = worked(method, section, number_for(asked_variant, section), sample_values(edition))
    values = sample.solution.values if sample.solution else {}
    html = sample.html(part)
    found: dict[str, Any] = {
        "html": html,
        "remark": sample.fault,
        "terms": [term(each, values) for each in used],
    }
    if not html or isinstance(part, Choice):
        found["lines"] = essence(part, method)
    if not html and not sample.fault:
        found["remark"] = _("This variant’s report doesn’t have it. Try another sample variant.")
    if isinstance(part, Step) and address in values:
        found["result"] = rich(statement(part, values[address]))
    if isinstance(original, Step) and address in values and original.by_hand:
        with suppress(DomainError, MissingValue):
            before = original.formula.evaluate(values)
            if abs(before - values[address]) > 1e-9 * abs(before):
                found |= {
                    "before": with_unit(before, original.unit),
                    "jumps": is_a_jump(before, values[address]),
                }
    return found
