"""XLSX, XLS and ODS."""

import io
import logging
from zipfile import ZipFile

from django.utils.translation import gettext as _

from clutchlab.confined.running import BusyError, ReadingError, TooHeavyError, run_confined

from . import limits, workbook_process
from .crossed_out.marks import Marks
from .problems import Unreadable

logger = logging.getLogger(__name__)

SECONDS = 20
_MOST_MERGES = 2000

Tables = list[tuple[str, list[list[str]]]]  # each one's name and rows


def locked() -> Unreadable:
    return Unreadable(_("The file is protected by a password. Save a copy without one."))


def fill_merged(rows: list[list[str]], merged: list[list[list[int]]]) -> list[list[str]]:
    """A cell merged down over several rows belongs to each of them."""
    filled = [any(row) for row in rows]
    for (top, left), (bottom, _right) in merged[:_MOST_MERGES]:
        for line in range(top + 1, min(bottom + 1, len(rows))):
            if filled[line] and left < len(rows[line]):
                rows[line][left] = rows[top][left]
    return rows


def read_workbook(content: bytes) -> tuple[Tables, list[str]]:
    """The visible sheets, and notes for the person. A date comes as ISO text."""
    reader = "calculations.tables.workbook_process.read"
    bounds = (limits.ROWS, limits.COLUMNS, limits.CHARACTERS)
    try:
        answer = run_confined(reader, content, *bounds, memory=workbook_process.MEMORY, seconds=SECONDS)
    except BusyError as error:
        raise Unreadable(str(error)) from None
    except TooHeavyError:
        raise limits.too_many_cells() from None
    except ReadingError:
        raise limits.damaged() from None
    if refusal := answer.get("refusal"):
        raise {"password": locked, "cells": limits.too_many_cells, "text": limits.too_much_text}[refusal]()
    tables = [(sheet["name"], fill_merged(sheet["rows"], sheet["merged"])) for sheet in answer["sheets"]]
    note = _(
        "Cells with a formula error, such as #DIV/0!, or a formula with no saved value were read as empty."
    )
    return tables, [note] if answer["formula_error"] else []


def read_marks(content: bytes, names: list[str]) -> dict[str, Marks] | None:
    """What is struck out or hidden, in a workbook that `read_workbook` took. None if it can't be told."""
    from .crossed_out import ods, xls, xlsx  # lxml is slow to import

    try:
        if not content.startswith(b"PK"):
            return xls.read_marks(content, names)
        archive = ZipFile(io.BytesIO(content))
        return (ods if "content.xml" in archive.namelist() else xlsx).read_marks(archive)
    except Exception:  # The values were read, so odd formatting must not refuse the file.
        logger.info("A workbook's formatting could not be read.", exc_info=True)
        return None
