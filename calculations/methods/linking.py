"""After changes, points every formula, check and procedure at the parts that the method now has."""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from django.utils.translation import gettext

from calculations.formula.units import Unit

from .items import Section
from .parts import MethodError, address_of
from .soundness import operands_of

Lists = dict[str, tuple[Any, ...]]
# Far above any manual's, and far below what would exhaust the stack.
LONGEST_CHAIN = 60


def linked(lists: Lists) -> Lists:
    """A part that nothing touches stays the same object."""
    linker = _Linker(lists)
    found = {name: linker.link(parts) for name, parts in lists.items()}
    return found | {"outline": _with_needs(found["outline"])}


class _Linker:
    def __init__(self, lists: Lists) -> None:
        inner = [part for section in lists["outline"] for part in (*section.items, *section.sizes)]
        parts = (*lists["columns"], *lists["common"], *inner)
        self.own = {address: part for part in parts if (address := address_of(part))}
        self.done: dict[int, Any] = {}
        self.depths: dict[str, int] = {}
        self.path: list[str] = []

    def link(self, node: Any) -> Any:
        if isinstance(node, tuple):
            children = tuple(map(self.link, node))
            return node if all(new is old for new, old in zip(children, node, strict=True)) else children
        if not is_dataclass(node) or isinstance(node, Unit):
            return node
        address = address_of(node)
        node = self.own.get(address, node)
        if id(node) not in self.done:
            self.done[id(node)] = self._part(node, address) if address in self.own else self._copy(node)
        return self.done[id(node)]

    def _part(self, part: Any, address: str) -> Any:
        if address in self.path:
            circle = " → ".join([*self.path[self.path.index(address) :], address])
            message = gettext("These depend on one another in a circle: %(keys)s.")
            raise MethodError(message % {"keys": circle}, address)
        self.path.append(address)
        self._check_length(len(self.path), address)
        part = self._copy(part)
        self.path.pop()
        self.depths[address] = 1 + max((self.depths.get(q.key, 0) for q in operands_of(part)), default=0)
        self._check_length(self.depths[address], address)
        return part

    def _check_length(self, length: int, address: str) -> None:
        if length > LONGEST_CHAIN:
            message = gettext("“%(key)s” rests on a chain of more than %(most)s steps.")
            raise MethodError(message % {"key": address, "most": LONGEST_CHAIN}, address)

    def _copy(self, node: Any) -> Any:
        names = [field.name for field in fields(node)]
        if getattr(node, "pattern", None):
            names.remove("formula")  # it is made again from the pattern
        values = {name: self.link(getattr(node, name)) for name in names}
        changed = {name: value for name, value in values.items() if value is not getattr(node, name)}
        return replace(node, **changed) if changed else node


def _with_needs(outline: tuple[Section, ...]) -> tuple[Section, ...]:
    """A section needs every earlier one whose quantities it reads."""
    homes: dict[str, str] = {}
    reach: dict[str, set[str]] = {}
    found = []
    for section in outline:
        read = {homes[q.key] for item in section.items for q in operands_of(item) if q.key in homes}
        reached = {key for need in section.needs for key in (need, *reach.get(need, ()))}
        more = sorted(read - reached)
        reach[section.key] = reached.union(more, *(reach[key] for key in more))
        homes |= {item.key: section.key for item in (*section.constants, *section.choices, *section.steps)}
        found.append(replace(section, needs=(*section.needs, *more)) if more else section)
    return tuple(found)
