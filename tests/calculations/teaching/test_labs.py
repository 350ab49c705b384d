from datetime import UTC, datetime

import pytest
from django.forms import model_to_dict
from django.urls import reverse

from calculations.methods.registry import SECTIONS
from calculations.models import Assignment, Group, Lab, VariantTable
from calculations.teaching.access import RefusedError
from calculations.teaching.labs import update_lab
from calculations.teaching.services import remove_teacher


def test_a_new_lab_is_standard_with_a_deadline_on_kyivs_clock(send, group, table):
    send("lab_new", group.pk, table=table.pk, deadline="2030-01-15T23:59")
    lab = Lab.objects.get()
    assert lab.sections == ["linings", "coil", "slip", "diaphragm", "gearbox", "dynamics"]
    assert (lab.mode, lab.tolerance, lab.deadline) == ("design", 2, datetime(2030, 1, 15, 21, 59, tzinfo=UTC))


def test_a_deadline_in_the_past_is_pointed_out_when_it_is_set(send, lab, said):
    assert "15.01.2020 23:59 уже минув" in said(send("lab_edit", lab.pk, deadline="2020-01-15T23:59"))
    assert "минув" not in said(send("lab_edit", lab.pk, deadline="2099-01-15T23:59"))


def test_a_section_brings_what_it_builds_on(send, lab, said):
    page = send("lab_edit", lab.pk, preset="custom", sections=["dynamics"])
    assert Lab.objects.get().sections == ["gearbox", "dynamics"]
    assert str(SECTIONS["gearbox"].title) in said(page)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        *(({"tolerance": text}, "tolerance") for text in ("0", "-1", "", "nan", "inf", "21")),
        ({"preset": "custom", "sections": []}, "sections"),
        ({"mode": "calculate", "reveal": "deadline"}, "reveal"),
        ({"title": "я" * 201}, "title"),
        ({"attempts": 99999}, "attempts"),
    ],
)
def test_a_bad_setting_is_named(send, lab, changes, field):
    assert list(send("lab_edit", lab.pk, **changes).context["form"].errors) == [field]


def test_a_strangers_table_or_name_cannot_be_chosen(send, lab, outsider):
    private = VariantTable.objects.create(name="Чужа", owner=outsider)
    page = send("lab_edit", lab.pk, table=private.pk, teacher=outsider.pk)
    assert set(page.context["form"].errors) == {"table", "teacher"}


@pytest.mark.parametrize("route", ["lab_edit", "lab_constants", "lab_texts"])
def test_saving_an_untouched_form_changes_nothing(send, lab, route, said):
    assert "збережено" in said(send(route, lab.pk))
    assert not lab.events.exists()


def test_under_submitted_work_what_is_harmless_is_saved_and_the_task_waits(send, assignment, hand_in):
    lab = assignment.lab
    hand_in(assignment)
    send("lab_edit", lab.pk, preset="project", mode="calculate", tolerance="1,5", deadline="2030-01-15T12:00")
    assert "На кого вплине зміна" in send("lab_constants", lab.pk, g="9,8").text
    lab.refresh_from_db()
    assert (lab.sections, lab.mode, lab.constants) == (["linings", "coil", "slip"], "design", {})
    assert lab.events.first().details["fields"] == ["deadline", "tolerance"]
    assert lab.tolerance == 1.5


def test_a_submission_that_comes_while_the_form_is_open_still_fixes_the_task(assignment, teacher, hand_in):
    hand_in(assignment)
    with pytest.raises(RefusedError):
        update_lab(lab=assignment.lab, fields={"mode": "calculate"}, actor=teacher)


def test_only_changed_constants_are_stored_and_an_empty_field_restores_one(send, lab):
    send("lab_constants", lab.pk, G="85 000", psi="0,05", engagement="rate", lining="sintered")
    assert Lab.objects.get().constants == {
        "G": 85000,
        "psi": 0.05,
        "engagement": "rate",
        "lining": "sintered",
    }
    send("lab_constants", lab.pk, G="", lining="")
    assert Lab.objects.get().constants == {"psi": 0.05, "engagement": "rate"}


def test_a_constant_may_be_typed_as_its_default_is_shown_or_in_other_units(send, lab):
    send("lab_constants", lab.pk, rho_plate="7,2·10⁻⁶", q_allow="300 кПа")
    send("lab_constants", lab.pk)
    assert Lab.objects.get().constants == pytest.approx({"rho_plate": 7.2e-6, "q_allow": 0.3})


