import pytest
from django.urls import reverse

from calculations.models import Stage
from calculations.questions import QUESTIONS
from reports.desk.changes import word_changes
from reports.models import Review
from tests.reports.desk.helpers import calculating, enrol, off, page_of, review_address, send, text_of
from tests.reports.helpers import reviewed, submitted


def opened(client, submission):
    return page_of(client.get(review_address(submission)))


def test_a_wrong_step_stands_beside_the_right_value_with_its_slip(teacher_client, lab, assignment):
    calculating(lab)
    torque = 1.5 * assignment.data["M_emax"]
    work = submitted(assignment, choices={"beta": "1,5"}, answers={"M_c": f"{torque * 1000:.0f}"})
    page = opened(teacher_client, work)
    line = page.get_element_by_id("line-M_c")
    assert text_of(line.find_class("line-value")[0]) == f"{torque * 1000:.0f}"
    assert f"{torque:g}".replace(".", ",") + " Н·м" in text_of(line.find_class("line-right")[0])
    assert "одиниц" in text_of(line.find_class("line-more")[0])
    assert page.find_class("line-first") == [line]
    steps = len(page.xpath("//details[@class='fold']//div[starts-with(@id, 'line-')]"))
    assert int(page.get_element_by_id("id_grade").value) == round(100 * (steps - 1) / steps)


def test_the_students_own_text_is_shown_as_text(teacher_client, assignment):
    assignment.questions = answered, _skipped = list(QUESTIONS)[:2]
    assignment.save()
    work = submitted(assignment, conclusions="<b>q<p</b>", replies={answered: "Моя відповідь"})
    shown = text_of(opened(teacher_client, work))
    assert "<b>q<p</b>" in shown
    assert f"{QUESTIONS[answered]}Моя відповідь" in shown
    assert shown.count("Нічого не написано") == 1


def test_accepting_stores_the_grade_the_comments_and_the_event(teacher_client, assignment, teacher):
    work = submitted(assignment)
    response = send(teacher_client, work, grade="87", comment="Добре", step_beta="Чому?", step_nonsense="x")
    assert response.url == review_address(work)
    review, event = Review.objects.get(), assignment.lab.events.first()
    assert (review.grade, review.comment, review.step_comments) == (87, "Добре", {"beta": "Чому?"})
    assert (event.action, event.actor, event.student) == ("accepted", teacher, assignment.student)
    assert event.details["grade"] == 87
    assignment.refresh_from_db()
    assert assignment.stage == Stage.ACCEPTED


@pytest.mark.parametrize("grade", ["", "101", "-1", "85,5", "A", "9" * 5000])
def test_a_bad_grade_is_refused_and_the_text_stays(teacher_client, assignment, grade):
    response = send(teacher_client, submitted(assignment), grade=grade, comment="Довгий", step_M_c="Тут")
    page = page_of(response)
    assert "ціле число від 0 до 100" in response.text
    assert page.get_element_by_id("id_comment").value.strip() == "Довгий"
    assert page.get_element_by_id("id_step_M_c").value == "Тут"
    assert not Review.objects.exists()


def test_a_return_needs_a_comment_and_no_grade(teacher_client, assignment):
    work = submitted(assignment)
    assert "що студент має виправити" in send(teacher_client, work, "return", grade="90").text
    assert send(teacher_client, work, "return", step_beta="а\x00б").status_code == 200
    assert not Review.objects.exists()
    assert send(teacher_client, work, "return", grade="8x", step_beta="Замалий").status_code == 302
    assert (Review.objects.get().accepted, Review.objects.get().grade) == (False, None)
    assert submitted(type(assignment).objects.get()).version == 2


def test_accept_and_next_follows_the_desks_order_and_ends_at_the_desk(teacher_client, lab, teacher):
    one, two, done, four = (submitted(enrol(lab, f"Студент{n} Іван", n)) for n in (1, 2, 3, 4))
    reviewed(done, teacher)
    query = "?status=submitted&sort=-variant"
    path = [send(teacher_client, work, "accept_next", query, grade=90).url for work in (two, one, four)]
    desk = reverse("desk:lab", args=[lab.pk])
    assert path == [review_address(one) + query, review_address(four) + query, desk + query]


def test_a_new_version_shows_what_changed_since_the_return(teacher_client, lab, assignment, teacher):
    first = submitted(assignment, choices={"beta": "4"}, conclusions="Зчеплення не працює")
    reviewed(first, teacher, accepted=False, comment="Виправте тиск", step_comments={"beta": "Завеликий"})
    page = opened(
        teacher_client, submitted(assignment, choices={"beta": "1,3"}, conclusions="Зчеплення працює")
    )
    changes = page.get_element_by_id("changes")
    assert [text_of(node) for node in changes.iter("del")] == ["4", "не"]
    assert [text_of(node) for node in changes.iter("ins")] == ["1,3"]
    assert "Виправте тиск" in text_of(changes)
    assert changes.xpath(".//span[span[1][contains(@class, 'pill-bad')]]/span[2][contains(@class, 'pill')]")
    assert "Завеликий" in text_of(page.get_element_by_id("line-beta"))
    assert page.get_element_by_id("id_step_beta").value == ""
    assert not opened(teacher_client, first).xpath("//button[@name='action']")


def test_a_corrected_answer_is_a_change_and_an_untouched_version_says_so(
    teacher_client, lab, assignment, teacher
):
    calculating(lab)
    reviewed(submitted(assignment, answers=off(assignment, "M_c", 2)), teacher, accepted=False)
    second = submitted(assignment)
    links = opened(teacher_client, second).xpath("//*[@id='changes']//a/@href")
    assert links == ["#line-M_c"]
    reviewed(second, teacher, accepted=False)
    assert "Нічого не змінилося" in text_of(opened(teacher_client, submitted(assignment)))


def test_texts_are_compared_word_by_word():
    assert word_changes("один два три", "один\nп’ять три") == [
        ("same", "один\n"),
        ("removed", "два "),
        ("added", "п’ять "),
        ("same", "три "),
    ]
    assert word_changes("", "нове") == [("added", "нове ")]


def test_an_archived_group_can_be_read_and_not_graded(teacher_client, lab, assignment):
    work = submitted(assignment)
    lab.group.archived = True
    lab.group.save()
    assert not opened(teacher_client, work).xpath("//button[@name='action']|//textarea")
    response = send(teacher_client, work, grade=90, comment="Мій текст")
    assert response.status_code == 409
    assert "Мій текст" in response.text
    many = {"work": work.pk, f"grade_{work.pk}": 90, "confirm": 1}
    assert teacher_client.post(reverse("desk:accept", args=[lab.pk]), many).status_code == 403
    assert not page_of(teacher_client.get(reverse("desk:lab", args=[lab.pk]))).xpath("//input[@name='work']")
    assert not Review.objects.exists()
