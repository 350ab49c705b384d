"""Reads a PDF back, with a library that had no part in writing it."""

import io
from dataclasses import dataclass

import pypdfium2

MM = 72 / 25.4
LEFT, RIGHT, TOP, BOTTOM = 25 * MM, 200 * MM, 277 * MM, 20 * MM  # from the lower left corner


@dataclass
class Page:
    text: str  # with single spaces, and without the running head and foot
    margins: str  # the running head and foot
    left: float
    right: float
    empty: float  # the share of the height that is unused at the foot


def pages_of(pdf):
    with pypdfium2.PdfDocument(io.BytesIO(pdf)) as document:
        return [_read(page) for page in document]


def _read(page):
    words, (width, height) = page.get_textpage(), page.get_size()
    boxes = [words.get_rect(i) for i in range(words.count_rects())]
    lowest = min(bottom for _, bottom, _, top in boxes if top > BOTTOM)
    head, foot = words.get_text_bounded(0, TOP, width, height), words.get_text_bounded(0, 0, width, BOTTOM)
    return Page(
        " ".join(words.get_text_bounded(0, BOTTOM, width, TOP).split()),
        " ".join(f"{head} {foot}".split()),
        min(box[0] for box in boxes),
        max(box[2] for box in boxes),
        (lowest - BOTTOM) / (TOP - BOTTOM),
    )


def page_with(pages, text):
    """The number of the one page after the contents that has the text."""
    (number,) = [number for number, page in enumerate(pages, 1) if text in page.text and number > 2]
    return number


def within_margins(pages):
    """Ink may lean a point out of its letter's width."""
    return all(page.left > LEFT - 1.5 and page.right < RIGHT + 1.5 for page in pages)
