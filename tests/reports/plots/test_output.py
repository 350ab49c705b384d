import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pydyf
import pytest
from django.utils import translation
from PIL import Image, ImageFilter
from weasyprint import HTML

from calculations.formula.text import Run, plain
from calculations.methods.pictures import Chart, Curve, Drawing, Panel
from reports import plots
from reports.plots.layout import lay_out
from reports.plots.lettering import glyph, typeset
from reports.plots.output import as_svg

SCHEME = Drawing("scheme", (("z_m", 4),))


def chart(top):
    return Chart((Panel(plain("x"), plain("y"), (Curve((0, 1), (0, top), plain("<b>&$x$"), "dashed"),)),))


def test_an_svg_is_paths_alone_at_the_stated_size():
    root = ElementTree.fromstring(plots.picture_svg(chart(3)))
    size = [float(root.get(side).removesuffix("pt")) * 25.4 / 72 for side in ("width", "height")]
    assert size == pytest.approx(plots.picture_size(chart(3)), abs=0.02)
    assert {element.tag.split("}")[1] for element in root.iter()} == {"svg", "path"}
    assert not any("style" in element.attrib for element in root.iter())


def test_a_png_is_grey_at_300_dots_an_inch():
    image = Image.open(io.BytesIO(plots.picture_png(SCHEME)))
    assert image.mode == "L"
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert np.array(image.size) * 25.4 / 300 == pytest.approx(plots.picture_size(SCHEME), abs=0.1)


def pdf_from_svg(picture):
    width, height = plots.picture_size(picture)
    style = f"@page {{size: {width}mm {height}mm; margin: 0}} body {{margin: 0}} svg {{position: absolute}}"
    return HTML(string=f"<style>{style}</style>{plots.picture_svg(picture)}").write_pdf()


def pdf_from_operators(picture):
    pdf, stream, written = pydyf.PDF(), pydyf.Stream([plots.picture_pdf_operators(picture)]), io.BytesIO()
    pdf.add_object(stream)
    box = pydyf.Array([0, 0, *(side * 72 / 25.4 for side in plots.picture_size(picture))])
    page = {"Type": "/Page", "Parent": pdf.pages.reference, "Contents": stream.reference, "MediaBox": box}
    pdf.add_page(pydyf.Dictionary(page))
    pdf.write(written)
    return written.getvalue()


@pytest.mark.parametrize("make_pdf", [pdf_from_svg, pdf_from_operators])
def test_every_format_shows_the_same_picture(make_pdf):
    command = ["pdftoppm", "-r", "300", "-gray", "-singlefile", "-"]
    printed = subprocess.run(command, input=make_pdf(SCHEME), capture_output=True, check=True)
    assert not printed.stderr
    png = Image.open(io.BytesIO(plots.picture_png(SCHEME)))
    images = [png, Image.open(io.BytesIO(printed.stdout)).crop((0, 0, *png.size))]
    for one, other in (images, images[::-1]):
        ink, near_ink = np.asarray(one) < 60, np.asarray(other.filter(ImageFilter.MinFilter(5))) < 200
        assert ink.mean() > 0.03
        assert near_ink[ink].mean() > 0.999


def test_the_cache_keeps_the_languages_apart():
    found = []
    for language in ("uk", "en", "uk"):
        with translation.override(language):
            found.append(plots.picture_svg(SCHEME))
    assert found[0] != found[1]
    assert found[0] is found[2]


def test_threads_draw_just_what_one_thread_does():
    pictures = [chart(top + 0.123) for top in range(8)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(plots.picture_svg, pictures))
    assert together == [as_svg(lay_out(picture)) for picture in pictures]


def test_a_new_process_loads_matplotlib_only_to_draw_and_draws_the_same_bytes():
    script = """
import sys, django
django.setup()
import clutchlab.urls
from reports import plots
from calculations.methods.pictures import Drawing
assert "matplotlib" not in sys.modules
print(plots.picture_svg(Drawing("scheme", (("z_m", 4),))), end="")
assert "matplotlib.pyplot" not in sys.modules
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr == ""
    assert done.stdout == plots.picture_svg(SCHEME)


def test_text_has_the_widths_of_times_and_a_subscript_hangs_below_the_line():
    # Times Roman's published advance for a digit is half an em.
    assert typeset(plain("1234"), 72).width == pytest.approx(2 * 25.4)
    letter, lowered = typeset((Run("M"),), 12), typeset((Run("M", subscript=True),), 12)
    assert lowered.bottom < letter.bottom - 0.5
    assert lowered.width < letter.width


def test_the_diameter_sign_is_a_ring_with_a_stroke_through_it():
    parts = glyph("⌀").outline.to_polygons()
    turning = [np.sign(x @ np.roll(y, 1) - y @ np.roll(x, 1)) for x, y in (part.T for part in parts)]
    assert turning[0] == turning[2] == -turning[1]
