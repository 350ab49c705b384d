"""The method that every edition starts from."""

from dataclasses import replace
from functools import cache
from hashlib import sha256

from calculations.formula.words import sources_of
from calculations.methods.changes import Drop, Replace, derive
from calculations.methods.items import Departure, Item, Prose, Section
from calculations.methods.known import BUILT_IN
from calculations.methods.method import Method

from .edition import ROOT


@cache
def root_method() -> Method:
    """Method 2 with a key for each sentence, and without its remarks on a manual that isn't the edition's."""
    method = BUILT_IN[ROOT]
    changes = [
        Replace(f"section:{section.key}", items=tuple(_keyed(item, section) for item in section.items))
        for section in method.outline
    ]
    return derive(method, method.key, method.name, [*changes, Drop(Departure)])


def _keyed(item: Item, section: Section) -> Item:
    """The key follows from the words, so a change to a sentence lapses if a release rewrites it."""
    if not isinstance(item, Prose) or item.key or isinstance(item, Departure):
        return item
    words = (*sources_of(item.text), *(sources_of(item.when.label) if item.when else ()))
    return replace(item, key=f"{section.key}_{sha256(repr(words).encode()).hexdigest()[:6]}")
