"""The struck-out cells and hidden rows of one sheet, whatever its format."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

Run = tuple[str, bool]  # a stretch of a cell's text, and whether it is struck out


@dataclass
class Marks:
    """Rows and columns count from 0."""

    struck: set[tuple[int, int]] = field(default_factory=set)
    corrected: dict[tuple[int, int], str] = field(default_factory=dict)  # what stands of a partly struck cell
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def add_cell(self, row: int, column: int, runs: Sequence[Run]) -> None:
        if is_struck(runs):
            self.struck.add((row, column))
        elif any(struck and text.strip() for text, struck in runs):
            self.corrected[row, column] = standing(runs)


def standing(runs: Sequence[Run]) -> str:
    return "".join(text for text, struck in runs if not struck)


def is_struck(runs: Sequence[Run]) -> bool:
    """Whether nothing stands, or only the "3." before a struck-out name."""
    gone = "".join(text for text, struck in runs if struck).strip()
    left = standing(runs).strip()
    numbering = re.fullmatch(r"\d+[.)]", left) and any(map(str.isalpha, gone))
    return bool(gone) and bool(not re.search(r"\w", left) or numbering)
