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


@pytest.mark.parametrize("by_undo", [True, False])
def test_after_a_merge_an_undo_or_a_readmission_brings_the_later_extension(school, by_undo):
    (kept, gone), lab, teacher = school.students, school.labs[0], school.teachers[0]
    school.enrol(lab.group, kept, gone)
    school.enrol(school.groups[1], kept, gone)  # so that a removal closes no account
    made(school.deal(teacher, lab))
    for student, until in ((gone, "2092-06-01"), (kept, "2091-06-01")):
        made(school.extend(teacher, student, lab, until))
        if by_undo:
            made(school.give(teacher, student, lab, None))
        else:
            made(school.remove(teacher, student, lab.group))
    made(school.merge(teacher, kept, gone))
    made(school.undo_variant(teacher, kept, lab)[1] if by_undo else school.readmit(teacher, kept, lab.group))
    assert Assignment.objects.get().due.year == 2092


@pytest.mark.parametrize(("cancelled", "year"), [(False, 2091), (True, 2090)])
def test_an_extension_that_was_left_behind_waits_for_work_that_moves_in(school, cancelled, year):
    student, (home, away), teacher = school.students[0], school.labs[:2], school.teachers[0]

    def move(source, target, with_work=True):
        labs = {source: target} if with_work else {}
        made(school.move(teacher, student, source.group, target.group, labs))

    school.enrol(home.group, student)
    made(school.deal(teacher, home))
    made(school.extend(teacher, student, home, "2091-06-01"))
    move(home, away, with_work=False)
    made(school.deal(teacher, away))
    school.read(student, away)
    move(away, home)
    if cancelled:  # it went along with the work, so no copy of it waits at home
        move(home, away)
        made(school.extend(teacher, student, away, None))
        move(away, home)
    assert Assignment.objects.get().due.year == year
