import csv
import io
from base64 import b64decode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.tables.writing import Page, write_xlsx
from clutchlab.accounts.models import User
from reports.exports.matching import match
from reports.exports.moodle import read_worksheet
from reports.exports.worksheet import fill, scaled
from tests.reports.desk.helpers import enrol, page_of, text_of
from tests.reports.helpers import reviewed, submitted

ENGLISH = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Last modified (grade),Feedback comments"
)
UKRAINIAN = (
    "Ідентифікатор,Повна назва,Електронна пошта,Статус,Оцінка,Максимальна оцінка,Змінено,Відгук - коментарем"
)
GRADE, FEEDBACK = 4, 7
ROWS = [
    ["Учасник 11", "Lev Antoniuk", "LEV@example.org", "Не здано - - ", "3,00", "12,00", "-", ""],
    ["Учасник 12", "Мар'яна Бойко", "m@example.org", "", "", "12,00", "-", "старий"],
    [
        "Учасник 13",
        "Олег Власенко",
        "o@example.org",
        "",
        "7,00",
        "12,00",
        "1 травня, 10:00",
        ' <p>"Так"\r\n</p> ',
    ],
    ["Учасник 14", "Хтось Інший", "x@example.org", "", "", "12,00", "-", ""],
]


@pytest.fixture
def upload(teacher_client, lab, teacher):
    reviewed(submitted(enrol(lab, "Антонюк Лев", 1, "lev@example.org")), teacher, grade=87, comment="q<p")
    reviewed(submitted(enrol(lab, "Бойко Мар’яна Ігорівна", 2)), teacher, accepted=False, comment="=Ще раз")
    submitted(enrol(lab, "Власенко Олег", 3, "o@example.org"))
    reviewed(submitted(enrol(lab, "Гнатюк Ніна", 4)), teacher, grade=70)

    def send(content):
        file = SimpleUploadedFile("Оцінки.csv", content)
        return page_of(teacher_client.post(reverse("exports:worksheet", args=[lab.pk]), {"file": file}))

    return send


def as_file(header, rows, encoding="utf-8-sig", separator=","):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows([header.split(","), *rows])
    return out.getvalue().encode(encoding)


def downloaded(page):
    (address,) = page.xpath("//a[@download]/@href")
    return list(csv.reader(io.StringIO(b64decode(address.partition(",")[2]).decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(
    ("header", "encoding", "separator"), [(ENGLISH, "utf-8-sig", ","), (UKRAINIAN, "cp1251", ";")]
)
def test_only_filled_rows_go_back_and_their_other_cells_are_as_they_were(upload, header, encoding, separator):
    expected = [list(row) for row in ROWS[:2]]
    expected[0][GRADE] = "10,44"
    expected[0][FEEDBACK] = "Роботу прийнято з оцінкою 87 зі 100 (B).<br>q&lt;p"
    expected[1][FEEDBACK] = "Роботу повернуто на доопрацювання.<br>=Ще раз"
    assert downloaded(upload(as_file(header, ROWS, encoding, separator))) == [header.split(","), *expected]


def test_the_page_reports_what_was_replaced_unmatched_and_missing(upload):
    page = upload(as_file(ENGLISH, ROWS))
    lines = {text_of(row[0]): text_of(row[2]) for row in page.xpath("//tbody/tr")}
    assert "замість 3,00" in lines["2"]
    assert "зіставлено за ім’ям замінює відгук" in lines["3"]
    assert lines["4"] == "Здано"
    assert "немає нікого" in lines["5"]
    assert "Гнатюк Ніна (70)" in text_of(page.find_class("alert-warning")[0])


def test_a_worksheet_saved_from_excel_goes_back_as_csv(upload):
    content = write_xlsx(Page("1", [ENGLISH.split(","), ["P1", "Лев Антонюк", "", "", "", 5, "-", ""]]))
    assert downloaded(upload(content))[1][GRADE:FEEDBACK] == ["4.35", "5", "-"]


def test_a_formula_in_the_teachers_file_comes_back_as_text(upload):
    row = ["P1", "Лев Антонюк", "", "=2+2", "", "100.00", "-", ""]
    assert downloaded(upload(as_file(ENGLISH, [row])))[1][3:5] == ["'=2+2", "87.00"]


def test_a_row_with_an_unfit_maximum_is_reported_and_left_out(upload):
    rows = [[*ROWS[0][:5], "зараховано", "-", ""], ROWS[1]]
    page = upload(as_file(ENGLISH, rows))
    assert "«зараховано» не є додатним числом" in text_of(page)
    assert [row[0] for row in downloaded(page)[1:]] == [ROWS[1][0]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Name,Email\nA,a@example.org", "не відомість оцінювання"),
        (b"Identifier,Full name,Grade,Scale\nP1,A B,,Pass", "в балах"),
        (b"Identifier,Status,Grade,Maximum Grade\nP1,,,100", "ні імен"),
        (b"Identifier,Full name,Grade,Grade,Maximum Grade\nP1,A B,,,100", "два стовпці"),
        (b"%PDF-1.7", "CSV"),
    ],
)
def test_another_kind_of_file_is_refused_with_the_cause(teacher_client, lab, content, cause):
    file = SimpleUploadedFile("a.csv", content)
    page = page_of(teacher_client.post(reverse("exports:worksheet", args=[lab.pk]), {"file": file}))
    assert cause in text_of(page.find_class("invalid-feedback")[0])


def test_a_grade_is_scaled_half_up_and_never_past_the_maximum():
    cases = [(85, "2.5"), (100, "0,125"), (0, "10"), (90, "0"), (90, "nan"), (90, "-5")]
    assert [scaled(*case) for case in cases] == ["2.13", "0,125", "0.00", None, None, None]


def matched(listed, *people):
    students = [
        User(pk=pk, last_name=name.split()[0], first_name=name.split()[1], email=email)
        for pk, (name, email) in enumerate(people, 1)
    ]
    found = match(listed, students)
    assert all(bool(each.doubt) == (each.student is None) for each in found)
    return [each.student and each.student.pk for each in found]


def test_namesakes_are_told_apart_by_address_and_never_by_guessing():
    twins = ("Коваль Іван", "a@x.org"), ("Коваль Іван", "")
    assert matched([("Іван Коваль", "a@x.org"), ("Іван Коваль", "b@x.org")], *twins) == [1, None]


def test_a_name_with_another_address_a_shared_address_and_a_repeated_row_match_nobody():
    assert matched([("Іван Коваль", "b@x.org")], ("Коваль Іван", "a@x.org")) == [None]
    assert matched([("Іван Коваль", "a@x.org")], ("Коваль Іван", "a@x.org"), ("Коваль Яна", "a@x.org")) == [
        None
    ]
    assert matched([("Іван Коваль", "a@x.org"), ("Коваль Іван", "b@x.org")], ("Коваль Іван", "")) == [
        None,
        None,
    ]
    assert matched([("І. Коваль", "a@x.org"), ("Іван Коваль", "")], ("Коваль Іван", "a@x.org")) == [1, None]
    assert matched([("", "")], ("Коваль Іван", "")) == [None]


def test_a_grade_left_from_before_a_return_is_pointed_out(lab, teacher):
    reviewed(submitted(enrol(lab, "Антонюк Лев", 1, "lev@example.org")), teacher, accepted=False)
    filling = fill(
        read_worksheet(f"{ENGLISH}\nParticipant 1,Lev,lev@example.org,,90.00,100.00,-,\n".encode()), lab
    )
    assert not filling.filled
    assert "90.00" in filling.doubtful[0].note
