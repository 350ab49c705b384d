"""Runs WeasyPrint: one document at a time, on nothing but the product's own files."""

import atexit
import gc
import shutil
import threading
import zlib
from functools import cache
from typing import Any

import pydyf
from weasyprint import CSS, HTML, Document
from weasyprint.pdf import VARIANTS
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calculations.methods.pictures import Picture
from clutchlab.paths import TEMPLATES_DIR

from ..equations.boxes import Box
from ..fonts import FONTS_DIR
from .drawing import DrawnBox, DrawnTable, Plot
from .lettering import Lettering
from .painting import PaintedPage, Painter
from .rows import Sheet
from .source import Drawn, Pictures
from .structure import Structure
from .structure_tree import write_structure

# Pango's fonts can't be shared by running threads, and taking turns is faster anyway.
_TURN = threading.Lock()
# PDF/A-2a as WeasyPrint writes it, less its tags: we give our own.
_PDF_A = "pdf/a-2a, tagged by clutchlab"
VARIANTS[_PDF_A] = VARIANTS["pdf/a-2a"][0], VARIANTS["pdf/a-2u"][1]


class OwnAssets(URLFetcher):
    """Gives the shipped fonts and data: addresses, and refuses every other file and address."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)
        self.fonts = {f"asset:{font.name}": font for font in FONTS_DIR.glob("*.ttf")}

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url in self.fonts:
            return URLFetcherResponse(url, self.fonts[url].read_bytes())
        return super().fetch(url, headers)


def typeset(html: str, pictures: Pictures) -> bytes:
    with _TURN:
        # The collector would free Pango's objects in whichever thread it woke in, outside the lock.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return _written(_laid_out(html, pictures), pictures)
        finally:
            gc.collect(0)
            if collecting:
                gc.enable()


def _written(document: Document, pictures: Pictures) -> bytes:
    drawn = pictures if isinstance(pictures, Drawn) else Drawn(None)
    structure, numbered = Structure(document._html.etree_element), list(enumerate(document.pages, 1))
    page_of = {anchor: number for number, page in reversed(numbered) for anchor in page.anchors}
    lettering = Lettering(document.font_config)
    painter = Painter(structure, lettering, drawn.furniture, drawn.descriptions, page_of, len(numbered))
    document.pages = [PaintedPage(page, number, painter) for number, page in numbered]

    def finish(_document: Document, pdf: pydyf.PDF) -> None:
        write_structure(structure, pdf)
        _compress_quickly(pdf)

    return document.write_pdf(finisher=finish, pdf_variant=_PDF_A)


def _compress_quickly(pdf: pydyf.PDF) -> None:
    """pydyf compresses at zlib's slowest level, which gains little on pages full of paths."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream) and stream.compress:
            stream.compress = False
            content = stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            stream.stream, stream.extra["Filter"] = [zlib.compress(content, 4)], "/FlateDecode"


def _laid_out(html: str, pictures: Pictures) -> Document:
    if not _equipment()[1]._folder.is_dir():  # systems sweep old temporary files from under a worker
        _equipment.cache_clear()
    assets, fonts, styles = _equipment()
    lettering = Lettering(fonts)
    images = {address: _image(picture, lettering) for address, picture in pictures.items()}
    source = HTML(string=html, url_fetcher=assets)
    return source.render(stylesheets=[styles], font_config=fonts, cache=images, pdf_variant=_PDF_A)


def _image(picture: Box | Sheet | Picture, lettering: Lettering) -> DrawnBox | DrawnTable | Plot:
    if isinstance(picture, Box):
        return DrawnBox(picture, lettering)
    return DrawnTable(picture, lettering) if isinstance(picture, Sheet) else Plot(picture)


@cache
def _equipment() -> tuple[OwnAssets, FontConfiguration, CSS]:
    assets, fonts = OwnAssets(), FontConfiguration()
    atexit.register(_remove_copies, fonts)
    source = (TEMPLATES_DIR / "render" / "print.css").read_text(encoding="utf-8")
    return assets, fonts, CSS(string=source, font_config=fonts, url_fetcher=assets)


def _remove_copies(fonts: FontConfiguration) -> None:
    """WeasyPrint's own destructor runs too late in a shutdown, and prints a traceback."""
    if fonts._folder:
        shutil.rmtree(fonts._folder, ignore_errors=True)
        fonts._folder = None
