"""Which column of a variant table a header means, and in what unit.

A header is matched word by word against each column's symbols, phrases and units. A match is sure
when no word is left over. A word left over where the unit should be is never passed over.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from .cells import fold, words
from .measures import ANY_SPELLING, FITTING, Measure, measure_for
from .vocabulary import FILLER_STEMS, FILLER_WORDS, NAMES

_KEYS = {key.lower(): key for key in NAMES}
_LONGEST = 200
_LONGEST_RUN = 5  # words in one symbol or unit


@dataclass(frozen=True)
class Match:
    key: str
    measure: Measure | None = None
    sure: bool = True
    odd_unit: bool = False  # it states a unit that we can't convert
    weight: int = 0  # of the evidence
    named: bool = True  # by a symbol or a phrase of its own, and not only by a letter and a unit

    @property
    def meaning(self) -> str:
        return f"{self.key}:{self.measure.code}" if self.measure else self.key


@cache
def _stems(alternatives: str) -> tuple[str, ...]:
    return tuple(fold(stem) for stem in alternatives.split("|") if stem)


@cache
def _whole(spaced: str) -> frozenset[str]:
    return frozenset(fold(word) for word in spaced.split())


def _starting(tokens: list[str], alternatives: str) -> set[int]:
    """A stem of one or two letters has to be the whole word."""
    stems = _stems(alternatives)
    long = tuple(stem for stem in stems if len(stem) > 2)
    return {at for at, token in enumerate(tokens) if token in stems or token.startswith(long)}


def _runs(tokens: list[str]) -> list[tuple[str, set[int]]]:
    """Every few neighbouring words, joined: the longest first, then the last."""
    spans = (
        range(start, start + size)
        for size in range(_LONGEST_RUN, 0, -1)
        for start in range(len(tokens) - size, -1, -1)
    )
    return [("".join(tokens[at] for at in span), set(span)) for span in spans]


def _match(key: str, tokens: list[str], runs: list[tuple[str, set[int]]]) -> Match | None:
    names = NAMES[key]
    symbols = _whole(f"{key} {names.symbols}")
    symbol = next((span for text, span in runs if text in symbols), set())
    loose = next((span for text, span in runs if text in _whole(names.loose)), set())
    taken, parts = set(symbol), 0
    for phrase in names.phrases:
        found = [_starting(tokens, part) for part in phrase.split()]
        if all(found):
            taken, parts = taken.union(*found), max(parts, len(found))
    if not (symbol or parts or loose) or _starting(tokens, names.never):
        return None
    measure = None
    for text, span in runs:
        if span.isdisjoint(symbol) and (measure := measure_for(key, text)):
            # "Engine rpm" names its column by the unit, and "m" alone is no radius in metres.
            if symbol or parts or not span >= loose:
                taken |= span
                break
            measure = None
    if not (symbol or parts or (measure and measure.dimension != "count")):
        return None
    taken |= next(
        (span for text, span in runs if text in _whole(names.loose) and span.isdisjoint(taken)), set()
    )
    weight = 2 * len(taken) + parts + bool(symbol)
    taken |= _starting(tokens, f"{FILLER_STEMS}|{names.also}")
    left = [at for at, token in enumerate(tokens) if at not in taken and token not in _whole(FILLER_WORDS)]
    has_units = any(fit.dimension not in ("count", "share") for fit in FITTING.get(key, {}).values())
    foreign = any(text in ANY_SPELLING for text, span in runs if span <= set(left))
    if foreign and not symbol and not has_units:
        return None  # "Сила пружини, Н·м" is some other column
    trailing = bool(left) and (left[-1] > max(taken) or tokens[-1] in _whole(FILLER_WORDS))
    inches = has_units and tokens[-1] == "in"
    odd_unit = not measure and (foreign or inches or (has_units and trailing))
    return Match(key, measure, not left and not odd_unit, odd_unit, weight, bool(symbol or parts))


def _by_key(title: str) -> Match | None:
    """Our own exports' form: any name, then "(key)", then the unit."""
    found = re.search(r"\((\w+)\)([^()]*)$", title)
    if not found or not (key := _KEYS.get(found[1].lower())):
        return None
    unit = fold(found[2])
    measure = measure_for(key, unit)
    return Match(key, measure, bool(measure or not unit), bool(unit and not measure), weight=100)


@lru_cache(maxsize=4096)
def _recognise(title: str) -> Match | None:
    if match := _by_key(title):
        return match
    # A hyphen that only breaks a word; «п/п», which would fold to nN; η, which Windows-1251 lacks.
    title = re.sub(r"(?<=[^\W\d]{2})-\s+(?=[^\W\d]{2})", "", title)
    title = re.sub(r"(?:\b[NН]\s*)?\b[пзn]\s*[/\\]\s*[пn]\b", " # ", title, flags=re.I)
    title = re.sub(r"(?<![\w?])\?\s*(?=[тt][рp]?\b)", "η", title, flags=re.I)
    tokens = words(title)
    if tokens in (["n"], ["n", fold("шт")]):
        return Match("n_springs", weight=1)
    if tokens == ["rpm"]:  # beside any other word it is only the unit
        return Match("n_N", weight=1)
    runs = _runs(tokens)
    matches = [match for key in NAMES if (match := _match(key, tokens, runs))]
    matches.sort(key=lambda match: (match.sure, not match.odd_unit, match.weight), reverse=True)
    if len(matches) > 1 and (matches[0].sure, matches[0].weight) == (matches[1].sure, matches[1].weight):
        return None
    return matches[0] if matches else None


def recognise(title: str) -> Match | None:
    return _recognise(" ".join(title.split())) if 0 < len(title) <= _LONGEST else None


def from_meaning(meaning: str) -> Match | None:
    """A person's choice in the preview: "m_a" or "m_a:t"."""
    key, _colon, code = meaning.partition(":")
    return Match(key, FITTING.get(key, {}).get(code), weight=1000) if key in NAMES else None
