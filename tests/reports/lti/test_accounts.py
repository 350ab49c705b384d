import pytest
from django.test import Client
from django.urls import reverse

from calculations.models import Group
from calculations.teaching.services import give_codes, remove_student
from clutchlab.accounts.models import Role, User
from reports.lti.models import Course, Identity, Platform
from tests.conftest import PASSWORD
from tests.reports.helpers import submitted
from tests.reports.lti.launching import (
    INSTRUCTOR,
    LTI,
    TEACHER,
    VOCABULARY,
    another_group,
    launch,
    sign_in,
    signed_in,
)

pytestmark = pytest.mark.usefixtures("course")
ACCOUNT = "/lti/account/"


def test_a_matching_email_opens_nothing_until_the_password_is_given(client, moodle, lab, assignment):
    student = assignment.student
    assert launch(client, moodle, lab=lab, changes={"email": student.email})["Location"] == ACCOUNT
    client.post(ACCOUNT, {"link": ""})
    assert signed_in(client) is None
    assert not student.lti_identities.exists()
    sign_in(client, student)
    assert client.post(ACCOUNT, {"link": ""})["Location"] == reverse("work:assignment", args=[assignment.pk])
    later = Client()
    launch(later, moodle, lab=lab, changes={"email": "new@example.org", "family_name": "Інший"})
    assert signed_in(later).full_name == student.full_name


def test_a_session_left_open_on_a_shared_computer_is_no_proof(student_client, moodle, lab, student):
    launch(student_client, moodle, lab=lab)
    student_client.post(ACCOUNT, {"link": ""})
    assert signed_in(student_client) is None
    student_client.post(ACCOUNT, {"new": ""})
    assert signed_in(student_client).last_name == "Антонюк"
    assert not student.lti_identities.exists()


def test_an_account_is_linked_only_in_its_own_role_and_to_one_person(moodle, lab, admin, outsider, student):
    Identity.objects.create(issuer=moodle.url, sub="other", role=Role.STUDENT, user=student)
    User.objects.create(username="twin", email="m5@example.org")  # so that a student is asked at all
    for user, options in [(admin, {"role": INSTRUCTOR}), (outsider, {}), (student, {})]:
        client = Client()
        launch(client, moodle, lab=lab, **options)
        sign_in(client, user)
        assert "alert-danger" in client.post(ACCOUNT, {"link": ""}).text
    assert not Identity.objects.filter(sub="5").exists()


def test_the_same_sub_from_another_issuer_is_another_person(client, moodle, lab, teacher):
    Identity.objects.update(issuer="https://other.example.org")
    assert launch(client, moodle, lab=lab, **TEACHER)["Location"] == ACCOUNT
    assert signed_in(client) is None


def test_moodles_administrator_is_a_teacher_here_and_only_with_a_role_in_the_course(client, moodle, lab):
    roles = [VOCABULARY + "system/person#Administrator", VOCABULARY + "institution/person#Instructor"]
    assert launch(client, moodle, lab=lab, changes={LTI + "roles": roles}).status_code == 403
    launch(client, moodle, lab=lab, changes={LTI + "roles": [*roles, INSTRUCTOR]})
    assert client.post(ACCOUNT, {"new": ""})["Location"] == reverse("desk:lab", args=[lab.pk])
    user = signed_in(client)
    assert (user.role, user.is_superuser, list(user.taught_groups.all())) == ("teacher", False, [lab.group])


def test_a_linked_account_that_became_an_admin_is_no_longer_reached(client, moodle, lab, teacher):
    User.objects.filter(pk=teacher.pk).update(role=Role.ADMIN)
    launch(client, moodle, lab=lab, **TEACHER)
    assert signed_in(client) is None


def test_naming_another_courses_lab_gives_nobody_a_way_into_it(client, moodle, lab):
    launch(client, moodle, lab=lab, sub="8", role=INSTRUCTOR, context="mine")
    choosing = client.post(ACCOUNT, {"new": ""})["Location"]
    assert client.post(choosing, {"group": lab.group_id}).context["form"].errors
    client.post(choosing, {"name": "Своя"})
    client.post(choosing, {"lab": lab.pk})
    assert launch(client, moodle, lab=lab, sub="8", role=INSTRUCTOR, context="mine")["Location"].startswith(
        "/lti/"
    )
    assert launch(Client(), moodle, lab=lab, context="mine").status_code == 403
    assert [group.name for group in signed_in(client).taught_groups.all()] == ["Своя"]
    assert not (lab.assignments.exists() or lab.lti_activities.exists() or lab.group.memberships.exists())


