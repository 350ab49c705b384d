"""An outside account opens the groups of the teachers who vouched for it."""

import pytest
from django.urls import reverse

from clutchlab.sso.models import Link
from tests import ways_in as do
from tests.conftest import assign

KEPT, MAILBOX = "kept-by-teacher-1", "teachers.own@example.org"


@pytest.fixture
def course(outsider, table):
    return do.course_of(outsider, table)


def test_an_address_that_a_teacher_set_opens_only_that_teachers_groups(
    provider, arrive, teacher_client, outsider_client, assignment, course, student, group
):
    do.edit(teacher_client, group, student, email=MAILBOX)
    elsewhere = do.enrol(course, student, guest=True)
    for visit in (arrive(provider, email=MAILBOX), arrive(provider, email=MAILBOX)):
        assert do.opens(visit.client, assignment, elsewhere) == [True, False]
    assert not course.group.events.exists()
    assert (
        "Campus"
        not in outsider_client.get(reverse("teaching:student", args=[course.group_id, student.pk])).text
    )


def test_a_link_made_with_a_teachers_code_opens_no_more_and_undoes_no_other(
    provider, arrive, teacher_client, assignment, course, student, group
):
    elsewhere = do.enrol(course, student, guest=True)
    own = arrive(provider)
    inside = do.use_code(student, do.make_code(teacher_client, group, student), KEPT)
    assert student.email not in inside.get(reverse("sso:mine")).text
    assert inside.post(reverse("sso:unlink", args=[Link.objects.get().pk])).status_code == 404
    arrive(provider, inside, sub="teacher", email=MAILBOX).prove("student", KEPT)
    for client in (inside, arrive(provider, sub="teacher", email=MAILBOX).client):
        assert do.opens(client, assignment, elsewhere) == [True, False]
    assert do.opens(own.client, assignment, elsewhere) == [True, True]


def test_a_student_on_two_teachers_lists_needs_no_code(
    provider, arrive, teacher_client, outsider_client, lab, course
):
    first, second = (
        assign(each, do.paste(client, each.group, "Коваль Іван koval@example.org"), 1)
        for client, each in ((teacher_client, lab), (outsider_client, course))
    )
    offer = {"listed": second.student_id}
    inside = do.use_code(first.student, do.make_code(teacher_client, lab.group, first.student), KEPT)
    assert course.group.name not in inside.post(reverse("people:add_group"), offer, follow=True).text

    own = arrive(provider, email="koval@example.org").client
    assert course.group.name in own.get(reverse("work:home")).text
    assert do.opens(own, first, second) == [True, False]
    own.post(reverse("people:add_group"), offer)
    for client in (own, arrive(provider, email="koval@example.org").client):
        assert do.opens(client, first, second) == [True, True]
    assert do.opens(inside, first, second) == [True, False]