@pytest.mark.parametrize("changes", [{"G": "80"}, {"psi": "nan"}, {"q_allow": "0"}, {"engagement": "other"}])
def test_an_impossible_constant_is_refused_at_its_field(send, lab, changes):
    assert list(send("lab_constants", lab.pk, **changes).context["form"].errors) == list(changes)


def test_a_limit_that_no_design_can_meet_is_found_by_solving(send, lab, said):
    assert "не проходить" in said(send("lab_constants", lab.pk, q_allow="0,01"))
    assert "не проходить" not in said(send("lab_constants", lab.pk, q_allow="0,4"))


def test_only_a_teachers_own_texts_are_stored(send, lab):
    send("lab_texts", lab.pk, aim="Своя мета", work_manual="Свій запис", extra_references="А\r\nБ")
    lab.refresh_from_db()
    assert (lab.aim, lab.task, lab.extra_references) == ("Своя мета", "", "А\nБ")
    assert lab.references == {"manual": "Свій запис"}
    send("lab_texts", lab.pk, aim="", work_manual="")
    lab.refresh_from_db()
    assert (lab.aim, lab.references) == ("", {"manual": ""})


def test_more_questions_add_to_the_old_ones_and_spare_submitted_work(
    send, assignment, classmate_assignment, hand_in
):
    hand_in(assignment)
    asked = []
    for count in (2, 4):
        send("lab_texts", assignment.lab_id, question_count=count)
        asked.append(set(Assignment.objects.get(pk=classmate_assignment.pk).questions))
    assert [len(keys) for keys in asked] == [2, 4]
    assert asked[0] < asked[1]
    assert Assignment.objects.get(pk=assignment.pk).questions == []


def test_a_copy_has_the_whole_task_and_none_of_the_work(send, assignment, teacher):
    lab, other = assignment.lab, Group.objects.create(name="АТ-32")
    assert "group" in send("lab_copy", lab.pk, group=other.pk).context["form"].errors
    other.teachers.add(teacher)
    Lab.objects.update(
        constants={"g": 9.8},
        mode="calculate",
        tolerance=3,
        attempts=1,
        reveal="never",
        aim="А",
        task="Б",
        references={"manual": ""},
        extra_references="В",
        question_count=2,
        deadline="2030-01-01T00:00Z",
    )
    send("lab_copy", lab.pk, group=other.pk)
    source, copy = (model_to_dict(one) for one in Lab.objects.order_by("pk"))
    assert {name for name in source if source[name] != copy[name]} == {"id", "group", "deadline"}
    assert Assignment.objects.count() == 1


def test_a_lab_can_be_deleted_only_until_someone_begins(
    teacher_client, assignment, classmate_assignment, begin
):
    address = reverse("teaching:lab_delete", args=[assignment.lab_id])
    begin(assignment)
    assert "видалити її не можна" in teacher_client.post(address, follow=True).text
    assert Assignment.objects.count() == 2
    assignment.draft.delete()
    teacher_client.post(address)
    assert not Lab.objects.exists()


@pytest.mark.parametrize(
    ("route", "theirs", "mine"),
    [
        ("lab_edit", {"tolerance": 5}, {"title": "Нова"}),
        ("lab_texts", {"task": "Їхнє"}, {"aim": "Моя"}),
        ("lab_constants", {"constants": {"psi": 0.05}}, {"tau_allow": "650"}),
    ],
)
def test_an_old_page_does_not_undo_a_colleagues_change_in_silence(
    teacher_client, lab, colleague, route, theirs, mine
):
    address = reverse(f"teaching:{route}", args=[lab.pk])
    page = teacher_client.get(address).context
    data = {field.name: field.value() for field in page["form"] if field.value() is not None} | mine
    update_lab(lab=lab, fields=theirs, actor=colleague)

    refused = teacher_client.post(address, data | {"seen": page["seen"]})
    assert "Нічого не збережено" in refused.text
    assert f'name="seen" value="{refused.context["seen"]}"' in refused.text
    assert Lab.objects.filter(**theirs).exists()
    teacher_client.post(address, data | {"seen": refused.context["seen"]})
    assert not Lab.objects.filter(**theirs).exists()


def test_a_copy_whose_solution_opens_at_the_deadline_needs_one(send, lab):
    Lab.objects.update(mode="calculate", reveal="deadline")
    assert list(send("lab_copy", lab.pk, group=lab.group_id).context["form"].errors) == ["deadline"]


def test_a_teacher_who_leaves_comes_off_the_title_pages(lab, teacher, colleague):
    remove_teacher(group=lab.group, teacher=teacher, actor=colleague)
    assert Lab.objects.get().teacher == colleague
