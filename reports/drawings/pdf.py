"""Sheets as one vector PDF, a page each at its true size, with text that can be searched."""

import io
from collections.abc import Iterable, Sequence
from itertools import pairwise

import pydyf
from django.utils.translation import get_language

from .drafting import shapes_of
from .font import SHEAR, lettered, metrics
from .pdf_font import embed_font
from .shapes import CHAIN, Arc, Arrow, Box, Hatch, Layer, Line, Shape, Text, polar
from .sheets import Drawings, Sheet

POINTS = 72 / 25.4  # in a millimetre


def render_pdf(drawings: Drawings) -> bytes:
    pdf = pydyf.PDF()
    pages = [list(shapes_of(sheet.items)) for sheet in drawings.sheets]
    texts = (lettered(shape.text) for shapes in pages for shape in shapes if isinstance(shape, Text))
    font = embed_font(pdf, set("".join(texts)))
    for sheet, shapes in zip(drawings.sheets, pages, strict=True):
        _add_page(pdf, sheet, shapes, font)
    pdf.info["Title"] = pydyf.String("; ".join(sheet.name for sheet in drawings.sheets))
    pdf.info["Author"] = pydyf.String(lettered(drawings.author))
    pdf.catalog["Lang"] = pydyf.String(get_language() or "uk")
    # A drawing that is shrunk to fit the paper is no longer at its scale.
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"PrintScaling": "/None"})
    output = io.BytesIO()
    pdf.write(output)
    return output.getvalue()


def _add_page(pdf: pydyf.PDF, sheet: Sheet, shapes: list[Shape], font: bytes) -> None:
    operators = [f"{POINTS:.6f} 0 0 {POINTS:.6f} 0 0 cm 1 J 1 j", *map(_drawn, shapes)]
    content = pydyf.Stream(["\n".join(operators).encode()], compress=True)
    pdf.add_object(content)
    page = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": pydyf.Array([0, 0, *(side * POINTS for side in sheet.paper[1:])]),
        "Contents": content.reference,
        "Resources": pydyf.Dictionary({"Font": pydyf.Dictionary({"F": font})}),
    }
    pdf.add_page(pydyf.Dictionary(page))


def _drawn(shape: Shape) -> str:
    match shape:
        case Line(points, layer, closed):
            length = sum(abs(b - a) for a, b in pairwise(points))
            return f"{_pen(layer, length)} {_path(points)} {'s' if closed else 'S'}"
        case Arc(layer=layer):
            return f"{_pen(layer)} {_curve(shape)} S"
        case Arrow():
            return f"{_path(shape.points)} f"
        case Hatch():
            return _hatched(shape)
        case Text():
            return _lettered(shape)


def _numbers(points: Iterable[complex]) -> str:
    return " ".join(f"{point.real:.3f} {point.imag:.3f}" for point in points)


def _path(points: Sequence[complex]) -> str:
    return " ".join(f"{_numbers([point])} {'l' if i else 'm'}" for i, point in enumerate(points))


def _pen(layer: Layer, length: float = 0) -> str:
    if layer is not Layer.CENTRE:
        return f"{layer.weight} w [] 0 d"
    # A centre line begins and ends with a dash, and has one at its middle, where another crosses it.
    dash, period = CHAIN[0], sum(CHAIN)
    periods = max(2, 2 * round((length - dash) / period / 2))
    stretch = length / (periods * period + dash) if length else 1
    return f"{layer.weight} w [{' '.join(f'{stretch * part:.3f}' for part in CHAIN)}] 0 d"


def _curve(arc: Arc) -> str:
    pieces = 8
    step = (arc.end - arc.start) / pieces
    quarter = polar(1, step / 4)
    handle = 4j / 3 * quarter.imag / quarter.real
    ends = [polar(arc.radius, arc.start + step * i) for i in range(pieces + 1)]
    curves = (
        _numbers(arc.centre + point for point in (a * (1 + handle), b * (1 - handle), b)) + " c"
        for a, b in pairwise(ends)
    )
    return f"{_path([arc.centre + ends[0]])} {' '.join(curves)}"


def _hatched(hatch: Hatch) -> str:
    lines = []
    for way in (polar(1, 45), polar(1, 135))[: 1 + hatch.crossed]:
        box = Box.around(point / way for point in hatch.points)
        for row in range(int(box.bottom // hatch.step), int(box.top // hatch.step) + 1):
            lines.append(_path([way * complex(x, row * hatch.step) for x in (box.left, box.right)]))
    return f"q {_path(hatch.points)} h W n {_pen(Layer.HATCH)} {' '.join(lines)} S Q"


def _lettered(text: Text) -> str:
    font = metrics()
    em = polar(text.size / font.capital, text.angle)
    matrix = _numbers([em * text.squeeze, em * complex(SHEAR, 1), text.start])
    glyphs = "".join(f"{font.glyphs[letter]:04x}" for letter in lettered(text.text))
    return f"BT /F 1 Tf {matrix} Tm <{glyphs}> Tj ET"
