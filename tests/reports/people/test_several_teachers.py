"""A student whom `teacher` has in `group`, and `outsider` in a course of their own."""

import json
import zipfile

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from calculations.models import Assignment, Lab, Stage
from calculations.teaching import services
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.ops.worker import run_pending
from reports.desk.mail import tell_student
from reports.models import Draft
from reports.people.merging import merge
from reports.work.exposure import shown_sections
from tests import ways_in as do
from tests.calculations.editions.helpers import published
from tests.calculations.variants.test_pages import fields
from tests.conftest import PASSWORD, assign
from tests.reports.helpers import drafted, reviewed, submitted

FIRST, SECOND, THIRD = "first-password-1", "second-password-2", "third-password-3"


@pytest.fixture
def course(outsider, table):
    return do.course_of(outsider, table)


@pytest.fixture
def elsewhere(course, student):
    """The student's work there, where they are a guest."""
    return do.enrol(course, student, guest=True)


@pytest.fixture
def listed_again(outsider_client, course, student):
    """Their work under the second login, which the outsider's list made."""
    return assign(course, do.paste(outsider_client, course.group, f"Шевчук Андрій {student.email}"), 5)


def printed_name(submission):
    submission.refresh_from_db()
    return submission.particulars["title_page"]["student"]


def actions(group):
    return list(group.events.values_list("action", flat=True))


def test_next_semesters_teacher_makes_codes_and_corrects_names(outsider_client, course, student):
    page = outsider_client.post(
        reverse("variants:roster", args=[course.group_id]), {"text": f"Шевчук Андрій {student.email}"}
    )
    outsider_client.post(page.request["PATH_INFO"], fields(page, "cells") | {"confirm": ""})
    listed = course.group.memberships.get().student
    work = assign(course, listed, 5)
    assert do.edit(outsider_client, course.group, listed, last_name="Шевчик").status_code == 302
    assert do.opens(
        do.use_code(listed, do.make_code(outsider_client, course.group, listed), FIRST), work
    ) == [True]
    assert printed_name(submitted(Assignment.objects.get(pk=work.pk))).startswith("Шевчик Андрій")
    assert User.objects.get(pk=student.pk).last_name == "Шевчук"


def test_a_guests_teacher_gets_them_in_after_the_first_has_removed_them(
    outsider_client, teacher, group, student, elsewhere
):
    services.remove_student(group=group, student=student, actor=teacher)
    code = do.make_code(outsider_client, elsewhere.lab.group, student)
    assert do.opens(do.use_code(student, code, FIRST), elsewhere) == [True]
    do.edit(outsider_client, elsewhere.lab.group, student, last_name="Шевчик")
    assert User.objects.get(pk=student.pk).last_name == "Шевчик"


def test_a_second_code_entered_while_signed_in_brings_both_groups_under_one_password(
    teacher_client, outsider_client, assignment, listed_again, student, group
):
    own = do.use_code(student, do.make_code(teacher_client, group, student), FIRST)
    teachers = do.sign_in(student, FIRST)  # as if the first teacher had chosen that password
    second, course = listed_again.student, listed_again.lab.group
    code = do.make_code(outsider_client, course, second)
    assert list(do.add_code(own, second, code, FIRST, old=FIRST).context["form"].errors) == ["new_password1"]
    assert list(do.add_code(own, second, code, SECOND, old="wrong").context["form"].errors) == [
        "old_password"
    ]
    do.add_code(own, second, code, SECOND, old=FIRST)
    for client in (own, do.sign_in(student, SECOND)):
        assert do.opens(client, assignment, listed_again) == [True, True]
    assert do.opens(teachers, assignment, listed_again) == [False, False]
    assert do.sign_in(student, FIRST) is None
    assert course.memberships.get().student == student and not User.objects.filter(pk=second.pk).exists()
    assert "accounts_joined" in actions(course) and "accounts_joined" not in actions(group)
    assert printed_name(submitted(Assignment.objects.get(pk=listed_again.pk))) == "Шевчук Андрій"


def test_a_classmates_slip_is_not_joined_or_spent(student_client, outsider_client, course):
    other = do.paste(outsider_client, course.group, "Коваль Іван")
    code = do.make_code(outsider_client, course.group, other)
    assert "інше ім’я" in do.add_code(student_client, other, code, FIRST, old=PASSWORD).text
    assert do.use_code(other, code, FIRST)


def test_a_teacher_cannot_swallow_a_shared_login_with_a_made_up_namesake(
    outsider, outsider_client, elsewhere, student, table
):
    made_up = do.course_of(outsider, table, "Вигадана").group
    (twin,) = services.add_students(group=made_up, people=[{"last_name": "Шевчук"}], actor=outsider)
    inside = do.use_code(twin, do.make_code(outsider_client, made_up, twin), FIRST)
    code = do.make_code(outsider_client, elsewhere.lab.group, student)
    assert "адміністратор" in do.add_code(inside, student, code, SECOND, old=FIRST).text
    assert do.sign_in(student, PASSWORD)


