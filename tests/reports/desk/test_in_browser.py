from datetime import UTC, datetime
from pathlib import Path

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from reports.models import Review
from tests.browser import fits_a_phone
from tests.reports.desk.helpers import ESSAY, calculating, change, enrol, off, review_address
from tests.reports.helpers import reviewed, submitted

WORKSHEET = "Identifier,Full name,Grade,Maximum Grade\nP1,Лев Антонюк,,10\nP2,Хтось Інший,,10\n"


@pytest.fixture
def works(transactional_db, lab):
    names = ("Антонюк Лев", "Бойко Ніна", "Власенко Олег")
    return [
        submitted(enrol(lab, name, number), conclusions=ESSAY * (number < 3))
        for number, name in enumerate(names, 1)
    ]


@pytest.mark.parametrize("calculates", [False, True])
def test_every_page_is_accessible_and_fits_a_phone(visit, axe, lab, teacher, calculates):
    change(lab, deadline=datetime(2025, 1, 1, tzinfo=UTC))
    if calculates:
        calculating(lab)
    one, two = enrol(lab, "Антонюк Лев", 1), enrol(lab, "Бойко Ніна", 2)
    enrol(lab, "Власенко Олег")
    reviewed(submitted(one), teacher, accepted=False, comment="Ще раз", step_comments={"beta": "Чому?"})
    work = submitted(one, choices={"beta": "4"}, answers=off(one, "M_c", 1000), conclusions=ESSAY)
    reviewed(submitted(two, answers=off(two, "M_c", 1.03), conclusions=ESSAY), teacher)
    addresses = [
        review_address(work),
        reverse("desk:lab", args=[lab.pk]),
        reverse("desk:mistakes", args=[lab.pk]),
    ]
    if calculates:
        addresses += [reverse("desk:remark", args=[lab.pk]) + "?tolerance=5"]
    else:
        addresses += [reverse(name, args=[lab.pk]) for name in ("desk:similar", "desk:accept", "exports:lab")]
        addresses += [reverse("desk:find") + "?code=x"]
    for address in addresses:
        page = visit(teacher, address)
        page.evaluate("document.querySelectorAll('main details').forEach((fold) => (fold.open = true))")
        axe(page)
        assert fits_a_phone(page), address


def test_a_teacher_goes_through_the_group_from_a_ukrainian_keyboard(visit, works, teacher):
    page = visit(teacher, review_address(works[0]))
    devtools = page.context.new_cdp_session(page)

    def press(letter, code):
        devtools.send(
            "Input.dispatchKeyEvent", {"type": "keyDown", "key": letter, "code": code, "text": letter}
        )
        devtools.send("Input.dispatchKeyEvent", {"type": "keyUp", "key": letter, "code": code})

    def arrive(work):
        page.wait_for_url(f"**{review_address(work)}")

    press("п", "KeyG")
    page.keyboard.type("83")
    expect(page.locator("#letter")).to_have_text("B")
    page.keyboard.press("Enter")
    arrive(works[1])
    press("т", "KeyN")
    arrive(works[2])
    press("с", "KeyC")
    press("т", "KeyN")  # in a field, a letter is a letter
    page.keyboard.press("Control+Shift+Enter")
    arrive(works[1])
    page.keyboard.press("Control+Enter")
    page.wait_for_url("**/labs/*/")
    decided = Review.objects.values_list("submission", "grade", "comment")
    assert list(decided) == [(works[0].pk, 83, ""), (works[2].pk, None, "т"), (works[1].pk, 100, "")]


def test_unsent_comments_outlive_a_reload_and_another_teachers_decision(
    visit, axe, works, teacher, colleague
):
    page = visit(teacher, review_address(works[0]))
    page.click("#line-beta summary")
    expect(page.locator("#id_step_beta")).to_be_focused()
    page.keyboard.type("Чому саме так?")
    page.reload()
    expect(page.locator("#id_step_beta")).to_have_value("Чому саме так?")
    reviewed(works[0], colleague, grade=61)
    page.click("button[value=return]")
    expect(page.locator(".alert-danger")).to_contain_text("Мельник")
    axe(page)
    page.click("button[value=return]")
    page.wait_for_url(f"**{review_address(works[1])}")
    assert Review.objects.last().step_comments == {"beta": "Чому саме так?"}


def test_the_desk_flags_copies_accepts_many_and_fills_a_worksheet(visit, axe, works, lab, teacher):
    page = visit(teacher, reverse("desk:lab", args=[lab.pk]))
    expect(page.locator("tbody tr:has(a.pill-warn) th a:first-child")).to_have_text(
        ["Антонюк Лев", "Бойко Ніна"]
    )
    page.check("#pick-all")
    page.get_by_role("checkbox", name="Бойко Ніна").uncheck()
    page.click("#accept-picked")
    page.get_by_label("Оцінка: Антонюк Лев").fill("75")
    page.click("button[name=confirm]")
    expect(page.locator(".desk-table tbody td:last-child")).to_have_text(["75 C", "", "100 A"])

    page.get_by_role("link", name="Відомість і файли").click()
    page.set_input_files(
        "#id_file", {"name": "Оцінки.csv", "mimeType": "text/csv", "buffer": WORKSHEET.encode()}
    )
    page.get_by_role("button", name="Заповнити відомість").click()
    with page.expect_download() as download:
        page.click("a[download]")
    assert "P1,Лев Антонюк,7.50,10" in Path(download.value.path()).read_text(encoding="utf-8-sig")
    axe(page)
    assert fits_a_phone(page)


def test_sorting_and_grading_work_without_javascript(new_page, works, lab, teacher):
    page = new_page(teacher, java_script_enabled=False)
    page.goto(reverse("desk:lab", args=[lab.pk]))
    page.get_by_role("link", name="Студент", exact=True).click()
    page.get_by_role("link", name="Почати перевірку").click()
    page.click("button[value=accept_next]")
    expect(page.locator("h1")).to_have_text("Бойко Ніна")
    assert Review.objects.get().submission == works[2]
