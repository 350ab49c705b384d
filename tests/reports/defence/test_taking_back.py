"""Undoing a record takes back the grade that it gave, wherever that stands among the decisions."""

import pytest
from django.urls import reverse

from calculations.models import Assignment, Stage
from reports.desk.standing import standing
from reports.models import Defence, SavedComment
from reports.people.merging import merge
from tests.reports.desk.helpers import page_of, send, text_of
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def work(assignment):
    return submitted(assignment)


def address(work):
    return reverse("defence:student", args=[work.pk])


def opened(client, work):
    return dict(page_of(client.get(address(work))).get_element_by_id("sitting").form_values())


def graded_at_defence(client, work, mark):
    client.post(address(work), opened(client, work) | {"mark": mark, "as_grade": "on"})
    return Defence.objects.last()


def undo(client, defence):
    client.post(reverse("defence:undo", args=[defence.submission_id]), {"defence": defence.pk})


def grade(work):
    return standing(work.assignment).points


@pytest.mark.parametrize(
    ("marks", "order", "between"),
    [((80, 90), (0, 1), 90), ((80, 90), (1, 0), 80), ((80, 80), (0, 1), 80), ((80, 80), (1, 0), 80)],
)
def test_undoing_two_records_in_either_order_restores_the_grade(
    teacher_client, work, teacher, marks, order, between
):
    reviewed(work, teacher, grade=70)
    records = [graded_at_defence(teacher_client, work, mark) for mark in marks]
    undo(teacher_client, records[order[0]])
    assert grade(work) == between
    undo(teacher_client, records[order[1]])
    assert grade(work) == 70


def test_a_records_grade_goes_with_it_after_a_saved_comment_has_changed(teacher_client, work, lab):
    units = SavedComment.objects.create(lab=lab, text="Немає одиниць", points=-5)
    send(teacher_client, work, grade=70, saved=[units.pk], counted=-5)
    record = graded_at_defence(teacher_client, work, 90)
    comment = reverse("desk:comment", args=[units.pk])
    for points in ("12", "8"):
        preview = page_of(teacher_client.post(comment, {"text": units.text, "points": points}))
        teacher_client.post(comment, dict(preview.xpath("//main//form")[-1].form_values()))
    assert grade(work) == 87
    undo(teacher_client, record)
    assert (grade(work), work.reviews.last().told) == (70, "Немає одиниць (−5)")


def test_a_later_decision_stands_and_the_undone_mark_never_comes_back(teacher_client, work):
    record = graded_at_defence(teacher_client, work, 90)
    assert "оцінку" in page_of(teacher_client.get(address(work))).xpath("//@data-confirm")[0]
    send(teacher_client, work, grade=60, seen=work.reviews.last().pk)
    assert page_of(teacher_client.get(address(work))).xpath("//@data-confirm")[0] == "Скасувати цей запис?"
    undo(teacher_client, record)
    assert grade(work) == 60
    teacher_client.post(reverse("desk:undo", args=[work.pk]), {"review": work.reviews.last().pk})
    assert (standing(work.assignment), Assignment.objects.get().stage) == (None, Stage.SUBMITTED)


def test_a_defence_mark_leaves_the_comments_under_their_writers_name(
    colleague_client, student_client, work, teacher
):
    reviewed(work, teacher, grade=70, comment="Мої слова")
    graded_at_defence(colleague_client, work, 90)
    home = page_of(student_client.get(reverse("work:home")))
    assert text_of(home.find_class("teachers-word")[0]).startswith("Мої словаКоваленко")


def test_a_record_that_a_colleague_undid_meanwhile_is_told_of(teacher_client, colleague_client, work):
    record = graded_at_defence(teacher_client, work, 90)
    typed = opened(teacher_client, work) | {"note": "Примітка"}
    undo(colleague_client, record)
    refused = teacher_client.post(address(work), typed)
    assert refused.status_code == 409
    assert "Мельник" in text_of(page_of(refused).find_class("alert-danger")[0])


def test_sending_a_record_again_with_the_box_ticked_is_no_double_click(teacher_client, work):
    typed = opened(teacher_client, work) | {"mark": 90}
    teacher_client.post(address(work), typed)
    assert teacher_client.post(address(work), typed | {"as_grade": "on"}).status_code == 409


def test_a_form_with_the_two_fields_of_release_0_2_still_works(teacher_client, work, teacher):
    review = reviewed(work, teacher, grade=70)
    typed = {"seen": 0, "outcome": "passed", "held_on": "2025-05-20", "mark": 90, "as_grade": "on"}
    assert teacher_client.post(address(work), typed | {"seen_review": 0}).status_code == 409
    assert teacher_client.post(address(work), typed | {"seen_review": review.pk}).status_code == 302
    assert grade(work) == 90


def test_a_records_grade_goes_with_it_after_a_merge_has_given_it_to_a_newer_version(
    teacher_client, teacher, work, student, classmate, classmate_assignment
):
    record = graded_at_defence(teacher_client, work, 90)
    newer = submitted(classmate_assignment)
    merge(kept=student, gone=classmate, actor=teacher)
    assert grade(newer) == 90
    assert "оцінку" in page_of(teacher_client.get(address(newer))).xpath("//@data-confirm")[0]
    undo(teacher_client, record)
    assert (standing(newer.assignment), Assignment.objects.get().stage) == (None, Stage.SUBMITTED)
