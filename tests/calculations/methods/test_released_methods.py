"""A compatibility pin: method 1 gives what commit 40ac854 gave, and method 2 what 84a105f gave.

Only in such pins is the program's own output the expected value. They show that stored work keeps its
numbers, not that they are right. Each `method-N.json.gz` was written by its commit, and stays as it is.
"""

import gzip
import json
from pathlib import Path

import pytest
from pytest import approx

from calculations.methods.known import BUILT_IN
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

DATA = Path(__file__).parents[2] / "data"


@pytest.mark.parametrize("preset", ["tasks", "standard", "project"])
@pytest.mark.parametrize("key", ["1", "2"])
def test_every_choice_result_and_check_is_as_released(key, preset):
    method = BUILT_IN[key]
    pin = json.loads(gzip.decompress((DATA / f"method-{key}.json.gz").read_bytes()))
    variants = [("a1", number) for number in range(1, 41)] + [("jetta", 1)]
    for table, number in variants:
        pinned = pin[f"{table} {number} {preset}"]
        found = solve(shipped_rows(table)[number], {}, method.preset(preset), method).as_json()
        assert found["inputs"] == pinned["inputs"], (table, number)
        assert found["results"] == approx(pinned["results"], rel=1e-9), (table, number)
        assert found["checks"] == pinned["checks"], (table, number)
