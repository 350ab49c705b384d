"""Moodle's "Reset course": the same IDs, and another year's students."""

import pytest
from django.core.cache import cache
from django.test import Client
from django.urls import reverse

from calculations.models import Group
from clutchlab.jobs.worker import run_pending
from clutchlab.site.stale import StaleError
from reports.lti.models import Course, Identity
from reports.lti.new_year import start_year
from tests.reports.lti.launching import INSTRUCTOR, LTI, TEACHER, another_group, graded, launch, signed_in
from tests.reports.lti.mock_moodle import member

IRYNA = member("3", "Коваленко Ірина", roles=["Instructor"])
LEV = member("5", "Антонюк Лев")
LAST_YEAR = [IRYNA, LEV, member("6", "Бойко Марта"), member("7", "Жук Тарас")]
THIS_YEAR = [IRYNA, LEV, member("15", "Новак Яна")]  # Lev repeats the year
START = {"start": "", "name": "АТ-31", "archive": "on"}


@pytest.fixture
def old_work(course, moodle, lab, teacher):
    moodle.members = LAST_YEAR
    Course.objects.update(roster_url=f"{moodle.url}/roster")
    launch(Client(), moodle, lab=lab, **TEACHER)
    run_pending()
    launch(Client(), moodle, lab=lab)
    work = lab.assignments.get()
    graded(work, 40, teacher)
    assert moodle.grades.pop("5")
    cache.clear()  # as a year would
    return work


def surnames(group):
    return [place.student.last_name for place in group.memberships.all()]


def test_after_a_reset_no_newcomer_joins_last_years_group(old_work, moodle, lab):
    moodle.members = THIS_YEAR
    refusal = launch(Client(), moodle, lab=lab, sub="15")
    launch(Client(), moodle, lab=lab, **TEACHER)
    run_pending()
    assert surnames(lab.group) == ["Антонюк", "Бойко", "Жук"]
    assert "новий навчальний рік" in refusal.text


def test_last_years_grade_never_reaches_the_new_gradebook(old_work, client, moodle, lab, teacher):
    moodle.members = THIS_YEAR
    graded(old_work, 45, teacher)  # before anyone has opened the activity
    assert not moodle.grades
    page = launch(client, moodle, lab=lab, **TEACHER)["Location"]
    client.post(page, {"start": "", "name": "АТ-41"})
    graded(old_work, 50, teacher)
    launch(Client(), moodle, lab=lab)
    run_pending()
    assert not moodle.grades


@pytest.mark.parametrize("archived", [False, True])
def test_one_press_starts_the_new_year(old_work, client, moodle, lab, teacher, archived):
    Group.objects.update(archived=archived)
    moodle.members = THIS_YEAR
    page = launch(client, moodle, lab=lab, **TEACHER)["Location"]
    assert "Почати новий рік" in client.get(page).text
    answer = client.post(page, START)
    new = Course.objects.get().group.labs.get()
    assert answer["Location"] == reverse("desk:lab", args=[new.pk])
    run_pending()
    assert surnames(new.group) == ["Антонюк", "Новак"]
    launch(Client(), moodle, lab=lab)  # the activity still names last year's lab
    graded(new.assignments.get(student=old_work.student), 85, teacher)
    assert moodle.grades["5"]["scoreGiven"] == 85
    assert Group.objects.get(pk=lab.group_id).archived
    assert [review.grade for review in old_work.submissions.get().reviews.all()] == [40]


def test_an_archived_groups_course_can_be_disconnected(old_work, lab, teacher_client):
    Group.objects.update(archived=True)
    teacher_client.post(reverse("lti:lab", args=[lab.pk]), {"disconnect": ""})
    assert not Course.objects.exists()


def test_a_much_later_start_shows_a_reset_even_with_no_list(course, moodle, lab):
    def comes(sub, start):
        custom = {LTI + "custom": {"lab": str(lab.pk), "course_start": start}}
        return launch(Client(), moodle, sub=sub, changes=custom).status_code == 302

    assert comes("5", "2026-08-31T21:00:00+00:00")
    assert comes("6", "2026-09-14T21:00:00+00:00")  # a correction
    assert comes("7", "$CourseSection.timeFrame.begin")
    assert not comes("15", "2027-08-31T21:00:00+00:00")
    assert comes("5", "2027-08-31T21:00:00+00:00")  # it may be a false alarm


def test_late_enrolments_and_the_end_of_a_term_are_no_reset(old_work, moodle, lab, teacher):
    moodle.members = [*LAST_YEAR, *(member(str(sub), "Пізній Іван") for sub in range(20, 25))]
    assert launch(Client(), moodle, lab=lab, sub="20").status_code == 302
    moodle.members = [IRYNA]
    assert launch(Client(), moodle, lab=lab, **TEACHER)["Location"] == reverse("desk:lab", args=[lab.pk])


def test_a_false_alarm_is_answered_once_and_the_held_grade_goes(
    old_work, teacher_client, moodle, lab, teacher
):
    moodle.members = THIS_YEAR
    graded(old_work, 45, teacher)
    page = reverse("lti:year", args=[lab.group_id])
    assert "Схоже, курс очищено" in teacher_client.get(reverse("lti:lab", args=[lab.pk])).text
    teacher_client.post(page, {"same": ""})
    run_pending()
    assert (moodle.grades["5"]["scoreGiven"], surnames(lab.group)[-1]) == (45, "Новак")


def test_a_group_made_for_the_new_year_beforehand_takes_the_course(
    old_work, teacher_client, moodle, lab, teacher
):
    new = another_group("АТ-41", lab, teacher)
    moodle.members = THIS_YEAR
    teacher_client.post(reverse("lti:year", args=[lab.group_id]), {"take": "", "group": new.group_id})
    launch(Client(), moodle, lab=lab, sub="15")
    assert new.assignments.count() == 1


def test_the_new_years_teacher_gets_nothing_of_last_years_group(old_work, client, moodle, lab, outsider):
    Identity.objects.create(issuer=moodle.url, sub="4", role="teacher", user=outsider)
    moodle.members = [member("4", "Сторонній Павло", roles=["Instructor"]), member("15", "Новак Яна")]
    page = launch(client, moodle, lab=lab, sub="4", role=INSTRUCTOR)["Location"]
    client.post(page, {"same": ""})
    assert outsider not in lab.group.teachers.all()
    client.post(page, START | {"name": "АТ-41"})
    run_pending()
    assert list(Course.objects.get().group.teachers.all()) == [signed_in(client)]
    assert not Group.objects.get(pk=lab.group_id).archived
    assert outsider not in lab.group.teachers.all()


def test_a_second_press_makes_no_second_group(old_work, teacher):
    course = Course.objects.get()
    start_year(course=course, name="АТ-41", days=364, archive=True, actor=teacher)
    with pytest.raises(StaleError):
        start_year(course=course, name="АТ-42", days=364, archive=True, actor=teacher)
    assert Group.objects.count() == 2
