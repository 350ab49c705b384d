"""A student is moved from the course's group to their true one."""

from datetime import UTC, datetime

import pytest
from django.test import Client
from django.urls import reverse

from calculations.teaching.labs import copy_lab
from calculations.teaching.services import remove_student
from clutchlab.accounts.models import Role, User
from clutchlab.jobs.worker import run_pending
from reports.lti.grades import queue_grades
from reports.people.merging import merge
from reports.people.moving import move_student
from tests.conftest import assign
from tests.reports.desk.helpers import backdate
from tests.reports.helpers import submitted
from tests.reports.lti.launching import another_group, graded, launch, signed_in


@pytest.fixture
def work(client, course, moodle, lab, colleague):
    launch(client, moodle, lab=lab)
    return submitted(signed_in(client).assignments.get()).assignment


@pytest.fixture
def theirs(work, lab, teacher):
    """The lab of the true group, which the colleague doesn't teach."""
    there = another_group("АТ-32", lab, teacher)
    there.number, there.title = 4, "Зчеплення"
    there.save()
    move_student(student=work.student, source=lab.group, target=there.group, labs={lab: there}, actor=teacher)
    work.refresh_from_db()
    return there


def test_a_moved_student_still_opens_their_work_from_moodle(work, theirs, moodle, lab):
    browser = Client()
    response = launch(browser, moodle, lab=lab)
    assert response.get("Location") == reverse("work:assignment", args=[work.pk])
    assert browser.get(response["Location"], follow=True).status_code == 200
    assert not lab.group.memberships.exists()


def test_a_moved_students_grade_goes_to_the_course_and_shows_only_to_their_teachers(
    work, theirs, moodle, lab, teacher, teacher_client, colleague_client
):
    graded(work, 85, teacher)
    assert moodle.grades.get("5", {}).get("scoreGiven") == 85
    tab = reverse("lti:lab", args=[lab.pk])
    assert "АТ-32" in teacher_client.get(tab).text
    assert "Антонюк" not in colleague_client.get(tab).text
    moodle.grades.clear()
    teacher_client.post(tab, {"send": ""})
    run_pending()
    assert moodle.grades["5"]["scoreGiven"] == 85


def test_a_later_activity_opens_its_counterpart_or_says_that_there_is_none(theirs, moodle, lab, teacher):
    second, browser = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher), Client()
    address = launch(browser, moodle, lab=second, link="2")["Location"]
    assert "Вас переведено" in browser.get(address, follow=True).text
    counterpart = copy_lab(lab=second, group=theirs.group, deadline=None, actor=teacher)
    launch(browser, moodle, lab=second, link="2")
    assert (counterpart.assignments.count(), second.assignments.count()) == (1, 0)


def test_one_who_is_then_removed_stays_out(work, theirs, moodle, lab, teacher):
    remove_student(group=theirs.group, student=work.student, actor=teacher)
    assert "вилучено зі списку" in launch(Client(), moodle, lab=lab).text


def test_a_grade_that_has_not_reached_the_course_is_still_sent_after_a_move(work, moodle, lab, teacher):
    graded(work, 85, teacher)
    moodle.grades.clear()
    queue_grades(lab.lti_activities.all())
    there = another_group("АТ-32", lab, teacher)
    move_student(student=work.student, source=lab.group, target=there.group, labs={lab: there}, actor=teacher)
    run_pending()
    assert moodle.grades.get("5", {}).get("scoreGiven") == 85


def test_the_grade_that_a_merge_picks_goes_to_the_course_that_the_student_came_by(
    work, theirs, moodle, teacher
):
    double = User.objects.create(username="double", role=Role.STUDENT, last_name="Антонюк")
    theirs.group.memberships.create(student=double)
    earlier = submitted(assign(theirs, double, 9))
    backdate(earlier, datetime(2020, 3, 10, tzinfo=UTC))
    graded(earlier.assignment, 95, teacher)
    graded(work, 60, teacher)
    merge(kept=double, gone=work.student, actor=teacher, picked=[earlier.assignment_id])
    run_pending()
    assert moodle.grades["5"]["scoreGiven"] == 95
