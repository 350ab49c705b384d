"""A merge or a move shows what it would cost, and costs no more than it must."""

from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django_tasks_db.models import DBTaskResult
from lxml import html

from calculations.models import Assignment, Event, Group, Lab, Membership
from calculations.teaching import assigning
from calculations.teaching.labs import copy_lab
from clutchlab.accounts.models import User
from reports.defence.services import record_defence
from reports.desk.rows import rows_of
from reports.models import Review, SavedComment, StoredFile, Submission
from reports.people.merging import merge_change, plan_merge
from tests.conftest import assign
from tests.previews import confirmed, made, said
from tests.reports.desk.helpers import backdate, change, send
from tests.reports.helpers import drafted, reviewed, submitted

DEADLINE = datetime(2020, 3, 10, 12, tzinfo=UTC)
FAR = datetime(2099, 3, 10, 12, tzinfo=UTC)
DAY = timedelta(days=1)


@pytest.fixture
def hand_in(teacher):
    def hand_in(work, day, grade=None):
        """`day` counts from the deadline."""
        version = submitted(work)
        backdate(version, DEADLINE + day * DAY)
        if grade:
            reviewed(version, teacher, grade=grade)
        return version

    return hand_in


@pytest.fixture
def merge_page(teacher_client, at, student, classmate):
    return lambda: teacher_client.get(at("merge", student, classmate))


@pytest.fixture
def move(at, student):
    """The address and the form of a move, as the page offers it."""

    def move(client, source, target):
        address = f"{at('move', source.group, student)}?to={target.group_id}"
        return address, {field.name: field.value() for field in client.get(address).context["form"]}

    return move


def the_row(lab):
    (row,) = (row for row in rows_of(Lab.objects.get(pk=lab.pk)) if row.assignment_id)
    return row


@pytest.mark.parametrize("late_grade", [None, 77])
def test_work_that_was_on_time_stays_so_after_a_merge_with_late_work(
    teacher_client, merge_page, hand_in, lab, assignment, classmate_assignment, late_grade
):
    change(lab, deadline=DEADLINE)
    on_time, late = hand_in(assignment, -1, grade=77), hand_in(classmate_assignment, 2, late_grade)
    confirmed(teacher_client, merge_page())
    assert list(Submission.objects.values_list("version", "code")) == [(1, on_time.code), (2, late.code)]
    row = the_row(lab)
    assert (row.stage, row.grade, row.lateness) == ("accepted", 77, None)


@pytest.mark.parametrize("grade", [60, 95])
def test_where_two_grades_meet_in_a_merge_the_one_that_the_teacher_picks_counts(
    teacher_client, student_client, merge_page, hand_in, lab, assignment, classmate_assignment, grade
):
    hand_in(assignment, -3, grade=60)
    hand_in(classmate_assignment, -1, grade=95)
    page = merge_page()
    assert "60/100" in said(page) and "95/100" in said(page)

    assert "Виберіть оцінку" in said(confirmed(teacher_client, page))
    assert Assignment.objects.count() == 2

    picked = {60: assignment, 95: classmate_assignment}[grade]
    confirmed(teacher_client, page, **{f"grade_{lab.pk}": picked.pk})
    (card,) = student_client.get(reverse("work:home")).context["cards"]
    assert (the_row(lab).grade, card.grade.points) == (grade, grade)
    assert {60, 95} <= set(Review.objects.values_list("grade", flat=True))


def test_a_grade_that_goes_to_a_newer_version_takes_its_comments_along_and_follows_the_saved_one(
    teacher_client,
    colleague_client,
    student_client,
    merge_page,
    hand_in,
    lab,
    assignment,
    classmate_assignment,
):
    units = SavedComment.objects.create(lab=lab, text="Немає одиниць", points=-12)
    words = {
        "comment": "Слабкі висновки",
        "step_M_c": "Перевірте момент",
        "saved": [units.pk],
        "counted": -12,
    }
    send(colleague_client, hand_in(assignment, -3), grade=70, **words)
    newer = hand_in(classmate_assignment, -1)
    confirmed(teacher_client, merge_page())
    page = said(student_client.get(reverse("work:submission", args=[newer.pk])))
    for told in ("за версію 1", "Слабкі висновки", "Перевірте момент", "Немає одиниць (−12)", "Мельник"):
        assert told in page

    address, milder = reverse("desk:comment", args=[units.pk]), {"text": units.text, "points": "5"}
    preview = html.fromstring(teacher_client.post(address, milder).text)
    teacher_client.post(address, dict(preview.xpath("//main//form")[-1].form_values()))
    assert the_row(lab).grade == 77


@pytest.mark.parametrize(("outcomes", "told"), [(["passed"], False), (["passed", "absent"], True)])
def test_a_merge_says_when_a_record_of_the_defence_stops_counting(
    teacher, merge_page, hand_in, assignment, classmate_assignment, outcomes, told
):
    versions = hand_in(assignment, -3), hand_in(classmate_assignment, -1)
    for version, outcome in zip(versions, outcomes, strict=False):
        record_defence(submission=version, teacher=teacher, seen=0, held_on=DEADLINE.date(), outcome=outcome)
    assert ("записів про захист" in said(merge_page())) == told


