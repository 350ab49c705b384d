"""Reads a workbook's cells.

It runs in a confined process: calamine allocates the whole rectangle up to a sheet's last cell, and
when that fails it aborts the process. One stray cell far down a sheet would take the server with it.
"""

import io
import re
from collections import defaultdict
from typing import Any
from xml.parsers import expat
from zipfile import ZipFile

MEMORY = 512 * 1024 * 1024
# An XLS's BOOLERR record that holds an error, or a FORMULA record whose result is one.
_XLS_ERROR = re.compile(rb"\x05\x02\x08\x00.{7}\x01|\x06\x00.{8}\x02\x00.\x00\x00\x00\xff\xff", re.S)
# An XLS's first record, perhaps WRITEPROTECT, and then FILEPASS.
_XLS_PASSWORD = re.compile(rb"\x09\x08\x10\x00\x00\x06\x05\x00.{12}(\x86\x00\x00\x00)?\x2f\x00", re.S)
_ODS_MANIFEST = "META-INF/manifest.xml"
_XML_ERRORS = {
    # A program that writes XLSX may also leave a formula with no value at all.
    "xl/worksheets/": re.compile(rb' t="e"|(?<! t="str")><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'),
    "content.xml": re.compile(rb'value-type="error"'),
}

Merge = tuple[tuple[int, int], tuple[int, int]]  # the first and last cell, as row and column


def text_of(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def has_formula_error(content: bytes, archive: ZipFile | None) -> bool:
    """calamine reads #DIV/0! as an empty cell, which an optional column would take without a word."""
    if archive is None:
        return bool(_XLS_ERROR.search(content))
    return any(
        sign.search(archive.read(name))
        for name in archive.namelist()
        for part, sign in _XML_ERRORS.items()
        if name.startswith(part)
    )


def ods_merges(archive: ZipFile | None) -> dict[str, list[Merge]]:
    """Each sheet's cells that are merged downwards. calamine gives them for the other formats only."""
    merges: dict[str, list[Merge]] = defaultdict(list)
    if archive is None or "content.xml" not in archive.namelist():
        return merges
    sheet, row, next_row, column = "", 0, 0, 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal sheet, row, next_row, column
        if tag == "table:table":
            sheet, next_row = attributes.get("table:name", ""), 0
        elif tag == "table:table-row":
            row, column = next_row, 0
            next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            if (height := int(attributes.get("table:number-rows-spanned", 1))) > 1:
                merges[sheet].append(((row, column), (row + height - 1, column)))
            column += int(attributes.get("table:number-columns-repeated", 1))

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.Parse(archive.read("content.xml"), True)
    return merges


def try_without_password(content: bytes) -> dict[str, str]:
    """Of a locked XLS or ODS that has no file name, calamine says only that its format is unknown."""
    if content.startswith(b"PK"):
        archive = ZipFile(io.BytesIO(content))
        is_locked = _ODS_MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_ODS_MANIFEST)
    else:
        is_locked = bool(_XLS_PASSWORD.search(content)) or "EncryptedPackage".encode("utf-16-le") in content
    return {"refusal": "password"} if is_locked else {}


def read(content: bytes, most_rows: int, most_columns: int, most_characters: int) -> dict[str, Any]:
    import python_calamine as calamine

    if refusal := try_without_password(content):
        return refusal
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    archive = ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
    sheets, characters, merges = [], 0, ods_merges(archive)
    for about in book.sheets_metadata:
        if (
            about.visible != calamine.SheetVisibleEnum.Visible
            or about.typ != calamine.SheetTypeEnum.WorkSheet
        ):
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        if last_row >= most_rows or last_column >= most_columns:
            return {"refusal": "cells"}
        rows = [[text_of(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
        characters += sum(len(cell) for row in rows for cell in row)
        if characters > most_characters:
            return {"refusal": "text"}
        merged = sheet.merged_cell_ranges or merges[about.name]
        sheets.append({"name": about.name, "rows": rows, "merged": merged})
    return {"sheets": sheets, "formula_error": has_formula_error(content, archive)}
