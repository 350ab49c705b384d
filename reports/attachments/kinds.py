"""What may be attached. A file must be what its name says, and nothing that a browser would run."""

import io
import zipfile
from collections.abc import Callable
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from clutchlab.site.errors import Forbidden
from clutchlab.site.file_names import safe

MOST_FILES = 10
MOST_MEGABYTES = 15  # of one file
MOST_MEGABYTES_KEPT = 200  # of one piece of work, with its earlier versions
LONGEST_NAME = 120
PICTURES = ("jpg", "jpeg", "jfif", "png", "heic", "heif", "webp")
_OLE = b"\xd0\xcf\x11\xe0"
_MOST_MEMBERS = 20_000  # of a ZIP archive; a list of many more would fill the memory


class AttachmentError(Forbidden):
    """Why a file is not attached."""


def _members(content: bytes) -> list[str]:
    if content.count(b"PK\x01\x02") > _MOST_MEMBERS:
        return []
    try:
        return zipfile.ZipFile(io.BytesIO(content)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return []


def _package(member: str) -> Callable[[bytes], bool]:
    def holds(content: bytes) -> bool:
        names = _members(content)
        has_macros = any(name.endswith("vbaProject.bin") or name.startswith("Basic/") for name in names)
        return any(name.startswith(member) for name in names) and not has_macros

    return holds


def _is_dxf(content: bytes) -> bool:
    return content.startswith(b"AutoCAD Binary DXF") or b"SECTION" in content[:4096]


def _is_kompas(content: bytes) -> bool:
    return content.startswith((b"KF", _OLE)) or bool(_members(content))


def _is_text(content: bytes) -> bool:
    return content.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" not in content[:4096]


DOCUMENTS: dict[str, Callable[[bytes], bool]] = {
    "pdf": lambda content: b"%PDF-" in content[:1024],
    "xlsx": _package("xl/"),
    "xls": lambda content: content.startswith(_OLE) and "_VBA_PROJECT".encode("utf-16-le") not in content,
    "ods": _package("content.xml"),
    "csv": _is_text,
    "docx": _package("word/"),
    "dxf": _is_dxf,
    "dwg": lambda content: content.startswith(b"AC10"),
    "cdw": _is_kompas,
    "frw": _is_kompas,
    "m3d": _is_kompas,
    "a3d": _is_kompas,
    "spw": _is_kompas,
    "xmcd": lambda content: b"mathsoft.com" in content[:4096],
    "mcdx": _package("mathcad/"),
}


def listed_kinds() -> str:
    return ", ".join(
        ending.upper() for ending in (*PICTURES, *DOCUMENTS) if ending not in ("jpeg", "jfif", "heif")
    )


def limits() -> dict[str, object]:
    """As a page states them."""
    return {
        "files": MOST_FILES,
        "megabytes": MOST_MEGABYTES,
        "bytes": MOST_MEGABYTES << 20,
        "too_large": too_large(),
        "kinds": listed_kinds(),
        # With "image/*", a phone offers its camera.
        "accept": ",".join(["image/*", *(f".{ending}" for ending in (*PICTURES, *DOCUMENTS))]),
    }


def split_name(given: str) -> tuple[str, str]:
    """A stem that is safe to show and to send in a header, and the ending in small letters."""
    path, longest = PurePosixPath(given.replace("\\", "/")), LONGEST_NAME - 10
    return safe(path.stem, 2 * longest)[:longest] or "file", safe(path.suffix, 20).lower()


def check(ending: str, content: bytes) -> None:
    """A picture is judged by opening it. Raises AttachmentError."""
    check_type_and_size(ending, len(content))
    if ending in DOCUMENTS and not DOCUMENTS[ending](content):
        message = _("This is not a plain %(kind)s file: it is renamed, damaged, locked or has macros.")
        raise AttachmentError(message % {"kind": ending.upper()})


def check_type_and_size(ending: str, size: int) -> None:
    """Raises AttachmentError."""
    if ending not in PICTURES and ending not in DOCUMENTS:
        message = _("Files of this type can’t be attached. These can: %(kinds)s.")
        raise AttachmentError(message % {"kinds": listed_kinds()})
    if not size:
        raise AttachmentError(_("The file is empty."))
    if size > MOST_MEGABYTES << 20:
        raise AttachmentError(too_large())


def too_large() -> str:
    return _("The file is larger than %(most)d MB.") % {"most": MOST_MEGABYTES}
