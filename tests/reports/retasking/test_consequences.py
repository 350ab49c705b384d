"""A change of task leaves nothing unsaid, to the teacher or to the student."""

import pytest
from django.urls import reverse

from calculations.models import Lab
from calculations.teaching.task_changes import PREVIEW
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start
from reports.desk import remarking
from reports.models import Marking
from reports.retasking.jobs import state_of
from tests.calculations.editions.helpers import published
from tests.calculations.teaching.helpers import send_form
from tests.previews import said
from tests.reports.desk.helpers import calculating, off
from tests.reports.helpers import reviewed, submitted

OWN_SECTION = """name = "Наш"
base = "2"
[[sections]]
key = "own"
name = "Власний розділ"
[[steps]]
key = "twice"
section = "own"
formula = "2 * M_emax"
"""
TOLD = "перевірено повторно"


@pytest.fixture
def press(teacher_client):
    return lambda page, **data: teacher_client.post(page.request["PATH_INFO"], data, follow=True)


@pytest.fixture
def lower_limit(teacher_client, lab):
    return lambda: send_form(teacher_client, "lab_constants", lab.pk, q_allow="0,05")


def test_a_student_marked_again_under_a_lower_limit_is_told_why_the_page_and_the_report_differ(
    teacher_client, student_client, press, lower_limit, assignment
):
    version = submitted(assignment)
    pages = reverse("work:home"), reverse("work:submission", args=[version.pk])
    press(lower_limit())
    assert not any(TOLD in said(student_client.get(page)) for page in pages)
    compared = teacher_client.post(reverse("retasking:compare", args=[assignment.lab_id]), follow=True)
    press(compared, remark="")
    assert all(TOLD in said(student_client.get(page)) for page in pages)


def test_a_new_tolerance_is_told_only_to_those_whose_marks_it_changes(
    student_client, classmate_client, teacher, lab, assignment, classmate_assignment
):
    calculating(lab)
    submitted(assignment, answers=off(assignment, "M_c", 1.03))
    submitted(classmate_assignment)
    remarking.start_remarking(lab=lab, actor=teacher, back_url="/", tolerance=5)
    told = [TOLD in said(client.get(reverse("work:home"))) for client in (student_client, classmate_client)]
    assert told == [True, False]


def test_a_section_that_an_edition_adds_is_offered(teacher_client, teacher, press, lab):
    key = published(teacher, OWN_SECTION)
    address = reverse("teaching:lab_method", args=[lab.pk])
    page = teacher_client.post(address, {"method": key}, follow=True)
    assert "Власний розділ" in said(page)
    press(press(page, add="own"))
    lab.refresh_from_db()
    assert (lab.method, set(lab.sections)) == (key, {"linings", "coil", "slip", "own"})


def test_a_task_that_a_student_has_read_changes_after_a_preview_and_they_are_told(
    student_client, classmate_client, press, lower_limit, assignment, classmate_assignment
):
    student_client.get(reverse("work:assignment", args=[assignment.pk]))
    page = lower_limit()
    assert Lab.objects.get().constants == {}
    assert [row.student for row in page.context["preview"].rows] == [assignment.student_id]
    press(page)
    homes = (said(client.get(reverse("work:home"))) for client in (student_client, classmate_client))
    assert ["Завдання цієї лабораторної змінилося" in home for home in homes] == [True, False]


def test_work_that_is_accepted_after_all_is_not_told_to_look_at_the_new_task(
    student_client, teacher, press, lower_limit, assignment
):
    version = submitted(assignment)
    reviewed(version, teacher, accepted=False)
    press(lower_limit())
    assert "Завдання цієї лабораторної змінилося" in said(student_client.get(reverse("work:home")))
    reviewed(version, teacher, grade=80)
    assert "Завдання цієї лабораторної змінилося" not in said(student_client.get(reverse("work:home")))


def test_a_grade_given_after_the_preview_brings_a_fresh_one(teacher, press, lower_limit, assignment):
    version = submitted(assignment)
    page = lower_limit()
    reviewed(version, teacher, grade=95)
    fresh = press(page, remark="")
    assert (Lab.objects.get().constants, Marking.objects.count()) == ({}, 1)
    assert "95/100" in said(fresh)
    press(fresh, remark="")
    assert Marking.objects.count() == 2


def test_a_preview_and_a_change_that_an_earlier_release_queued_still_work(teacher_client, teacher, lab):
    changes, job = {"constants": {"g": 9.8}}, {"owner": teacher, "title": "", "back_url": "/", "now": True}
    old = start(PREVIEW, {"lab": lab.pk, "changes": changes}, **job)
    kept = ("state", "differences", "warnings", "drafts", "handed_in")
    Job.objects.update(result={name: old.result[name] for name in kept})
    assert "9,8" in said(teacher_client.get(old.result_url, follow=True))
    arguments = {"lab": lab.pk, "changes": changes, "remark": False, "state": state_of(lab)}
    start("reports.retasking.jobs.apply", arguments, **job)
    assert Lab.objects.get().constants == {"g": 9.8}
