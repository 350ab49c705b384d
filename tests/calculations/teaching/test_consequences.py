"""A deal, an undo or a removal asks where a student would lose something, and only there."""

from datetime import UTC, datetime, timedelta
from importlib import import_module
from itertools import product

import pytest
from django.apps import apps
from django.core import mail
from django.urls import reverse
from django.utils import timezone

from calculations.models import Assignment, Group, Lab, Stage
from calculations.teaching import assigning, services
from calculations.teaching.outlooks import outlooks_in
from clutchlab.accounts.models import User
from clutchlab.jobs.worker import run_pending
from reports.work.access import shown_to_student
from tests.calculations.editions.helpers import published
from tests.previews import confirmed, made, said
from tests.reports.desk.helpers import change, page_of
from tests.reports.helpers import drafted

DEADLINE = datetime(2099, 3, 10, 12, tzinfo=UTC)
EXTENDED = DEADLINE + timedelta(days=3)
OWN_COLUMN = 'name = "Наш"\nbase = "2"\n[[columns]]\nkey = "trailer"\nname = "Маса причепа"\nunit = "kg"\n'


@pytest.fixture
def address(lab):
    return reverse("teaching:assign", args=[lab.pk])


@pytest.fixture
def of_student(group, student):
    return lambda route: reverse(f"teaching:student_{route}", args=[group.pk, student.pk])


@pytest.fixture
def extended(lab, assignment, teacher):
    change(lab, deadline=DEADLINE)
    assigning.extend(assignment=assignment, until=EXTENDED, actor=teacher)


@pytest.fixture
def read(student_client, assignment):
    """The student opens the lab, and types nothing."""
    return lambda: student_client.get(reverse("work:assignment", args=[assignment.pk]))


def typed(student, number, was=""):
    return {f"student_{student.pk}": number, f"initial-student_{student.pk}": was}


def number_of(student):
    return student.assignments.get().variant_number


def test_an_extension_survives_clearing_the_variant_and_dealing_again(
    teacher_client, address, student, extended
):
    made(teacher_client, address, typed(student, "", was=1))
    assert not Assignment.objects.exists()
    made(teacher_client, address, {"order": "random"})
    assert Assignment.objects.get().due == EXTENDED


def test_a_cancelled_extension_does_not_come_back(teacher_client, teacher, address, student, extended):
    for _twice in range(2):
        made(teacher_client, address, typed(student, "", was=1))
        made(teacher_client, address, {"order": "list"})
        work = Assignment.objects.get()
        due = work.due
        assigning.extend(assignment=work, until=None, actor=teacher)
    assert due == DEADLINE


def test_an_extension_survives_a_removal_even_if_the_variant_is_given_away(
    teacher_client, address, of_student, student, classmate, extended
):
    made(teacher_client, of_student("remove"))
    made(teacher_client, address, {"order": "list"})
    made(teacher_client, of_student("readmit"))
    made(teacher_client, address, {"order": "list"})
    assert (number_of(classmate), number_of(student), student.assignments.get().due) == (1, 2, EXTENDED)


def test_dealing_again_passes_over_a_student_who_has_read_their_data(
    teacher_client, teacher, lab, address, read, student, classmate
):
    assigning.assign_by_hand(lab=lab, numbers={student: 7, classmate: 8}, actor=teacher)
    read()
    teacher_client.post(address, {"order": "list", "again": "on"})
    assert (number_of(student), number_of(classmate)) == (7, 1)


def test_a_variant_that_was_read_changes_only_on_the_teachers_word_and_the_student_is_told_once(
    teacher_client, student_client, settings, address, read, student
):
    settings.MAIL_CONFIGURED = True
    read()
    page = teacher_client.post(address, typed(student, 5, was=1))
    assert number_of(student) == 1
    assert "на папері" in said(page)
    confirmed(teacher_client, page)
    run_pending()
    (letter,) = mail.outbox
    for text in (said(student_client.get(reverse("work:home"))), said(read()), letter.body):
        assert "варіант змінено з 1 на 5" in text


