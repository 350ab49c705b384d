"""The one reader: any file that holds a table, as rows of text. The content decides the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.core.files import File
from django.utils.translation import gettext as _

from . import delimited, limits
from .cells import tidy
from .decoding import decode, unknown_format
from .problems import Unreadable
from .workbooks import Tables, locked, read_workbook

_MOST_SHEETS = 200
_NOT_A_TABLE = re.compile(r"\s*(%PDF-|\{\\rtf|<\?xml|<!doctype|<html|<table|[\[{]\s*[\[{\"])", re.I)


@dataclass(frozen=True)
class Sheet:
    """A worksheet, a document's table or a text file. `rows[i]` is row i + 1, and all are equally wide."""

    rows: list[list[str]]
    name: str = ""
    separator: str = ""  # of a text file
    notes: list[str] = field(default_factory=list)  # what was guessed in reading it


def _rectangle(rows: list[list[str]]) -> list[list[str]]:
    rows = [[tidy(cell) if cell else "" for cell in row] for row in rows]
    for row in rows:
        while row and not row[-1]:
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    if len(rows) > limits.ROWS or width > limits.COLUMNS or len(rows) * width > limits.CELLS:
        raise limits.too_many_cells()
    return [row + [""] * (width - len(row)) for row in rows]


def _within_limits(sheets: list[Sheet]) -> list[Sheet]:
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise Unreadable(_("There is nothing to read: the table is empty."))
    if len(sheets) > _MOST_SHEETS or sum(len(row) for sheet in sheets for row in sheet.rows) > limits.CELLS:
        raise limits.too_many_cells()
    if sum(len(cell) for sheet in sheets for row in sheet.rows for cell in row) > limits.CHARACTERS:
        raise limits.too_much_text()
    return sheets


def _from_archive(content: bytes) -> tuple[Tables, list[str]]:
    archive = limits.open_archive(content)
    names = archive.namelist()
    if document := next((name for name in names if re.fullmatch(r"word/document\d?\.xml", name)), None):
        from .documents import read_document  # lxml is slow to import

        return read_document(limits.unpack(archive, document)), []
    open_sheet = "mimetype" in names and b"spreadsheet" in limits.unpack(archive, "mimetype")
    if open_sheet or any(name.lower().replace("\\", "/").startswith("xl/") for name in names):
        return read_workbook(content)
    raise unknown_format()


def _from_old_office(content: bytes) -> tuple[Tables, list[str]]:
    def has(stream: str) -> bool:
        return stream.encode("utf-16-le") in content

    if has("EncryptedPackage"):
        raise locked()
    if has("WordDocument") and not has("Workbook"):
        raise Unreadable(
            _("This is an old Word file (DOC). Save it as DOCX, or copy the table and paste it.")
        )
    return read_workbook(content)


def read_pasted(text: str, notes: list[str] | None = None) -> list[Sheet]:
    if _NOT_A_TABLE.match(text[:1000]):
        raise unknown_format()
    rows, separator = delimited.split(text)
    return _within_limits([Sheet(_rectangle(rows), separator=separator, notes=notes or [])])


def read_sheets(content: bytes) -> list[Sheet]:
    """At least one sheet, and no empty one. Raises Unreadable."""
    if len(content) > limits.FILE_BYTES:
        raise limits.too_large()
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        tables, notes = _from_archive(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        tables, notes = _from_old_office(content)
    elif content.startswith(b"%PDF-"):
        raise unknown_format()
    else:
        return read_pasted(*decode(content))
    return _within_limits([Sheet(_rectangle(rows), name, notes=notes) for name, rows in tables])


def read_upload(upload: "File[Any]") -> list[Sheet]:
    return read_sheets(upload.read(limits.FILE_BYTES + 1))


def read_path(path: str | Path) -> list[Sheet]:
    try:
        with Path(path).open("rb") as file:
            return read_sheets(file.read(limits.FILE_BYTES + 1))
    except FileNotFoundError:
        raise Unreadable(_("There is no file %(path)s.") % {"path": path}) from None
    except OSError as error:
        message = _("The file %(path)s can’t be opened: %(reason)s.")
        raise Unreadable(message % {"path": path, "reason": error.strerror}) from None
