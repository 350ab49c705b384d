"""Writes text straight into a page, in the fonts that WeasyPrint embeds.

With no kerning or ligatures a character is one glyph, so Pango is asked for each font, not each word.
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
from ..fonts import FACES, FALLBACK, FONTS_DIR, printable, spelled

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
        self._shown: dict[tuple[object, ...], str] = {}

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

    def operators(self, texts: Iterable[Text], stream: Any, stretch: float = 0) -> str:
        """Here y grows downwards. `stretch` is added to each space, in a justified line."""
        written = []
        for text in texts:
            key = (*text[2:], stretch)
            if key not in self._shown:
                self._shown[key] = self._show(text, stream, stretch)
            if self._shown[key]:
                written.append(f"1 0 0 -1 {text.x:.2f} {text.y:.2f} Tm {self._shown[key]}")
        return f"BT {' '.join(written)} ET" if written else ""

    def _show(self, text: Text, stream: Any, stretch: float) -> str:
        letters = spelled(text.text).replace("\u2060", "").replace("\n", " ")
        wider = f"> {-1000 * stretch / text.size:.1f} <" if stretch else ""
        written = []
        for face, part in _by_face(letters, FACES[text.italic, text.bold]):
            font, glyphs, codes = self._font(face, stream), _glyphs(face), {}
            for letter in set(part):
                glyph = glyphs[letter]
                if glyph not in font.to_unicode:  # WeasyPrint embeds the glyphs that these two tables have
                    font.widths[glyph], font.to_unicode[glyph] = round(1000 * advances(face)[letter]), letter
                codes[ord(letter)] = f"{glyph:04x}" + (wider if letter in " \u00a0" else "")
            written.append(f"/{font.hash} {text.size:.3f} Tf [<{part.translate(codes)}>] TJ")
        return " ".join(written)

    def _font(self, face: str, stream: Any) -> Any:
        if face not in self._embedded:
            italic, bold = next((style for style, name in FACES.items() if name == face), (False, False))
            sample = Text(0, 0, _ONLY_IN_FALLBACK if face == FALLBACK else "x", 14, italic, bold)
            line, _rest = self.shape(sample).pango_layout.get_first_line()
            self._embedded[face], _size = stream.add_font(line.runs[0].data.item.analysis.font)
        return self._embedded[face]


def _by_face(letters: str, wanted: str) -> list[tuple[str, str]]:
    if _glyphs(wanted).keys() >= set(letters):
        return [(wanted, letters)] if letters else []
    faces = wanted, FALLBACK, REGULAR
    parts = groupby(letters, lambda letter: next((face for face in faces if letter in _glyphs(face)), ""))
    return [(face, "".join(part)) for face, part in parts if face]