def test_a_teacher_who_switches_role_does_not_become_a_student(client, moodle, lab):
    assert "Поверніться до своєї ролі" in launch(client, moodle, lab=lab, sub="3").text
    assert not lab.group.memberships.exists()


def test_a_switched_off_teacher_and_a_removed_student_stay_out(client, moodle, lab, teacher):
    launch(client, moodle, lab=lab)
    remove_student(group=lab.group, student=signed_in(client), actor=teacher)
    User.objects.filter(pk=teacher.pk).update(is_active=False)
    for options, cause in [({}, "вилучено зі списку"), (TEACHER, "вимкнено")]:
        browser = Client()
        assert cause in launch(browser, moodle, lab=lab, **options).text
        assert signed_in(browser) is None


def test_an_archived_group_opens_for_its_students_and_takes_no_new_one(client, moodle, lab):
    address = launch(client, moodle, lab=lab)["Location"]
    Group.objects.update(archived=True)
    assert launch(Client(), moodle, lab=lab)["Location"] == address
    assert "в архіві" in launch(Client(), moodle, lab=lab, sub="6").text
    assert lab.group.memberships.count() == 1


def test_names_that_were_withheld_are_filled_in_when_they_come(client, moodle, lab):
    launch(client, moodle, lab=lab, changes={"family_name": None, "given_name": None, "email": "not one"})
    assert (signed_in(client).full_name, signed_in(client).email) == ("Moodle 5", "")
    assert not Platform.objects.get().sends_names
    launch(client, moodle, lab=lab, changes={"given_name": "Мар'яна\0 Ігорівна"})
    student = signed_in(client)
    assert (student.first_name, student.patronymic, student.email) == (
        "Мар’яна",
        "Ігорівна",
        "m5@example.org",
    )


def test_a_name_that_moodle_sends_only_later_reaches_the_work_handed_in(client, moodle, lab):
    launch(client, moodle, lab=lab, changes={"family_name": "", "given_name": ""})
    work = submitted(lab.assignments.get())
    assert work.particulars["title_page"]["student"] == "Moodle 5"
    launch(client, moodle, lab=lab)
    work.refresh_from_db()
    assert work.particulars["title_page"]["student"] == "Антонюк Лев"


def test_listing_a_student_first_by_moodle_opens_no_other_teachers_work(
    client, moodle, lab, teacher, outsider
):
    launch(client, moodle, lab=lab)
    student = signed_in(client)
    theirs = another_group("Чужа", lab, outsider)
    Course.objects.create(platform=Platform.objects.get(), deployment="1", context="7", group=theirs.group)
    address = launch(client, moodle, lab=theirs, context="7", link="7")["Location"]
    assert client.get(address).status_code == 200

    (slip,) = give_codes(group=lab.group, students=[student], actor=teacher)
    teachers_browser = Client()
    typed = {
        "username": student.username,
        "code": slip.code,
        "new_password1": PASSWORD,
        "new_password2": PASSWORD,
    }
    teachers_browser.post(reverse("accounts:code"), typed)
    assert signed_in(teachers_browser) == student
    assert teachers_browser.get(address).status_code == 404


def test_a_teacher_cannot_undo_a_link_that_opens_another_teachers_group(
    client, moodle, lab, teacher_client, outsider
):
    launch(client, moodle, lab=lab)
    student, theirs = signed_in(client), another_group("Чужа", lab, outsider)
    Course.objects.create(platform=Platform.objects.get(), deployment="1", context="7", group=theirs.group)
    launch(client, moodle, lab=theirs, context="7", link="7")
    teacher_client.post(reverse("lti:lab", args=[lab.pk]), {"unlink": student.pk})
    assert student.lti_identities.exists()


def test_a_group_that_the_account_was_in_before_opens_from_moodle_after_one_sign_in(
    client, moodle, lab, student, outsider
):
    Identity.objects.create(
        issuer=moodle.url, sub="5", role="student", user=student, reach=[f"teacher:{outsider.pk}"]
    )
    assert "код входу" in launch(client, moodle, lab=lab).text
    assert signed_in(client) is None
    sign_in(client, student)
    launch(client, moodle, lab=lab)
    assert launch(Client(), moodle, lab=lab).status_code == 302
