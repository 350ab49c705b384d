"""Runs WeasyPrint: one document at a time, on nothing but the product's own files."""

import gc
import threading
from functools import cache
from typing import Any

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from clutchlab.paths import TEMPLATES_DIR

from ..fonts import FONTS_DIR
from .source import Pictures

# Pango's fonts can't be shared by running threads, and taking turns is faster anyway.
_TURN = threading.Lock()


class OwnAssets(URLFetcher):
    """Gives the shipped fonts, the document's pictures and data: addresses, and refuses all else."""

    def __init__(self, pictures: Pictures) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)
        self.pictures = pictures

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url in self.pictures:
            return URLFetcherResponse(url, self.pictures[url], {"Content-Type": "image/svg+xml"})
        if url in (fonts := {f"asset:{font.name}": font for font in FONTS_DIR.glob("*.ttf")}):
            return URLFetcherResponse(url, fonts[url].read_bytes())
        return super().fetch(url, headers)


def typeset(html: str, pictures: Pictures) -> bytes:
    with _TURN:
        # The collector would free Pango's objects in whichever thread it woke in, outside the lock.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return _write(html, pictures)
        finally:
            gc.collect(0)
            if collecting:
                gc.enable()


def _write(html: str, pictures: Pictures) -> bytes:
    fonts, styles = _styles()
    return HTML(string=html, url_fetcher=OwnAssets(pictures)).write_pdf(
        stylesheets=[styles], font_config=fonts
    )


@cache
def _styles() -> tuple[FontConfiguration, CSS]:
    fonts = FontConfiguration()
    source = (TEMPLATES_DIR / "render" / "print.css").read_text(encoding="utf-8")
    return fonts, CSS(string=source, font_config=fonts, url_fetcher=OwnAssets({}))
