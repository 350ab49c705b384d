from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.teaching.services import remove_student
from tests.reports.desk.helpers import backdate, calculating, change, enrol, off, page_of, table_of
from tests.reports.helpers import drafted, reviewed, submitted

VARIANT, STATUS, TIME, LATE, SCORE, FAILED, GRADE = range(7)
DEADLINE = datetime(2025, 3, 29, 21, 0, tzinfo=UTC)  # 23:00 in Kyiv, the night the clocks go forward
WEAK = {"beta": "4"}  # presses the linings far past their limit


@pytest.fixture
def mixed(lab, teacher):
    enrol(lab, "Яремчук Ольга")
    enrol(lab, "Іваненко Петро", 5)
    drafted(enrol(lab, "Ґудзь Марко", 4))
    submitted(enrol(lab, "Гнатюк Дар’я", 3), choices=WEAK)
    reviewed(submitted(enrol(lab, "Єрмак Іван", 12)), teacher, grade=100)
    reviewed(submitted(enrol(lab, "Антонюк Лев", 1)), teacher, grade=74)
    return lab


def surnames(table):
    return [name.split()[0] for name in table]


def test_the_table_has_everyone_in_the_ukrainian_order(teacher_client, mixed):
    table = table_of(teacher_client, mixed)
    assert surnames(table) == ["Антонюк", "Гнатюк", "Ґудзь", "Єрмак", "Іваненко", "Яремчук"]
    assert [cells[VARIANT] for cells in table.values()] == ["1", "3", "4", "12", "5", ""]
    assert [cells[GRADE] for cells in table.values()] == ["74 C", "", "", "100 A", "", ""]
    assert table["Яремчук Ольга"][STATUS] == "Без варіанта"
    assert (table["Антонюк Лев"][SCORE], table["Антонюк Лев"][FAILED]) == ("100", "0")
    assert "тиск" in table["Гнатюк Дар’я"][FAILED].lower()


def test_it_sorts_by_value_with_the_empty_cells_last_either_way(teacher_client, mixed):
    def order(sort):
        return surnames(table_of(teacher_client, mixed, sort=sort))

    assert order("variant") == ["Антонюк", "Гнатюк", "Ґудзь", "Іваненко", "Єрмак", "Яремчук"]
    assert order("-variant") == ["Єрмак", "Іваненко", "Ґудзь", "Гнатюк", "Антонюк", "Яремчук"]
    assert order("grade")[:2] == order("-grade")[1::-1] == ["Антонюк", "Єрмак"]
    assert order("status")[0] == order("score")[0] == order("-failed")[0] == order("submitted")[0] == "Гнатюк"
    assert order("-name")[0] == "Яремчук"
    assert order("--nonsense") == order("late") == order("name")


def test_it_filters_by_status_by_mark_by_name_and_by_variant(teacher_client, mixed):
    def found(**query):
        return surnames(table_of(teacher_client, mixed, **query))

    assert found(status="accepted") == ["Антонюк", "Єрмак"]
    assert found(status="none") == ["Яремчук"]
    assert found(only="failed") == found(q="дар'я ГНАТ") == ["Гнатюк"]
    assert found(q="1") == found(status="accepted", q="лев") == ["Антонюк"]
    assert found(q="9" * 5000) == found(only="late") == []


def test_lateness_is_real_time_past_the_students_own_deadline(teacher_client, lab):
    change(lab, deadline=DEADLINE)
    late, excused, exact = (enrol(lab, name, 1) for name in ("Пізній А", "Хвора Б", "Точний В"))
    enrol(lab, "Відсутній Г", 1)
    backdate(submitted(late), DEADLINE + timedelta(hours=10))
    backdate(submitted(excused), DEADLINE + timedelta(hours=10))
    backdate(submitted(exact), DEADLINE)
    excused.extension = DEADLINE + timedelta(days=1)
    excused.save(update_fields=["extension"])
    table = table_of(teacher_client, lab)
    assert table["Пізній А"][TIME : LATE + 1] == ["30.03.2025 10:00", "10 год"]
    assert table["Хвора Б"][LATE] == "продовжено до 31.03 00:00"
    assert table["Точний В"][LATE] == ""
    assert table["Відсутній Г"][LATE].startswith("прострочено на")
    assert surnames(table_of(teacher_client, lab, only="late", sort="late")) == ["Пізній", "Відсутній"]


def test_the_row_shows_the_newest_version_and_a_return_makes_nobody_late(teacher_client, lab, teacher):
    change(lab, deadline=DEADLINE)
    work = enrol(lab, "Старанна Анна", 1)
    first = submitted(work, choices=WEAK)
    backdate(first, DEADLINE - timedelta(days=1))
    reviewed(first, teacher, accepted=False)
    submitted(work)
    (cells,) = table_of(teacher_client, lab, only="again").values()
    assert cells[TIME].endswith("версія 2")
    assert cells[LATE:] == ["доопрацьовано після терміну", "100", "0", ""]


def test_a_student_who_left_keeps_the_grade(teacher_client, lab, assignment, teacher):
    reviewed(submitted(assignment), teacher, grade=82)
    remove_student(group=lab.group, student=assignment.student, actor=teacher)
    ((name, cells),) = table_of(teacher_client, lab).items()
    assert name.endswith("уже не в групі")
    assert cells[GRADE] == "82 B"


def test_the_score_is_the_share_of_credited_steps(teacher_client, lab):
    calculating(lab)
    work = enrol(lab, "Неуважний Тарас", 1)
    steps = len(submitted(work, answers=off(work, "M_c", 10)).markings.get().steps)
    score = float(table_of(teacher_client, lab)["Неуважний Тарас"][SCORE].replace(",", "."))
    assert score == pytest.approx(100 * (steps - 1) / steps, abs=0.05)


def test_the_queries_do_not_grow_with_the_group_and_read_no_texts(teacher_client, mixed, teacher):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            teacher_client.get(reverse("desk:lab", args=[mixed.pk]))
        return [query["sql"] for query in captured]

    few = queries()
    for number in range(6):
        reviewed(submitted(enrol(mixed, f"Новий{number} Студент", 1), choices=WEAK), teacher)
    assert len(queries()) == len(few)
    assert not [sql for sql in few for big in ("typed", "results", "steps", "data") if f'."{big}"' in sql]


def test_a_name_and_a_search_stay_text(teacher_client, lab):
    name = '<i>"Жарт"</i> &amp;'
    submitted(enrol(lab, name, 1))
    page = page_of(teacher_client.get(reverse("desk:lab", args=[lab.pk]), {"q": '"><i>жарт'}))
    assert page.xpath("//tbody//a/text()") == page.xpath("//tbody//input/@aria-label") == [name]
    assert not page.xpath("//main//i[not(ancestor::details)]")  # the manual's misprints have symbols
