from pathlib import Path

import pytest
from django.urls import reverse

from calculations.models import Group
from calculations.teaching.services import remove_student
from calculations.variants import roster_job, roster_views
from clutchlab.accounts.models import User
from clutchlab.jobs.models import Job
from clutchlab.jobs.worker import run_pending
from tests.calculations.variants.test_pages import fields, upload

CASES = Path(__file__).parents[2] / "data" / "cases"


class Tab:
    """A teacher's browser tab on a group's import page."""

    def __init__(self, client, group):
        self.client, self.group, self.url = client, group, reverse("variants:roster", args=[group.pk])

    def paste(self, text):
        self.page = self.client.post(self.url, {"text": text})
        return self

    def press(self, button="again", untick=(), **typed):
        sent = fields(self.page, "cells") | {button: ""} | {k.replace("__", "-"): v for k, v in typed.items()}
        self.page = self.client.post(self.url, {k: v for k, v in sent.items() if k[5:] not in untick})
        return self

    @property
    def members(self):
        return [place.student.full_name for place in self.group.memberships.order_by("pk")]


@pytest.fixture
def tab(teacher_client, group):
    return Tab(teacher_client, group)


def group_of(teacher):
    group = Group.objects.create(name="АТ-41")
    group.teachers.add(teacher)
    return group


def test_every_row_and_cell_is_on_the_page(tab):
    cells = [
        "Список групи",
        "Місто",
        "Коваль",
        "Кривий Ріг",
        "Бойко",
        "Суми",
        "відрахована",
        "&lt;b&gt;Декан",
    ]
    tab.paste("Список групи\nПІБ;Місто;Стан\nКоваль Іван;Кривий Ріг;\nБойко Ольга;Суми;відрахована\n<b>Декан")
    rows = tab.page.text.partition("roster-titles")[2]
    assert [cell for cell in cells if cell not in rows] == []
    assert tab.members == []


def test_unticking_ticking_and_correcting_take_one_press(tab):
    tab.paste("Коваль Іван\nСич Олег\nБойко Ольга (відрахована)\nГнатюк Нін?")
    tab.press(
        "confirm", ["2-0"], take_3__0="on", take_4__0="on", last_name_4__0="Гнатюк", first_name_4__0="Ніна"
    )
    assert tab.members == ["Коваль Іван", "Бойко Ольга", "Гнатюк Ніна"]


def test_a_doubtful_row_blocks_no_other(tab):
    tab.paste(f"ПІБ;Пошта\nКоваль Іван;немає\n{'Я' * 151} Олена;\nВіранто;").press("confirm")
    assert tab.members == ["Коваль Іван", "Віранто"]


def test_a_correction_that_is_itself_bad_is_shown_and_kept(tab):
    tab.paste("Коваль Іван").press("confirm", email_1__0="ivan@")
    assert (tab.members, fields(tab.page, "cells")["email_1-0"]) == ([], "ivan@")


def test_a_row_taken_for_a_note_can_be_ticked_and_is_then_shown_as_a_name(tab):
    tab.paste("Коваль Іван\nСеместр Буді").press("confirm", take_2__0="on")
    assert (tab.members, fields(tab.page, "cells")["last_name_2-0"]) == ([], "Семестр")
    assert tab.press("confirm").members == ["Коваль Іван", "Семестр Буді"]


def test_the_swap_turns_all_but_a_corrected_name_and_can_be_undone(tab):
    tab.paste("Буді Прасетьо\nЧіді Окафор").press("swap", first_name_2__0="Окафор-Еке").press("swap")
    assert fields(tab.page, "cells")["last_name_1-0"] == "Буді"
    assert tab.press("swap").press("confirm").members == ["Прасетьо Буді", "Чіді Окафор-Еке"]


def test_a_reassigned_column_is_shown_before_it_is_saved(tab):
    tab.paste("ПІБ;Напарник\nКоваль Іван;Сич Олег").press("confirm", column_0="", column_1="full_name")
    assert tab.members == []
    assert tab.press("confirm").members == ["Сич Олег"]


def test_a_second_click_adds_nobody_twice(tab):
    preview = tab.paste("Коваль Іван").page
    tab.press("confirm").page = preview
    assert tab.press("confirm").members == ["Коваль Іван"]


