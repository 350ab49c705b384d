import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from calculations.tables import limits
from calculations.tables.problems import Unreadable
from calculations.tables.sheets import read_path, read_sheets
from tests.calculations.tables.files import A1, BODY, HEAD, PRINTED, data, text, variants, word, xlsx

SAMPLES = Path(__file__).parents[2] / "data" / "spreadsheets"  # saved by LibreOffice


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_every_encoding_gives_the_same_table(encoding):
    assert data(PRINTED.encode(encoding, "replace")) == A1  # Excel too writes η as ? in Windows-1251


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("separator", [";", "\t", "|", "; ", "   "])
def test_every_separator_and_line_end_gives_the_same_table(separator, end):
    assert data(text([HEAD, *BODY], separator, end)) == A1


def test_commas_separate_when_the_decimal_commas_are_quoted():
    assert data(text([[f'"{cell}"' for cell in row] for row in (HEAD, *BODY)], ",")) == A1


def test_excels_separator_line_is_obeyed():
    assert data(f"sep=~\n{text([HEAD, *BODY], '~')}") == A1


@pytest.mark.parametrize("name", ["table-a1.xls", "table-a1.ods"])
def test_old_and_open_workbooks_give_the_same_table(name):
    assert data((SAMPLES / name).read_bytes()) == A1
    assert not read_path(SAMPLES / name)[0].notes


def test_a_workbook_may_hold_numbers_as_numbers_or_as_text():
    assert data(xlsx([HEAD, *BODY])) == A1
    assert data(xlsx([list(A1[0]), *(list(row.values()) for row in A1)])) == A1


@pytest.mark.parametrize("cell", ["#DIV/0!", "=700+13"])
def test_a_formula_with_no_number_does_not_become_a_default_in_silence(cell):
    [warning] = variants(xlsx([[*HEAD, "m_0"], [*BODY[0], cell]])).warnings
    assert "formula error" in warning.message


@pytest.mark.parametrize("name", ["formula-error.xls", "formula-error.ods"])
def test_a_formula_error_in_an_old_or_open_workbook_is_named(name):
    [warning] = variants((SAMPLES / name).read_bytes()).warnings
    assert "formula error" in warning.message


def test_a_cell_merged_down_belongs_to_each_row():
    assert data(xlsx([HEAD, *BODY[:4]], merge=["B2:B5", "C2:C5"])) == A1[:4]


@pytest.mark.parametrize("name", ["merged.xls", "merged.ods"])
def test_an_old_or_open_workbooks_merged_cell_belongs_to_each_row(name):
    assert data((SAMPLES / name).read_bytes()) == A1[:4]


def test_the_sheet_with_the_table_is_found_and_a_second_one_is_named():
    reading = variants(xlsx([["Зміст"], ["Додаток А"]], [HEAD, *BODY[:2]], [HEAD, *BODY[2:4]]))
    assert [row.data for row in reading.rows] == A1[:2]
    assert "Аркуш3" in reading.warnings[0].message


def test_a_manuals_table_is_joined_to_its_continuations():
    numbers = [str(place) for place in range(1, 17)]
    manual = word(
        *("Таблиця 1.1 — Розміри накладок", [["D", "d"], ["180", "100"]]),
        *("Таблиця А.1 — Вихідні дані", [HEAD, numbers, *BODY[:3]]),
        *("Продовження таблиці А.1", [HEAD, *BODY[3:6]], "Кінець таблиці А.1", [numbers, *BODY[6:9]]),
    )
    assert data(manual) == A1[:9]
    assert variants(manual).warnings == []


def test_word_headers_may_be_equations_and_symbol_letters():
    def edit(document):
        cells = document.tables[0].rows[0].cells
        cells[7].text = cells[11].text = ""
        equation = "<m:sSub><m:e><m:r><m:t>u</m:t></m:r></m:e><m:sub><m:r><m:t>0</m:t></m:r></m:sub></m:sSub>"
        cells[7].paragraphs[0]._p.append(parse_xml(f"<m:oMath {nsdecls('m')}>{equation}</m:oMath>"))
        symbol = f'<w:r {nsdecls("w")}><w:sym w:font="Symbol" w:char="F068"/><w:t>т</w:t></w:r>'
        cells[11].paragraphs[0]._p.append(parse_xml(symbol))

    assert data(word([HEAD, *BODY[:2]], edit=edit)) == A1[:2]


