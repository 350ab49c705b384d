"""A table's rows as a pack of cards: no data comes up again until all the others have."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from calculations.models import Assignment, Variant

from .twins import DataKey, data_key


class Deck:
    def __init__(self, rows: Sequence[Variant], taken: Iterable[Assignment]) -> None:
        self.cards = [(data_key(row.data), row) for row in rows]
        self.data_uses: Counter[DataKey] = Counter()
        self.number_uses: Counter[int] = Counter()
        for assignment in taken:
            self._count(data_key(assignment.data), assignment.variant_number)

    def _count(self, key: DataKey, number: int) -> None:
        self.data_uses[key] += 1
        self.number_uses[number] += 1

    def _uses(self, key: DataKey, row: Variant) -> int:
        # A row that was corrected after it was dealt has new data, and is still in use.
        return max(self.data_uses[key], self.number_uses[row.number])

    @property
    def size(self) -> int:
        return len({key for key, _row in self.cards})

    @property
    def free(self) -> int:
        return len({key for key, row in self.cards if not self._uses(key, row)})

    def alike(self) -> list[list[int]]:
        """The numbers of rows that have the same data."""
        numbers: dict[DataKey, list[int]] = {}
        for key, row in self.cards:
            numbers.setdefault(key, []).append(row.number)
        return [same for same in numbers.values() if len(same) > 1]

    def draw(self, spare: Collection[DataKey] = ()) -> Variant:
        """The first of the least used rows, and one that is not in `spare` while there is such."""

        def wear(card: tuple[DataKey, Variant]) -> tuple[int, bool, int]:
            key, row = card
            return self._uses(key, row), key in spare, self.number_uses[row.number]

        key, row = min(self.cards, key=wear)
        self._count(key, row.number)
        return row
