"""An edition's new items, and where each goes."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.editions import limits
from calculations.editions.edition import QUANTITIES, Entry, key_in
from calculations.editions.errors import EditionError
from calculations.editions.language.functions import RESERVED
from calculations.editions.language.scope import running_variables
from calculations.formula.text import escaped
from calculations.formula.tree import Quantity
from calculations.methods.inputs import Choice, Constant, Datum
from calculations.methods.items import Check, Law, Origin, Prose, Section, Step
from calculations.methods.method import Method
from calculations.methods.parts import Question, Record
from calculations.methods.verdicts import RANGE_PREFIX

from . import texts
from .checks import PASSED, limits_from
from .replacing import step_formula
from .values import Settings, numbers_in

OWN_TOPIC = _("The department’s own questions")
ANY_NUMBER = (-1e15, 1e15)
# The report's own chapters have these anchors.
_CHAPTERS = ("all", "task", "results", "questions", "conclusions", "references", "content", "data", "texts")


def check_key(kind: str, address: str, base: Method) -> None:
    key = key_in(address) if kind not in QUANTITIES else address
    if not re.fullmatch(rf"[A-Za-z][A-Za-z0-9_]{{0,{limits.KEY_LENGTH - 1}}}", key):
        message = gettext(
            "A key is up to 30 Latin letters, digits and underscores, and starts with a letter."
        )
        raise EditionError(message, address, "key")
    if address in base.addresses:
        message = gettext("The key “%(key)s” is used twice.") % {"key": key}
        advice = gettext("The method has it already: change that item, or choose another key.")
        raise EditionError(f"{message} {advice}", address, "key")
    if key in set(_taken(kind, base)) or key.startswith(RANGE_PREFIX):
        message = gettext("The key “%(key)s” has a meaning of its own. Choose another.")
        raise EditionError(message % {"key": key}, address, "key")


def _taken(kind: str, base: Method) -> Iterator[str]:
    if kind == "section":
        yield from (*_CHAPTERS, *(preset.key for preset in base.presets))
    if kind == "record" or kind in QUANTITIES:
        yield from base.works
    if kind in QUANTITIES:
        yield from (*RESERVED, "ref")
        for law in (part for part in base.addresses.values() if isinstance(part, Law)):
            yield from (law.key, *(variable.key for variable in running_variables(law, base)))


def naming(address: str, entry: Entry) -> tuple[Any, ...]:
    """A quantity's key, symbol, name and unit."""
    symbol = entry.get("symbol", address)
    return (
        address,
        texts.words(symbol),
        texts.words(entry.get("name", symbol)),
        texts.unit_of(entry.get("unit", "")),
    )


def reference_to(address: str, entry: Entry) -> Quantity:
    """What a formula holds until the method is linked."""
    return Quantity(*naming(address, entry))


def new_part(settings: Settings) -> Any:
    entry, key = settings.entry, key_in(settings.address)
    match entry["kind"]:
        case "column":
            default = settings.tree("default") if "default" in entry else None
            return Datum(
                *naming(key, entry), possible=ANY_NUMBER, whole=entry.get("whole", False), default=default
            )
        case "constant":
            return Constant(*naming(key, entry), possible=ANY_NUMBER, default=settings.tree("value"))
        case "choice":
            return _choice(settings)
        case "step":
            return _step(settings)
        case "check":
            unit, title = texts.unit_of(entry.get("unit", "")), texts.words(entry.get("name", key))
            bare = Check(key, title, settings.tree("formula"), passed=PASSED, unit=unit)
            return replace(bare, **limits_from(settings, bare))
        case "section":
            return _section(key, entry)
        case "question":
            return Question(key, texts.words(entry["text"]), OWN_TOPIC)
    return Record(key, texts.words(entry["text"]))


def _step(settings: Settings) -> Step:
    entry = settings.entry
    key, symbol, name, unit = naming(settings.address, entry)
    return Step(
        key,
        symbol,
        name,
        unit,
        formula=step_formula(settings, unit),
        lead=texts.lead(entry.get("explanation") or entry.get("name") or entry.get("symbol", key)),
        origin=Origin.EDITION,
        headline=entry.get("result", False),
        given=not entry.get("asked", True),
    )


def _choice(settings: Settings) -> Choice:
    entry = settings.entry
    low, high = settings.span()
    whole = entry.get("whole", False)
    widths = [most - least for least, most in numbers_in(low, high) if most - least > 1e-5]
    step = entry.get("step", _round_step(min(widths)) if widths else 0.1)
    if step < 1e-6:
        raise settings.error(gettext("The step between values must be at least 0.000001."), "step")
    usual = settings.tree("default") if "default" in entry else None
    choice = Choice(
        *naming(settings.address, entry),
        possible=ANY_NUMBER,
        whole=whole,
        low=low,
        high=high,
        step=max(round(step), 1) if whole else step,
        usual=usual,
        note=texts.template(entry.get("explanation", "")),
    )
    settings.check_possible("range", choice, low, high)
    if usual:
        settings.check_possible("default", choice, usual)
        settings.check_within(usual, low, high)
    return choice


def _round_step(width: float) -> float:
    """1, 2 or 5 times a power of ten, giving ten to twenty-five values."""
    power = 10.0 ** math.floor(math.log10(width / 10) + 1e-9)
    return float(f"{max(size for size in (1, 2, 5) if size * power <= width / 9.999) * power:.1g}")


def _section(key: str, entry: Entry) -> Section:
    opening = []
    if "explanation" in entry:
        opening.append(Prose(texts.words(entry["explanation"], escaped)))
    task = texts.words(entry.get("task", entry["name"]), _as_a_clause)
    return Section(key, texts.words(entry["name"]), opening, task=task, sources=())


def _as_a_clause(text: str) -> str:
    """A line of the task's list starts small, unless with an abbreviation."""
    text = " ".join(text.split()).rstrip(".;") or text
    return text[0].lower() + text[1:] if text[1:2].islower() else text
