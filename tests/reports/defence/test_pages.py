from datetime import date

import pytest
from django.urls import reverse

from calculations.models import Assignment, Group, Stage
from calculations.questions import QUESTIONS
from reports.desk.standing import standing
from reports.models import Defence
from tests.reports.desk.helpers import calculating, change, off, page_of, text_of
from tests.reports.helpers import reviewed, right_answers, submitted


@pytest.fixture
def work(lab, assignment):
    change(lab, max_grade=12)
    return submitted(assignment)


def address(work):
    return reverse("defence:student", args=[work.pk])


def form_of(page):
    return dict(page_of(page).get_element_by_id("sitting").form_values())


def sit(client, work, **fields):
    return client.post(address(work), form_of(client.get(address(work))) | {"held_on": "2025-05-20"} | fields)


def test_the_page_asks_of_a_mistake_in_an_earlier_version_and_shows_the_written_reply(
    teacher_client, lab, assignment
):
    calculating(lab)
    assignment.questions = [key] = list(QUESTIONS)[:1]
    assignment.save()
    reviewed(submitted(assignment, answers=off(assignment, "M_c", 1000)), lab.teacher, accepted=False)
    page = page_of(teacher_client.get(address(submitted(assignment, replies={key: "<b>Моя</b>"}))))
    design, control = page.find_class("asked")
    assert "Спершу ви обчислили" in text_of(design[-1])
    assert [text_of(each).endswith("<b>Моя</b>") for each in control] == [True, False, False]


def test_a_record_has_its_date_outcome_and_mark_and_leaves_the_grade(
    teacher_client, student_client, work, lab, teacher
):
    reviewed(work, teacher, grade=75)
    sit(teacher_client, work, outcome="failed", note="Не знає формул")
    sit(teacher_client, work, held_on="2025-05-27", mark="10,5")
    assert list(Defence.objects.values_list("held_on", "outcome", "points")) == [
        (date(2025, 5, 20), "failed", None),
        (date(2025, 5, 27), "passed", 10.5),
    ]
    assert standing(work.assignment).points == 9
    assert "Захищено: 10,5 з 12" in teacher_client.get(reverse("defence:lab", args=[lab.pk])).text
    assert "захищено: 10,5" in teacher_client.get(reverse("desk:gradebook", args=[lab.group_id])).text
    assert "Не знає" not in student_client.get(reverse("work:submission", args=[work.pk])).text


def test_the_mark_can_become_the_grade_and_goes_when_the_record_is_undone(teacher_client, work, teacher):
    reviewed(work, teacher, grade=75, comment="Добре")
    sit(teacher_client, work, mark="11", as_grade="on")
    assert (standing(work.assignment).points, work.reviews.last().comment) == (11, "Добре")
    teacher_client.post(reverse("defence:undo", args=[work.pk]), {"defence": Defence.objects.get().pk})
    assert (standing(work.assignment).points, Defence.objects.count()) == (9, 0)
    assert "Скасовано: Коваленко" in teacher_client.get(address(work)).text


@pytest.mark.parametrize(
    "wrong",
    [
        {"mark": "13"},
        {"held_on": "2999-01-01"},
        {"held_on": ""},
        {"outcome": "absent", "mark": "5"},
        {"outcome": "failed", "mark": "2", "as_grade": "on"},
        {"as_grade": "on"},
    ],
)
def test_an_unfit_record_is_refused_and_the_note_stays(teacher_client, work, wrong):
    response = sit(teacher_client, work, note="Моя примітка", **wrong)
    assert page_of(response).find_class("invalid-feedback")
    assert form_of(response)["note"].strip() == "Моя примітка"
    assert not Defence.objects.exists()


def test_a_colleagues_record_or_grade_is_not_replaced_in_silence(
    teacher_client, colleague_client, work, colleague
):
    stale = form_of(teacher_client.get(address(work))) | {"mark": "8", "as_grade": "on"}
    reviewed(work, colleague, accepted=False)
    assert teacher_client.post(address(work), stale).status_code == 409
    assert not work.assignment.lab.events.filter(action="defended").exists()
    sit(colleague_client, work, outcome="absent")
    refused = teacher_client.post(address(work), stale)
    assert "Мельник" in text_of(page_of(refused).find_class("alert-danger")[0])
    for _click in range(2):
        assert teacher_client.post(address(work), form_of(refused)).status_code == 302
    assert (Defence.objects.count(), Assignment.objects.get().stage) == (2, Stage.ACCEPTED)


def test_the_sheets_are_for_those_still_to_defend_and_can_go_without_answers(
    teacher_client, lab, work, classmate_assignment
):
    submitted(classmate_assignment)
    sit(teacher_client, work)

    def sheets(**query):
        page = page_of(teacher_client.get(reverse("defence:sheets", args=[lab.pk]), query))
        return [text_of(name).split()[0] for name in page.xpath("//section/h2")], bool(
            page.find_class("answer")
        )

    assert sheets() == (["Бондар"], True)
    assert sheets(who="all", answers="no") == (["Бондар", "Шевчук"], False)


def test_the_sheet_to_hand_out_gives_no_value_to_a_student_who_left_the_answers_blank(
    teacher_client, lab, assignment
):
    calculating(lab)
    submitted(assignment, answers=dict.fromkeys(right_answers(assignment), ""))
    sheet = page_of(teacher_client.get(reverse("defence:sheets", args=[lab.pk]), {"answers": "no"}))
    questions = [text_of(each) for each in sheet.xpath("//section/ol/li")]
    assert len(questions) >= 7
    assert not [each for each in questions if "=" in each or "отримали" in each]


def test_an_archived_group_records_nothing(teacher_client, work):
    form = form_of(teacher_client.get(address(work)))
    Group.objects.update(archived=True)
    assert teacher_client.post(address(work), form).status_code == 409
    assert not Defence.objects.exists()
