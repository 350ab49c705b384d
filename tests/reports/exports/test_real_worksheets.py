"""Worksheets that Moodle 4.5.6 exported, for made-up people."""

import csv
import io
from base64 import b64decode
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reports.exports.moodle import read_worksheet
from reports.exports.worksheet import fill
from tests.reports.desk.helpers import enrol, page_of, text_of
from tests.reports.helpers import reviewed, submitted

EXPORTS = Path(__file__).parents[2] / "data" / "moodle"
EMAIL, GRADE, FEEDBACK = 2, 4, 10


@pytest.fixture
def graded(lab, teacher):
    reviewed(submitted(enrol(lab, "Антонюк Лев", 1, "s1@example.org")), teacher, grade=90, comment='a, "C:\\')
    reviewed(submitted(enrol(lab, "Власенко Олег", 2, "s3@example.org")), teacher, grade=75)
    reviewed(submitted(enrol(lab, "Дяченко Іван", 3, "s5@example.org")), teacher, grade=60)  # locked there
    enrol(lab, "Єрмак Софія", 4, "s6@example.org")  # graded in Moodle alone
    return lab


def send(client, lab, name):
    file = SimpleUploadedFile("a.csv", (EXPORTS / f"worksheet-{name}.csv").read_bytes())
    page = page_of(client.post(reverse("exports:worksheet", args=[lab.pk]), {"file": file}))
    (address,) = page.xpath("//a[@download]/@href")
    return page, b64decode(address.partition(",")[2])


def records(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    ("name", "grades"),
    [("en", ["10.80", "9.00"]), ("uk", ["10,80", "9,00"]), ("whole-grades", ["4.50", "3.75"])],
)
def test_only_our_rows_go_back_under_moodles_own_header(teacher_client, graded, name, grades):
    page, content = send(teacher_client, graded, name)
    head, *rows = records(content)
    assert head == records((EXPORTS / f"worksheet-{name}.csv").read_bytes())[0]
    assert [row[EMAIL] for row in rows] == ["s1@example.org", "s3@example.org"]
    assert [row[GRADE] for row in rows] == grades
    assert rows[0][FEEDBACK].endswith('<br>a, "C:&#92;')
    (locked,) = page.xpath("//tr[contains(., 's5@example.org')]")
    assert "не дає змінити цю оцінку" in text_of(locked)


def test_no_backslash_goes_out_even_in_a_cell_that_a_student_typed(graded):
    content = (EXPORTS / "worksheet-en.csv").read_bytes().replace(b"Yes,-,,", b'Yes,-,"mine, \\",')
    sheet = read_worksheet(content)
    fill(sheet, graded)
    assert b"\\" not in sheet.as_csv()
    assert records(sheet.as_csv())[1][8] == "mine, &#92;"


@pytest.mark.parametrize(
    ("name", "language", "tick"),
    [("uk", "українську", "Дозволити оновлення записів"), ("en", "англійську", "Allow updating records")],
)
def test_the_page_says_what_to_tick_in_the_worksheets_language(teacher_client, graded, name, language, tick):
    text = text_of(send(teacher_client, graded, name)[0])
    assert f"Залиште в Moodle {language}" in text
    assert tick in text
    assert "«Показано»" in text


def test_what_we_sent_before_is_not_said_to_be_replaced(lab, teacher):
    work = submitted(enrol(lab, "Антонюк Лев", 1, "s1@example.org"))
    reviewed(work, teacher, grade=90, comment="q<p & r\\\nДобре")

    def line_for(grade, feedback):
        sheet = read_worksheet((EXPORTS / "worksheet-whole-grades.csv").read_bytes())
        sheet.rows[0][GRADE], sheet.rows[0][FEEDBACK] = grade, feedback
        (line,) = fill(sheet, lab).filled
        return line.replaced, line.feedback_replaced

    as_downloaded = "Роботу прийнято з оцінкою 90 зі 100 (A).q<p & r\\Добре"
    assert line_for("5", as_downloaded) == ("", False)  # 4.5, rounded
    assert line_for("4", as_downloaded) == ("4", False)
    assert line_for("5", "Відмінно") == ("5", True)


def test_the_grade_import_is_scaled_to_the_maximum_asked_for_and_has_no_backslash(teacher_client, graded):
    address = reverse("exports:moodle_csv", args=[graded.pk])
    unknown = graded.assignments.get(student__email="s5@example.org").student
    unknown.last_name = "Дяченко,\\"
    unknown.save()
    assert b"\\" not in teacher_client.get(address).content
    rows = records(teacher_client.get(address, {"maximum": "2,5", "without": unknown.pk}).content)
    assert [(row[0], row[2]) for row in rows[1:]] == [("s1@example.org", "2.25"), ("s3@example.org", "1.88")]


@pytest.mark.parametrize("maximum", ["0", "-5", "nan", "багато", "1e9"])
def test_an_unfit_maximum_gives_the_form_again_and_no_file(teacher_client, graded, maximum):
    page = page_of(teacher_client.get(reverse("exports:moodle_csv", args=[graded.pk]), {"maximum": maximum}))
    assert page.xpath("//input[@name='maximum'][contains(@class, 'is-invalid')]")
    assert "Співставити до" in text_of(page)
