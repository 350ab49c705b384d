"""Moodle calls a manager an Instructor in every course, enrolled or not."""

import pytest
from django.test import Client
from django.urls import reverse

from clutchlab.accounts.models import User
from clutchlab.jobs.worker import run_pending
from reports.lti.models import Course, Identity
from tests.reports.lti.launching import INSTRUCTOR, TEACHER, launch
from tests.reports.lti.mock_moodle import member

ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"


@pytest.fixture
def comes(course, moodle, lab, outsider):
    """A launch by Moodle's user 9, who is `outsider` here."""
    moodle.members = [member("3", "Коваленко Ірина", roles=["Instructor"]), member("5", "Антонюк Лев")]
    Identity.objects.create(issuer=moodle.url, sub="9", role="teacher", user=outsider)
    offer = {ROSTER: {"context_memberships_url": f"{moodle.url}/roster"}}

    def come(client=None, **options):
        given = {"lab": lab, "sub": "9", "role": INSTRUCTOR, "changes": offer} | options
        return launch(client or Client(), moodle, **given)

    return come


def test_a_manager_who_is_not_enrolled_does_not_become_a_teacher(comes, lab, teacher, outsider_client):
    refusal = comes(outsider_client)
    assert list(lab.group.teachers.all()) == [teacher]
    assert "не зараховано" in refusal.text
    choosing = reverse("lti:choose", args=[Course.objects.get().platform.launches.get().pk])
    assert outsider_client.get(choosing).status_code == 403
    assert comes(sub="10").status_code == 403
    assert User.objects.count() == 2


def test_once_enrolled_or_added_by_a_colleague_they_teach(comes, moodle, lab, outsider):
    lab.group.teachers.add(outsider)
    assert comes().status_code == 302
    run_pending()
    assert outsider in lab.group.teachers.all()
    lab.group.teachers.remove(outsider)
    assert comes().status_code == 403
    moodle.members.append(member("9", "Сторонній Павло", roles=["Instructor"]))
    comes()
    assert outsider in lab.group.teachers.all()


def test_a_list_that_cannot_be_read_lets_in_no_new_teacher_and_keeps_out_no_old(comes, moodle, lab, outsider):
    moodle.drops_authorization = True
    assert "Authorization" in comes().text
    assert comes(**TEACHER).status_code == 302
    assert outsider not in lab.group.teachers.all()


def test_a_manager_who_sets_a_course_up_teaches_only_until_its_teacher_comes(
    comes, client, teacher, outsider
):
    page = comes(client, context="new")["Location"]
    client.post(page, {"name": "АТ-41"})
    run_pending()
    group = Course.objects.get(context="new").group
    assert list(group.teachers.all()) == [outsider]
    comes(context="new", **TEACHER)
    run_pending()
    assert list(group.teachers.all()) == [teacher]
