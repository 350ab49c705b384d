"""Writes text straight into a page, in the fonts that WeasyPrint embeds.

With no kerning or ligatures a character is one glyph, so Pango is asked only for each font, not for each word.
"""

import math
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import Any

from fontTools.ttLib import TTFont
from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import split_first_line

from clutchlab.letters.coverage import REGULAR, advances

from ..equations.boxes import Text
from ..fonts import FACES, FALLBACK, FONTS_DIR, printable

_ONLY_IN_FALLBACK = "⊕"


@cache
def _glyphs(face: str) -> dict[str, int]:
    with TTFont(FONTS_DIR / f"{face}.ttf", lazy=True) as font:
        return {chr(code): font.getGlyphID(name) for code, name in font.getBestCmap().items()}


class Lettering:
    """Serves one document, since each has its own subsets of the fonts."""

    def __init__(self, fonts: FontConfiguration) -> None:
        self.fonts = fonts
        self.shaped: dict[tuple[str, float, bool, bool], TextBox] = {}
        self._embedded: dict[str, Any] = {}
        self._shown: dict[tuple[str, float, bool, bool], str] = {}

    def shape(self, text: Text) -> TextBox:
        key = text.text, text.size, text.italic, text.bold
        if key not in self.shaped:
            style = Style(
                INITIAL_VALUES,
                font_family=("Report Serif", "Report Math"),  # as print.css names them
                font_size=text.size,
                font_style="italic" if text.italic else "normal",
                font_weight=700 if text.bold else 400,
            )
            style.font_config = self.fonts
            layout = split_first_line(printable(text.text), style, None, math.inf, 0)[0]
            layout.reactivate(style)
            self.shaped[key] = TextBox(layout, style)
        return self.shaped[key]

    def operators(self, texts: Iterable[Text], stream: Any) -> str:
        """For a space whose y grows downwards."""
        written = []
        for text in texts:
            key = text[2:]
            if key not in self._shown:
                self._shown[key] = self._show(text, stream)
            if self._shown[key]:
                written.append(f"1 0 0 -1 {text.x:.2f} {text.y:.2f} Tm {self._shown[key]}")
        return f"BT {' '.join(written)} ET" if written else ""

    def _show(self, text: Text, stream: Any) -> str:
        faces = FACES[text.italic, text.bold], FALLBACK, REGULAR
        letters = printable(text.text).replace("\u2060", "").replace("\n", " ")
        written = []
        for face, group in groupby(letters, lambda c: next((f for f in faces if c in _glyphs(f)), None)):
            if face:
                font = self._font(face, stream)
                codes = "".join(_enrolled(letter, face, font) for letter in group)
                written.append(f"/{font.hash} {text.size:.2f} Tf <{codes}> Tj")
        return " ".join(written)

    def _font(self, face: str, stream: Any) -> Any:
        if face not in self._embedded:
            italic, bold = next((style for style, name in FACES.items() if name == face), (False, False))
            sample = Text(0, 0, _ONLY_IN_FALLBACK if face == FALLBACK else "x", 14, italic, bold)
            line, _rest = self.shape(sample).pango_layout.get_first_line()
            self._embedded[face], _size = stream.add_font(line.runs[0].data.item.analysis.font)
        return self._embedded[face]


def _enrolled(letter: str, face: str, font: Any) -> str:
    """The glyph's code. WeasyPrint embeds the glyphs that these two tables have."""
    glyph = _glyphs(face)[letter]
    font.widths.setdefault(glyph, round(1000 * advances(face)[letter]))
    font.to_unicode.setdefault(glyph, letter)
    return f"{glyph:04x}"
