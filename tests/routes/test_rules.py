"""The access rules themselves, in the cases that no one address shows."""

from contextlib import nullcontext

import pytest

from calculations.editions.access import editable_editions, usable_versions, visible_editions
from calculations.editions.models import Sharing, StoredEdition
from calculations.models import Group, Lab, Membership, Mode, Reveal, Stage, VariantTable
from calculations.teaching.access import has_charge, in_charge_of, require_sole_charge
from calculations.variants.access import editable_tables, tables_for
from clutchlab.site.errors import Forbidden
from reports.drawings.access import drawings_open
from reports.people.access import groups_in_reach, page_of, require_whole_charge, students_in_reach
from reports.work.reveal import wants_worked
from tests.calculations.editions.helpers import published


@pytest.fixture
def other_group(outsider):
    group = Group.objects.create(name="АТ-32")
    group.teachers.add(outsider)
    return group


def test_a_private_table_is_seen_by_its_owner_the_admin_and_teachers_of_a_lab_on_it(
    lab, teacher, colleague, outsider, admin, student
):
    private = VariantTable.objects.create(name="Власна", owner=teacher)
    people = (teacher, colleague, outsider, admin, student)
    assert [private in tables_for(person) for person in people] == [True, False, False, True, False]
    Lab.objects.update(table=private)
    assert [private in tables_for(person) for person in people] == [True, True, False, True, False]
    assert [private in editable_tables(person) for person in people] == [True, False, False, True, False]
    assert not tables_for(student).exists()


@pytest.mark.parametrize("sharing", Sharing)
def test_an_edition_reaches_other_teachers_only_as_far_as_it_is_shared(
    sharing, teacher, outsider, student, admin
):
    published(teacher)
    StoredEdition.objects.update(sharing=sharing)
    assert all(rule(teacher).exists() for rule in (usable_versions, visible_editions, editable_editions))
    assert (
        usable_versions(outsider).exists()
        == visible_editions(outsider).exists()
        == (sharing != Sharing.PRIVATE)
    )
    assert editable_editions(outsider).exists() == (sharing == Sharing.OPEN)
    assert not (usable_versions(student).exists() or usable_versions(admin).exists())


@pytest.mark.parametrize(("as_guest", "keeps_charge"), [(True, True), (False, False)])
def test_a_second_group_takes_the_charge_of_an_account_away_unless_the_student_is_its_guest(
    as_guest, keeps_charge, group, other_group, teacher, outsider, admin, student
):
    assert has_charge(teacher, [student])
    Membership.objects.create(group=other_group, student=student, guest=as_guest)
    assert has_charge(teacher, [student]) == (student.pk in in_charge_of(teacher, group)) == keeps_charge
    assert not has_charge(outsider, [student])
    assert has_charge(admin, [student])
    require_whole_charge(admin, student)
    with nullcontext() if keeps_charge else pytest.raises(Forbidden):
        require_whole_charge(teacher, student)


def test_nobody_has_charge_of_a_teacher_or_of_a_mere_guest(group, teacher, colleague, admin, student):
    assert not has_charge(admin, [colleague])
    assert not has_charge(admin, [admin])
    Membership.objects.update(guest=True)
    assert not has_charge(teacher, [student])


def test_a_teacher_reaches_only_their_own_groups_and_students(
    group, other_group, teacher, outsider, admin, student
):
    assert [list(students_in_reach(person)) for person in (teacher, outsider, admin)] == [
        [student],
        [],
        [student],
    ]
    assert [groups_in_reach(person).count() for person in (teacher, admin)] == [1, 2]
    assert page_of(student, teacher) != page_of(student, admin)
    assert f"/{group.pk}/" in page_of(student, teacher)


@pytest.mark.parametrize("offered", [True, False])
@pytest.mark.parametrize("stage", [Stage.SUBMITTED, Stage.ACCEPTED])
def test_a_student_gets_drawings_only_if_offered_and_once_the_solution_is_open(
    offered, stage, assignment, student, teacher, outsider
):
    lab = assignment.lab
    lab.drawings, lab.mode, lab.reveal, assignment.stage = offered, Mode.CALCULATE, Reveal.ACCEPTANCE, stage
    assert drawings_open(assignment, student) == (offered and stage == Stage.ACCEPTED)
    assert (drawings_open(assignment, teacher), drawings_open(assignment, outsider)) == (True, False)


def test_a_teacher_who_lacks_charge_is_told_why(other_group, teacher, student):
    require_sole_charge(teacher, [student])
    Membership.objects.create(group=other_group, student=student)
    with pytest.raises(Forbidden, match="дміністратор"):
        require_sole_charge(teacher, [student])


def test_calculated_work_is_not_shown_as_solved_once_its_lab_turns_to_design(rf, assignment, student):
    assert assignment.lab.mode == Mode.DESIGN
    assert wants_worked(rf.get("/"), assignment, student)
    assert not wants_worked(rf.get("/"), assignment, student, Mode.CALCULATE)
