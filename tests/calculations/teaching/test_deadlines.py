"""Berlin is UTC+1 in winter and UTC+2 from 31 March to 27 October 2030."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from calculations.models import Assignment
from clutchlab.accounts.models import Institution


def utc(*parts):
    return datetime(2030, *parts, tzinfo=UTC)


@pytest.fixture
def extend(teacher_client, assignment):
    Institution.objects.create(pk=1, time_zone="Europe/Berlin")

    def extend(deadline, **data):
        assignment.lab.deadline = deadline
        assignment.lab.save()
        address = reverse("teaching:extension", args=[assignment.lab_id, assignment.student_id])
        return teacher_client.post(address, data)

    return extend


@pytest.mark.parametrize(
    ("deadline", "due"),
    [
        (utc(3, 29, 22, 59), utc(4, 1, 21, 59)),  # 23:59 both times, 71 hours apart
        (utc(10, 25, 21, 59), utc(10, 28, 22, 59)),  # 73 hours apart
        (utc(3, 28, 1, 30), utc(3, 31, 1, 30)),  # 02:30 is skipped, so 03:30
    ],
)
def test_three_more_days_keep_the_time_on_the_clock(extend, deadline, due):
    extend(deadline, days=3)
    assert Assignment.objects.get().due == due


def test_an_hour_that_comes_twice_is_read_in_the_students_favour(extend):
    extend(utc(10, 1), until="2030-10-27T02:30")
    assert Assignment.objects.get().due == utc(10, 27, 1, 30)


@pytest.mark.parametrize(
    ("data", "why"),
    [
        ({"until": "2030-03-31T02:30"}, "Такого часу не існує"),
        ({"until": "2030-02-01T10:00"}, "має бути пізнішим"),
        ({"until": "9999-12-31T23:59"}, "у цьому столітті"),
        ({"until": "2030-04-31T10:00"}, "Вкажіть дату й час"),
        ({"until": "2030-04-01T10:00", "days": 2}, "щось одне"),
        ({}, "щось одне"),
    ],
)
def test_a_bad_extension_is_explained(extend, data, why):
    assert why in extend(utc(3, 1), **data).text
    assert Assignment.objects.get().extension is None


def test_an_extension_can_be_taken_back(extend):
    extend(utc(3, 1), days=2)
    extend(utc(3, 1), cancel="")
    assert Assignment.objects.get().due == utc(3, 1)


def test_an_extension_never_leaves_less_time_than_the_group_has(assignment):
    assignment.extension = utc(3, 5)
    for deadline, due in [(utc(3, 1), utc(3, 5)), (utc(3, 9), utc(3, 9)), (None, None)]:
        assignment.lab.deadline = deadline
        assert assignment.due == due
