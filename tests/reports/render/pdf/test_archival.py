"""PDF/A, tags, and the order of copied text."""

import io
import re

import pypdf
import pytest

from calculations.formula.text import plain
from reports.document import model as m
from reports.render.pdf import render_pdf
from tests.reports.render import samples
from tests.reports.render.reading import pages_of


@pytest.fixture(scope="module")
def reader():
    return pypdf.PdfReader(io.BytesIO(render_pdf(samples.everything(stamp=samples.STAMP))))


def elements(element):
    yield element
    for kid in element["/K"]:
        if isinstance(kid, pypdf.generic.IndirectObject):
            yield from elements(kid.get_object())


@pytest.fixture(scope="module")
def tags(reader):
    return list(elements(reader.root_object["/StructTreeRoot"]["/K"]))


def test_the_file_declares_pdf_a_and_has_what_that_needs(reader):
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert re.search(r"part\W+2\b", metadata) and re.search(r"conformance\W+A\b", metadata)
    assert reader.root_object["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert reader.root_object["/MarkInfo"]["/Marked"] and reader.trailer["/ID"]


def test_copied_text_has_each_formula_and_table_in_its_place(reader):
    copied = "".join(page.extract_text() for page in reader.pages[2:])
    parts = ["Визначаємо момент", "7500", "(1.1)", "потужність", "(1.9)", "Таблиця", "рядок 59", "Рисунок"]
    places = [copied.index(part) for part in parts]
    assert places == sorted(places)


def test_formulas_and_figures_have_alternative_text(tags):
    formula = next(tag for tag in tags if tag["/S"] == "/Formula")
    assert formula["/Alt"] == "M_тр = ∛(P_н/R_ср^2) = 7500/(√(3)·380) = 11,4 Н·м (1.1)"
    figures = [tag["/Alt"] for tag in tags if tag["/S"] == "/Figure"]
    assert figures[1:] == ["Діаграма буксування. Графік залежності ω, рад/с від t, с"]


def test_a_table_is_tagged_cell_by_cell(tags):
    roles = [tag["/S"] for tag in tags]
    assert (roles.count("/TD"), roles.count("/TH")) == (120, 2 * roles.count("/Table"))


def test_every_mark_on_a_page_belongs_to_the_element_that_claims_it(reader):
    parents = reader.root_object["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    for index, page in enumerate(reader.pages):
        marks = re.findall(rb"(/\w+) <</MCID (\d+)>>", page.get_contents().get_data())
        owners = [owner.get_object()["/S"] for owner in parents[2 * index + 1]]
        assert [(role.decode(), int(mark)) for role, mark in marks] == [
            (role, i) for i, role in enumerate(owners)
        ]


def test_the_symbol_font_prints_as_meant_and_a_lacking_character_as_its_code():
    typed = "\uf062 = 1,5 漢 \ufffd"
    pdf = render_pdf(samples.document(m.Paragraph(plain(typed)), samples.table(1, cell=typed)))
    assert pages_of(pdf)[2].text.count("β = 1,5 [U+6F22] [U+FFFD]") == 2
