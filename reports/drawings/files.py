"""Sheets as a file: a PDF of them all, or a ZIP with one DXF a sheet."""

import io
import zipfile
from collections.abc import Callable
from pathlib import Path

from django.utils.translation import gettext as _

from reports.render.files import OutputError

from .pdf import render_pdf
from .sheets import Drawings


def render_zip(drawings: Drawings) -> bytes:
    from .dxf import render_dxf  # ezdxf is slow to load, and most processes never need it

    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for sheet in drawings.sheets:
            archive.writestr(f"{sheet.number}-{sheet.key}.dxf", render_dxf(sheet))
    return output.getvalue()


RENDERERS: dict[str, Callable[[Drawings], bytes]] = {"pdf": render_pdf, "zip": render_zip}


def write_drawings(drawings: Drawings, path: Path) -> None:
    render = RENDERERS.get(path.suffix.lower().removeprefix("."))
    if render is None:
        raise OutputError(_("The file’s name must end in .pdf or .zip: %(path)s") % {"path": path})
    if not drawings.sheets:
        raise OutputError("\n".join(drawings.problems))
    content = render(drawings)
    try:
        path.write_bytes(content)
    except OSError as error:
        message = _("Can’t write %(path)s: %(reason)s.")
        raise OutputError(message % {"path": path, "reason": error.strerror}) from error
