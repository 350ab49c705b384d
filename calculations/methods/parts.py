"""What a method holds beside its sections, and the address by which a change names any part."""

from dataclasses import dataclass
from typing import Any

from calculations.formula.tree import Quantity
from calculations.formula.words import Words

from .inputs import InputError, Option
from .items import Prose


class MethodError(InputError):
    """A method that can't be made. `key` is the address of the part to blame."""


@dataclass(frozen=True, eq=False)
class Preset:
    key: str
    label: Words
    sections: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Question:
    key: str  # stored with students' answers
    text: Words
    topic: Words


@dataclass(frozen=True, eq=False)
class Record:
    """A publication that a report may cite, written by ДСТУ 8302:2015."""

    key: str
    text: Words


@dataclass(frozen=True, eq=False)
class Search:
    """What the automatic design must know of the section that it settles first, with the rest in view."""

    section: str
    load: str  # the result that later parts must bear
    size: tuple[str, ...]  # the choices that later parts must fit
    effort: int = 18  # searches of later sections to spend on removing remarks


def address_of(part: Any) -> str:
    """An input's or a step's key; for the rest the kind too, as in "check:q". Empty if it has no key."""
    key = getattr(part, "key", "")
    if not key or isinstance(part, Quantity | Option):
        return key
    kind = "prose" if isinstance(part, Prose) else type(part).__name__.lower()
    return f"{kind}:{key}"