def test_changing_a_variant_under_a_draft_says_how_the_draft_would_fit(
    teacher_client, lab, address, assignment
):
    change(lab, mode="calculate")
    drafted(assignment)
    page = teacher_client.post(address, typed(assignment.student, 20, was=1))
    assert number_of(assignment.student) == 1
    assert "стануть неправильними" in said(page)


def test_a_notice_goes_when_the_work_is_handed_in(
    teacher_client, student_client, address, assignment, hand_in
):
    made(teacher_client, address, typed(assignment.student, 5, was=1))
    assert "варіант змінено" in said(student_client.get(reverse("work:home")))
    hand_in(Assignment.objects.get())
    assert "варіант змінено" not in said(student_client.get(reverse("work:home")))


def test_the_random_deal_that_is_confirmed_is_the_one_that_was_shown(
    teacher_client, lab, address, crowd, monkeypatch
):
    crowd(12)
    monkeypatch.setattr("calculations.teaching.effects._losses", lambda _effect: ["read"])
    page = teacher_client.post(address, {"order": "random"})
    shown = {row.student: row.after.variant for row in page.context["preview"].rows}
    assert len(shown) == 12 and not lab.assignments.exists()
    confirmed(teacher_client, page)
    assert dict(lab.assignments.values_list("student", "variant_number")) == shown


def test_a_draft_begun_after_the_preview_brings_a_fresh_one(teacher_client, address, read, assignment):
    read()
    page = teacher_client.post(address, typed(assignment.student, 5, was=1))
    drafted(assignment)
    fresh = confirmed(teacher_client, page)
    assert (fresh.status_code, number_of(assignment.student)) == (409, 1)
    confirmed(teacher_client, fresh)
    assert number_of(assignment.student) == 5


def test_undoing_a_change_whose_variant_was_given_away_names_the_twin_first(
    teacher_client, teacher, lab, assignment, student, classmate
):
    assigning.assign_by_hand(lab=lab, numbers={student: 5}, actor=teacher)
    undo = reverse("teaching:undo", args=[lab.group_id, lab.events.first().pk])
    assigning.assign_by_hand(lab=lab, numbers={classmate: 1}, actor=teacher)
    page = teacher_client.post(undo, follow=True)
    assert number_of(student) == 5
    assert f"Такі самі дані має: {classmate.full_name}" in said(page)
    confirmed(teacher_client, page)
    assert number_of(student) == 1


def test_a_printed_code_that_a_removal_kills_is_mentioned_before_and_on_coming_back(
    teacher_client, teacher, group, student, of_student
):
    student.set_unusable_password()
    student.save()
    services.give_codes(group=group, students=[student], actor=teacher)
    page = teacher_client.post(of_student("remove"), follow=True)
    assert "перестане діяти" in said(page)
    confirmed(teacher_client, page)
    assert "потребує нового коду" in said(made(teacher_client, of_student("readmit")))
    assert group.memberships.exists()


def test_a_removal_with_nothing_to_lose_asks_nothing(teacher_client, group, assignment, of_student):
    assert teacher_client.post(of_student("remove")).status_code == 302
    assert not group.memberships.exists()


def test_a_removal_shows_the_work_that_goes_out_of_sight_and_keeps_a_variant_that_was_read(
    teacher_client, group, read, of_student
):
    read()
    page = teacher_client.post(of_student("remove"), follow=True)
    assert group.memberships.exists() and "більше не бачитиме" in said(page)
    confirmed(teacher_client, page)
    assert (group.memberships.count(), Assignment.objects.count()) == (0, 1)


