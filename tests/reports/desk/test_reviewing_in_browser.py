from django.urls import reverse
from playwright.sync_api import expect

from reports.models import Defence, Review, SavedComment
from tests.browser import PHONE, fits_a_phone
from tests.reports.desk.helpers import change, enrol, off, review_address
from tests.reports.helpers import submitted


def test_a_teacher_saves_reuses_changes_and_undoes_from_the_keyboard(visit, axe, lab, teacher):
    change(lab, mode="calculate", max_grade=12, sections=["linings"])
    students = [enrol(lab, name, n) for n, name in enumerate(("Бойко Ніна", "Антонюк Лев"), 1)]
    first, second = (submitted(each, answers=off(each, "M_c", 1000)) for each in students)
    page = visit(teacher, reverse("desk:queue"))
    axe(page)
    assert fits_a_phone(page)
    page.get_by_role("link", name="Почати перевірку").press("Enter")
    grade, keys = page.locator("#id_grade"), page.keyboard

    def arrive(work):
        page.wait_for_url(f"**{review_address(work)}?queue=1")

    arrive(first)
    expect(grade).to_have_value("11")
    keys.press("j")
    expect(page.locator("#line-beta")).to_be_focused()
    keys.press("e")
    page.wait_for_selector("#report .paper")  # it may take longer than an expectation waits
    expect(page.locator("#report .followed")).to_have_attribute("data-key", "M_c")
    keys.press("m")
    keys.type("Одиниці <b>")
    keys.press("Tab")
    keys.type("багато\n")
    page.wait_for_selector("#keeper [role=alert]")
    expect(page.locator("#keeper [role=alert]")).to_contain_text("не більше за 12")
    page.fill("#keeper-points", "1,5")
    keys.press("Enter")
    page.wait_for_selector("#line-M_c .offer")
    expect(grade).to_have_value("9,5")
    axe(page)
    keys.press("Control+Enter")

    arrive(second)
    keys.press("e")
    keys.press("1")
    page.reload()
    expect(grade).to_have_value("9,5")
    expect(page.get_by_label("Одиниці <b>")).to_be_checked()
    keys.press("?")
    expect(page.get_by_role("dialog")).to_be_visible()
    keys.press("Escape")
    keys.press("c")
    keys.type("Пізно")
    keys.press("Tab")
    keys.type("2")
    keys.press("Control+Enter")  # points that were typed and not yet saved count too
    page.wait_for_url("**/queue/")
    assert [float(each.points) for each in Review.objects.all()] == [9.5, 7.5]

    page.goto(reverse("desk:comments", args=[lab.pk]))
    axe(page)
    assert fits_a_phone(page)
    page.get_by_role("link", name="Одиниці <b>").click()
    page.fill("#id_points", "0,5")
    keys.press("Enter")
    page.wait_for_selector("[name=seen]", state="attached")
    expect(page.locator("tbody td")).to_have_text(["7,5", "8,5", "9,5", "10,5"])
    axe(page)
    assert fits_a_phone(page)
    page.get_by_role("button", name="Застосувати до всіх").click()
    expect(page.locator(".messages")).to_contain_text("2")
    assert SavedComment.objects.first().points == -0.5

    page.goto(review_address(first))
    page.once("dialog", lambda dialog: dialog.accept())
    keys.press("u")
    page.wait_for_selector(".undone", state="attached")
    expect(page.locator("#history .card-body")).to_contain_text("9,5 з 12")
    page.goto(reverse("desk:gradebook", args=[lab.group_id]))
    expect(page.locator("tbody td a")).to_have_text(["8,5", "9,5"])
    axe(page)
    assert fits_a_phone(page)


def test_a_defence_is_held_on_a_phone(new_page, axe, lab, assignment, teacher):
    submitted(assignment)
    page = new_page(teacher, viewport=PHONE)
    page.goto(reverse("defence:sheets", args=[lab.pk]))
    axe(page)
    assert fits_a_phone(page)
    page.get_by_role("link", name="Уся група").click()
    page.get_by_role("link", name="Шевчук").click()
    expect(page.locator(".answer").first).to_be_hidden()  # the student may be looking at the screen
    page.evaluate("document.querySelectorAll('main details').forEach((fold) => (fold.open = true))")
    axe(page)
    assert fits_a_phone(page)
    page.fill("#id_mark", "85")
    page.get_by_role("button", name="Записати результат").click()
    expect(page.locator("main .pill")).to_have_text("Захищено: 85 зі 100 (B)")
    axe(page)
    assert Defence.objects.get().points == 85
