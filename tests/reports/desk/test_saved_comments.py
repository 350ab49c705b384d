from decimal import Decimal

import pytest
from django.urls import reverse

from calculations.models import Group, Lab
from reports.models import Review, SavedComment
from tests.reports.desk.helpers import change, enrol, page_of, review_address, send, text_of
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def units(lab):
    return SavedComment.objects.create(lab=lab, key="M_c", text="Немає одиниць", points=-5)


@pytest.fixture
def works(lab):
    return [submitted(enrol(lab, f"Студент{n} Іван", n)) for n in (1, 2, 3, 4)]


def grades(works):
    return [work.reviews.last().grade for work in works]


def previewed(client, comment, **fields):
    page = page_of(client.post(reverse("desk:comment", args=[comment.pk]), fields))
    rows = [[text_of(cell) for cell in row] for row in page.xpath("//tbody/tr")]
    return rows, dict(page.xpath("//main//form")[-1].form_values())


def apply(client, comment, form):
    return client.post(reverse("desk:comment", args=[comment.pk]), form)


@pytest.mark.parametrize(("typed", "points"), [("2", -2), ("−0,5", Decimal("-0.5")), ("+1", 1), ("", 0)])
def test_a_bare_number_takes_points_off(teacher_client, lab, typed, points):
    change(lab, max_grade=12)
    for _click in range(2):
        teacher_client.post(
            reverse("desk:comments", args=[lab.pk]), {"key": "q", "text": "Тиск", "points": typed}
        )
    assert list(lab.saved_comments.values_list("key", "points", "out_of")) == [("q", points, 12)]


@pytest.mark.parametrize(
    "wrong", [{"points": "101"}, {"points": "0,5"}, {"points": "nan"}, {"text": " "}, {"key": "x"}]
)
def test_an_unfit_comment_is_refused_with_a_sentence(teacher_client, lab, wrong):
    address = reverse("desk:comments", args=[lab.pk])
    response = teacher_client.post(address, {"text": "Тиск"} | wrong, headers={"HX-Request": "true"})
    assert (response.status_code, response.text[-1]) == (400, ".")
    assert not lab.saved_comments.exists()


def test_the_student_reads_a_saved_comment_at_its_step_with_its_points(
    teacher_client, student_client, assignment, units
):
    work = submitted(assignment)
    neat = SavedComment.objects.create(lab=units.lab, text="Охайно <b>", points=2)
    send(teacher_client, work, grade=97, saved=[units.pk, neat.pk], counted=-3, step_M_c="І ще")
    told = text_of(page_of(student_client.get(reverse("work:submission", args=[work.pk]))))
    assert "Немає одиниць (−5) І ще" in told
    assert "Охайно <b> (+2)" in told
    form = page_of(teacher_client.get(review_address(work))).get_element_by_id("review")
    assert set(form.fields["saved"]) == {str(units.pk), str(neat.pk)}
    assert (form.fields["grade"], form.fields["step_M_c"]) == ("97", "І ще")


def test_a_grade_that_does_not_count_the_ticked_points_is_shown_again_first(
    teacher_client, assignment, units
):
    work = submitted(assignment)
    form = page_of(send(teacher_client, work, grade=100, saved=[units.pk])).get_element_by_id("review")
    assert (form.fields["grade"], Review.objects.exists()) == ("95", False)
    send(teacher_client, work, **dict(form.form_values()))
    assert grades([work]) == [95]


def test_changed_points_reach_all_who_have_the_comment_after_a_preview(
    teacher_client, colleague_client, colleague, works, units
):
    given = {"saved": [units.pk], "counted": -5}
    send(teacher_client, works[0], grade=95, **given)
    send(teacher_client, works[1], grade=70, comment="Пізно", **given)  # lowered by hand as well
    send(teacher_client, works[2], grade=100)
    send(teacher_client, works[3], "return", **given)
    rows, form = previewed(colleague_client, units, text=units.text, points="12")
    assert rows == [["Студент1 Іван", "95 A", "88 B"], ["Студент2 Іван", "70 D", "63 E"]]
    assert grades(works) == [95, 70, 100, None]
    apply(colleague_client, units, form)
    assert grades(works) == [88, 63, 100, None]
    changed = works[1].reviews.last()
    assert (changed.teacher, changed.comment, works[1].reviews.count()) == (colleague, "Пізно", 2)
    assert units.lab.events.get(action="comment_changed").details == {"count": 2}
    apply(teacher_client, units, previewed(teacher_client, units, remove="1")[1])
    assert grades(works) == [100, 75, 100, None]
    # The return would have no reason without it.
    assert [bool(work.reviews.last().told_on_steps) for work in works] == [False, False, False, True]


def test_a_grade_held_at_an_end_of_the_scale_remembers_where_it_began(teacher_client, works, lab):
    bonus = SavedComment.objects.create(lab=lab, text="Креслення", points=10)
    send(teacher_client, works[0], grade=100, saved=[bonus.pk], counted=10)
    send(teacher_client, works[1], grade=30, saved=[bonus.pk], counted=10)
    for points, expected in (("+3", [100, 23]), ("40", [60, 0]), ("5", [95, 15])):
        apply(teacher_client, bonus, previewed(teacher_client, bonus, text=bonus.text, points=points)[1])
        assert grades(works[:2]) == expected


def test_a_decision_after_the_preview_asks_for_a_new_look(teacher_client, works, units, colleague):
    for work in works[:2]:
        send(teacher_client, work, grade=95, saved=[units.pk], counted=-5)
    _rows, form = previewed(teacher_client, units, text=units.text, points="10")
    reviewed(works[1], colleague, grade=61)
    assert apply(teacher_client, units, form).status_code == 409
    assert (grades(works[:2]), SavedComment.objects.get().points) == ([95, 61], -5)


def test_comments_are_copied_once_to_another_lab_and_keep_their_share_of_its_maximum(
    teacher_client, lab, units, teacher, outsider
):
    fields = {"teacher": teacher, "title": "Нова", "sections": ["linings"]}
    next_year = Lab.objects.create(group=lab.group, max_grade=12, **fields)
    foreign = Lab.objects.create(group=Group.objects.create(name="Чужа"), **fields)
    SavedComment.objects.create(lab=foreign, text="Чужий")
    for source in (lab, lab, foreign):
        teacher_client.post(reverse("desk:comments", args=[next_year.pk]), {"source": source.pk})
    assert [(each.text, each.worth(12)) for each in next_year.saved_comments.all()] == [
        (units.text, Decimal("-0.6"))
    ]


def test_nothing_is_saved_or_changed_in_an_archived_group(teacher_client, lab, units):
    Group.objects.update(archived=True)
    assert teacher_client.post(reverse("desk:comments", args=[lab.pk]), {"text": "Новий"}).status_code == 403
    assert apply(teacher_client, units, {"remove": "1"}).status_code == 403
    assert list(SavedComment.objects.all()) == [units]