def test_a_table_that_lacks_an_editions_column_is_not_dealt_and_the_column_is_named(
    teacher_client, teacher, lab, address, student
):
    change(lab, method=published(teacher, OWN_COLUMN))
    for data in ({"order": "list"}, typed(student, 5)):
        page = teacher_client.post(address, data, follow=True)
        assert not Assignment.objects.exists()
        assert "Маса причепа" in " ".join(map(str, page.context["messages"]))
    assert assigning.deal_to(lab=lab, student=student) is None


def test_a_group_whose_name_was_taken_by_next_years_is_restored_under_another(teacher_client, group):
    teacher_client.post(reverse("teaching:next_year", args=[group.pk]), {"name": "АТ-31", "archive": "on"})
    restore = reverse("teaching:archive", args=[group.pk])

    def open_names():
        return sorted(Group.objects.filter(archived=False).values_list("name", flat=True))

    page = teacher_client.post(restore, {"archived": "no"}, follow=True)
    assert open_names() == ["АТ-31"]
    assert "Дайте цій іншу назву" in said(page)
    teacher_client.post(restore, {"archived": "no", "name": "АТ-31 (2025)"})
    assert open_names() == ["АТ-31", "АТ-31 (2025)"]


def test_no_colleague_is_given_two_open_groups_of_one_name(teacher_client, group, colleague, outsider):
    Group.objects.create(name="АТ-32").teachers.add(colleague)
    Group.objects.create(name="ат-31").teachers.add(outsider)
    teacher_client.post(reverse("teaching:group_settings", args=[group.pk]), {"name": "АТ-32"})
    teacher_client.post(reverse("teaching:co_teachers", args=[group.pk]), {"teacher": outsider.pk})
    assert (Group.objects.get(pk=group.pk).name, group.teachers.count()) == ("АТ-31", 2)


def test_a_number_typed_over_a_colleagues_unseen_one_is_saved_only_the_second_time(
    teacher_client, colleague_client, address, assignment, student
):
    colleague_client.post(address, typed(student, 8, was=1))
    page = teacher_client.post(address, typed(student, 5, was=1))
    assert number_of(student) == 8
    (form,) = page_of(page).xpath("//form[@data-guard]")
    teacher_client.post(address, dict(form.form_values()))
    assert number_of(student) == 5


@pytest.mark.parametrize(
    ("sent", "due"), [({"days": 1}, DEADLINE + timedelta(days=1)), ({"cancel": ""}, DEADLINE)]
)
def test_a_colleagues_unseen_extension_is_replaced_only_the_second_time(
    teacher_client, colleague, lab, assignment, sent, due
):
    change(lab, deadline=DEADLINE)
    address = reverse("teaching:extension", args=[lab.pk, assignment.student_id])
    page = teacher_client.get(address)
    assigning.extend(assignment=assignment, until=EXTENDED, actor=colleague)
    for expected in (EXTENDED, due):
        page = teacher_client.post(address, sent | {"seen": page.context.get("seen", "")})
        assert Assignment.objects.get().due == expected


def test_the_preview_takes_work_to_be_visible_just_where_the_students_pages_do(lab, assignment):
    for member, hidden, stage in product((True, False), (True, False), Stage.values):
        if not member:
            lab.group.memberships.all().delete()
        change(lab, hidden=hidden)
        Assignment.objects.update(stage=stage)
        (outlook,) = outlooks_in([lab.pk])
        assert outlook.visible == shown_to_student(assignment), (member, hidden, stage)


def test_an_upgrade_takes_all_who_could_have_read_their_data_to_have_begun(
    assignment, classmate_assignment, lab
):
    mark_opened = import_module("calculations.migrations.0004_opened_and_notices")._mark_opened
    User.objects.filter(pk=assignment.student_id).update(last_login=timezone.now())
    Lab.objects.update(hidden=True)
    mark_opened(apps, None)
    assert not Assignment.objects.filter(opened=True).exists()
    Lab.objects.update(hidden=False)
    mark_opened(apps, None)
    assert list(Assignment.objects.filter(opened=True)) == [assignment]
