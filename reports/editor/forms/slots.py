"""A slot is the fields of one setting: it makes them, and reads the setting back from them."""

import re
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.editions import limits
from calculations.editions.edition import Entry
from calculations.editions.errors import EditionError
from calculations.editions.settings import cleaned
from calculations.formula.numbers import decimal_mark
from calculations.formula.words import Words

Typed = dict[str, Any]


def as_typed(text: object) -> str:
    """With the decimal mark of the page's language."""
    return re.sub(r"(?<=\d)\.(?=\d)", decimal_mark(), re.sub(r"^(-?\d+)\.0$", r"\1", str(text)))


def number_in(text: str, name: str) -> float:
    try:
        value = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        raise EditionError(_("“%(text)s” is not a number.") % {"text": text[:40]}, "", name) from None
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


@dataclass
class Slot:
    name: str
    label: Words
    help: Words = ""
    template = "editor/slots/plain.html"

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        raise NotImplementedError

    def read(self, typed: Typed) -> Any:
        """None for a setting that is as in the original. Raises EditionError."""
        raise NotImplementedError

    def field_for(self, error: EditionError, typed: Typed) -> str:
        return self.name

    def _text_field(self, initial: object, **options: Any) -> forms.Field:
        options = {"label": self.label, "help_text": self.help} | options
        return forms.CharField(required=False, initial=initial, **options)


@dataclass
class Text(Slot):
    """In the page's language. The other language has a field of its own, which may stay empty."""

    original: str = ""
    is_shown: bool = True  # whether the field starts with the original in it
    rows: int = 0
    is_needed: bool = False

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        own, other = _languages()
        given = entry.get(self.name, self.original if self.is_shown else "")
        texts = given if isinstance(given, dict) else {own: given, other: ""}
        attrs = {"placeholder": self.original}
        widget = forms.Textarea({"rows": self.rows} | attrs) if self.rows else forms.TextInput(attrs)
        plain = (
            forms.Textarea({"rows": self.rows, "lang": other})
            if self.rows
            else forms.TextInput({"lang": other})
        )
        return {
            self.name: self._text_field(texts[own], widget=widget),
            f"{self.name}_other": self._text_field(texts[other], widget=plain, help_text=""),
        }

    def read(self, typed: Typed) -> Any:
        own, other = _languages()
        texts = {own: typed[self.name], other: typed[f"{self.name}_other"]}
        found = cleaned("", self.name, texts)
        if self.is_needed and not found:
            raise EditionError(_("Fill this in."), "", self.name)
        is_original = isinstance(found, str) and found.split() == self.original.split()
        return None if not found or (self.is_shown and is_original) else found


def _languages() -> tuple[str, str]:
    return ("en", "uk") if (translation.get_language() or "").startswith("en") else ("uk", "en")


@dataclass
class Flag(Slot):
    original: bool = False

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        initial = entry.get(self.name, self.original)
        return {
            self.name: forms.BooleanField(
                required=False, label=self.label, help_text=self.help, initial=initial
            )
        }

    def read(self, typed: Typed) -> Any:
        return None if typed[self.name] == self.original else typed[self.name]


@dataclass
class Pick(Slot):
    options: Any = ()
    original: str = ""

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        initial = entry.get(self.name, self.original)
        field = forms.ChoiceField(required=False, choices=self.options, label=self.label, help_text=self.help)
        field.initial = initial
        return {self.name: field}

    def read(self, typed: Typed) -> Any:
        return None if typed[self.name] in ("", self.original) else typed[self.name]


@dataclass
class Number(Slot):
    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        return {self.name: self._text_field(as_typed(entry.get(self.name, "")))}

    def read(self, typed: Typed) -> Any:
        return cleaned("", self.name, number_in(typed[self.name], self.name)) if typed[self.name] else None


@dataclass
class Word(Slot):
    """The same in both languages."""

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        widget = forms.TextInput({"autocapitalize": "off", "spellcheck": "false"})
        return {
            self.name: self._text_field(
                entry.get(self.name, ""), widget=widget, max_length=limits.NAME_LENGTH
            )
        }

    def read(self, typed: Typed) -> Any:
        return typed[self.name] or None


@dataclass
class Rows(Slot):
    original: tuple[tuple[float, ...], ...] = ()

    def fields(self, entry: Entry) -> dict[str, forms.Field]:
        lines = (" × ".join(map(as_typed, row)) for row in entry.get(self.name, self.original))
        return {self.name: self._text_field("\n".join(lines), widget=forms.Textarea({"rows": 14}))}

    def read(self, typed: Typed) -> Any:
        lines = [re.findall(r"[^\s×xXхХ*;]+", line) for line in typed[self.name].splitlines()]
        rows = [[number_in(cell, self.name) for cell in line] for line in lines if line]
        return None if sorted(map(tuple, rows)) == sorted(self.original) else cleaned("", self.name, rows)
