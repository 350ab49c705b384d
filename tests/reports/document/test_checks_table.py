import pytest
from django.utils import translation

from calculations.formula.numbers import NBSP
from calculations.formula.text import as_string
from calculations.methods.solve import solve
from reports.document.margins import checks_grid, checks_mention
from tests.calculations.methods.solved import data


@pytest.fixture(scope="module")
def solution():
    return solve(data(20), None, None)


@pytest.fixture
def grid(solution):
    with translation.override("en"):
        yield checks_grid(solution)


def limits(grid):
    return {as_string(row[0]).replace(NBSP, " "): as_string(row[2]).replace(NBSP, "") for row in grid.rows}


def test_a_row_has_the_limit_that_the_text_shows(solution, grid):
    shown = limits(grid)["Force with the clutch released, N"]
    assert float(shown.strip("≤*")) == pytest.approx(1.1 * solution.values["ds_P_work"], abs=1)


def test_recommended_limits_are_marked_and_the_mark_is_explained(grid):
    assert limits(grid)["Force of one spring, N"] == "≤1000*"
    assert limits(grid)["Pressure on the linings, MPa"] == "≤0.35"
    assert checks_mention(grid).endswith("An asterisk marks the limits that are only recommended.")


def test_each_row_has_a_name_of_its_own_that_is_no_clause(grid):
    assert len(limits(grid)) == len(grid.rows)
    assert "Damper fits inside the linings, mm" in limits(grid)
    assert not [name for name in limits(grid) if name.startswith(("That ", "The ratio"))]
