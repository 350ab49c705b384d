import io
from dataclasses import replace

import numpy as np
import pypdf
import pypdfium2
import pytest
from django.utils import translation

from reports.drawings.pdf import render_pdf
from tests.reports.drawings.reading import MM, PAGE, drawn, pages_of, solved
from tests.reports.drawings.test_variants import faults


@pytest.fixture(scope="module")
def content():
    with translation.override("uk"):
        return render_pdf(drawn(solved(1, "1")))


def test_pages_have_their_true_size_and_scale(content):
    pages = pages_of(content)
    sizes = [(round(page.width * MM), round(page.height * MM)) for page in pages]
    assert sizes == [(297, 420), (594, 420), (297, 420), (420, 297)]
    widths = [round(curve["width"] * MM, 2) for curve in pages[0].curves]
    assert {180, 120, 150} <= set(widths)  # variant 1's lining, at 1:1
    assert widths.count(8.5) == 24
    assert not any(page.images for page in pages)


def test_lines_have_two_weights_and_centre_lines_are_chains(content):
    lines = pages_of(content)[0].lines
    assert {round(line["linewidth"] * MM, 2) for line in lines} == {0.25, 0.6}
    assert any(len(line["dash"][0]) == 4 for line in lines)


def test_the_text_can_be_copied_and_its_font_is_inside(content):
    reader = pypdf.PdfReader(io.BytesIO(content), strict=True)
    text = reader.pages[2].extract_text()
    for words in ("Пружина натискна", "Сталь 65Г", "Ґудзь Є. Ї.", "ЛР.07.00.003", "правий", "53,43"):
        assert words in text
    (font,) = reader.pages[0]["/Resources"]["/Font"]["/F"]["/DescendantFonts"]
    assert font.get_object()["/FontDescriptor"]["/FontFile2"].get_data()[:4] == b"\0\1\0\0"
    assert reader.metadata.author == PAGE.student


def test_no_ink_lies_in_the_binding_margin_or_over_the_frame(content):
    for page in pypdfium2.PdfDocument(content):
        ink = np.asarray(page.render(scale=2 * MM).to_pil().convert("L")) < 200  # 2 pixels a millimetre
        assert ink[20:-20, 39:41].any(axis=1).all()
        assert not ink[:, :38].any() and not ink[:8].any() and not ink[:, -8:].any()


def test_long_and_strange_names_stay_in_their_cells():
    page = replace(
        PAGE, institution="Національний університет " * 30, student="Дем\u02bcяненко-" * 9, group="😀\0"
    )
    drawings = drawn(solved(1), page)
    assert list(faults(drawings.sheets[0])) == []
    text = pypdf.PdfReader(io.BytesIO(render_pdf(drawings))).pages[0].extract_text()
    assert "Дем’яненко-" in text
    assert "..." in text
