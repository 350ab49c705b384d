"""An edition as plain data: a named list of differences from method 2 or from another edition."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from django.utils.translation import gettext as _

# One item's settings, as the file has them. A new item's also hold its "kind".
Entry: TypeAlias = dict[str, Any]

ROOT = "2"  # the built-in method that every edition comes from; stored editions rely on it
TASK = "method:task"  # the address of the aim and the task's statement
QUANTITIES = ("column", "constant", "choice", "step")
PLACES = ("after", "before", "section")


@dataclass(frozen=True)
class Edition:
    name: str
    base: Edition | None = None
    entries: Mapping[str, Entry] = field(default_factory=dict)  # by the item's address in the method

    def __hash__(self) -> int:
        """The order of new items counts here, since it decides their places."""
        return hash((self.name, self.base, *self.added, *sorted(self.changed)))

    @property
    def added(self) -> dict[str, Entry]:
        return {address: entry for address, entry in self.entries.items() if "kind" in entry}

    @property
    def changed(self) -> dict[str, Entry]:
        return {address: entry for address, entry in self.entries.items() if "kind" not in entry}

    @property
    def lineage(self) -> list[Edition]:
        """Itself, and the editions that it is based on."""
        return [self, *(self.base.lineage if self.base else [])]

    def with_entry(self, address: str, entry: Entry) -> Edition:
        """An empty entry gives the original back, or takes a new item away."""
        if not entry:
            return self._without(address)
        entries = dict(self.entries)
        old = entries.get(address, {})
        if entry.get("after") != old.get("after") and "after" in entry:
            # It stands right where it was put, so what stood there moves behind it.
            entries = self._without(address)._moved(entry["after"], {"after": address})
        return replace(self, entries={**entries, address: entry})

    def _without(self, address: str) -> Edition:
        old = self.entries.get(address, {})
        place = {name: old[name] for name in PLACES if name in old}
        entries = self._moved(address, place) if "kind" in old else dict(self.entries)
        entries.pop(address, None)
        return replace(self, entries=entries)

    def _moved(self, neighbour: str, place: Entry) -> dict[str, Entry]:
        entries = dict(self.entries)
        for address, entry in self.added.items():
            if neighbour in (entry.get("after"), entry.get("before")):
                entries[address] = {name: entry[name] for name in entry if name not in PLACES} | place
        return entries


def address_for(kind: str, key: str) -> str:
    return key if kind in QUANTITIES else f"{kind}:{key}"


def key_in(address: str) -> str:
    return address.rpartition(":")[2]


def built_in_label(key: str) -> str:
    return _("Built-in method %(name)s") % {"name": key}