def test_a_code_takes_its_own_groups_from_the_old_password_and_leaves_it_the_rest(
    teacher_client, outsider_client, assignment, elsewhere, student, group
):
    old = do.use_code(student, do.make_code(teacher_client, group, student), FIRST)
    do.add_code(old, student, do.make_code(outsider_client, elsewhere.lab.group, student), SECOND, old=FIRST)
    new = do.use_code(student, do.make_code(teacher_client, group, student), THIRD)
    assert do.opens(new, assignment, elsewhere) == [True, False]
    for client in (old, do.sign_in(student, SECOND)):
        assert do.opens(client, assignment, elsewhere) == [False, True]
    do.use_code(student, do.make_code(outsider_client, elsewhere.lab.group, student), THIRD)
    assert do.sign_in(student, SECOND) is None
    assert do.opens(do.sign_in(student, THIRD), assignment, elsewhere) == [True, True]


def test_a_teachers_own_way_in_buys_no_more_guesses_at_the_students_password(
    outsider_client, elsewhere, student
):
    do.use_code(student, do.make_code(outsider_client, elsewhere.lab.group, student), FIRST)
    for _ in range(4):  # the password that they chose was the first guess
        do.sign_in(student, "a guess")
    assert do.sign_in(student, FIRST)
    do.make_code(outsider_client, elsewhere.lab.group, student)
    do.sign_in(student, "a guess")
    assert do.sign_in(student, PASSWORD) is None


def test_a_code_can_replace_the_password_of_the_session_that_enters_it(outsider_client, elsewhere, student):
    client = do.use_code(student, do.make_code(outsider_client, elsewhere.lab.group, student), FIRST)
    typed = {"username": "student", "code": do.make_code(outsider_client, elsewhere.lab.group, student)}
    assert client.post(reverse("accounts:code"), typed | do.new_password(SECOND)).status_code == 302
    assert do.opens(client, elsewhere) == [True]


@pytest.mark.parametrize("same_teacher", [True, False])
def test_work_on_the_same_data_flags_answers_only_among_the_same_teachers_groups(
    same_teacher, teacher, assignment, elsewhere
):
    if same_teacher:
        elsewhere.lab.group.teachers.set([teacher])
    Assignment.objects.filter(pk=elsewhere.pk).update(data=assignment.data, stage=Stage.DRAFT)
    assert bool(shown_sections(assignment, Draft(assignment=assignment))) == same_teacher


def test_a_corrected_name_reaches_only_the_title_pages_of_that_teachers_group(
    teacher_client, assignment, elsewhere, student, group
):
    here, there = submitted(assignment), submitted(elsewhere)
    do.edit(teacher_client, group, student, last_name="Шевчик")
    run_pending()
    assert [printed_name(each).split()[0] for each in (here, there)] == ["Шевчик", "Шевчук"]
    assert (
        'value="Шевчик"' in teacher_client.get(reverse("teaching:student", args=[group.pk, student.pk])).text
    )


def test_codes_and_addresses_show_in_the_history_of_each_group_that_they_open(
    teacher, teacher_client, admin_client, group, student, table, course
):
    second = do.enrol(do.course_of(teacher, table, "Другий курс"), student).lab.group
    do.edit(teacher_client, group, student, email="new@example.org")
    do.enrol(course, student)
    do.make_code(teacher_client, group, student)
    for each in (group, second):
        history = teacher_client.get(reverse("teaching:history", args=[each.pk])).text
        assert "з student@example.org на new@example.org" in history and "codes_issued" in actions(each)
    assert actions(course.group) == []
    admin_client.post(reverse("people:person", args=[student.pk]), {"last_name": "Ш", "first_name": "А"})
    assert "email_changed" in actions(course.group)


def test_an_address_gets_a_groups_letters_and_opens_it_once_its_teacher_confirms_it(
    settings, teacher_client, outsider, outsider_client, group, student, course, mailoutbox
):
    settings.MAIL_CONFIGURED = True
    do.edit(teacher_client, group, student, email="new@example.org")
    work = do.enrol(course, student)
    review = reviewed(submitted(work), outsider, grade=80)

    def letters():
        tell_student(review, course, User.objects.get(pk=student.pk))
        run_pending("mail")
        return len(mailoutbox)

    assert letters() == 0
    address = reverse("teaching:emails", args=[course.group_id])
    assert address in outsider_client.get(reverse("teaching:students", args=[course.group_id])).text
    outsider_client.post(address, {"seen": "another list", "student": student.pk})
    assert letters() == 0
    outsider_client.post(address, do.hidden_fields(outsider_client.get(address)) | {"student": student.pk})
    assert letters() == 1 and "email_confirmed" in actions(course.group)
    assert do.opens(do.use_link(do.mailed_link("new@example.org"), FIRST), work) == [True]


