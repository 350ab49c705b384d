from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import IntegrityError, connection

from calculations.models import Event, Stage
from reports.desk.services import OvertakenError, decide
from reports.models import Review, Submission
from tests.reports.desk.helpers import page_of, send, text_of
from tests.reports.helpers import submitted


def test_the_second_teacher_sees_the_first_decision_and_keeps_their_text(
    teacher_client, colleague_client, assignment
):
    work = submitted(assignment)
    send(teacher_client, work, grade=95, comment="Відмінно")
    response = send(colleague_client, work, "return", comment="Переробити", step_beta="Замалий")
    page = page_of(response)
    assert response.status_code == 409
    warning = text_of(page.find_class("alert-danger")[0])
    assert all(word in warning for word in ("Коваленко", "95", "Відмінно"))
    assert [review.grade for review in Review.objects.all()] == [95]

    again = dict(page.get_element_by_id("review").form_values()) | {"action": "return"}
    assert send(colleague_client, work, **again).status_code == 302
    first, second = Review.objects.all()
    assert (first.grade, second.comment, second.step_comments) == (95, "Переробити", {"beta": "Замалий"})


def test_a_typing_error_does_not_hide_the_other_decision(teacher_client, colleague_client, assignment):
    work = submitted(assignment)
    send(teacher_client, work, grade=95)
    form = page_of(send(colleague_client, work, grade=700)).get_element_by_id("review")
    assert send(colleague_client, work, **dict(form.form_values()) | {"grade": 70}).status_code == 409


def test_a_double_click_makes_one_review(teacher_client, assignment):
    work = submitted(assignment)
    assert [send(teacher_client, work, grade=95).status_code for _click in range(2)] == [302, 302]
    assert Review.objects.count() == Event.objects.filter(action="accepted").count() == 1
    assert send(teacher_client, work, grade=60).status_code == 409  # the same teacher's stale tab


def test_an_old_version_can_not_be_graded_and_the_text_stays(teacher_client, assignment, colleague):
    old = submitted(assignment)
    returned = decide(submission=old, teacher=colleague, seen=0, grade=None, comment="Ще раз")
    assignment.refresh_from_db()
    submitted(assignment)
    response = send(teacher_client, old, seen=returned.pk, grade=90, comment="Мій текст", step_beta="І цей")
    assert response.status_code == 409
    assert {area.value for area in page_of(response).iter("textarea")} == {"Мій текст", "І цей"}
    assignment.refresh_from_db()
    assert assignment.stage == Stage.SUBMITTED


@pytest.mark.django_db(transaction=True)
def test_of_two_decisions_at_the_same_moment_exactly_one_stands(assignment, teacher, colleague):
    pk, start = submitted(assignment).pk, Barrier(2)

    def race(who, grade):
        try:
            work = Submission.objects.select_related("assignment__student").get(pk=pk)
            start.wait(30)
            return decide(submission=work, teacher=who, seen=0, grade=grade, comment="…")
        except OvertakenError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        (winner,) = filter(None, pool.map(race, (teacher, colleague), (90, None)))
    assignment.refresh_from_db()
    assert Review.objects.get() == winner
    assert assignment.stage == (Stage.ACCEPTED if winner.accepted else Stage.RETURNED)


@pytest.mark.parametrize(("accepted", "grade"), [(True, None), (True, 101), (False, 50)])
def test_the_database_refuses_a_grade_that_does_not_fit_its_decision(assignment, teacher, accepted, grade):
    work = submitted(assignment)
    with pytest.raises(IntegrityError):
        Review.objects.create(submission=work, teacher=teacher, accepted=accepted, grade=grade)
