import pytest
from django.urls import reverse

from calculations.models import Assignment, Stage
from reports.desk.standing import standing
from reports.models import Draft, Review
from tests.reports.desk.helpers import page_of, review_address, send, text_of
from tests.reports.helpers import drafted, reviewed, submitted


def undo(client, review):
    return client.post(reverse("desk:undo", args=[review.submission_id]), {"review": review.pk}, follow=True)


def stage():
    return Assignment.objects.get().stage


def test_an_undone_grade_leaves_the_work_waiting_with_its_text_and_its_history(
    colleague_client, student_client, assignment, teacher, colleague
):
    work = submitted(assignment)
    review = reviewed(work, teacher, grade=77, comment="Помилкова")
    page = page_of(undo(colleague_client, review))
    assert (stage(), standing(assignment)) == (Stage.SUBMITTED, None)
    assert page.get_element_by_id("id_comment").value == "Помилкова"
    assert all(
        word in text_of(page.find_class("undone")[0]) for word in ("77", "Коваленко", "Скасовано: Мельник")
    )
    event = assignment.lab.events.first()
    assert (event.action, event.actor, event.details["grade"]) == ("grade_undone", colleague, 77)
    for address in (reverse("work:home"), reverse("work:submission", args=[work.pk])):
        assert "Помилкова" not in student_client.get(address).text


def test_undoing_a_changed_grade_brings_back_the_one_before_even_on_a_double_click(
    teacher_client, assignment, teacher
):
    work = submitted(assignment)
    reviewed(work, teacher, grade=70)
    second = reviewed(work, teacher, accepted=False)
    undo(teacher_client, second)
    undo(teacher_client, second)
    assert (stage(), standing(assignment).points) == (Stage.ACCEPTED, 70)


def test_an_undone_return_keeps_what_the_student_has_reworked(teacher_client, assignment, teacher):
    review = reviewed(submitted(assignment), teacher, accepted=False)
    drafted(assignment, conclusions="Уже переписав")
    undo(teacher_client, review)
    assert stage() == Stage.SUBMITTED
    assert Draft.objects.get().typed["conclusions"] == "Уже переписав"


def test_what_was_overtaken_is_not_undone(teacher_client, assignment, teacher, colleague):
    work = submitted(assignment)
    first = reviewed(work, teacher, grade=70)
    second = reviewed(work, colleague, accepted=False)
    assert "Мельник Олег Іванович), тому нічого не скасовано" in undo(teacher_client, first).text
    submitted(assignment)
    assert "новішу версію, тому нічого не скасовано" in undo(teacher_client, second).text
    assert Review.objects.count() == 2


def test_a_decision_on_a_page_from_before_the_undoing_is_held_back(
    teacher_client, colleague_client, assignment, teacher
):
    work = submitted(assignment)
    review = reviewed(work, teacher, grade=70)
    undo(colleague_client, review)
    response = send(teacher_client, work, grade=75, seen=review.pk)
    assert (response.status_code, stage()) == (409, Stage.SUBMITTED)
    again = dict(page_of(response).get_element_by_id("review").form_values())
    assert send(teacher_client, work, **again).url == review_address(work)
    assert standing(assignment).points == 75


@pytest.mark.parametrize(("undone", "offered"), [(77, "100"), (100, "")])
def test_the_form_never_offers_an_undone_grade(teacher_client, assignment, teacher, undone, offered):
    page = page_of(undo(teacher_client, reviewed(submitted(assignment), teacher, grade=undone)))
    assert page.get_element_by_id("id_grade").value == offered
    many = page_of(teacher_client.get(reverse("desk:accept", args=[assignment.lab_id])))
    assert many.find_class("grade-input")[0].value == offered


def test_a_page_that_is_held_back_loses_the_grade_that_a_colleague_undid(
    teacher_client, colleague_client, assignment, teacher
):
    work = submitted(assignment)
    review = reviewed(work, teacher, grade=70)
    undo(colleague_client, review)
    page = page_of(send(teacher_client, work, grade=70, comment="Дописав", seen=review.pk))
    assert [page.get_element_by_id(name).value for name in ("id_grade", "id_comment")] == ["", "Дописав"]
