import pytest
from django.test import Client
from django.urls import reverse

from calculations.teaching.services import remove_student
from clutchlab.accounts.models import User
from clutchlab.jobs.worker import run_pending
from reports.lti.models import Course
from reports.lti.roster import queue_roster
from tests.reports.desk.helpers import page_of, text_of
from tests.reports.lti.launching import INSTRUCTOR, TEACHER, launch, run_retries, signed_in, work_elsewhere
from tests.reports.lti.mock_moodle import member

NAMES = ["Антонюк Лев", "Бойко Мар’яна Ігорівна", "Єрмак Софія", "Жук Тарас"]


@pytest.fixture
def read(course, moodle):
    moodle.members = [
        member("3", "Коваленко Ірина", roles=["Instructor"]),
        member("8", "Жук Тарас"),
        member("5", "Антонюк Лев", "student@example.org"),
        member("7", "Єрмак Софія"),
        member("6", "Бойко Мар'яна Ігорівна"),
        member("9", "Призупинений Іван", status="Inactive"),
    ]
    course.roster_url = f"{moodle.url}/roster"
    course.save()

    def read_and_list():
        queue_roster(course=course)
        run_pending()
        return [each.student.full_name for each in course.group.memberships.all()]

    return read_and_list


@pytest.fixture
def tab(teacher_client, lab):
    return lambda: teacher_client.get(reverse("lti:lab", args=[lab.pk]))


def test_a_teachers_launch_brings_every_page_of_the_roster_once(client, read, moodle, lab):
    launch(client, moodle, lab=lab, **TEACHER)
    run_pending()
    assert len(moodle.received("roster")) == 3
    assert read() == NAMES
    launch(client, moodle, lab=lab, sub="6")
    assert signed_in(client).full_name == NAMES[1]


def test_someone_who_left_is_marked_and_kept_and_may_come_back(read, moodle, tab):
    read()
    gone = moodle.members.pop(1)
    assert read() == NAMES
    assert [text_of(cell) for cell in page_of(tab()).xpath("//th[span]")] == ["Жук Тарас немає в курсі"]
    moodle.members.append(gone)
    read()
    assert not page_of(tab()).xpath("//th[span]")


@pytest.mark.parametrize(
    "fault", [(500, "", {}), (200, "<html>", {}), (200, {"members": [7]}, {}), (200, [], {})]
)
def test_half_a_roster_marks_nobody_and_is_tried_again(read, moodle, course, tab, fault):
    read()
    moodle.faults["roster"] = [None, fault]
    read()
    assert not course.members.exclude(left_at=None).exists()
    assert page_of(tab()).find_class("text-danger")
    run_retries()
    assert Course.objects.get().roster_failure == ""


def test_paging_neither_loops_nor_takes_the_token_to_another_host(read, moodle):
    elsewhere = moodle.url.replace("127.0.0.1", "localhost")  # the same server under another name
    for address in (f"{moodle.url}/roster", f"{elsewhere}/roster"):
        moodle.asked.clear()
        moodle.faults["roster"] = [(200, {"members": []}, {"link": f"<{address}>; rel=next"})]
        assert read() == []
        assert (len(moodle.received("roster")), Course.objects.get().roster_failure) == (1, "unreadable")


def test_a_student_whom_the_teacher_removed_is_not_put_back(read, course, teacher):
    read()
    remove_student(group=course.group, student=User.objects.get(last_name="Жук"), actor=teacher)
    assert read() == NAMES[:3]


def test_a_non_editing_teacher_whom_moodle_lists_as_a_learner_ends_as_a_teacher(
    client, read, moodle, lab, tab
):
    read()
    launch(client, moodle, lab=lab, sub="8", role=INSTRUCTOR)
    client.post(reverse("lti:account"), {"new": ""})
    assert read() == NAMES[:3]
    assert signed_in(client) in lab.group.teachers.all()
    assert "Уже не є викладачами" not in tab().text
    del moodle.members[1]
    read()
    assert "Уже не є викладачами" in tab().text


def test_a_group_that_has_accounts_is_not_doubled_and_its_teacher_links_them(
    read, moodle, lab, student, teacher_client, tab
):
    assert read() == [student.full_name]
    assert not student.lti_identities.exists()
    (form,) = page_of(tab()).xpath("//form[.//button[@name='settle']]")
    offered = {name: value or "" for name, value in form.fields.items() if name.startswith("member")}
    assert list(offered.values()) == [str(student.pk), "", "", ""]
    address, (first, second, *_rest) = reverse("lti:lab", args=[lab.pk]), offered
    twice = teacher_client.post(address, {first: student.pk, second: student.pk, "settle": ""})
    assert "ще для когось" in twice.text
    teacher_client.post(address, offered | {second: "new", "settle": ""})
    assert read() == [student.full_name, *NAMES[1:]]  # with no account left unlinked, the rest are new
    browser = Client()
    launch(browser, moodle, lab=lab)
    assert signed_in(browser) == student

    teacher_client.post(address, {"unlink": student.pk})
    assert launch(Client(), moodle, lab=lab)["Location"] == reverse("lti:account")
    assert student.assignments.exists()


def test_a_teachers_match_opens_only_the_groups_that_they_teach(
    read, client, moodle, lab, course, student, teacher_client, outsider
):
    elsewhere = work_elsewhere(student, lab, outsider)
    read()
    choice = {f"member{course.members.get(sub='5').pk}": student.pk, "settle": ""}
    teacher_client.post(reverse("lti:lab", args=[lab.pk]), choice)
    assert client.get(launch(client, moodle, lab=lab)["Location"]).status_code == 200
    assert signed_in(client) == student
    assert client.get(reverse("work:assignment", args=[elsewhere.pk])).status_code == 404


def test_disconnecting_keeps_the_people_and_hides_the_tab(read, lab, teacher_client, tab):
    read()
    desk, address = reverse("desk:lab", args=[lab.pk]), reverse("lti:lab", args=[lab.pk])
    assert address in teacher_client.get(desk).text
    teacher_client.post(address, {"disconnect": ""})
    assert address not in teacher_client.get(desk).text
    assert (tab().status_code, lab.group.memberships.count()) == (404, 4)
