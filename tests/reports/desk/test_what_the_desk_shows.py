"""Where a score comes from, whose method it is, and what it cost the group."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.models import Assignment, Lab
from reports.desk import costs
from reports.desk.mistakes import tally
from reports.models import Marking, SavedComment, Submission
from reports.work.exposure import WAYS
from tests.calculations.editions.helpers import published
from tests.reports.desk.helpers import (
    calculating,
    change,
    enrol,
    off,
    page_of,
    review_address,
    send,
    table_of,
    text_of,
)
from tests.reports.helpers import reviewed, submitted

EDITION = """
name = "Наша"
base = "2"
not_asked = ["z_d"]

[[steps]]
key = "v_mean"
after = "R_m"
symbol = "v_m"
name = "наша швидкість"
unit = "m/s"
formula = "pi * n_N * R_m / 30000"
"""
HTMX = {"HX-Request": "true"}


def test_each_work_of_a_lab_is_shown_by_its_own_method(teacher_client, lab, teacher):
    change(lab, mode="calculate", method=published(teacher, EDITION))
    first = enrol(lab, "Антонюк Лев", 1)
    edited = submitted(first, answers=off(first, "v_mean", 1.03))
    change(lab, method="1")
    plain = submitted(enrol(lab, "Бойко Ніна", 2))

    def steps(work):
        return set(page_of(teacher_client.get(review_address(work))).xpath("//@data-step"))

    assert ("v_mean" in steps(edited), "z_d" in steps(edited)) == (True, False)
    assert ("v_mean" in steps(plain), "z_d" in steps(plain)) == (False, True)
    for name, query in (("mistakes", {}), ("mistakes", {"versions": "first"}), ("remark", {"tolerance": 5})):
        assert "Наша швидкість" in teacher_client.get(reverse(f"desk:{name}", args=[lab.pk]), query).text
    teacher_client.post(reverse("desk:comments", args=[lab.pk]), {"key": "v_mean", "text": "Округлення"})
    assert "Округлення" in teacher_client.get(review_address(edited)).text
    assert "Округлення" not in teacher_client.get(review_address(plain)).text


def test_suggestions_and_answers_seen_first_are_flagged_and_can_be_filtered(teacher_client, lab):
    calculating(lab)
    helped, peeked, _honest = (submitted(enrol(lab, f"{name} Іван", n)) for n, name in enumerate("АБВ", 1))
    Submission.objects.filter(pk=helped.pk).update(
        trail={"suggested": {"beta": 1}, "kept": ["beta"], "choices": 9}
    )
    way = next(iter(WAYS))
    Submission.objects.filter(pk=peeked.pk).update(trail={"shown": {"q": way}})
    assert list(table_of(teacher_client, lab, only="suggested")) == ["А Іван"]
    assert list(table_of(teacher_client, lab, only="shown")) == ["Б Іван"]
    page = page_of(teacher_client.get(review_address(helped)))
    assert "як запропоновано" in text_of(page.get_element_by_id("line-beta"))
    assert "Правильні відповіді" in text_of(page.find_class("score")[0])
    page = page_of(teacher_client.get(review_address(peeked)))
    assert str(WAYS[way]) in text_of(page.get_element_by_id("line-q"))


def test_twins_are_found_by_their_data_and_the_same_choices_are_pointed_out(teacher_client, lab):
    work, same = submitted(enrol(lab, "Антонюк Лев", 10)), submitted(enrol(lab, "Яремко Ніна", 40))
    other = submitted(enrol(lab, "Власенко Олег", 10), choices={"beta": "2,15"})
    submitted(enrol(lab, "Гнатюк Марія", 3))
    twins = [
        text_of(each) for each in page_of(teacher_client.get(review_address(work))).get_element_by_id("twins")
    ]
    assert twins == ["Яремко Н. · Варіант 40 ті самі параметри", "Власенко О. · Варіант 10"]
    flags = page_of(teacher_client.get(reverse("desk:similar", args=[lab.pk]), headers=HTMX))
    assert set(flags.xpath("//@data-twins")[0].split()) == {str(each.pk) for each in (work, same, other)}
    assert len(table_of(teacher_client, lab, only="twins")) == 3


def test_a_step_that_a_choice_cut_out_is_shown_as_not_done(teacher_client, lab, assignment):
    change(lab, mode="calculate", sections=["slip_methods"])
    page = page_of(teacher_client.get(review_address(submitted(assignment, choices={"psi_level": "1"}))))
    line = page.get_element_by_id("line-L_constant")
    assert "data-flawed" in line.attrib
    assert text_of(line.find_class("line-right")[0]) == ""


def test_the_costs_of_the_steps_add_up_to_what_the_group_lost(teacher_client, lab):
    change(lab, mode="calculate", max_grade=12)
    one, two, three = (enrol(lab, f"Студент{n} Іван", n) for n in (1, 2, 3))
    submitted(one, answers=off(one, "M_c", 1000) | {"q": ""})
    submitted(two, answers=off(two, "M_c", 1000))
    comment = SavedComment.objects.create(lab=lab, text="Неохайно", points=-3, out_of=12)
    send(teacher_client, submitted(three), grade=9, saved=[comment.pk], counted=-3)
    (_title, steps), (_title, kinds), (_title, comments) = costs.dearest(lab, tally(lab))
    lost = sum(100 - score for score in Marking.objects.values_list("score", flat=True)) * 0.12 / 3
    assert [(cost.title, cost.count) for cost in steps] == [
        ("Статичний момент тертя", 2),
        ("Тиск на накладки", 1),
    ]
    assert sum(c.mean for c in steps) == pytest.approx(lost, abs=0.01)
    assert sum(c.mean for c in kinds) == pytest.approx(lost, abs=0.01)
    assert (comments[0].title, comments[0].mean) == ("Неохайно", 1)


def test_in_the_design_mode_the_checks_bear_the_cost(lab, assignment):
    score = submitted(assignment, choices={"beta": "4"}).markings.get().score
    assert sum(bar.lost for bar in tally(lab).checks) == pytest.approx(100 - score)
    assert score < 100


def test_the_queries_grow_neither_with_the_students_nor_with_the_labs(teacher_client, lab, teacher):
    change(lab, sections=["linings"])

    def add(where, count):
        for _student in range(count):
            work = submitted(enrol(where, "Студент Іван", 1), conclusions="Свої")
            comment = SavedComment.objects.create(lab=where, key="q", text="Тиск", points=-1)
            send(teacher_client, work, "return", saved=[comment.pk])
            last = submitted(Assignment.objects.get(pk=work.assignment_id))
            reviewed(submitted(enrol(where, "Прийнятий Іван", 2)), teacher)
        return last

    def counts(work):
        found = []
        for address in (
            *(reverse("desk:queue"), reverse("desk:gradebook", args=[lab.group_id])),
            *(review_address(work), review_address(work) + "?queue=1"),
        ):
            teacher_client.get(address)
            with CaptureQueriesContext(connection) as queries:
                assert teacher_client.get(address).status_code == 200
            found.append(len(queries))
        return found

    few = counts(add(lab, 2))
    for number in (2, 3):
        add(
            Lab.objects.create(
                group=lab.group, teacher=teacher, number=number, table=lab.table, sections=["linings"]
            ),
            1,
        )
    assert counts(add(lab, 3)) == few
