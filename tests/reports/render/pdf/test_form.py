import io
import re
from dataclasses import fields, replace

import pdfplumber
import pypdf
import pypdfium2
import pytest
import segno

from calculations.formula.text import plain
from calculations.methods.items import Grid
from reports.document import model as m
from reports.render.pdf import render_pdf
from tests.reports.render import samples
from tests.reports.render.reading import MM, page_with, pages_of, within_margins
from tests.reports.render.samples import COVER, ODD, STAMP, document


@pytest.fixture(autouse=True)
def _no_complaints(caplog):
    yield
    assert [record.getMessage() for record in caplog.get_records("call") if record.levelname != "INFO"] == []


@pytest.fixture(scope="module")
def pdf():
    return render_pdf(samples.everything(stamp=STAMP))


@pytest.fixture(scope="module")
def pages(pdf):
    return pages_of(pdf)


def font_names(pdf):
    fonts = {}
    for page in pypdf.PdfReader(io.BytesIO(pdf)).pages:
        for font in page["/Resources"]["/Font"].values():
            descriptor = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
            fonts[descriptor["/FontName"].partition("+")[2]] = "/FontFile2" in descriptor
    return fonts


def test_the_title_page_has_every_particular_and_no_page_number(pages):
    for field in fields(COVER):
        assert getattr(COVER, field.name).lower() in pages[0].text.lower()
    assert pages[0].margins == ""


def test_every_other_page_has_its_number_and_the_reports_code(pages):
    for number, page in enumerate(pages[1:], 2):
        assert str(number) in page.margins.split()
        assert page.margins.endswith("Код звіту: K7M2-QX9P")


def test_the_contents_give_the_page_of_each_heading(pages):
    listed = {
        title.strip(): int(page) for title, page in re.findall(r"(.+?) ?\.{5,} ?(\d+)", pages[1].text[5:])
    }
    printed = {"1 Накладки": "1 НАКЛАДКИ", "1.1 Перевірка": "1.1 Перевірка", "Висновки": "ВИСНОВКИ"}
    assert listed == {title: page_with(pages, heading) for title, heading in printed.items()}


def test_the_file_is_a4_and_has_bookmarks_metadata_and_a_language(pdf):
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    assert [round(side / MM) for side in reader.pages[0].mediabox[2:]] == [210, 297]
    contents, chapter, (section,), conclusions = reader.outline
    titles = [mark.title.lower() for mark in (contents, chapter, section, conclusions)]
    assert titles == ["зміст", "1 накладки", "1.1 перевірка", "висновки"]
    assert reader.metadata.title == "Звіт з лабораторної роботи №\u00a03. Розрахунок зчеплення. Варіант 9"
    assert (reader.metadata.author, reader.root_object["/Lang"]) == (COVER.student, "uk")


def test_equations_are_text_and_keep_within_the_margins(pages):
    assert "7500" in pages[2].text
    assert re.search(r"380 = 11,4 Н·м, \(1\.1\)", pages[2].text)
    assert within_margins(pages)


def test_a_split_table_repeats_its_head_and_says_that_it_continues(pages):
    first, last = page_with(pages, "рядок 0 "), page_with(pages, "рядок 59 ")
    assert last > first
    assert pages[last - 1].text.startswith("Величина")
    continued = [number for number, page in enumerate(pages, 1) if "Продовження таблиці 1.1" in page.margins]
    assert continued == list(range(first + 1, last + 1))


def test_rows_line_up_whether_their_cells_wrap_or_not():
    rows = (plain("коротко"), plain("111")), (plain("довго " * 30), plain("222"))
    table = replace(samples.table(), grid=Grid((plain("Величина"), plain("333")), rows))
    with pdfplumber.open(io.BytesIO(render_pdf(document(table)))) as opened:
        left = {word["text"]: word["x0"] for word in reversed(opened.pages[2].extract_words())}
    assert left["коротко"] == pytest.approx(left["довго"], abs=0.1)
    assert [left["111"], left["222"]] == pytest.approx([left["333"]] * 2, abs=0.1)


def test_the_printed_qr_code_is_that_of_the_submissions_address(pdf):
    expected = segno.make_qr(STAMP.url, error="m").matrix
    with pypdfium2.PdfDocument(pdf) as opened:
        picture = opened[0].render(scale=4, grayscale=True).to_pil()
    # Nothing else is at the left margin in the lower half of the page.
    strip = picture.crop((0, picture.height // 2, round(4 * 53 * MM), picture.height))
    code = strip.crop(strip.point(lambda grey: 255 * (grey < 128)).getbbox())
    step, cells = code.width / len(expected), range(len(expected))
    seen = [
        [code.getpixel((int((x + 0.5) * step), int((y + 0.5) * step))) < 128 for x in cells] for y in cells
    ]
    assert seen == [list(map(bool, row)) for row in expected]


def test_a_draft_says_so_on_every_page_and_a_finished_report_never(pages):
    first, *rest = pages_of(render_pdf(document(samples.paragraph(), draft=True, language="en")))
    assert "DRAFT" in first.text
    assert [page.margins for page in rest] == ["2 DRAFT", "3 DRAFT"]
    assert not any("ЧЕРНЕТКА" in page.text + page.margins for page in pages)


def test_odd_characters_stay_text_and_bring_in_no_system_font():
    cover = replace(COVER, student=ODD, topic=ODD)
    pdf = render_pdf(document(m.Paragraph(plain(ODD + " ⌀")), samples.table(cell=ODD), cover=cover))
    assert pages_of(pdf)[2].text.count("<img src=x> & {{ 7 }}") == 4
    fonts = font_names(pdf)
    assert fonts["Report-Math"] and fonts["Report-Serif"]
    assert all(name.startswith("Report-") and embedded for name, embedded in fonts.items())


def test_endless_words_keep_within_the_margins_and_the_title_page_stays_one_page():
    word = "Щ" * 200
    cover = m.TitlePage(**{field.name: word for field in fields(COVER)})
    blocks = m.Paragraph(plain(word * 3)), m.Listing((plain(word),)), samples.table(cell=word)
    stamp = replace(STAMP, url="https://lab.example/" + "x" * 200)
    pages = pages_of(render_pdf(document(*blocks, m.Heading(word, "long", 2), cover=cover, stamp=stamp)))
    assert pages[1].text.startswith("ЗМІСТ")
    assert within_margins(pages)
    assert sum(page.text.count("Щ") for page in pages[2:]) == 8 * 200
