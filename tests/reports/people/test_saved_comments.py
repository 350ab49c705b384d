"""Anonymising takes the student's name out of saved comments."""

import pytest
from django.urls import reverse

from clutchlab.accounts.models import User
from reports.models import Review, SavedComment
from reports.people.erasing import anonymise
from tests.reports.helpers import reviewed, submitted


def give(assignment, teacher, *comments):
    review = reviewed(submitted(assignment), teacher, grade=80)
    Review.objects.filter(pk=review.pk).update(saved=[comment.as_given(100) for comment in comments])
    return review


def test_the_name_leaves_the_pages_the_gradebook_and_every_copy(
    teacher, teacher_client, assignment, classmate_assignment, other_lab, student
):
    lab = assignment.lab
    named = lab.saved_comments.create(text="Андрію Шевчуку: перевірте одиниці", points=-5)
    plain = lab.saved_comments.create(text="Немає висновку")
    other_lab.saved_comments.copy_from(lab)
    own, classmates = give(assignment, teacher, named), give(classmate_assignment, teacher, named, plain)
    anonymise(student=student, actor=teacher)
    addresses = [
        *(reverse(name, args=[own.submission_id]) for name in ("work:submission", "desk:review")),
        reverse("exports:gradebook_csv", args=[lab.pk]),
    ]
    for address in addresses:
        page = teacher_client.get(address)
        assert page.status_code == 200 and "Шевчук" not in page.text and "Андрію" not in page.text
    assert set(SavedComment.objects.values_list("text", flat=True)) == {
        "… …: перевірте одиниці",
        "Немає висновку",
    }
    assert Review.objects.get(pk=classmates.pk).told == "… …: перевірте одиниці (−5)\nНемає висновку"


@pytest.mark.parametrize(
    ("name", "text", "left"),
    [
        ("Кравець Ігор", "Ігоре, як у Кравця й КРАВЦЕВІ", "…, як у … й …"),
        ("Біла Ольга", "Ользі Білій: bila, білок", "… …: …, білок"),
        ("Заєць Федір", "Федоре, Зайця спитати", "…, … спитати"),
        ("Лук’яненко-Сірий Дар’я", "Дар'є Лук'яненко-Сірого, даремно", "… …-…, даремно"),
        ("Мороз Лев", "Левові Морозу: морозиво", "… …: морозиво"),
    ],
)
def test_a_name_is_found_in_any_case(name, text, left, teacher, lab, student):
    last_name, first_name = name.split()
    User.objects.filter(pk=student.pk).update(last_name=last_name, first_name=first_name)
    lab.saved_comments.create(text=text)
    anonymise(student=student, actor=teacher)
    assert SavedComment.objects.get().text == left


def test_a_comment_for_another_of_the_same_given_name_stays(teacher, lab, student):
    lab.saved_comments.create(text="Андрію, молодець")
    anonymise(student=student, actor=teacher)
    assert SavedComment.objects.get().text == "Андрію, молодець"
