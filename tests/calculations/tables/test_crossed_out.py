import io
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font

from calculations.tables.sheets import read_path
from tests.calculations.tables.files import A1, BODY, HEAD, variants, word, xlsx

SAVED = Path(__file__).parents[2] / "data" / "spreadsheets"


def formatted(rows, struck=(), hidden_rows=(), hidden_columns=()):
    book, out = openpyxl.load_workbook(io.BytesIO(xlsx(rows))), io.BytesIO()
    for cell in struck:
        book.active[cell].font = Font(strike=True)
    for row in hidden_rows:
        book.active.row_dimensions[row].hidden = True
    for column in hidden_columns:
        book.active.column_dimensions[column].hidden = True
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize("format", ["xlsx", "xls", "ods"])
def test_every_workbook_format_tells_what_is_struck_out_or_hidden(format):
    [sheet] = read_path(SAVED / f"crossed-out.{format}")
    assert (sheet.struck, sheet.hidden_rows) == ([[2, 1]], [3])
    assert sheet.rows[4][1] == "Ґудзь Соломія Андріївна"
    assert "Чайка" in sheet.notes[0]


def test_struck_out_and_hidden_variants_are_left_out_and_named():
    whole_row = [f"{column}3" for column in "BCDEFGHIJKLMNOP"]
    reading = variants(formatted([HEAD, *BODY[:5]], [*whole_row, "A5"], [4]))
    assert [row.data for row in reading.rows] == [A1[0], A1[4]]
    assert [(warning.row, warning.line) for warning in reading.warnings] == [(2, 3), (3, 4), (4, 5)]
    assert "hidden" in reading.warnings[1].message


def test_one_struck_out_value_is_not_used():
    reading = variants(formatted([HEAD, BODY[0]], ["D2"]))
    assert "“990” is struck out" in reading.warnings[0].message
    assert reading.errors[0].column == "m_a"


def test_so_are_variants_that_stand_in_columns():
    reading = variants(formatted(list(zip(HEAD, *BODY[:6], strict=True)), ["C1"], hidden_columns="E"))
    assert [row.number for row in reading.rows] == [1, 3, 5, 6]
    assert [warning.row for warning in reading.warnings] == [None, 2, 4]


@pytest.mark.parametrize("style", ["strike", "hidden"])
def test_a_word_row_that_is_struck_out_or_hidden_is_named(style):
    def edit(document):
        for cell in document.tables[0].rows[2].cells:
            setattr(cell.paragraphs[0].runs[0].font, style, True)

    reading = variants(word([HEAD, *BODY[:3]], edit=edit))
    assert ([row.number for row in reading.rows], [w.row for w in reading.warnings]) == ([1, 3], [2])
