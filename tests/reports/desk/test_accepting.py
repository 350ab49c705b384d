import pytest
from django.urls import reverse

from calculations.teaching.labs import copy_lab
from reports.desk.services import accept_many
from reports.models import Review, Submission
from tests.reports.desk.helpers import enrol, page_of, text_of
from tests.reports.helpers import reviewed, submitted


@pytest.fixture
def works(lab):
    return [
        submitted(enrol(lab, name, 1), conclusions="Так.")
        for name in ("Антонюк Лев", "Бойко Ніна", "Власенко Олег")
    ]


@pytest.fixture
def address(lab):
    return reverse("desk:accept", args=[lab.pk])


def confirmation(grades, **more):
    return {
        "confirm": 1,
        "work": [w.pk for w in grades],
        **{f"grade_{w.pk}": g for w, g in grades.items()},
        **more,
    }


def given():
    return dict(Review.objects.values_list("submission", "grade"))


def test_the_ticked_works_are_listed_with_suggested_grades_and_nothing_is_written(
    teacher_client, works, address
):
    def offered(response):
        return {field.name: field.value for field in page_of(response).find_class("grade-input")}

    ticked = teacher_client.post(address, {"work": [works[0].pk, works[2].pk, "x"]})
    assert offered(ticked) == {f"grade_{works[0].pk}": "100", f"grade_{works[2].pk}": "100"}
    assert len(offered(teacher_client.get(address))) == 3
    assert list(offered(teacher_client.get(address, {"q": "бойко"}))) == [f"grade_{works[1].pk}"]
    assert not given()


def test_confirming_accepts_each_with_its_grade_and_leaves_a_cleared_one(teacher_client, lab, works, address):
    teacher_client.post(address, confirmation(dict(zip(works, (100, "", 0), strict=True)), comment="Усім"))
    assert given() == {works[0].pk: 100, works[2].pk: 0}
    assert {review.comment for review in Review.objects.all()} == {"Усім"}
    assert lab.events.filter(action="accepted").count() == 2


def test_one_bad_grade_accepts_nothing_and_keeps_the_rest_as_typed(teacher_client, works, address):
    response = teacher_client.post(address, confirmation({works[0]: 77, works[1]: 770}))
    assert [field.value for field in page_of(response).find_class("grade-input")] == ["77", "770"]
    assert not given()


def test_work_decided_meanwhile_is_named_and_left_alone(teacher_client, works, address, colleague, teacher):
    reviewed(works[1], colleague, grade=61)
    response = teacher_client.post(address, confirmation({works[0]: 90, works[1]: 90}), follow=True)
    assert "Бойко" in text_of(page_of(response).find_class("alert-warning")[0])
    assert accept_many(grades={works[1]: 99}, teacher=teacher) == [works[1]]
    assert given() == {works[0].pk: 90, works[1].pk: 61}


def test_work_of_another_lab_is_ignored(teacher_client, lab, address, teacher):
    other = submitted(
        enrol(copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher), "Інший Іван", 1)
    )
    assert teacher_client.post(address, confirmation({other: 90})).status_code == 302
    assert not given()


def test_work_with_no_conclusions_has_a_caution(lab, address, teacher_client):
    submitted(enrol(lab, "Антонюк Лев", 1))
    assert teacher_client.get(address).context["lines"][0]["cautions"] == ["Без висновків"]


def test_work_handed_in_with_the_solution_open_has_a_caution(works, address, teacher_client):
    Submission.objects.filter(pk=works[1].pk).update(after_reveal=True)
    cautions = [line["cautions"] for line in teacher_client.get(address).context["lines"]]
    assert cautions == [[], ["Розв’язок уже був відкритий"], []]
