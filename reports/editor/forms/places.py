"""Where a new item may stand, and which keys have a value there."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.editions.language.scope import running_variables
from calculations.editions.making.replacing import EDITABLE
from calculations.formula.tree import Quantity
from calculations.methods.inputs import Constant, Datum
from calculations.methods.items import Law, Prose, Section
from calculations.methods.method import Method
from calculations.methods.parts import Record, address_of
from reports.editor.describing import title_of
from reports.editor.draft import section_of


def places_for(kind: type, address: str, method: Method) -> list[tuple[str, Any]]:
    """Options of a list. Each value is a setting and an address, as in "after R_m"."""
    if kind is Record:
        return [(f"section {section.key}", section.title) for section in method.outline]
    if kind is Section:
        others = [section for section in method.outline if address_of(section) != address]
        return [(f"after {address_of(section)}", _after(section)) for section in others]
    return [(str(section.title), _places_in(section, address)) for section in method.outline]


def _is_a_neighbour(part: Any) -> bool:
    """Not a sentence, whose key may lapse."""
    return type(part) in EDITABLE and not isinstance(part, Prose)


def _after(part: Any) -> str:
    return _("After “%(item)s”") % {"item": title_of(part)}


def _places_in(section: Section, address: str) -> list[tuple[str, str]]:
    items = [item for item in section.items if _is_a_neighbour(item) and address_of(item) != address]
    first = [(f"before {address_of(item)}", _("At the start of the section")) for item in items[:1]]
    middle = [(f"after {address_of(item)}", _after(item)) for item in items]
    return [*first, *middle, (f"section {section.key}", _("At the end of the section"))]


def place_of(address: str, method: Method) -> str:
    """Where an item stands now, as one of `places_for`."""
    section = section_of(address, method)
    if section is None:
        citing = (each for each in method.outline if address.removeprefix("record:") in each.cites)
        return f"section {next(citing, method.outline[0]).key}"
    row: Any = method.outline if address_of(section) == address else section.items
    addresses = [address_of(part) for part in row if _is_a_neighbour(part)]
    index = addresses.index(address)
    if index:
        return f"after {addresses[index - 1]}"
    return f"before {addresses[1]}" if addresses[1:] else f"section {section.key}"


def keys_at(place: str, kind: type, part: Any, method: Method) -> list[Quantity]:
    """The nearest first. A constant may use only data and other constants."""
    side, _space, address = place.partition(" ")
    section = section_of(f"section:{address}" if side == "section" else address, method)
    found: list[Any] = [*method.columns, *(() if kind is Datum else method.common)]
    for each in method.outline[: method.outline.index(section) + 1] if section else ():
        addresses = list(map(address_of, each.items))
        end = addresses.index(address) + (side == "after") if address in addresses else None
        found += [*each.constants, *each.choices, *each.items[:end]]
    if isinstance(part, Law):
        found += running_variables(part, method)
    kinds = Constant | Datum if kind in (Constant, Datum) else Quantity
    return [each for each in dict.fromkeys(reversed(found)) if isinstance(each, kinds) and each is not part]
