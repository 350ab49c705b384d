"""Plots and drawings, in the active language. Matplotlib is loaded when the first one is asked for."""

from __future__ import annotations

import threading
from functools import lru_cache
from typing import TYPE_CHECKING

from django.utils.translation import get_language

from calculations.methods.pictures import Picture

if TYPE_CHECKING:
    from .sheet import Sheet

# Font objects are shared, and matplotlib makes no promise about threads.
_DRAWING = threading.RLock()


def picture_svg(picture: Picture) -> str:
    """Sized in points, with its text as outlines, so it needs no font. For use through <img>."""
    return _svg(picture, get_language())


def picture_png(picture: Picture) -> bytes:
    """Greyscale, at 300 dots an inch."""
    return _png(picture, get_language())


def picture_pdf_operators(picture: Picture) -> bytes:
    """The same paths for a PDF's content stream: in points, from the lower left corner, using no resources.

    A PDF writer that takes these is spared parsing the SVG, which costs it more than the drawing does.
    """
    return _pdf_operators(picture, get_language())


def picture_size(picture: Picture) -> tuple[float, float]:
    """Width and height in mm, at which its text has the intended size. The width is at most 170."""
    return _size(picture, get_language())


@lru_cache(maxsize=32)
def _sheet(picture: Picture, language: str) -> Sheet:
    with _DRAWING:
        from .layout import lay_out

        return lay_out(picture)


@lru_cache(maxsize=256)
def _size(picture: Picture, language: str) -> tuple[float, float]:
    page = _sheet(picture, language).page
    return round(page.width, 2), round(page.height, 2)


@lru_cache(maxsize=128)
def _svg(picture: Picture, language: str) -> str:
    with _DRAWING:
        from .output import as_svg

        return as_svg(_sheet(picture, language))


@lru_cache(maxsize=32)
def _png(picture: Picture, language: str) -> bytes:
    with _DRAWING:
        from .output import as_png

        return as_png(_sheet(picture, language))


@lru_cache(maxsize=64)
def _pdf_operators(picture: Picture, language: str) -> bytes:
    with _DRAWING:
        from .output import as_pdf_operators

        return as_pdf_operators(_sheet(picture, language))
