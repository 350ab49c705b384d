"""A student comes back by a teacher's code, or joins two logins, after something has gone awry."""

import pytest

from calculations.teaching import services
from tests import ways_in as do
from tests.conftest import PASSWORD, assign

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
