"""The form of one item: from an entry to fields, and back."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.editions.edition import PLACES, QUANTITIES, TASK, Edition, Entry, key_in
from calculations.editions.errors import EditionError, FormulaError
from calculations.editions.language.scope import running_variables
from calculations.editions.making.method import method_of, scope_for
from calculations.editions.making.soundness import curve_of
from calculations.methods.items import Law
from calculations.methods.method import Method
from reports.editor.draft import Draft

from .kinds import CLASSES, Subject, slots_of
from .new_keys import new_address
from .places import place_of, places_for
from .slots import Pick, Slot, Word


class ItemForm(forms.Form):
    """For the item at `address`, or else for a new one of `kind`. Once valid, it has an `edition`."""

    def __init__(
        self, draft: Draft, data: Any, *, address: str = "", kind: str = "", place: str = ""
    ) -> None:
        super().__init__(data)
        self.draft, self.address, self.is_new = draft, address, not address
        self.old_entry = draft.edition.entries.get(address, {})
        self.kind = kind or self.old_entry.get("kind", "")
        self.subject = self._subject()
        self.substance, self.wording = slots_of(self.subject)
        self.place = place or f"before {address}"
        if self.kind in QUANTITIES and self.is_new:
            about = _("Its name in formulas, in Latin letters. Left empty, it is made from the symbol.")
            self.wording.append(Word("key", _("Key"), about))
        if self.kind and self.kind not in ("column", "question"):
            self.place = place or place_of(address, draft.method)
            label = _("Cited in the section") if self.kind == "record" else _("Place")
            options = places_for(self.subject.kind, address, draft.method)
            self.wording.append(Pick("place", label, options=options, original=self.place))
        entry = dict(self.old_entry)
        if not self.kind and "value" in (slot.name for slot in self.slots) and "formula" in entry:
            entry["value"] = entry.pop("formula")
        if self.kind and not self.is_new:
            # A file may leave these out, and the key then stands for them.
            entry.setdefault("name", entry.setdefault("symbol", key_in(address)))
        for slot in self.slots:
            self.fields.update(slot.fields(entry))
        self.marks: dict[str, tuple[str, str, str]] = {}
        self.is_a_try = False  # a live try needs no names yet

    @property
    def slots(self) -> list[Slot]:
        return [*self.substance, *self.wording]

    def _subject(self) -> Subject:
        draft, address = self.draft, self.address
        scope = scope_for(draft.edition, draft.base)
        if address == TASK:
            return Subject(Method, draft.base, draft.method, scope, draft.method)
        if self.kind:
            return Subject(CLASSES[self.kind], None, draft.method.addresses.get(address), scope, draft.method)
        try:
            # Not the base's: a formula may follow another one that this edition changes.
            original = method_of(draft.edition.with_entry(address, {})).addresses[address]
        except EditionError:
            original = draft.base.addresses[address]
        if isinstance(original, Law):
            scope = scope.plus(running_variables(draft.base.addresses[address], draft.base))
        return Subject(
            type(original), original, draft.method.addresses.get(address, original), scope, draft.method
        )

    def clean(self) -> None:
        if self.errors:
            return
        entry: Entry = {"kind": self.kind} if self.kind else {}
        for slot in self.slots:
            try:
                if (value := slot.read(self.cleaned_data)) is not None:
                    entry[slot.name] = value
            except EditionError as error:
                if not (
                    self.is_a_try and getattr(slot, "is_needed", False) and not self.cleaned_data[slot.name]
                ):
                    self.blame(error)
        if self.errors:
            return
        try:
            self.address = self.address or new_address(entry, self.draft)
            self.entry = self._finished(entry)
            self.edition = self.applied_to(self.draft.edition)
            method_of(self.edition)
        except EditionError as error:
            self.blame(error)

    def _finished(self, entry: Entry) -> Entry:
        entry.pop("key", None)
        if entry.get("dropped"):
            return {"dropped": True}
        for side in ("low", "high", "highest"):
            has_limit = entry.get(side, getattr(self.subject.original, side, None))
            if has_limit is None or has_limit is False:
                entry.pop(f"{side}_is", None)
        if "place" in self.fields:
            place = entry.pop("place", self.place)
            side, _space, neighbour = place.partition(" ")
            old_place = {name: self.old_entry[name] for name in PLACES if name in self.old_entry}
            entry |= old_place if place == self.place and not self.is_new else {side: neighbour}
        if self.is_a_try and self.kind:
            entry.setdefault("text" if self.kind in ("question", "record") else "name", "…")
        return entry

    def applied_to(self, edition: Edition) -> Edition:
        """A new formula for one point of a curve takes the place of that for another."""
        parts = self.draft.base.addresses
        if "formula" in self.entry and self.address in parts:
            entries = {address: dict(entry) for address, entry in edition.entries.items()}
            for address in edition.changed.keys() & parts.keys():
                if curve_of(parts[address]) == curve_of(parts[self.address]):
                    entries[address].pop("formula", None)
            edition = replace(
                edition, entries={address: entry for address, entry in entries.items() if entry}
            )
        return edition.with_entry(self.address, self.entry)

    def blame(self, error: EditionError) -> None:
        name = "place" if error.field in PLACES else error.field
        slot = next((slot for slot in self.slots if slot.name == name), None)
        if slot is None or (error.key not in ("", self.address) and name != "key"):
            self.add_error(None, str(error))
            return
        field = slot.field_for(error, self.cleaned_data)
        self.errors.setdefault(field, self.error_class()).append(str(error))
        if isinstance(error, FormulaError):
            self.marks[field] = error.pieces()
