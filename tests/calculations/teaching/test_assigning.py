import random
from collections import Counter

import pytest
from django.urls import reverse

from calculations.models import Assignment
from calculations.questions import QUESTIONS
from calculations.teaching import assigning
from calculations.teaching.access import RefusedError
from calculations.teaching.labs import copy_lab, update_lab
from calculations.teaching.twins import twins_of
from tests.previews import confirmed

USABLE = [*range(1, 35), *range(36, 41)]


@pytest.fixture
def send(teacher_client, lab):
    return lambda **data: teacher_client.post(reverse("teaching:assign", args=[lab.pk]), data, follow=True)


def numbers():
    return list(Assignment.objects.order_by("student").values_list("variant_number", flat=True))


def typed(student, number, was=""):
    return {f"student_{student.pk}": number, f"initial-student_{student.pk}": was}


def test_list_order_skips_the_held_row_and_the_twin_of_variant_10(send, crowd, said):
    crowd(38)
    assert "такі самі дані" not in said(send(order="list"))
    assert numbers() == USABLE[:-1]
    crowd(1)
    assert "Вільних варіантів (0)" in said(send(order="list"))
    assert "такі самі дані, як в одногрупника: 2" in said(send(order="list", repeats="on"))
    assert numbers() == USABLE


def test_twins_are_found_by_their_data(lab, teacher, crowd):
    first, second, third = crowd(3)
    assigning.assign_by_hand(lab=lab, numbers={first: 10, second: 40, third: 11}, actor=teacher)
    found = {one.student: [twin.student for twin in twins_of(one)] for one in lab.assignments.all()}
    assert found == {first: [second], second: [first], third: []}


def test_one_student_gets_a_least_used_variant_and_nobody_else_gets_any(lab, assignment, crowd):
    latecomer, _other = crowd(2)
    assert assigning.deal_to(lab=lab, student=latecomer).variant_number == 2
    assert assigning.deal_to(lab=lab, student=assignment.student) == assignment
    assert numbers() == [1, 2]


def test_a_change_of_variant_is_undone_with_the_data_as_they_were(send, teacher_client, assignment, hand_in):
    lab = assignment.lab
    Assignment.objects.update(solution_seen=True)

    def undo(event):
        return teacher_client.post(reverse("teaching:undo", args=[lab.group_id, event.pk]), follow=True)

    assert "Повернути варіант 1" in send(**typed(assignment.student, 5, was=1)).text
    change = lab.events.first()
    lab.table.variants.filter(number=1).delete()
    undo(change)
    restored = Assignment.objects.get()
    assert (restored.variant_number, restored.data, restored.solution_seen) == (1, assignment.data, True)
    assert "не можна скасувати" in undo(change).text

    send(**typed(assignment.student, "", was=1))
    undo(lab.events.first())
    assert numbers() == [1]

    send(**typed(assignment.student, 5, was=1))
    change = lab.events.first()
    hand_in(Assignment.objects.get())
    assert "не можна скасувати" in undo(change).text
    assert numbers() == [5]


def test_a_random_deal_spares_students_the_variants_whose_solutions_they_have(lab, teacher, crowd):
    crowd(2)
    lab.mode = "calculate"
    lab.save()
    second = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    for each in (lab, second):
        assigning.deal(lab=each, actor=teacher, chance=random.Random(1))
    assert second.assignments.count() == lab.group.memberships.count()
    assert assigning.given_twice(second) == []


def test_a_random_deal_has_no_repeats_and_differs_from_the_list(lab, teacher, crowd):
    crowd(38)
    assigning.deal(lab=lab, actor=teacher, chance=random.Random(1))
    assert numbers() != USABLE[:-1]
    assert sorted(10 if number == 40 else number for number in numbers()) == USABLE[:-1]


def test_a_latecomer_gets_a_free_variant_and_nobody_else_changes(send, classmate_assignment, crowd):
    crowd(2)
    send(order="list")
    send(order="random")
    assert numbers() == [2, 1, 3]


