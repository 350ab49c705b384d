"""A student comes back by a teacher's code, or joins two logins, after something has gone awry."""

from itertools import pairwise

import pytest
from django.urls import reverse

from calculations.teaching import services
from clutchlab.accounts.models import User
from tests import ways_in as do
from tests.calculations.variants.test_pages import fields
from tests.conftest import PASSWORD, assign
from tests.reports.helpers import drafted

FIRST, SECOND, MAILBOX = "first-password-1", "second-password-2", "teachers.own@example.org"


@pytest.fixture
def course(outsider, table):
    return do.course_of(outsider, table)


@pytest.mark.parametrize("left", [True, False])
def test_joining_two_logins_gives_an_address_no_group_that_it_did_not_open(
    left, settings, teacher, teacher_client, colleague, colleague_client, lab, table, group
):
    settings.MAIL_CONFIGURED = True
    second = do.paste(teacher_client, group, f"Коваль Іван {MAILBOX}")
    together = assign(lab, second, 1)
    if left:
        services.remove_teacher(group=group, teacher=teacher, actor=colleague)
    other = do.course_of(colleague, table)
    (first,) = services.add_students(group=other.group, people=[{"last_name": "Коваль"}], actor=colleague)
    apart = assign(other, first, 1)
    own = do.use_code(first, do.make_code(colleague_client, other.group, first), FIRST)
    do.add_code(own, second, do.make_code(colleague_client, group, second), SECOND, old=FIRST)
    assert do.opens(own, together, apart) == [True, True]
    by_mail = do.use_link(do.mailed_link(MAILBOX), "kept-by-teacher-3")
    assert do.opens(by_mail, together, apart) == [not left, False]


def test_joining_two_logins_leaves_moodle_the_group_that_it_brought_one_into(
    student, student_client, outsider_client, course
):
    second = do.paste(outsider_client, course.group, "Шевчук Андрій")
    won = [f"group:{course.group_id}"]
    second.lti_identities.create(issuer="https://moodle.example.org", sub="7", role="student", reach=won)
    do.add_code(student_client, second, do.make_code(outsider_client, course.group, second), FIRST, PASSWORD)
    assert student.lti_identities.get().reach == won


def test_choosing_one_password_after_another_is_no_way_to_guess_the_students(
    outsider_client, course, student, assignment
):
    do.enrol(course, student)
    inside = do.use_code(student, do.make_code(outsider_client, course.group, student), FIRST)
    guesses = [FIRST, *(f"guess-number-{number}" for number in range(6)), PASSWORD]
    for old, new in pairwise(guesses):
        inside.post(reverse("accounts:password"), {"old_password": old, **do.new_password(new)})
    inside.post(reverse("accounts:password"), {"old_password": PASSWORD, **do.new_password(SECOND)})
    assert do.opens(inside, assignment) == [False]


def test_a_new_code_lets_in_a_locked_out_student_who_has_two_teachers(outsider_client, course, student):
    work = do.enrol(course, student)
    for _ in range(6):
        do.sign_in(student, "forgotten")
    code = do.make_code(outsider_client, course.group, student)
    assert do.opens(do.use_code(student, code, FIRST), work) == [True]
    assert do.sign_in(student, PASSWORD) is None


@pytest.mark.parametrize("worked", [True, False])
def test_a_list_never_brings_in_an_account_that_stays_closed(
    worked, teacher, outsider, outsider_client, group, course, table, student
):
    work = do.enrol(course, student, guest=True)
    if worked:
        drafted(work)
    services.remove_student(group=course.group, student=student, actor=outsider)
    services.remove_student(group=group, student=student, actor=teacher)
    again = do.course_of(outsider, table, "Наступний семестр").group
    address = reverse("variants:roster", args=[again.pk])
    page = outsider_client.post(address, {"text": f"Шевчук Андрій {student.email}"})
    outsider_client.post(address, fields(page, "cells") | {"confirm": ""})
    listed = again.memberships.get().student
    assert listed.is_active and do.use_code(listed, do.make_code(outsider_client, again, listed), FIRST)
    assert (listed == student) == User.objects.get(pk=student.pk).is_active == worked


def test_a_student_whose_teacher_has_left_is_told_to_get_a_new_code(
    teacher, teacher_client, colleague, group, student, assignment
):
    own = do.use_code(student, do.make_code(teacher_client, group, student), FIRST)
    services.remove_teacher(group=group, teacher=teacher, actor=colleague)
    home = own.get(reverse("work:home")).text
    assert "Потрібен новий код" in home and "ще немає лабораторних" not in home
