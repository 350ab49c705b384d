import io

import pytest
from openpyxl import load_workbook

from calculations.formula.text import capitalised
from calculations.formula.tree import Literal
from calculations.method_store import method_for
from calculations.methods.changes import Replace, derive
from calculations.methods.registry import SECTIONS
from reports.exports.key import answer_key
from tests.reports.desk.helpers import change, enrol
from tests.reports.helpers import submitted


def sheets(lab):
    return load_workbook(io.BytesIO(answer_key(lab))).worksheets


def test_the_key_follows_a_students_own_choices_or_else_the_automatic_design(lab):
    own, waiting = enrol(lab, "Антонюк Лев", 1), enrol(lab, "Бойко Ніна", 2)
    submitted(own, choices={"beta": "4"})
    _data, linings, *_others = sheets(lab)
    _names, symbols, first, second = linings.values
    beta, torque = symbols.index("β"), next(n for n, s in enumerate(symbols) if s and s.endswith("Н·м"))
    assert first[:3] == ("Антонюк Лев", 1, "Вибір студента, версія 1")
    assert (first[beta], first[torque]) == (4, pytest.approx(4 * own.data["M_emax"], rel=5e-4))
    assert "тиск" in first[-1].lower()
    assert (second[2], second[-1]) == ("Автоматичний підбір", None)
    assert second[torque] == pytest.approx(second[beta] * waiting.data["M_emax"], rel=5e-4)


def test_every_section_has_a_sheet_even_for_a_vehicle_that_can_not_move_off(lab):
    change(lab, sections=list(SECTIONS))
    enrol(lab, "Антонюк Лев", 9)
    assert [sheet.max_row for sheet in sheets(lab)] == [3] * (len(SECTIONS) + 1)


def test_data_that_can_not_be_solved_is_named_and_the_others_still_get_their_key(lab):
    broken = enrol(lab, "Антонюк Лев", 1)
    broken.data["M_emax"] = -5
    broken.save()
    enrol(lab, "Бойко Ніна", 2)
    *_head, first, second = sheets(lab)[1].values
    assert first[2] != second[2] == "Автоматичний підбір"
    assert first[3] is None
    assert second[3] > 0


def test_the_key_has_the_steps_of_the_labs_own_method(lab, monkeypatch):
    edition = derive(method_for("1"), "e", "Ours", [Replace("R_m", formula=Literal(100))], is_edition=True)
    monkeypatch.setattr("reports.exports.key.method_for", {"e": edition}.get)
    change(lab, method="e", sections=["linings"])
    enrol(lab, "Антонюк Лев", 1)
    names, _symbols, line = sheets(lab)[1].values
    assert line[names.index(capitalised(edition.steps["R_m"].name))] == 100
