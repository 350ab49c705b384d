"""A student's marks in lists and ranges. The linings' report has three sources, so theirs begin at 4."""

import pytest

from calculations.methods.solve import solve
from reports.document.build import build_document
from reports.document.particulars import Particulars
from reports.document.references import unknown_marks
from tests.calculations.methods.solved import data
from tests.reports.document.test_build import under

OWN = "Перша.\nДруга.\nТретя."


def printed(particulars):
    blocks = build_document(solve(data(1), sections=["linings"]), particulars).blocks
    return under(blocks, "conclusions").partition("автора роботи\n")[2].splitlines()[0]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("[+1, +2]", "[4, 5]"),
        ("[+1; +2]", "[4; 5]"),
        ("[ +1,+ 2 ]", "[ 4,5 ]"),
        ("[+1–2]", "[4–5]"),
        ("[+1 - +3]", "[4–6]"),
        ("[+2] [+1—3]", "[4] [5, 4, 6]"),
        ("[2, +1, 3; +2–3]", "[2, 4, 3; 5–6]"),
        ("[+1, с. 10–12; +2, с. 3]", "[4, с. 10–12; 5, с. 3]"),
        ("[+1, +7] [+2–9] [+3–1]", "[4, +7] [+2–9] [+3–1]"),
    ],
)
def test_marks_in_lists_and_ranges_get_the_reports_numbers(typed, expected):
    assert printed(Particulars(own_references=OWN, conclusions=typed)) == expected


@pytest.mark.parametrize("text", ["[-1; +1]", "[−2, +2]", "[0; +3]", "[+1.5]", "[+2 °C]", "1, +2", "[a+1]"])
def test_an_interval_or_a_sum_is_no_citation(text):
    assert printed(Particulars(own_references=OWN, conclusions=text)) == text
    assert not unknown_marks(text, "")


def test_every_mark_with_no_line_is_pointed_out():
    assert unknown_marks("[+1; +4] [2, +2–5] [+3–1] [+1–3]", OWN) == ["[+4]", "[+2–5]", "[+3–1]"]


def test_a_version_handed_in_before_lists_were_read_prints_as_it_did():
    stored = Particulars(own_references=OWN, conclusions="[+1, +2] [+1–2] [+3]").as_json()
    assert printed(Particulars.from_json(stored)) == "[4, 5] [4–5] [6]"
    del stored["citation_lists"]
    assert printed(Particulars.from_json(stored)) == "[4, +2] [+1–2] [5]"
