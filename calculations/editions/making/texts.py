"""A teacher's words and units, as the method holds them."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import Any

from django.utils import translation
from django.utils.functional import lazy

from calculations.editions.settings import LANGUAGES
from calculations.formula import units
from calculations.formula.text import capitalised, escaped
from calculations.formula.words import Words

_ALSO_WRITTEN = {"deg": units.DEGREE, "град": units.DEGREE, "-": units.NONE, "—": units.NONE}


def _in_the_active_language(ukrainian: str, english: str) -> str:
    return english if (translation.get_language() or "uk").startswith("en") else ukrainian


_either = lazy(_in_the_active_language, str)


def words(given: Any, change: Callable[[str], str] = str) -> Words:
    """One language stands for both."""
    if isinstance(given, dict):
        return _either(change(given["uk"]), change(given["en"]))
    return change(given)


def template(given: Any) -> Words:
    """For a place where the method fills in symbols and values. The report adds its own closing sign."""
    return words(given, lambda text: escaped(text.rstrip(".:; ") or text))


def lead(given: Any) -> Words:
    return words(given, lambda text: str(template(capitalised(text) if text[1:2].isalpha() else text)))


def in_each_language(text: Words) -> dict[str, str]:
    found = {}
    for language in LANGUAGES:
        with translation.override(language):
            found[language] = str(text)
    return found


def _plain(label: str) -> str:
    return re.sub(r"[\s·*⋅∙×^.]", "", unicodedata.normalize("NFKC", label))


@cache
def known_units() -> dict[str, units.Unit]:
    ours = [unit for unit in vars(units).values() if isinstance(unit, units.Unit)]
    return {_plain(label): unit for unit in ours for label in in_each_language(unit.label).values()}


def unit_of(given: Any) -> units.Unit:
    """One of ours where it is, so that it is translated, and a student's answer in another is converted."""
    label = given["en"] if isinstance(given, dict) else given
    ours = (_ALSO_WRITTEN | known_units()).get(_plain(label))
    return ours or units.Unit(words(given), f"own:{label}")
