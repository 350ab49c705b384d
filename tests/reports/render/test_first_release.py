"""What was handed in with version 0.1 is written as that version wrote it.

data/reports-0.1.json.gz has two stored reports, with the HTML (less its pictures) and the Word XML that
version 0.1 made of them.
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
from reports.render.docx import render_docx
from reports.render.html import document_body
from tests.reports.render.samples import STAMP

STORED = json.loads(gzip.decompress((Path(__file__).parent / "data" / "reports-0.1.json.gz").read_bytes()))


@pytest.fixture(scope="module", params=STORED, ids=lambda stored: stored["language"])
def pair(request):
    stored = request.param
    with translation.override(stored["language"]):
        solution = replay(stored["inputs"], stored["results"], stored["sections"], BUILT_IN["1"])
        return stored, build_document(solution, Particulars.from_json(stored["particulars"]), stamp=STAMP)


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


def test_a_stored_report_with_no_form_keeps_none_when_it_is_stored_again():
    particulars = Particulars.from_json(STORED[0]["particulars"])
    assert Particulars.from_json(particulars.as_json()).form is None
