"""Finds texts that are nearly the same, at a cost in proportion to their total length."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from calculations.tables.cells import words

THRESHOLD = 0.7  # of the shorter text's word pairs
FEWEST_PAIRS = 10  # two people may well write the same short sentence
STEM = 6  # letters, so that a changed ending hides nothing
# These two keep the cost linear even when everyone hands in one text.
OWNERS = 4  # the earliest texts remembered for each run of three words
CANDIDATES = 3  # the texts that each one is compared with in full

Pair: TypeAlias = tuple[str, str]


@dataclass(frozen=True)
class Likeness:
    earlier: int
    later: int
    share: float


def stems(text: str) -> list[str]:
    """With no numbers: whoever copies puts in their own variant's."""
    return [word[:STEM] for word in words(text) if not any(map(str.isdigit, word))]


def pairs_of(text: str) -> frozenset[Pair]:
    return frozenset(pairwise(stems(text)))


def share(one: frozenset[Pair], other: frozenset[Pair]) -> float:
    return len(one & other) / min(len(one), len(other))


def alike(texts: Iterable[tuple[int, str]], given: str = "") -> Iterator[Likeness]:
    """For each numbered text, the earlier one most like it, if any. Repeating `given` doesn't count."""
    common = pairs_of(given)
    seen: dict[int, frozenset[Pair]] = {}
    exact: dict[frozenset[Pair], int] = {}
    owners: dict[tuple[Pair, Pair], list[int]] = defaultdict(list)
    for number, text in texts:
        in_order = list(pairwise(stems(text)))
        pairs = frozenset(in_order) - common
        if len(pairs) < FEWEST_PAIRS:
            continue
        if pairs in exact:
            yield Likeness(exact[pairs], number, 1.0)
            continue
        # Three words in a row are far rarer than two, so they still point to a source in a large stream.
        runs = set(pairwise(in_order))
        votes = Counter(owner for run in runs for owner in owners[run])
        likely = sorted(votes, key=lambda o: (-votes[o] / min(len(seen[o]), len(pairs)), o))[:CANDIDATES]
        found = [Likeness(owner, number, share(seen[owner], pairs)) for owner in likely]
        if (best := max(found, key=lambda each: each.share, default=None)) and best.share >= THRESHOLD:
            yield best
        seen[number], exact[pairs] = pairs, number
        for run in runs:
            if len(owners[run]) < OWNERS:
                owners[run].append(number)
