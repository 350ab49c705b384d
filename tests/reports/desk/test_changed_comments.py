"""A saved comment changes after it was given: whose words they are, and what each page then shows."""

import csv
import io
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.urls import reverse

from clutchlab.ops.worker import run_pending
from reports.desk.standing import standing
from reports.models import Review, SavedComment
from tests.reports.desk.helpers import change, page_of, review_address, send, table_of, text_of
from tests.reports.helpers import submitted


@pytest.fixture
def units(lab):
    return SavedComment.objects.create(lab=lab, key="M_c", text="Немає одиниць", points=-5)


@pytest.fixture
def work(assignment):
    return submitted(assignment)


def address(comment):
    return reverse("desk:comment", args=[comment.pk])


def form_in(response):
    return dict(page_of(response).xpath("//main//form")[-1].form_values())


def edit(client, comment, **fields):
    """From the comment's page, through the preview if one is shown."""
    response = client.post(address(comment), form_in(client.get(address(comment))) | fields)
    if response.status_code == 200:
        response = client.post(address(comment), form_in(response))
    assert response.status_code == 302


def review_form(response):
    return page_of(response).get_element_by_id("review")


def undo_last(client, work):
    client.post(reverse("desk:undo", args=[work.pk]), {"review": work.reviews.last().pk})


def students_page(client, work):
    return text_of(page_of(client.get(reverse("work:submission", args=[work.pk]))))


def csv_line(client, lab):
    content = client.get(reverse("exports:gradebook_csv", args=[lab.pk])).content.decode("utf-8-sig")
    (line,) = csv.DictReader(io.StringIO(content, newline=""), delimiter=";")
    return line


@pytest.mark.parametrize("changed", [{"points": "12"}, {"text": "Інший текст"}, {"remove": "1"}])
def test_after_a_change_is_undone_on_one_work_every_page_has_the_comment_as_it_was_given(
    teacher_client, student_client, work, units, lab, changed
):
    send(teacher_client, work, grade=95, saved=[units.pk], counted=-5)
    edit(teacher_client, units, **changed)
    undo_last(teacher_client, work)
    form = review_form(teacher_client.get(review_address(work)))
    assert form.fields["grade"] == "95"
    (box,) = form.xpath("//input[@name='saved']")
    assert (box.checked, box.get("data-points")) == (True, "-5")
    assert text_of(box.getparent()).startswith("Немає одиниць")
    assert "Немає одиниць (−5)" in students_page(student_client, work)
    assert [cells[-1] for cells in table_of(teacher_client, lab).values()] == ["95 A"]
    assert (csv_line(teacher_client, lab)["Оцінка"], standing(work.assignment).points) == ("95", 95)
    send(teacher_client, work, **dict(form.form_values()))
    assert Review.objects.count() == 1  # sent again untouched, it is the same decision


def test_a_return_keeps_a_removed_comment_that_was_its_only_reason(
    teacher_client, student_client, work, units, classmate_assignment
):
    other = submitted(classmate_assignment)
    send(teacher_client, work, "return", saved=[units.pk])
    send(teacher_client, other, "return", saved=[units.pk], comment="І висновки")
    preview = teacher_client.post(address(units), {"remove": "1"})
    teacher_client.post(address(units), form_in(preview))
    assert not SavedComment.objects.exists()
    assert "Немає одиниць" in students_page(student_client, work)
    assert not other.reviews.last().told_on_steps
    assert "Шевчук" in text_of(page_of(preview).get_element_by_id("keeping"))


def test_a_teachers_text_keeps_their_name_when_a_colleague_changes_a_saved_comment(
    teacher_client, colleague_client, student_client, work, units, lab, settings, mailoutbox
):
    send(teacher_client, work, grade=95, comment="Мої слова", saved=[units.pk], counted=-5)
    settings.MAIL_CONFIGURED = True
    edit(colleague_client, units, points="12")
    home = page_of(student_client.get(reverse("work:home")))
    assert text_of(home.find_class("teachers-word")[0]).startswith("Мої словаКоваленко")
    assert "Коваленко" in students_page(student_client, work)
    assert csv_line(teacher_client, lab)["Викладач"].startswith("Коваленко")
    run_pending("mail")
    assert "Викладач: Коваленко" in mailoutbox[0].body
    assert "Мельник" in mailoutbox[0].body


@pytest.mark.parametrize(("comment", "signed"), [("Мої слова", "Коваленко"), ("Інші слова", "Мельник")])
def test_a_colleague_who_regrades_signs_only_text_that_they_changed(
    teacher_client, colleague_client, student_client, work, comment, signed
):
    send(teacher_client, work, grade=95, comment="Мої слова")
    send(colleague_client, work, grade=80, comment=comment, seen=work.reviews.last().pk)
    home = page_of(student_client.get(reverse("work:home")))
    assert text_of(home.find_class("teachers-word")[0]).startswith(comment + signed)


