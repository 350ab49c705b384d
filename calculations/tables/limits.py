"""How much we agree to read. docs/table-format.md states the same figures."""

import io
import zipfile
import zlib

from django.utils.translation import gettext as _

from .problems import Unreadable

MB = 1024 * 1024
FILE_BYTES = 10 * MB
UNPACKED_BYTES = 50 * MB
ROWS = 5000
COLUMNS = 200
CELLS = 300_000
CHARACTERS = 2_000_000
TAGS = 1_000_000  # of XML or HTML; each takes a few hundred bytes once parsed
VARIANTS = 2000
PEOPLE = 1000


def too_large() -> Unreadable:
    return Unreadable(_("The file is larger than the limit of %(size)s MB.") % {"size": FILE_BYTES // MB})


def too_many_cells() -> Unreadable:
    message = _(
        "The table is past the limit of %(rows)s rows, %(columns)s columns or %(cells)s cells. "
        "Copy only what you need into a new file."
    )
    return Unreadable(message % {"rows": ROWS, "columns": COLUMNS, "cells": CELLS})


def too_much_text() -> Unreadable:
    message = _("The table holds more text than the limit of %(count)s characters.")
    return Unreadable(message % {"count": CHARACTERS})


def damaged() -> Unreadable:
    return Unreadable(_("The file is damaged or incomplete. Open it, save it again and send the new copy."))


def open_archive(content: bytes) -> zipfile.ZipFile:
    """XLSX, ODS and DOCX are ZIP archives, and a small one can unpack to gigabytes."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise damaged() from None
    # Office programs use no other method, and Python unpacks the others with no limit on their size.
    if {member.compress_type for member in archive.infolist()} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise damaged()
    if sum(member.file_size for member in archive.infolist()) > UNPACKED_BYTES:
        message = _("Unpacked, the file is larger than the limit of %(size)s MB.")
        raise Unreadable(message % {"size": UNPACKED_BYTES // MB})
    return archive


def unpack(archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        with archive.open(name) as member:
            return member.read(UNPACKED_BYTES)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise damaged() from None
