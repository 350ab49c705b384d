"""Which columns belong to one person, in a list that may have several side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from calculations.tables.cells import fold

from .items import NAME_KEYS
from .titles import STATUS


@dataclass
class Block:
    """The columns of one person. A list in two halves has two."""

    start: int
    end: int = 0
    places: dict[str, int] = field(default_factory=dict)


def blocks_of(meanings: Sequence[str], titles: Sequence[str]) -> list[Block]:
    keys = [meaning.partition(":")[0] for meaning in meanings]
    halves = any(keys.count(key) > 1 for key in NAME_KEYS)
    blocks = [Block(0)]
    for place, key in enumerate(keys):
        if key in ("", STATUS):
            continue
        if halves and key in blocks[-1].places:
            # A half begins with its column of numbers.
            numbered = not keys[place - 1] and fold(titles[place - 1]) in ("", fold(titles[0]))
            blocks.append(Block(place - numbered))
        blocks[-1].places.setdefault(key, place)
    for block, following in zip(blocks, [*blocks[1:], Block(len(keys))], strict=True):
        block.end = following.start
    return blocks
