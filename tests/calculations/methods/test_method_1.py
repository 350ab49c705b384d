"""A compatibility pin: method 1 gives what commit 40ac854 gave.

This is the one place where the program's own output is the expected value. It shows that stored work keeps
its numbers, not that they are right. `method-1.json.gz` was written by that commit, and stays as it is.
"""

import gzip
import json
from pathlib import Path

import pytest
from pytest import approx

from calculations.methods.method_1 import METHOD_1
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

PIN = json.loads(gzip.decompress((Path(__file__).parents[2] / "data" / "method-1.json.gz").read_bytes()))


@pytest.mark.parametrize("preset", ["tasks", "standard", "project"])
def test_every_choice_result_and_check_is_as_released(preset):
    variants = [("a1", number) for number in range(1, 41)] + [("jetta", 1)]
    for table, number in variants:
        pinned = PIN[f"{table} {number} {preset}"]
        found = solve(shipped_rows(table)[number], {}, METHOD_1.preset(preset), METHOD_1).as_json()
        assert found["inputs"] == pinned["inputs"], (table, number)
        assert found["results"] == approx(pinned["results"], rel=1e-9), (table, number)
        assert found["checks"] == pinned["checks"], (table, number)