def test_after_a_merge_each_version_is_headed_with_its_own_variant(
    teacher_client, merge_page, hand_in, assignment, classmate_assignment
):
    versions = {1: hand_in(assignment, -3), 2: hand_in(classmate_assignment, -1)}
    confirmed(teacher_client, merge_page())
    for variant, version in versions.items():
        assert f"Варіант {variant} ·" in said(teacher_client.get(reverse("desk:review", args=[version.pk])))
        file = teacher_client.get(reverse("delivery:submission", args=[version.pk, "html"]))
        assert f"%20{variant}" in file["Content-Disposition"].split("%2C")[3]


def test_the_preview_of_a_merge_leaves_no_trace(
    merge_page, hand_in, settings, assignment, classmate_assignment
):
    settings.MAIL_CONFIGURED = True
    hand_in(assignment, -3, grade=60)
    hand_in(classmate_assignment, -1, grade=95)
    models = (User, Membership, Assignment, Submission, Review, StoredFile, Event, DBTaskResult)
    merge_page()  # signing in is noted at the first request
    before = [list(model.objects.order_by("pk").values()) for model in models]
    assert merge_page().context["preview"].rows
    assert [list(model.objects.order_by("pk").values()) for model in models] == before


def test_a_grade_that_changes_after_the_preview_stops_the_merge(
    teacher_client, teacher, merge_page, hand_in, assignment, classmate_assignment
):
    version = hand_in(classmate_assignment, -1, grade=60)
    page = merge_page()
    reviewed(version, teacher, grade=95)
    fresh = confirmed(teacher_client, page)
    assert (fresh.status_code, Assignment.objects.count()) == (409, 2)
    assert "95/100" in said(fresh)


@pytest.mark.parametrize("has_counterpart", [True, False])
def test_an_extension_survives_a_move_and_the_move_back(
    move, teacher_client, teacher, lab, other_lab, assignment, has_counterpart
):
    change(lab, deadline=FAR)
    assigning.extend(assignment=assignment, until=FAR + DAY, actor=teacher)
    if not has_counterpart:
        change(other_lab, number=2, title="Інша", sections=["linings"])
    made(teacher_client, *move(teacher_client, lab, other_lab))
    assert not lab.assignments.exists()
    made(teacher_client, *move(teacher_client, other_lab, lab))
    assert [(work.variant_number, work.due) for work in lab.assignments.all()] == [(1, FAR + DAY)]


def test_a_move_to_a_hidden_lab_with_an_earlier_deadline_shows_both_first(
    move, teacher_client, hand_in, lab, other_lab, assignment
):
    change(lab, deadline=DEADLINE)
    change(other_lab, deadline=DEADLINE - 5 * DAY, hidden=True)
    hand_in(assignment, -1, grade=88)
    page = teacher_client.post(*move(teacher_client, lab, other_lab))
    assert Assignment.objects.get().lab == lab
    (row,) = page.context["preview"].rows
    assert (sorted(row.losses), row.after.grade) == (["hidden", "late"], 88)
    assert "доки її приховано" in said(page) and "стане простроченою" in said(page)
    confirmed(teacher_client, page)
    assert Assignment.objects.get().lab == other_lab
    assert the_row(other_lab).lateness == 4 * DAY


def test_where_two_grades_meet_in_a_move_the_teacher_picks(
    move, teacher_client, hand_in, lab, other_lab, student, assignment
):
    Membership.objects.create(group=other_lab.group, student=student)
    there = assign(other_lab, student, 9)
    later, earlier = hand_in(assignment, -1, grade=60), hand_in(there, -2, grade=95)
    page = teacher_client.post(*move(teacher_client, lab, other_lab))
    assert Assignment.objects.count() == 2
    confirmed(teacher_client, page, **{f"grade_{other_lab.pk}": there.pk})
    assert list(Submission.objects.values_list("code", flat=True)) == [earlier.code, later.code]
    assert the_row(other_lab).grade == 95


def test_a_draft_that_moves_to_another_task_is_tried_on_it_and_its_student_is_told(
    move, teacher_client, student_client, lab, other_lab, assignment
):
    change(other_lab, constants={"q_allow": 0.05})  # MPa: far below any lining's pressure
    drafted(assignment)
    page = teacher_client.post(*move(teacher_client, lab, other_lab), follow=True)
    assert "Перевірки, які" in said(page)
    confirmed(teacher_client, page)
    assert "Завдання цієї лабораторної змінилося" in said(student_client.get(reverse("work:home")))


def test_a_merge_shows_a_teacher_nothing_of_a_group_that_they_do_not_teach(
    teacher, outsider, lab, student, classmate, classmate_assignment
):
    strange = Group.objects.create(name="Чужа")
    strange.teachers.add(outsider)
    Membership.objects.create(group=strange, student=classmate, guest=True)
    assign(copy_lab(lab=lab, group=strange, deadline=None, actor=outsider), classmate, 7)
    assert merge_change(student, classmate, teacher).labs == [lab]
    assert plan_merge(student, classmate, teacher).groups == [lab.group]