@pytest.mark.parametrize("given", [False, True])
@pytest.mark.parametrize("second", [{"text": "Друга правка"}, {"remove": "1"}])
def test_the_second_of_two_teachers_who_edit_one_comment_is_shown_the_first_edit(
    teacher_client, colleague_client, work, units, given, second
):
    if given:
        send(teacher_client, work, grade=95, saved=[units.pk], counted=-5)
    opened = form_in(colleague_client.get(address(units)))
    edit(teacher_client, units, text="Перша правка")
    refused = colleague_client.post(address(units), opened | second)
    assert (refused.status_code, SavedComment.objects.get().text) == (409, "Перша правка")
    assert "Перша правка" in text_of(page_of(refused).find_class("alert-danger")[0])
    assert form_in(refused)["text"].strip() == second.get("text", "Немає одиниць")
    assert colleague_client.post(address(units), form_in(refused) | second).status_code in (200, 302)


def test_an_edit_of_a_comment_that_a_colleague_removed_can_be_saved_as_a_new_one(
    teacher_client, colleague_client, units, lab
):
    opened = form_in(colleague_client.get(address(units)))
    edit(teacher_client, units, remove="1")
    refused = colleague_client.post(address(units), opened | {"text": "Моя правка"})
    assert refused.status_code == 409
    form = page_of(refused).xpath("//main//form")[-1]
    colleague_client.post(form.action, dict(form.form_values()))
    assert list(lab.saved_comments.values_list("key", "text", "points")) == [("M_c", "Моя правка", -5)]


@pytest.mark.parametrize("action", ["accept", "return"])
def test_a_ticked_comment_that_a_colleague_removed_stays_as_the_teachers_own_text(
    teacher_client, colleague_client, work, units, action
):
    typed = dict(review_form(teacher_client.get(review_address(work))).form_values())
    typed |= {"saved": units.pk, "counted": -5, "grade": 95, "step_M_c": "І ще"}
    edit(colleague_client, units, remove="1")
    form = review_form(send(teacher_client, work, action, **typed))
    assert (form.fields["grade"], form.fields["step_M_c"]) == ("95", "Немає одиниць\nІ ще")
    assert not Review.objects.exists()
    send(teacher_client, work, action, **dict(form.form_values()))
    assert Review.objects.get().told_on_steps == {"M_c": "Немає одиниць\nІ ще"}


def test_a_ticked_comment_that_a_colleague_reworded_is_shown_before_it_is_given(
    teacher_client, colleague_client, work, units
):
    typed = dict(review_form(teacher_client.get(review_address(work))).form_values())
    edit(colleague_client, units, text="Зовсім інше")
    again = send(teacher_client, work, **typed | {"saved": units.pk, "counted": -5, "grade": 95})
    assert not Review.objects.exists()
    send(teacher_client, work, **dict(review_form(again).form_values()))
    assert Review.objects.get().told_on_steps == {"M_c": "Зовсім інше (−5)"}


def test_a_new_maximum_leaves_the_typed_grade_as_typed(teacher_client, work, units, lab):
    change(lab, max_grade=12)
    again = send(teacher_client, work, grade=5, saved=[units.pk], counted=-5, scale=100)
    assert review_form(again).fields["grade"] == "5"


def test_the_labs_csv_has_the_comments_on_steps(teacher_client, work, units, lab):
    send(teacher_client, work, grade=95, comment="Добре", step_beta="Замалий", saved=[units.pk], counted=-5)
    whole, beta, moment = csv_line(teacher_client, lab)["Коментар для студента"].split("\n")
    assert (whole, beta) == ("Добре", "Коефіцієнт запасу зчеплення: Замалий")
    assert moment.endswith(": Немає одиниць (−5)")


def test_reviews_stored_by_release_0_2_get_their_authors_and_keep_all_else(
    teacher_client, colleague_client, work, units, teacher
):
    send(teacher_client, work, grade=95, comment="Мої слова", saved=[units.pk], counted=-5)
    edit(colleague_client, units, points="12")
    undo_last(teacher_client, work)
    edit(colleague_client, units, points="8")
    send(colleague_client, work, grade=60, comment="Мої слова", seen=work.reviews.last().pk)
    send(colleague_client, work, grade=50, comment="Інші слова", seen=work.reviews.last().pk)
    Review.with_undone.update(author=None, revises=None)  # as that release stored them
    migration = import_module("reports.migrations.0007_authors_of_stored_reviews")
    migration.Migration.operations[0].code(apps, SimpleNamespace(connection=connection))
    first = work.reviews.first().pk
    assert list(Review.with_undone.values_list("grade", "comment", "author", "revises")) == [
        (95, "Мої слова", None, None),
        (88, "Мої слова", teacher.pk, first),
        (92, "Мої слова", teacher.pk, first),
        (60, "Мої слова", teacher.pk, None),
        (50, "Інші слова", None, None),
    ]