def test_a_namesake_of_a_member_is_added_when_the_teacher_says_so(tab, student):
    assert len(tab.paste(student.full_name).press("confirm").members) == 1
    assert len(tab.paste(student.full_name).press("confirm", account_1__0="0").members) == 2


def test_moodles_participants_give_one_group_and_no_teacher(tab):
    tab.page = upload(tab.client, tab.url, (CASES / "participants-uk.csv").read_bytes())
    assert tab.page.context["counts"]["new"] == 7
    tab.press(only_group="")
    assert tab.page.context["counts"]["new"] == 9
    assert tab.press("confirm", ["11-0"]).members[-2:] == ["Жук Тарас", "Зінченко Юлія"]


@pytest.mark.parametrize("closed", [False, True])
def test_a_list_tells_nothing_of_another_teachers_student_and_gives_no_hold_on_them(
    outsider_client, outsider, student, closed
):
    User.objects.filter(pk=student.pk).update(is_active=not closed)
    tab = Tab(outsider_client, group_of(outsider))
    said = []
    for address in ("nobody@example.org", student.email):
        tab.paste(f"Шевчук А. {address}")
        said.append(
            [(line.remarks, line.entry.kind, line.choices) for line in tab.page.context["look"].lines]
        )
    assert said[0] == said[1] and student.patronymic not in tab.page.text
    listed = tab.press("confirm").group.memberships.get().student
    assert listed != student and listed.full_name == "Шевчук А."
    assert User.objects.get(pk=student.pk).is_active != closed


@pytest.mark.parametrize("typed", ["Коваль Іван student@example.org", "Шевчук Андрій Миколайович"])
def test_an_address_or_a_name_alone_reaches_no_stranger(outsider_client, outsider, student, typed):
    tab = Tab(outsider_client, group_of(outsider)).paste(typed)
    assert "account_1-0" not in tab.page.text
    tab.press("confirm", account_1__0=str(student.pk))
    assert student.memberships.count() == 1


@pytest.mark.parametrize("has_left", [False, True])
def test_a_teachers_own_student_is_offered_by_name(teacher_client, teacher, group, student, has_left):
    if has_left:
        remove_student(group=group, student=student, actor=teacher)
    tab = Tab(teacher_client, group_of(teacher)).paste("Шевчук Андрій")
    assert fields(tab.page, "cells")["account_1-0"] == "0" and "іншої вашої групи" in tab.page.text
    tab.press("confirm", account_1__0=str(student.pk))
    assert User.objects.get(memberships__group=tab.group, is_active=True) == student


@pytest.fixture
def queued(tab, monkeypatch):
    monkeypatch.setattr(roster_views, "MOST_AT_ONCE", 2)
    monkeypatch.setattr(roster_job, "BATCH", 2)
    names = [f"{surname} Іван" for surname in ("Коваль", "Сич", "Бойко", "Жук", "Гнатюк")]
    tab.paste("\n".join(names)).press("confirm")
    assert (tab.page.url, tab.members) == (Job.objects.get().get_absolute_url(), [])
    return names


def test_a_long_list_is_saved_in_the_queue_and_goes_on_after_a_restart(tab, queued):
    job = Job.objects.get()
    roster_job._save_batch(job, tab.group.pk, job.arguments["entries"], 0, job.arguments["members"])
    run_pending()
    assert (tab.members, Job.objects.get().done) == (queued, 5)


def test_a_queued_list_is_not_saved_into_a_group_archived_meanwhile(tab, queued):
    Group.objects.update(archived=True)
    run_pending()
    assert (tab.members, Job.objects.get().state) == ([], "failed")


@pytest.mark.parametrize(
    ("names", "sent", "at_once"),
    [
        ("1. Коваль Іван\n2. Бойко Ольга b@example.org", {}, True),
        ("Коваль Іван", {"preview": ""}, False),
        ("Коваль Іван (староста)", {}, False),
        ("Коваль Іван\nПрасетьо Буді", {}, False),
        ("Коваль Іван\nШевчук Андрій", {}, False),
        ("Коваль Іван teacher@example.org\nБойко Ольга", {}, False),
    ],
)
def test_the_students_page_adds_only_a_plain_list_without_the_preview(tab, student, names, sent, at_once):
    tab.page = tab.client.post(reverse("teaching:students", args=[tab.group.pk]), {"names": names} | sent)
    assert (len(tab.members) > 1) == at_once
    assert at_once or len(tab.press("confirm").members) > 1
