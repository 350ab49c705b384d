"""Writes a report to a file, in the format that the file's name asks for."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path

from django.utils import translation
from django.utils.translation import gettext as _

from calculations.methods.solution import Solution
from reports.document.build import build_document
from reports.document.form import KINDS, Form
from reports.document.model import Document, TitlePage
from reports.document.particulars import Particulars

from .docx import render_docx
from .html import render_html
from .pdf import render_pdf

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
LANGUAGES = ("uk", "en")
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


def write_solution(
    solution: Solution,
    path: Path | str,
    *,
    language: str = "uk",
    form: str = "lab",
    frames: bool = False,
    page: TitlePage | None = None,
    draft: bool = False,
    assumed: tuple[str, ...] = (),
    manual: str = "",
    brief: bool = False,
) -> None:
    """The worked report in the standard form, with no database."""
    if language not in LANGUAGES:
        raise OutputError(_("The language must be uk or en, not “%(value)s”.") % {"value": language})
    with translation.override(language):
        if form not in KINDS:
            raise OutputError(_("The form must be lab or project, not “%(value)s”.") % {"value": form})
        if brief and form == "project":
            raise OutputError(_("Only a lab report has a brief form; a course project is always full."))
        house = Form("project" if form == "project" else "lab", frames, manual=manual)
        particulars = Particulars(
            _dated(page or TitlePage()), assumed=tuple(assumed), form=house, brief=brief
        )
        write_report(build_document(solution, particulars, draft), Path(path))


def _dated(page: TitlePage) -> TitlePage:
    """A city never stands on a title page without its year."""
    return replace(page, year=str(date.today().year)) if page.city and not page.year else page


def _unwritable(path: Path, error: OSError) -> OutputError:
    return OutputError(_("Can’t write %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror})
