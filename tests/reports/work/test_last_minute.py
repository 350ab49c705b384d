"""A deadline of 23:59 lasts until midnight, on every page and in every file."""

from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from calculations.models import Mode, Reveal
from clutchlab.accounts.models import User
from reports.desk.gradebook import gradebook_of
from reports.desk.rows import rows_of
from reports.work.reveal import solution_open
from tests.reports.helpers import reviewed, submitted

DUE = datetime(2025, 3, 1, 23, 59, tzinfo=UTC)
pytestmark = pytest.mark.parametrize(("seconds", "missed"), [(20, False), (59.999, False), (60, True)])


@pytest.fixture(autouse=True)
def clock(monkeypatch, seconds, set_lab, teacher):
    monkeypatch.setattr(timezone, "now", lambda: DUE + timedelta(seconds=seconds))
    User.objects.filter(pk=teacher.pk).update(language="en")
    set_lab(deadline=DUE)


@pytest.mark.parametrize("extended", [False, True])
def test_work_handed_in_within_the_last_minute_is_on_time(
    assignment, lab, set_lab, teacher_client, missed, extended
):
    if extended:
        set_lab(deadline=DUE - timedelta(days=2))
        assignment.extension = DUE
        assignment.save()
    assert submitted(assignment).late == missed
    assert gradebook_of(lab.group).lines[0].cells[0].late == missed
    assert rows_of(lab)[0].lateness == (timedelta(minutes=1) if missed else None)
    assert ("Late by" in teacher_client.get(reverse("desk:queue")).text) == missed
    assert ("1\xa0min" in teacher_client.get(reverse("exports:gradebook_csv", args=[lab.pk])).text) == missed


def test_a_rework_within_the_last_minute_is_not_after_the_deadline(assignment, lab, teacher, missed):
    reviewed(submitted(assignment), teacher, accepted=False)
    assignment.submissions.update(submitted_at=DUE - timedelta(days=1))
    submitted(assignment)
    assert rows_of(lab)[0].reworked_late == missed


def test_nothing_is_overdue_or_revealed_within_the_last_minute(
    assignment, lab, set_lab, tab, student_client, missed
):
    set_lab(mode=Mode.CALCULATE, reveal=Reveal.DEADLINE)
    assert solution_open(assignment, assignment.student) == missed
    assert ("The deadline has passed" in tab("finish").text) == missed
    assert ("The deadline has passed" in student_client.get(reverse("work:home")).text) == missed
    assert gradebook_of(lab.group).lines[0].cells[0].overdue == missed
    assert bool(rows_of(lab)[0].lateness) == missed
