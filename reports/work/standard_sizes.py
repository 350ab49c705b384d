"""A section's tables of standard sizes, as buttons that fill its choices."""

from collections.abc import Iterable
from typing import Any

from calculations.formula.numbers import EXACT, show
from calculations.formula.text import capitalised, symbol_runs
from calculations.methods.items import Section
from reports.render.html import rich

from .workspace import Bench


def size_key(row: Iterable[float]) -> str:
    return "x".join(f"{size:g}" for size in row)


def size_tables(bench: Bench, section: Section) -> list[dict[str, Any]]:
    """Those whose choices are all to be made for this vehicle. Each stands under the last of them."""
    choices = {choice.key: choice for choice in bench.offered(section)}
    return [
        {
            "title": capitalised(table.name),
            "symbols": [rich(symbol_runs(choices[key].symbol)) for key in table.choices],
            "keys": " ".join(table.choices),
            "after": [key for key in choices if key in table.choices][-1],
            "wide": any(len(size_key(row)) > 8 for row in table.rows),
            "chosen": all(key in bench.shown.inputs for key in table.choices),
            "rows": [(size_key(row), "×".join(show(size, EXACT) for size in row)) for row in table.rows],
        }
        for table in section.sizes
        if choices.keys() >= set(table.choices)
    ]