def test_a_footnote_mark_or_a_struck_out_digit_never_joins_a_number():
    def marked(style):
        def edit(document):
            setattr(document.tables[0].cell(1, 15).paragraphs[0].add_run("1").font, style, True)

        return word([HEAD, BODY[0]], edit=edit)

    assert data(marked("strike")) == data(marked("hidden")) == A1[:1]
    assert "“8,5¹” is not a number" in variants(marked("superscript")).errors[0].message


def test_merged_word_cells_keep_their_columns():
    def edit(document):
        table = document.tables[0]
        table.cell(0, 7).merge(table.cell(0, 9))
        table.cell(0, 3).merge(table.cell(1, 3))
        table.cell(2, 1).merge(table.cell(3, 1))

    top = [*HEAD[:7], "Передаточні числа", "", "", *HEAD[10:]]
    bottom = [""] * 7 + HEAD[7:10] + [""] * 6
    assert data(word([top, bottom, BODY[0], [BODY[1][0], "", *BODY[1][2:]]], edit=edit)) == A1[:2]


def test_cells_pasted_from_word_may_hold_line_breaks():
    pasted = text([HEAD, *BODY], "\t").replace("Тип авто", "Тип\nавто").replace("Дуже ", "Дуже\n")
    assert data(pasted.replace("Ма, ", "Ма,\n")) == A1


@pytest.mark.parametrize("encoding", ["cp866", "koi8_u", "mac_cyrillic"])
def test_another_code_page_is_read_with_a_warning(encoding):
    [sheet] = read_sheets("Шевчук Олег\nЯрош Тетяна".encode(encoding))
    assert sheet.rows == [["Шевчук Олег"], ["Ярош Тетяна"]]
    assert "encoding" in sheet.notes[0]


def archive(method=zipfile.ZIP_DEFLATED, **members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return out.getvalue()


def far_corner():
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(out)
    return out.getvalue()


OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
REFUSED = {
    "empty": (lambda: b" \n;;\n", "empty"),
    "pdf": (lambda: b"%PDF-1.7 ...", "kind of file"),
    "picture": (lambda: b"\x89PNG" + random.Random(1).randbytes(3000), "kind of file"),
    "xml": (lambda: b"<?xml version='1.0'?><list/>", "kind of file"),
    "zip": (lambda: archive(notes="x"), "kind of file"),
    "doc": (lambda: OLD_OFFICE + "WordDocument".encode("utf-16-le"), "Save it as DOCX"),
    "password": (lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
    "locked xls": (lambda: (SAMPLES / "password.xls").read_bytes(), "password"),
    "locked ods": (lambda: (SAMPLES / "password.ods").read_bytes(), "password"),
    "bzip2": (lambda: archive(zipfile.ZIP_BZIP2, **{"word/document.xml": "<a/>"}), "damaged"),
    "cut xlsx": (lambda: xlsx([HEAD])[:900], "damaged"),
    "cut xls": (lambda: (SAMPLES / "table-a1.xls").read_bytes()[:3000], "damaged"),
    "bad xml": (lambda: archive(**{"word/document.xml": "<w:"}), "damaged"),
    "two encodings": (lambda: "Шевчук\n".encode() + "Бондар".encode("cp1251"), "row 2"),
    "garbled": (lambda: "Шевчук Андрій".encode().decode("cp1251").encode(), "garbled"),
    "open quote": (lambda: b'a;b\n"c;d\ne;f\n', "row 2 is never closed"),
    "size": (lambda: b"a" * (limits.FILE_BYTES + 1), "10 MB"),
    "unpacked size": (lambda: archive(**{"xl/a.xml": bytes(limits.UNPACKED_BYTES + 1)}), "50 MB"),
    "rows": (lambda: b"a;b\n" * 5001, "5000 rows"),
    "columns": (lambda: b"a;" * 201 + b"a", "200 columns"),
    "far corner": (far_corner, "5000 rows"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_its_cause(case):
    make, cause = REFUSED[case]
    with pytest.raises(Unreadable, match=cause):
        read_sheets(make())


def test_empty_rows_at_the_end_do_not_count_towards_the_limit():
    assert data(PRINTED + ";;;;;\n" * 6000) == A1


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(Unreadable, match="There is no file"):
        read_path(tmp_path / "none.csv")
    with pytest.raises(Unreadable, match="can’t be opened"):
        read_path(tmp_path)
