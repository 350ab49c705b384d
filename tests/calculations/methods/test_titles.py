"""How a check, a preset and a solution name themselves."""

import pytest
from django.utils import translation

from calculations.methods.known import BUILT_IN
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.document.build import build_document
from reports.document.particulars import Particulars
from reports.handbook.page import page_body
from reports.render.html import document_body
from tests.calculations.editions.helpers import edition_method


@pytest.fixture(autouse=True)
def _in_ukrainian():
    translation.activate("uk")


def reported(method):
    return document_body(build_document(solve(shipped_rows("a1")[19], None, None, method), Particulars()))


@pytest.mark.parametrize("method", BUILT_IN.values(), ids=repr)
def test_no_checks_title_is_in_the_accusative(method):
    """In Ukrainian, only a feminine noun or adjective shows that case, by ending in -у or -ю."""
    first_words = {str(check.title).split()[0] for check in method.checks.values()}
    assert [word for word in first_words if word.endswith(("у", "ю"))] == []


def test_a_title_is_declined_after_we_check():
    for text in (reported(BUILT_IN["2"]), page_body("uk", BUILT_IN["2"])):
        assert "Перевіряємо зміну зусилля під час вимикання" in text
        assert "Перевіряємо площу тертя" in text


def test_an_editions_own_title_stands_after_we_check_too():
    method = edition_method('[wording]\n"check:ds_P_off" = { name = "приріст зусилля" }')
    assert "Перевіряємо приріст зусилля:" in reported(method)


def test_the_preset_has_the_manuals_word_for_a_task():
    assert str(BUILT_IN["2"].addresses["preset:tasks"].label) == "Задачі 1 і 2"


def test_a_solution_and_its_parts_print_in_a_line_or_two():
    solution = solve(shipped_rows("a1")[1])
    assert repr(solution.verdicts[0]).startswith(f"<Verdict {solution.verdicts[0].key}: ")
    parts = [solution, *solution.verdicts, *solution.sections, *solution.method.checks.values()]
    assert max(len(repr(part)) for part in [*parts, *solution.method.quantities.values()]) < 200