def test_the_list_shows_only_the_ways_into_this_group(
    teacher_client, outsider_client, group, student, course
):
    do.use_code(student, do.make_code(teacher_client, group, student), FIRST)
    do.enrol(course, student)
    do.make_code(teacher_client, group, student)
    assert (
        outsider_client.get(reverse("teaching:students", args=[course.group_id])).context["without_code"] == 1
    )
    page = outsider_client.get(reverse("teaching:student", args=[course.group_id, student.pk])).text
    assert "Потрібен код" in page and "Останній вхід" not in page


def test_removing_a_teacher_says_how_many_students_need_a_new_code(
    teacher, teacher_client, colleague_client, group, student, classmate
):
    do.use_code(student, do.make_code(teacher_client, group, student), FIRST)
    page = colleague_client.post(
        reverse("teaching:co_teachers", args=[group.pk]), {"remove": teacher.pk}, follow=True
    )
    assert "потрібен новий код: 1" in page.text


def test_another_groups_edition_stays_closed(
    teacher, outsider_client, assignment, elsewhere, student, student_client
):
    key = published(teacher)
    Lab.objects.filter(pk=assignment.lab_id).update(method=key)
    inside = do.use_code(student, do.make_code(outsider_client, elsewhere.lab.group, student), FIRST)
    pages = [client.get(reverse("handbook:method"), {"of": key}) for client in (student_client, inside)]
    assert [page.status_code for page in pages] == [200, 404]


@pytest.mark.parametrize("removed", [False, True])
def test_merely_listing_a_student_blocks_no_export_merge_or_anonymising(
    removed, teacher_client, outsider, course, at, student, classmate
):
    services.enrol_known(group=course.group, students=[student], actor=outsider)
    assign(course, student, 5)
    User.objects.filter(pk=student.pk).update(group_names={course.group_id: ["Шевчик", "", ""]})
    if removed:
        services.remove_student(group=course.group, student=student, actor=outsider)
    for address in (at("merge", student, classmate), at("data", student)):
        page = teacher_client.get(address)
        assert page.status_code == 200 and course.group.name not in page.text
    teacher_client.post(at("data", student), {"export": ""})
    run_pending()
    with default_storage.open(Job.objects.get().file_path) as file, zipfile.ZipFile(file) as archive:
        data = json.loads(archive.read("data.json"))
    assert [each["name"] for each in data["groups"]] == ["АТ-31"] and not data["labs"]
    assert len(data["calculations.Membership"]) == 1 and not data.get("calculations.Event")
    assert data["accounts.User"][0]["group_names"] == {}
    teacher_client.post(at("data", student), {"login": "student"})
    assert User.objects.get(pk=student.pk).anonymised_at


def test_work_begun_as_a_guest_keeps_the_first_teacher_from_erasing_it(
    teacher_client, at, student, elsewhere
):
    drafted(elsewhere)
    assert teacher_client.post(at("data", student), {"login": "student"}).status_code == 403


def test_merely_listing_a_student_does_not_reopen_their_closed_account(
    teacher, outsider, group, course, student
):
    services.enrol_known(group=course.group, students=[student], actor=outsider)
    services.remove_student(group=course.group, student=student, actor=outsider)
    services.remove_student(group=group, student=student, actor=teacher)
    services.readmit_student(group=course.group, student=student, actor=outsider)
    assert not User.objects.get(pk=student.pk).is_active


def test_a_guests_teacher_undoes_their_own_closing_of_the_account(
    teacher, outsider, group, elsewhere, student
):
    services.remove_student(group=group, student=student, actor=teacher)
    services.remove_student(group=elsewhere.lab.group, student=student, actor=outsider)
    services.readmit_student(group=elsewhere.lab.group, student=student, actor=outsider)
    assert User.objects.get(pk=student.pk).is_active


def test_a_merge_leaves_the_name_in_a_group_where_the_student_is_a_guest(
    teacher, elsewhere, student, classmate
):
    merge(kept=classmate, gone=student, actor=teacher)
    assert printed_name(submitted(Assignment.objects.get(pk=elsewhere.pk))) == "Шевчук Андрій Миколайович"


def test_one_removed_from_one_of_two_groups_keeps_what_they_handed_in_and_submits_no_more(
    teacher, student_client, assignment, elsewhere, student, group, table
):
    drafted(assignment)
    earlier = Lab.objects.create(
        group=group, teacher=teacher, title="Здана", table=table, sections=["linings"]
    )
    handed_in = submitted(assign(earlier, student, 2)).assignment
    services.remove_student(group=group, student=student, actor=teacher)
    assert do.opens(student_client, assignment, handed_in, elsewhere) == [False, True, True]
    student_client.post(reverse("work:assignment", args=[assignment.pk]), {"action": "submit", "version": 1})
    assert Assignment.objects.get(pk=assignment.pk).stage == Stage.DRAFT
    home = student_client.get(reverse("work:home")).text
    assert "Здана" in home and assignment.lab.title not in home