def test_too_few_variants_are_reported_and_repeat_evenly_only_when_allowed(send, crowd, said):
    crowd(45)
    assert "Вільних варіантів (38) менше, ніж студентів, яким вони потрібні (45)" in said(
        send(order="random")
    )
    assert numbers() == []
    send(order="random", repeats="on")
    uses = Counter(10 if number == 40 else number for number in numbers())
    assert Counter(uses.values()) == {1: 31, 2: 7}


def test_dealing_again_touches_only_those_who_have_not_started(send, lab, crowd, begin, hand_in):
    students = crowd(3)
    send(**typed(students[0], 7), **typed(students[1], 1), **typed(students[2], 9))
    begin(lab.assignments.get(variant_number=1))
    hand_in(lab.assignments.get(variant_number=7))
    send(order="list", again="on")
    assert numbers() == [7, 1, 2]


def test_a_lab_whose_table_is_gone_says_so(send, lab, student, said):
    lab.table.delete()
    assert "Виберіть таблицю" in said(send(order="list"))


@pytest.mark.parametrize(("number", "why"), [(35, "притримано"), (41, "немає такого"), ("x", "ціле число")])
def test_one_bad_number_saves_nothing_and_keeps_what_was_typed(send, student, classmate, number, why):
    page = send(**typed(student, 17), **typed(classmate, number))
    assert why in page.context["lines"][1].field.errors[0]
    assert 'value="17"' in page.text
    assert numbers() == []


def test_the_service_itself_refuses_a_held_row(lab, teacher, student):
    with pytest.raises(RefusedError, match="35"):
        assigning.assign_by_hand(lab=lab, numbers={student: 35}, actor=teacher)


def test_a_variant_never_changes_under_submitted_work(send, assignment, hand_in, said):
    hand_in(assignment)
    for number in (5, ""):
        assert "роботу вже здано" in said(send(**typed(assignment.student, number, was=1)))
    assert numbers() == [1]


def test_a_draft_survives_a_change_of_variant_and_blocks_taking_it_away(
    send, teacher_client, assignment, begin, said
):
    begin(assignment)
    confirmed(teacher_client, send(**typed(assignment.student, 5, was=1)))
    assert "має чернетку" in said(send(**typed(assignment.student, "", was=5)))
    changed = Assignment.objects.get()
    assert changed.data == assignment.lab.table.variants.get(number=5).data
    assert changed.draft.typed["conclusions"] == "Мій висновок"


def test_an_emptied_number_takes_the_variant_back(send, assignment):
    send(**typed(assignment.student, "", was=1))
    assert numbers() == []


def test_an_old_page_does_not_undo_a_colleagues_change(send, assignment, classmate):
    send(**typed(assignment.student, 8, was=1))
    send(**typed(assignment.student, 1, was=1), **typed(classmate, 3))
    assert numbers() == [8, 3]


def test_a_corrected_row_reaches_only_unsubmitted_work_and_only_when_asked(
    send, assignment, classmate_assignment, hand_in
):
    hand_in(assignment)
    for row in assignment.lab.table.variants.filter(number__lte=2):
        row.data["m_a"] = 4321
        row.save()

    def corrected():
        return [one.data["m_a"] == 4321 for one in Assignment.objects.order_by("student")]

    assert "Оновити нездані роботи" in send(order="list").text
    assert corrected() == [False, False]
    send(refresh="")
    assert corrected() == [False, True]


def test_each_student_gets_control_questions_of_their_own(send, lab, crowd):
    lab.question_count = 3
    lab.save()
    crowd(5)
    send(order="list")
    sets = {frozenset(assignment.questions) for assignment in Assignment.objects.all()}
    assert len(sets) > 1
    assert all(len(keys) == 3 and keys <= QUESTIONS.keys() for keys in sets)


@pytest.mark.parametrize(("mode", "warned"), [("calculate", True), ("design", False)])
def test_a_variant_whose_answers_another_lab_shows_is_pointed_out(
    lab, assignment, teacher, teacher_client, mode, warned
):
    copy = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    update_lab(lab=copy, fields={"mode": mode}, actor=teacher)
    assigning.assign_by_hand(lab=copy, numbers={assignment.student: 1}, actor=teacher)
    for each in (lab, copy):
        page = teacher_client.get(reverse("teaching:assign", args=[each.pk]))
        assert page.context["twice"] == [assignment.student.short_name] * warned
