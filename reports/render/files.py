"""Writes a report to a file, in the format that the file's name asks for."""

from collections.abc import Callable
from pathlib import Path

from django.utils.translation import gettext as _

from reports.document.model import Document

from .docx import render_docx
from .html import render_html
from .pdf import render_pdf

RENDERERS: dict[str, Callable[[Document], bytes]] = {
    ".pdf": render_pdf,
    ".html": lambda document: render_html(document).encode(),
    ".docx": render_docx,
}


class OutputError(Exception):
    """The report can't be written; the message says why, for the user."""


def check_target(path: Path) -> None:
    """Refuse a hopeless name before any work is done."""
    if path.suffix.lower() not in RENDERERS:
        raise OutputError(_("The file’s name must end in .pdf, .html or .docx: %(path)s") % {"path": path})
    try:
        if path.is_dir():
            raise OutputError(_("%(path)s is a folder; give the name of a file.") % {"path": path})
        if not path.parent.is_dir():
            raise OutputError(_("There is no folder %(path)s.") % {"path": path.parent})
    except OSError as error:
        raise _unwritable(path, error) from error


def write_report(document: Document, path: Path) -> None:
    check_target(path)
    content = RENDERERS[path.suffix.lower()](document)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _unwritable(path, error) from error


def _unwritable(path: Path, error: OSError) -> OutputError:
    return OutputError(_("Can’t write %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror})
