"""A lab's method and rules, on its forms and in its copies."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from calculations.models import Group, Lab
from calculations.teaching.labs import copy_lab
from reports.models import SavedComment
from tests.calculations.editions.helpers import published

RULES = ("suggestions", "require_conclusions", "require_replies", "max_grade", "hidden", "form", "drawings")
WITH_A_COLUMN = """
name = "Наш посібник"
base = "2"

[[columns]]
key = "k_own"
symbol = "k"
name = "власний коефіцієнт"
sample = 1

[[sections]]
key = "own"
name = "Власний <розділ>"

[[steps]]
key = "twice_k"
section = "own"
symbol = "k_2"
name = "подвоєний коефіцієнт"
formula = "2 * k_own"
"""


def rules():
    return Lab.objects.values_list(*RULES).last()


def released_fields(table, teacher):
    return {
        **{"number": 1, "title": "Зчеплення", "table": table.pk, "teacher": teacher.pk, "preset": "standard"},
        **{"mode": "design", "tolerance": 2, "attempts": 3, "reveal": "acceptance"},
    }


def test_a_new_lab_gets_method_2_and_the_stricter_rules_from_any_client(
    send, teacher_client, group, table, teacher
):
    send("lab_new", group.pk, table=table.pk)
    teacher_client.post(reverse("teaching:lab_new", args=[group.pk]), released_fields(table, teacher))
    wanted = ("2", "start", True, True, 100, False, "brief", False)
    assert list(Lab.objects.values_list("method", *RULES)) == [wanted, wanted]


def test_an_old_client_leaves_the_rules_as_they_are_and_todays_page_changes_them(send, teacher_client, lab):
    chosen = ("off", True, True, 12, True, "project", True)
    Lab.objects.update(**dict(zip(RULES, chosen, strict=True)))
    sent = teacher_client.post(
        reverse("teaching:lab_edit", args=[lab.pk]), released_fields(lab.table, lab.teacher)
    )
    assert sent.status_code == 302
    teacher_client.post(reverse("teaching:lab_texts", args=[lab.pk]), {"question_count": 2})
    assert rules() == chosen
    assert Lab.objects.values_list("question_count", "references").get() == (2, {})
    send("lab_edit", lab.pk, require_conclusions=False, hidden=False, drawings=False, max_grade=5)
    send("lab_texts", lab.pk, require_replies=False)
    assert rules() == ("off", False, False, 5, False, "project", False)


def test_a_hidden_lab_says_so_and_is_shown_with_one_click(teacher_client, student_client, assignment):
    Lab.objects.update(hidden=True)
    work = reverse("work:assignment", args=[assignment.pk])
    assert student_client.get(work).status_code == 404
    assert "приховано" in teacher_client.get(reverse("desk:lab", args=[assignment.lab_id])).text
    teacher_client.post(reverse("teaching:lab_show", args=[assignment.lab_id]))
    assert student_client.get(work).status_code == 200


def test_the_choice_of_method_shows_only_to_a_teacher_who_has_editions(
    teacher_client, teacher, outsider, lab
):
    Lab.objects.update(method="1")
    pages = [reverse("teaching:lab_new", args=[lab.group_id]), reverse("teaching:lab_edit", args=[lab.pk])]
    published(outsider)
    assert not any('<select name="method"' in teacher_client.get(page).text for page in pages)
    published(teacher)
    assert all('<select name="method"' in teacher_client.get(page).text for page in pages)


def test_a_strangers_edition_cannot_be_chosen(send, teacher_client, outsider, lab):
    key = published(outsider)
    assert list(send("lab_edit", lab.pk, method=key).context["form"].errors) == ["method"]
    assert teacher_client.post(reverse("teaching:lab_method", args=[lab.pk]), {"method": key}).url.endswith(
        "/settings/"
    )


def test_a_new_lab_offers_its_editions_sections_and_names_a_column_that_the_table_lacks(
    send, teacher, group, table, said
):
    key = published(teacher, WITH_A_COLUMN)
    page = send("lab_new", group.pk, table=table.pk, method=key, title="Моя тема", show_sections="")
    assert "Власний &lt;розділ&gt;" in page.text and 'value="Моя тема"' in page.text
    assert not Lab.objects.exists()
    page = send("lab_new", group.pk, table=table.pk, method=key, preset="custom", sections=["linings", "own"])
    assert Lab.objects.values_list("method", "sections").get() == (key, ["linings", "own"])
    assert "(k_own)" in said(page) and "39" in said(page)


def test_a_copy_of_a_method_1_lab_is_on_method_2_and_one_of_an_edition_stays(lab, teacher):
    lab.method, lab.constants = "1", {"g": 9.8, "unknown_to_it": 1}
    copy = copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher)
    assert (copy.method, copy.sections, copy.constants) == ("2", lab.sections, {"g": 9.8})
    lab.method = published(teacher)
    assert copy_lab(lab=lab, group=lab.group, deadline=None, actor=teacher).method == lab.method


def test_a_record_is_replaced_or_dropped_and_an_earlier_entry_is_kept(send, lab):
    Lab.objects.update(references={"zil": "Свій запис"})
    send("lab_texts", lab.pk, work_form="")
    assert Lab.objects.get().references == {"zil": "Свій запис", "form": ""}


def test_next_year_has_the_labs_comments_and_teachers_with_the_dates_shifted(send, assignment, colleague):
    lab = assignment.lab
    Lab.objects.update(deadline=datetime(2030, 3, 20, 21, 59, tzinfo=UTC), teacher=colleague, max_grade=12)
    second = copy_lab(
        lab=lab, group=lab.group, deadline=datetime(2030, 4, 10, 20, 59, tzinfo=UTC), actor=colleague
    )
    SavedComment.objects.create(lab=second, text="Немає одиниць", points=-1)
    assert "19.03.2031 23:59" in send("next_year", lab.group_id, dates="").text
    assert Group.objects.count() == 1

    # From a winter date to a summer one: both are still 23:59 in Kyiv.
    send("next_year", lab.group_id, first="2031-04-01")
    old, new = Group.objects.order_by("pk")
    assert (old.archived, new.archived, new.name, new.teachers.count()) == (True, False, "АТ-31", 2)
    assert [each.deadline for each in new.labs.all()] == [
        datetime(2031, 4, 1, 20, 59, tzinfo=UTC),
        datetime(2031, 4, 22, 20, 59, tzinfo=UTC),
    ]
    assert new.labs.values_list("teacher", "max_grade")[0] == (colleague.pk, 12)
    assert new.labs.last().saved_comments.get().text == "Немає одиниць"
    assert not new.memberships.exists()


@pytest.mark.parametrize(
    ("changes", "field"), [({"archive": False}, "name"), ({"first": "9999-12-31"}, "first")]
)
def test_next_year_names_a_bad_field(send, lab, changes, field):
    Lab.objects.update(deadline=datetime(2030, 3, 20, tzinfo=UTC))
    assert list(send("next_year", lab.group_id, **changes).context["form"].errors) == [field]


def test_an_archived_groups_history_takes_no_answer_about_the_method(teacher_client, lab):
    lab.group.archived = True
    lab.group.save()
    response = teacher_client.post(reverse("teaching:lab_method", args=[lab.pk]), {"method": lab.method})
    assert (response.status_code, lab.events.count()) == (403, 0)
