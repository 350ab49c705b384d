"""Puts the letters that a PDF uses into it, with the map that lets them be copied as text."""

import io
import zlib

import pydyf
from fontTools import subset
from fontTools.ttLib import TTFont

from .font import FILE, metrics

_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


def embed_font(pdf: pydyf.PDF, letters: set[str]) -> bytes:
    """Returns the font's reference. Its codes are the glyphs' numbers in the shipped file."""
    font, used = metrics(), sorted(letters)

    def add(thing: pydyf.Object) -> bytes:
        pdf.add_object(thing)
        return thing.reference

    checksum = zlib.crc32("".join(used).encode())
    name = "/" + "".join(chr(ord("A") + checksum // 26**place % 26) for place in range(6)) + "+osifont"
    content = _subset(used)
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 4,
        "FontBBox": pydyf.Array([-200, -300, 1200, 1000]),
        "ItalicAngle": 0,
        "Ascent": 800,
        "Descent": -200,
        "CapHeight": round(1000 * font.capital),
        "StemV": 70,
        "FontFile2": add(pydyf.Stream([content], {"Length1": len(content)}, compress=True)),
    }
    widths = (f"{font.glyphs[letter]} [{1000 * font.advances[letter]:.1f}]" for letter in used)
    system = {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
    glyphs = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": pydyf.Dictionary(system),
        "CIDToGIDMap": "/Identity",
        "W": pydyf.Array(widths),
        "FontDescriptor": add(pydyf.Dictionary(descriptor)),
    }
    pairs = (f"<{font.glyphs[letter]:04x}> <{letter.encode('utf-16-be').hex()}>" for letter in used)
    to_text = _MAP.format("\n".join(f"1 beginbfchar {pair} endbfchar" for pair in pairs))
    whole = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([add(pydyf.Dictionary(glyphs))]),
        "ToUnicode": add(pydyf.Stream([to_text.encode()], compress=True)),
    }
    return add(pydyf.Dictionary(whole))


def _subset(letters: list[str]) -> bytes:
    options = subset.Options(retain_gids=True, layout_features=[], hinting=False)
    options.drop_tables += ["FFTM"]
    subsetter, output = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(text="".join(letters))
    with TTFont(FILE, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.save(output)
    return output.getvalue()
