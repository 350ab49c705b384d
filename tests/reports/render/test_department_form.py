"""PDF and Word, the latter as LibreOffice sets it, follow a department's form alike."""

import io
import re
from dataclasses import replace

import pdfplumber
import pytest
from django.utils import translation

from calculations.methods.solve import solve
from reports.document.build import build_document
from reports.document.form import Form
from reports.document.particulars import Particulars
from reports.house.logo import redrawn
from reports.render.docx import render_docx
from reports.render.html import document_body
from reports.render.pdf import render_pdf
from tests.calculations.methods.solved import data
from tests.reports.house.test_form_page import png
from tests.reports.render import samples
from tests.reports.render.docx.test_package import converted
from tests.reports.render.reading import MM

FORM = Form(
    "project",
    frames=True,
    font_size=12,
    spacing=1.25,
    left=30,
    right=15,
    head="Перший рядок\nДругий рядок",
    project_title="КУРСОВА РОБОТА",
    signatures=(("Нормоконтроль", "Зразков З. З."),),
    sign_lines=True,
    logo=redrawn(png()),
    designation="АТ.{variant}.{part}",
    inspector="Зразков Зіновій Зіновійович",
)


def document(form=FORM, cover=samples.COVER, sections=("coil", "slip", "diaphragm")):
    with translation.override("uk"):
        return build_document(
            solve(data(9), None, sections), Particulars(cover, form=form), stamp=samples.STAMP
        )


@pytest.fixture(scope="module", params=["pdf", "docx"])
def pages(request, tmp_path_factory):
    if request.param == "pdf":
        content = render_pdf(document())
    else:
        folder = tmp_path_factory.mktemp("word")
        converted(render_docx(document()), folder)
        content = (folder / "report.pdf").read_bytes()
    with pdfplumber.open(io.BytesIO(content)) as opened:
        yield opened.pages


def words(page, top=0, bottom=297, left=0, right=210):
    """Inside a box, in millimetres from the upper left corner."""
    box = left * MM, top * MM, min(right * MM, page.width), min(bottom * MM, page.height)
    return " ".join(page.within_bbox(box).extract_text().split())


def test_the_title_page_has_the_departments_lines_signers_and_logo(pages):
    cover = words(pages[0])
    assert cover.startswith("Перший рядок Другий рядок КУРСОВА РОБОТА") and cover.endswith("Київ — 2026")
    assert "Нормоконтроль: Зразков З. З." in cover and cover.count("(підпис, дата)") == 3
    assert round(pages[0].images[0]["height"] / MM) == 22


def test_the_type_its_spacing_and_the_margins_are_the_forms(pages):
    lines = pages[2].within_bbox((0, 30 * MM, 595, 230 * MM)).extract_text_lines()
    assert {round(char["size"]) for char in lines[0]["chars"]} == {12}
    assert lines[1]["top"] - lines[0]["top"] == pytest.approx(1.25 * 1.15 * 12, abs=0.1)
    assert min(line["x0"] for line in lines) == pytest.approx(30 * MM, abs=1)
    assert max(line["x1"] for line in lines) == pytest.approx(195 * MM, abs=1)


def test_form_2_stands_on_the_first_sheet_of_text_and_2a_on_the_rest(pages):
    assert words(pages[1]).startswith("ЗАВДАННЯ") and "Арк." not in words(pages[1])
    assert words(pages[2], 252, 267, 85) == "АТ.09.000 ПЗ"
    assert words(pages[2], 267, 292, 37, 60) == "Зразкова Г. І. Прикладенко П. І. Зразков З. З."
    assert words(pages[2], 271.5, 277.5, 170) == f"3 {len(pages)}"
    for number, page in enumerate(pages[3:], 4):
        assert (words(page, 277, 292, 85, 195), words(page, 277, 292, 195)) == (
            "АТ.09.000 ПЗ",
            f"Арк. {number}",
        )


def test_the_abstracts_counts_are_true(pages):
    everything = "\n".join(page.extract_text() for page in pages)
    figures, tables = (len(re.findall(rf"{label}\s\S+ — ", everything)) for label in ("Рисунок", "Таблиця"))
    (references,) = [words(page, 0, 270) for page in pages if words(page).startswith("ПЕРЕЛІК ДЖЕРЕЛ")]
    sources = len(re.findall(r" \d\. [A-ZА-Я]", references))
    counts = re.search(r"(\d+) с\., (\d+) рис\w+, (\d+) табл\w+, 2 додатки, (\d+) джер", words(pages[2]))
    assert list(map(int, counts.groups())) == [len(pages), figures, tables, sources]


def test_every_chapter_opens_the_page_that_the_contents_give(pages):
    entries = re.findall(r"^(?!\d\.\d)(.+?) ?\.{3,} ?(\d+)$", pages[3].extract_text(), re.MULTILINE)
    assert len(entries) > 10
    for title, number in entries:
        assert words(pages[int(number) - 1]).lower().startswith(title.lower())


def test_a_table_goes_on_under_a_line_of_the_text_itself(pages):
    continued = [page for page in pages if "Продовження таблиці" in words(page)]
    assert continued
    assert all(re.match(r"Продовження таблиці \S+ Величина", words(page, 19)) for page in continued)


def test_the_html_gives_the_pdfs_number_of_pages():
    short = document(sections=["linings"])
    with pdfplumber.open(io.BytesIO(render_pdf(short))) as opened:
        assert f"Пояснювальна записка: {len(opened.pages)}\u00a0с." in document_body(short)


def test_the_fullest_title_page_and_the_longest_names_keep_to_their_places():
    line, name = "Дуже довгий рядок " * 6, "Довгопрізвищенко-Зразківська " * 2
    form = replace(FORM, font_size=14, left=35, right=25, top=30, bottom=30, organisation=name)
    form = replace(form, head=f"{line}\n" * 7, signatures=((name, name),) * 4, designation="Щ" * 60)
    pdf = render_pdf(document(form, replace(samples.COVER, student=name, topic=line * 2), ["linings"]))
    with pdfplumber.open(io.BytesIO(pdf)) as opened:
        assert words(opened.pages[1]).startswith("ЗАВДАННЯ")
        assert max(char["x1"] for char in opened.pages[2].chars) < 205 * MM
