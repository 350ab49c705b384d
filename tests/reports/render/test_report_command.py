"""No test here may use the database, and so neither may the command."""

import io

import docx
import pytest
from django.core.management import CommandError, call_command

from tests.reports.render.reading import pages_of


def report(path, *options):
    call_command(
        "report", "--variant", "1", "--sections", "linings", "-o", str(path), *options, stdout=io.StringIO()
    )


def test_a_pdf_has_the_title_page_and_the_choices_given(tmp_path):
    report(tmp_path / "звіт.PDF", "--set", "beta=1,73", "--student", "Зразков Іван", "--draft")
    cover, _contents, *pages = pages_of((tmp_path / "звіт.PDF").read_bytes())
    assert all(words in cover.text for words in ("Варіант 1", "Зразков Іван", "ЧЕРНЕТКА"))
    assert any("β = 1,73" in page.text for page in pages)


def test_html_can_be_in_english(tmp_path):
    report(tmp_path / "report.html", "--lang", "en")
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert '<html lang="en">' in html
    before_references = html.partition('id="references"')[0]  # those are in their own languages
    assert not any("а" <= letter <= "я" for letter in before_references)


def test_assumed_data_are_marked_unless_they_are_set(tmp_path):
    def marked(*options):
        report(tmp_path / "report.docx", "--table", "jetta", "--lang", "en", *options)
        tables = docx.Document(tmp_path / "report.docx").tables
        return {row.cells[0].text for table in tables for row in table.rows if "*" in row.cells[-1].text}

    assert marked() - marked("--set", "n_springs=9") == {"Number of pressure springs"}


def test_a_docx_opens(tmp_path):
    report(tmp_path / "report.docx")
    assert "ЗВІТ" in [paragraph.text for paragraph in docx.Document(tmp_path / "report.docx").paragraphs]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("report.txt", "must end in .pdf, .html or .docx"),
        ("missing/report.pdf", "There is no folder"),
        ("folder.pdf", "is a folder"),
        ("x" * 300 + ".html", "Can’t write"),
        ("dangling.html", "Can’t write"),
    ],
    ids=lambda value: value[:20],
)
def test_a_path_that_cannot_be_written_is_explained(tmp_path, name, message):
    (tmp_path / "folder.pdf").mkdir()
    (tmp_path / "dangling.html").symlink_to(tmp_path / "missing" / "report.html")
    with pytest.raises(CommandError, match=message):
        report(tmp_path / name, "--lang", "en")


def test_bad_input_leaves_an_earlier_report_alone(tmp_path):
    (tmp_path / "report.html").write_text("earlier")
    with pytest.raises(CommandError, match="99"):
        report(tmp_path / "report.html", "--variant", "99")
    assert (tmp_path / "report.html").read_text() == "earlier"


def test_a_machine_without_pango_is_told_what_it_lacks(tmp_path, monkeypatch):
    def refuse(_name):
        raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.setattr("reports.render.pdf.import_module", refuse)
    with pytest.raises(CommandError, match=r"Pango.*libpango-1\.0-0"):
        report(tmp_path / "report.pdf", "--lang", "en")


def test_a_project_with_frames_and_a_manual(tmp_path):
    report(tmp_path / "project.pdf", "--form", "project", "--frames", "--manual", "Наші вказівки.")
    pages = pages_of((tmp_path / "project.pdf").read_bytes())
    assert "КУРСОВИЙ ПРОЄКТ" in pages[0].text and "Розроб." in pages[2].text
    assert any("ПЕРЕЛІК ДЖЕРЕЛ ПОСИЛАННЯ 1. Наші вказівки." in page.text for page in pages)
