"""The variants on which the editor shows an edition's numbers."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from calculations.methods.inputs import InputError
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

from .edition import Edition

# Of table A.1: a car, a truck, and a truck in heavy conditions.
NUMBERS = (1, 5, 8)


def sample_values(edition: Edition) -> dict[str, float]:
    """What stands in for the edition's own columns, which table A.1 lacks."""
    entries = [pair for each in edition.lineage for pair in each.added.items()]
    columns = {key: entry for key, entry in entries if entry["kind"] == "column"}
    return {
        key: entry.get("sample", 1)
        for key, entry in columns.items()
        if "sample" in entry or "default" not in entry
    }


def sample_row(number: int, values: Mapping[str, Any]) -> dict[str, Any]:
    return {**shipped_rows("a1")[number], **values}


def solutions_for(method: Method, sections: list[str], values: Mapping[str, Any]) -> Iterator[Solution]:
    """Of the samples that can be solved."""
    for number in NUMBERS:
        with suppress(InputError):
            yield solve(sample_row(number, values), {}, sections, method)
