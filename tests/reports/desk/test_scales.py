"""Grades out of 5, 12 and 100, and a maximum that changes after grading."""

from decimal import Decimal

import pytest
from django.urls import reverse

from reports.desk.grades import offered
from reports.desk.services import decide
from reports.desk.standing import standing
from reports.models import Review
from tests.reports.desk.helpers import change, page_of, review_address, send, table_of
from tests.reports.helpers import reviewed, submitted


def in_table(client, lab):
    (cells,) = table_of(client, lab).values()
    return cells[-1]


@pytest.mark.parametrize(
    ("score", "maximum", "points"),
    [(87.5, 100, "88"), (87.5, 12, "11"), (87, 12, "10"), (60, 5, "3"), (84, 2, "1.7")],
)
def test_the_suggested_grade_is_the_scores_share_of_the_maximum(score, maximum, points):
    assert offered(score, maximum).points == Decimal(points)


def test_a_grade_is_typed_shown_and_sent_on_the_labs_scale(teacher_client, lab, assignment):
    change(lab, max_grade=12)
    work = submitted(assignment)
    assert page_of(teacher_client.get(review_address(work))).get_element_by_id("id_grade").value == "12"
    for wrong in ("13", "12,01", "10,555", "-1", "1e1", "٣"):
        assert "від 0 до 12" in send(teacher_client, work, grade=wrong).text
    send(teacher_client, work, grade="10,5")
    assert in_table(teacher_client, lab) == "10,5"
    assert Review.objects.get().grade == 88  # 87.5 per cent, for old callers
    assert standing(assignment).points == Decimal("10.5")
    assert standing(assignment).comment == "Роботу прийнято з оцінкою 10,5 з 12."


def test_a_changed_maximum_rescales_what_is_shown_and_changing_back_loses_nothing(
    teacher_client, lab, assignment
):
    change(lab, max_grade=12)
    work = submitted(assignment)
    send(teacher_client, work, grade="11")
    for maximum, shown in ((100, "92 A"), (5, "4,58"), (12, "11")):
        change(lab, max_grade=maximum)
        assert in_table(teacher_client, lab) == shown
    change(lab, max_grade=5)
    page = teacher_client.get(review_address(work))
    assert "виставлено як 11 з 12" in page.text
    untouched = dict(page_of(page).get_element_by_id("review").form_values())
    assert send(teacher_client, work, **untouched).status_code == 302
    assert Review.objects.count() == 1  # sent again untouched, it is the same decision


def test_a_grade_stored_or_given_as_a_bare_number_is_out_of_100(teacher_client, lab, assignment, teacher):
    work = submitted(assignment)
    old = reviewed(work, teacher, grade=87)
    change(lab, max_grade=12)
    assert in_table(teacher_client, lab) == "10,44"
    assert decide(submission=work, teacher=teacher, seen=old.pk, grade=50).grade == 50
    assert in_table(teacher_client, lab) == "6"


def test_a_page_opened_under_another_maximum_stores_nothing(teacher_client, lab, assignment):
    work = submitted(assignment)
    assert "змінено на 100" in send(teacher_client, work, grade="10", scale="12").text
    many = {"work": work.pk, f"grade_{work.pk}": 10, "confirm": 1, "scale": 12}
    assert "змінено на 100" in teacher_client.post(reverse("desk:accept", args=[lab.pk]), many).text
    assert not Review.objects.exists()
    change(lab, max_grade=12)
    teacher_client.post(reverse("desk:accept", args=[lab.pk]), many)
    assert in_table(teacher_client, lab) == "10"
