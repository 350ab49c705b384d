"""One teaching group, such as a Moodle course, with students of several academic groups."""

import pytest
from django.urls import reverse
from django.utils import timezone

from calculations.models import AcademicGroup, Group
from calculations.teaching.academic_groups import code_among
from calculations.teaching.services import add_students, readmit_student, remove_student
from calculations.variants import roster_views
from clutchlab.accounts.models import Institution
from clutchlab.jobs.worker import run_pending
from reports.people.erasing import anonymise
from reports.people.merging import merge
from reports.people.moving import move_student
from reports.people.relations import rows_of
from reports.work.documents import particulars_of
from tests.calculations.variants.test_pages import upload
from tests.calculations.variants.test_roster_pages import CASES, Tab
from tests.conftest import assign
from tests.reports.helpers import submitted
from tests.reports.lti.launching import another_group


@pytest.fixture(autouse=True)
def _a_course(group):
    group.name = "Автомобілі"
    group.save()


@pytest.fixture
def give(teacher_client, group):
    def post(name, *students, client=teacher_client, where=group):
        address = reverse("teaching:academic_groups", args=[where.pk])
        return client.post(address, {"name": name, "students": [student.pk for student in students]})

    return post


def printed(work):
    work.refresh_from_db()
    return particulars_of(work, {}, Institution.current(), timezone.now()).title_page.group


def joins(student, name, lab, teacher):
    there = another_group(name, lab, teacher)
    there.group.memberships.create(student=student)
    return assign(there, student, 3)


def test_each_title_page_prints_its_students_group_and_handed_in_work_keeps_its_own(
    give, assignment, classmate_assignment, student, teacher_client, group
):
    give("АТ-32", student)
    assert (printed(assignment), printed(classmate_assignment)) == ("АТ-32", "Автомобілі")
    version = submitted(assignment)
    give("", student)
    version.refresh_from_db()
    assert (version.particulars["title_page"]["group"], printed(assignment)) == ("АТ-32", "Автомобілі")
    assert "АТ-32" in teacher_client.get(reverse("teaching:history", args=[group.pk])).text


def test_with_nobody_ticked_or_too_long_a_name_nothing_is_set(give, student):
    assert "Позначте студентів" in give("АТ-32").text
    assert give("А" * 31, student).context["form"].errors
    assert not AcademicGroup.objects.exists()


def test_it_goes_with_the_student_to_another_course_but_not_into_a_group_with_a_name_of_its_own(
    give, student, lab, teacher, outsider
):
    give("АТ-32", student)
    assert printed(joins(student, "Трансмісії", lab, outsider)) == "АТ-32"
    assert printed(joins(student, "АТ-42", lab, teacher)) == "АТ-42"


def test_a_teacher_neither_alters_nor_sees_what_another_teachers_group_prints(
    give, assignment, student, lab, outsider, outsider_client, teacher_client, group
):
    theirs = joins(student, "Трансмісії", lab, outsider)
    give("АТ-32", student)
    assert printed(theirs) == "Трансмісії"
    give("ТТ-11", student, client=outsider_client, where=theirs.lab.group)
    give("", student)
    assert (printed(assignment), printed(theirs)) == ("Автомобілі", "ТТ-11")
    assert "ТТ-11" not in teacher_client.get(reverse("teaching:academic_groups", args=[group.pk])).text


def test_a_students_own_entry_counts_wherever_their_sign_in_reaches(
    assignment, student, student_client, lab, teacher, outsider, group
):
    theirs = joins(student, "Трансмісії", lab, outsider)
    page = reverse("teaching:own_academic_group", args=[group.pk])
    student_client.post(page, {"name": "АТ-32"})
    assert (printed(assignment), printed(theirs)) == ("АТ-32", "АТ-32")
    session = student_client.session
    session["reach"] = [f"teacher:{teacher.pk}"]  # as with this teacher's code
    session.save()
    student_client.post(page, {"name": "АТ-99"})
    assert (printed(assignment), printed(theirs)) == ("АТ-99", "АТ-32")
    assert (
        student_client.get(reverse("teaching:own_academic_group", args=[theirs.lab.group_id])).status_code
        == 404
    )


def test_it_is_offered_only_where_the_groups_name_is_not_an_academic_groups(
    assignment, student_client, teacher_client, group
):
    def offered():
        finish = student_client.get(reverse("work:assignment", args=[assignment.pk]), {"part": "finish"})
        students = teacher_client.get(reverse("teaching:students", args=[group.pk]))
        return ["/academic-group" in page.text for page in (finish, students)]

    assert offered() == [True, True]
    Group.objects.update(name="АТ-31")
    assert offered() == [False, False]


def test_it_survives_a_removal_a_move_and_a_merge_and_goes_with_anonymising(
    give, assignment, student, classmate, lab, teacher, group
):
    give("АТ-32", student)
    remove_student(group=group, student=student, actor=teacher)
    readmit_student(group=group, student=student, actor=teacher)
    work = student.assignments.get()
    submitted(work)
    there = another_group("АТ-30", lab, teacher)
    move_student(student=student, source=group, target=there.group, labs={lab: there}, actor=teacher)
    assert printed(work) == "АТ-32"
    merge(kept=classmate, gone=student, actor=teacher)
    assert printed(work) == "АТ-32"
    assert {row.name for row in rows_of(classmate)[AcademicGroup]} == {"АТ-32"}  # which the export holds
    anonymise(student=classmate, actor=teacher)
    assert not AcademicGroup.objects.exists()
    assert work.submissions.get().particulars["title_page"]["group"] == "АТ-32"


@pytest.mark.parametrize(
    ("groups", "academic"),
    [
        (["АТ-31", "Підгрупа 2"], "АТ-31"),
        (["Група 1АТм-22б"], "1АТм-22б"),
        (["274-21-1"], "274-21-1"),
        (["АТ 31"], "АТ 31"),
        (["АТ-31", "АТ-32"], ""),
        (["Group 1", "Team 2", "2", "Заочники"], ""),
    ],
)
def test_only_what_looks_like_an_academic_group_is_taken_from_a_list(groups, academic):
    assert code_among(groups) == academic


@pytest.mark.parametrize("most_at_once", [100, 1])
def test_moodles_export_of_participants_gives_each_their_own(
    teacher_client, group, lab, teacher, monkeypatch, most_at_once
):
    monkeypatch.setattr(roster_views, "MOST_AT_ONCE", most_at_once)
    known = {"last_name": "Зінченко", "first_name": "Юлія", "email": "s8@example.org"}
    add_students(group=group, people=[known], actor=teacher)
    tab = Tab(teacher_client, group)
    tab.page = upload(teacher_client, tab.url, (CASES / "participants-uk.csv").read_bytes())
    assert "Академічна група: АТ-32" in tab.page.text
    tab.press("confirm")
    run_pending()
    pages = {
        place.student.last_name: printed(assign(lab, place.student, 1)) for place in group.memberships.all()
    }
    assert [pages[name] for name in ("Зінченко", "Антонюк", "Мельник")] == ["АТ-32", "АТ-31", "Автомобілі"]
