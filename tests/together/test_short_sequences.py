"""Corners that only a long random run reaches."""

import pytest

from calculations.models import Assignment, Lab
from tests.conftest import assign
from tests.reports.helpers import submitted
from tests.tabs import text_of
from tests.together.readers import preview_rows
from tests.together.school import SURNAMES, School, is_preview


@pytest.fixture
def school(table):
    school = School(table, "en", SURNAMES[:2])
    Lab.objects.update(deadline="2090-01-15T10:00Z")
    return school


def made(click):
    answer = click()
    return answer.send("seen") if is_preview(answer) else answer


@pytest.mark.parametrize(("teacher", "told"), [(0, True), (2, False)])
def test_a_removal_that_closes_the_account_shows_work_left_in_the_teachers_other_group(school, teacher, told):
    student, left_behind, group = school.students[0], school.labs[0], school.groups[1]
    school.enrol(group, student)
    submitted(assign(left_behind, student, 1))
    rows = preview_rows(school.remove(school.teachers[teacher], student, group)())
    assert any(left_behind.title in text_of(row) for row in rows) == told


@pytest.mark.parametrize("both_cleared", [False, True])
def test_a_merge_keeps_an_extension_that_waits_for_a_variant(school, both_cleared):
    (kept, gone), lab, teacher = school.students, school.labs[0], school.teachers[0]
    school.enrol(lab.group, kept, gone)
    made(school.deal(teacher, lab))
    made(school.extend(teacher, gone, lab, "2091-06-01"))
    made(school.give(teacher, gone, lab, None))
    if both_cleared:
        made(school.give(teacher, kept, lab, None))
    made(school.merge(teacher, kept, gone))
    made(school.deal(teacher, lab))
    assert Assignment.objects.get().due.year == 2091
