import gc
import io
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pdfplumber
import pytest
from weasyprint.formatting_structure.boxes import PageBox
from weasyprint.urls import FatalURLFetchingError

from calculations.formula.text import Run, plain
from reports.document import model as m
from reports.render.pdf import render_pdf
from reports.render.pdf.engine import OwnAssets, _equipment, typeset
from tests.reports.render.reading import pages_of
from tests.reports.render.samples import ROOT, document, table


def test_a_file_that_is_not_ours_is_never_read(tmp_path):
    picture = tmp_path / "private.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')
    with pytest.raises(FatalURLFetchingError):
        typeset(f'<img src="{picture.as_uri()}">', {})
    assert gc.isenabled()


def test_no_web_address_and_no_path_out_of_the_fonts_is_fetched(monkeypatch):
    monkeypatch.setattr("urllib.request.OpenerDirector.open", lambda *_, **__: pytest.fail("it was opened"))
    for address in ("https://lab.example/a.png", "http://lab.example/", "asset:../render/math.css"):
        with pytest.raises(ValueError, match="disallowed"):
            OwnAssets().fetch(address)
    assert OwnAssets().fetch("asset:LiberationSerif-Regular.ttf").read(4) == b"\x00\x01\x00\x00"


def test_threads_each_get_their_own_report_in_its_own_language():
    languages = ["uk", "en"] * 3
    documents = [
        document(m.Paragraph(plain(f"N{i}")), m.Formula(ROOT), language=language)
        for i, language in enumerate(languages)
    ]
    with ThreadPoolExecutor(4) as pool:
        written = list(pool.map(render_pdf, documents))
    for i, pages in enumerate(map(pages_of, written)):
        assert pages[1].text.startswith({"uk": "ЗМІСТ", "en": "CONTENTS"}[languages[i]])
        assert f"N{i}" in pages[2].text


def test_no_page_outlives_its_report():
    gc.collect()
    render_pdf(document(m.Formula(ROOT)))
    assert not [thing for thing in gc.get_objects() if type(thing) is PageBox]


def test_no_text_asks_for_font_features_which_weasyprint_never_frees():
    render_pdf(document(m.Formula(ROOT), table()))
    _assets, fonts, _styles = _equipment()
    assert fonts.font_features == {}


def test_letters_are_not_kerned_so_that_their_widths_add_up():
    with pdfplumber.open(io.BytesIO(render_pdf(document(m.Paragraph(plain("AVAVAV")))))) as opened:
        word = next(word for word in opened.pages[2].extract_words() if word["text"] == "AVAVAV")
    assert word["x1"] - word["x0"] == pytest.approx(6 * 0.722 * 14, abs=0.2)  # Times's A and V


def test_the_fonts_come_back_after_the_temporary_folder_is_swept():
    _assets, fonts, _styles = _equipment()
    shutil.rmtree(fonts._folder)
    pdf = render_pdf(document(m.Paragraph((Run("так", italic=True, bold=True),))))
    with pdfplumber.open(io.BytesIO(pdf)) as opened:
        assert any(char["fontname"].endswith("Report-Serif-Bold-Italic") for char in opened.pages[2].chars)


def test_importing_the_renderers_loads_neither_weasyprint_nor_matplotlib():
    code = (
        "import sys, django; django.setup(); import reports.render.files;"
        "print({'weasyprint', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
