"""A document with a password is refused, since the teacher couldn't open it."""

from typing import IO

from calculations.tables.limits import damaged
from calculations.tables.workbooks import locked
from clutchlab.confined.running import BusyError, ReadingError, run_confined

from .kinds import AttachmentError

_MEMORY = 512 << 20
_SECONDS = 20


def require_no_password(ending: str, file: IO[bytes]) -> None:
    """Raises AttachmentError."""
    file.seek(0)
    if ending == "pdf" and b"/Encrypt" in file.read():
        trial = "reports.decoding.pdfs.try_without_password"
    elif ending in ("xlsx", "xls", "ods", "docx"):
        trial = "calculations.tables.workbook_process.try_without_password"
    else:
        return
    file.seek(0)
    try:
        refusal = run_confined(trial, file, memory=_MEMORY, seconds=_SECONDS)
    except BusyError as error:
        raise AttachmentError(str(error)) from error
    except ReadingError as error:
        raise AttachmentError(str(damaged())) from error
    if refusal:
        raise AttachmentError(str(locked()))
