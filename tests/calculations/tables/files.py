"""Table A.1, and ways to dress it up as people do."""

import io

import docx
import openpyxl

from calculations.tables.reading import read_best
from calculations.tables.rosters import read_roster
from calculations.tables.sheets import read_sheets
from calculations.tables.variants import read_variants
from clutchlab.paths import FIXTURES_DIR

PRINTED = (FIXTURES_DIR / "table-a1.csv").read_text("utf-8")
HEAD, *BODY = [line.split(";") for line in PRINTED.splitlines()]
KEYS = [
    "number",
    "vehicle",
    "duty",
    "m_a",
    "M_emax",
    "N_emax",
    "n_N",
    "u_0",
    "u_p",
    "u_k",
    "r_k",
    "eta_t",
    "z_m",
    "n_springs",
    "z_rivets",
    "d_rivet",
]
_WORDS = {"Легковий": "car", "Вантажний": "truck", "Нормальні": "normal", "Важкі": "heavy"}
_WORDS |= {"Дуже важкі": "very_heavy", "-": 1, "ЗО": 30}
# Read by position, with none of the code under test.
A1 = [
    {key: _WORDS.get(cell) or float(cell.replace(",", ".")) for key, cell in zip(KEYS, row, strict=True)}
    for row in BODY
]


def text(rows, separator=";", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


def changed(row, **cells):
    return [cells.get(key, cell) for key, cell in zip(KEYS, row, strict=True)]


def xlsx(*sheets, merge=()):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Аркуш{number}")
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for cells in merge:
            sheet.merge_cells(cells)
    book.save(out)
    return out.getvalue()


def word(*blocks, edit=lambda document: None):
    """Each block is a paragraph's text or a table's rows."""
    document, out = docx.Document(), io.BytesIO()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(0, len(block[0]))
        for row in block:
            for cell, value in zip(table.add_row().cells, row, strict=True):
                cell.text = value
    edit(document)
    document.save(out)
    return out.getvalue()


def _bytes(source):
    source = text(source) if isinstance(source, list) else source
    return source.encode() if isinstance(source, str) else source


def variants(source, chosen=None):
    return read_best(read_variants, read_sheets(_bytes(source)), 0 if chosen else None, chosen)


def data(source, chosen=None):
    reading = variants(source, chosen)
    assert reading.errors == []
    return [row.data for row in reading.rows]


def roster(source, chosen=None):
    return read_best(read_roster, read_sheets(_bytes(source)), 0 if chosen else None, chosen)
