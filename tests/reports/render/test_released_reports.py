"""What was handed in with a release is written as that release wrote it.

Each data/reports-VERSION.json.gz has two stored reports, with the HTML (less its pictures) and the Word XML
that its version made of them. From 0.2 on, it also has the lettering of their drawings.
"""

import gzip
import io
import json
import re
import zipfile
from pathlib import Path

import pytest
from django.utils import translation

from calculations.methods.known import BUILT_IN
from calculations.methods.solve import replay
from reports.document.build import build_document
from reports.document.particulars import Particulars
from reports.drawings.drafting import shapes_of
from reports.drawings.shapes import Text
from reports.drawings.sheets import make_drawings
from reports.render.docx import render_docx
from reports.render.html import document_body
from tests.reports.render.samples import STAMP


def reports_of(version, method):
    file = Path(__file__).parent / "data" / f"reports-{version}.json.gz"
    return [stored | {"method": method} for stored in json.loads(gzip.decompress(file.read_bytes()))]


FIRST, SECOND = reports_of("0.1", "1"), reports_of("0.2", "2")


def named(stored):
    return f"{stored['method']}-{stored['language']}"


def replayed(stored):
    return replay(stored["inputs"], stored["results"], stored["sections"], BUILT_IN[stored["method"]])


@pytest.fixture(scope="module", params=FIRST + SECOND, ids=named)
def pair(request):
    stored = request.param
    particulars = Particulars.from_json(stored["particulars"])
    with translation.override(stored["language"]):
        return stored, build_document(replayed(stored), particulars, stamp=STAMP)


def pieces(markup):
    return re.sub(r">\s+<", "><", markup).split("><")


def test_the_html_is_the_same(pair):
    stored, document = pair
    html = re.sub(r'src="data:[^"]*"| data-key="\w*"', "", document_body(document))
    assert pieces(html) == pieces(stored["html"])


def test_the_word_file_is_the_same(pair):
    stored, document = pair
    with zipfile.ZipFile(io.BytesIO(render_docx(document))) as package:
        for name, xml in stored["word"].items():
            assert pieces(package.read(f"word/{name}.xml").decode()) == pieces(xml), name


@pytest.mark.parametrize("stored", SECOND, ids=named)
def test_the_drawings_have_the_same_sizes_and_notes(stored):
    particulars = Particulars.from_json(stored["particulars"])
    with translation.override(stored["language"]):
        sheets = make_drawings(replayed(stored), particulars.title_page, particulars.form).sheets
        lettering = {
            sheet.key: [shape.text for shape in shapes_of(sheet.items) if isinstance(shape, Text)]
            for sheet in sheets
        }
    assert lettering == stored["sheets"]


def test_a_stored_report_with_no_form_keeps_none_when_it_is_stored_again():
    particulars = Particulars.from_json(FIRST[0]["particulars"])
    assert Particulars.from_json(particulars.as_json()).form is None
