import csv
import io

import openpyxl
import pytest
from django.utils import translation
from python_calamine import CalamineWorkbook

from calculations.methods.items import Status
from calculations.methods.solve import solve
from calculations.tables.export import blank_template, export_table
from calculations.tables.shipped import shipped_table
from calculations.tables.variants import Row
from calculations.tables.writing import Page, download, write_csv, write_xlsx
from tests.calculations.tables.files import A1, data, variants

OPTIONAL = {"engine": "diesel", "n_M": 1800, "gears": 6, "m_0": 2500.125, "m_trailer": 0, "kF": 2.345}
FULL = Row(A1[4] | OPTIONAL | {"number": 77, "axle_share": 0.675, "v_max": 12.345}, ("m_a", "kF"))
FORMULAS = ["=1+1", "+380", "-x", "@SUM(A1)", " =A1", "\t=A1"]


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("format", ["xlsx", "csv"])
def test_an_export_imports_again_unchanged(format, language):
    rows = [*shipped_table("jetta").values(), *list(shipped_table("a1").values())[1:], FULL]
    with translation.override(language):
        content = export_table(rows, format)
    reading = variants(content)
    assert (reading.rows, reading.errors) == (rows, [])
    assert [warning.row for warning in reading.warnings] == [27, 28, 29, 30, 35, 36, 40]


@pytest.mark.parametrize("language", ["uk", "en"])
def test_the_template_imports_once_it_is_filled_in(language):
    with translation.override(language):
        blank = blank_template("xlsx")
    assert [error.message for error in variants(blank).errors] == ["There are no rows under the header."]
    book, out = openpyxl.load_workbook(io.BytesIO(blank)), io.BytesIO()
    book.worksheets[0].append(list(A1[0].values()))
    book.save(out)
    assert data(out.getvalue()) == A1[:1]
    assert variants(out.getvalue()).warnings == []


def test_the_jetta_has_its_published_data_and_marks_the_rest():
    [jetta] = shipped_table("jetta").values()
    known = {"m_a": 1960, "r_k": 0.41, "u_k": 2.4, "u_0": 3.24, "M_emax": 341.72, "n_N": 4300, "n_M": 2300}
    assert jetta.data.items() >= known.items()
    assert jetta.assumed == ("duty", "z_m", "n_springs", "z_rivets", "d_rivet")
    assert Status.FAIL not in {verdict.status for verdict in solve(jetta.data).verdicts}


def test_text_stays_text_in_a_workbook():
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx(Page("a/b", [[*FORMULAS, -2.5, "a\x00b"]])))).active
    assert [(cell.value, cell.data_type) for cell in sheet[1]] == [
        *((text, "s") for text in FORMULAS),
        *((-2.5, "n"), ("ab", "s")),
    ]


def test_text_stays_text_in_a_csv_file_that_excel_reads_as_utf8():
    content = write_csv([[*FORMULAS, -2.5, "Їжак"]])
    assert content.startswith(b"\xef\xbb\xbf")
    [row] = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    assert row == [*(f"'{text}" for text in FORMULAS), "-2.5", "Їжак"]


def test_a_typed_name_cannot_break_a_downloads_header():
    header = download(b"", '../a"\r\nb', "csv")["Content-Disposition"]
    assert header == 'attachment; filename="a b.csv"'


def test_text_that_looks_like_a_workbooks_own_escape_stays_as_typed():
    book = CalamineWorkbook.from_filelike(io.BytesIO(write_xlsx(Page("Sheet", [["a_x000D_b"]]))))
    assert book.get_sheet_by_index(0).to_python() == [["a_x000D_b"]]
