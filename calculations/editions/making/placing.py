"""Puts new items in an order in which each one's neighbour is already there."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from calculations.editions.edition import PLACES, Entry, key_in
from calculations.editions.errors import EditionError
from calculations.methods.changes import Add
from calculations.methods.method import Method

_ORDER = ("column", "section", "constant", "choice", "step", "check", "question", "record")
_IN_A_SECTION = _ORDER[2:6]


def additions(entries: Mapping[str, Entry], parts: Mapping[str, Any], base: Method) -> Iterator[Add]:
    waiting = sorted(entries, key=lambda address: _ORDER.index(entries[address]["kind"]))
    places = {address: _place(address, entries[address]) for address in waiting}
    # Of two items after one neighbour, the later in the file comes later, behind all that follows the first.
    followers: dict[str, list[str]] = {}
    presets = {f"section:{key}": _presets_with(key, base) for key in base.sections}
    while waiting:
        address = next((each for each in waiting if _neighbour(places[each]) not in waiting), "")
        if not address:
            raise EditionError(
                _("These items are placed after one another in a circle."), waiting[0], "after"
            )
        waiting.remove(address)
        place = dict(places[address])
        presets[address] = presets.get(place.get("after", ""), ("project",))
        if last := place.get("after"):
            while followers.get(last):
                last = followers[last][-1]
            followers.setdefault(place["after"], []).append(address)
            place["after"] = last
        yield Add(parts[address], presets=presets[address], **place)


def _neighbour(place: Mapping[str, str]) -> str:
    return place.get("after") or place.get("before") or f"section:{place.get('section')}"


def _presets_with(section: str, base: Method) -> tuple[str, ...]:
    """A new section joins the presets of the one before it."""
    return tuple(preset.key for preset in base.presets if section in preset.sections)


def _place(address: str, entry: Entry) -> dict[str, str]:
    if entry["kind"] not in (*_IN_A_SECTION, "section"):
        return {}
    for name in PLACES:
        if name in entry:
            is_a_section = name != "section" and entry[name].startswith("section:")
            if is_a_section and entry["kind"] != "section":
                return {"section": key_in(entry[name])}
            return {name: entry[name]}
    if entry["kind"] == "section":
        return {}
    message = _('Say where it stands, as in after = "R_m" or section = "linings".')
    raise EditionError(message, address, "key")
