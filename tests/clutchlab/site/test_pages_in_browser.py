import re
from datetime import UTC, datetime

from django.conf import settings
from django.urls import reverse
from playwright.sync_api import expect

from calculations.models import Lab
from calculations.teaching.services import add_students
from clutchlab.accounts.codes import issue_codes
from clutchlab.accounts.models import SignInCode
from tests.browser import fits_a_phone
from tests.conftest import PASSWORD


def inspect(page, axe):
    axe(page)
    assert fits_a_phone(page), page.url


def test_leaving_a_changed_form_asks_first_and_saving_it_does_not(visit, teacher, lab):
    page, asked = visit(teacher, reverse("teaching:lab_texts", args=[lab.pk])), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.locator("[name=aim]").click()
    page.locator("[name=aim]").fill("Своя мета.")
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Константи й межі").click(no_wait_after=True)
    page.get_by_role("button", name="Зберегти").click()
    expect(page.locator(".alert-success")).to_be_visible()
    assert (asked, Lab.objects.get().aim) == (["beforeunload"], "Своя мета.")


def test_the_open_and_the_admins_pages_are_accessible_and_fit_a_phone(
    visit, axe, admin, teacher, lab, settings
):
    settings.MAIL_CONFIGURED = True
    for path in ("/sign-in/", "/code/", "/password/reset/", "/password/reset/a/b/", "/no-such-page/"):
        inspect(visit(None, path), axe)
    for name in ("overview", "institution", "teachers", "teacher_new", "password"):
        inspect(visit(admin, reverse(f"accounts:{name}")), axe)
    inspect(visit(admin, reverse("teaching:staffing")), axe)
    inspect(visit(admin, reverse("teaching:group_staff", args=[lab.group_id])), axe)
    page = visit(admin, reverse("accounts:teacher", args=[teacher.pk]))
    inspect(page, axe)
    page.get_by_role("button", name="Створити код для входу").click()
    expect(page.locator(".slip")).to_be_visible()
    page.locator(".account summary").click()
    inspect(page, axe)


def test_the_teachers_pages_are_accessible_and_fit_a_phone(
    visit, axe, teacher, colleague, outsider, assignment
):
    lab, group, student = assignment.lab, assignment.lab.group, assignment.student
    Lab.objects.update(deadline=datetime(2030, 1, 1, tzinfo=UTC), mode="calculate", title="Задовга" * 25)
    add_students(group=group, actor=teacher, people=[{"last_name": "Довге" * 25, "first_name": "Ім’я"}])
    pages = {
        "groups": [],
        **dict.fromkeys(["group", "students", "history", "group_settings", "lab_new"], (group.pk,)),
        **dict.fromkeys(["assign", "lab_edit", "lab_texts", "lab_copy", "lab_delete"], (lab.pk,)),
        "student": [group.pk, student.pk],
        "extension": [lab.pk, student.pk],
        "lab_constants": [lab.pk],
    }
    for name, args in pages.items():
        inspect(page := visit(teacher, reverse(f"teaching:{name}", args=args)), axe)
    page.fill("[name=G]", "мало")
    page.get_by_role("button", name="Перевірити й зберегти").click()
    expect(page.locator("[name=G]")).to_have_accessible_description(re.compile("мало"))
    inspect(page, axe)


def test_ticks_follow_the_set_of_sections_and_marking_settings_follow_the_mode(visit, teacher, lab):
    page = visit(teacher, reverse("teaching:lab_edit", args=[lab.pk]))

    def ticked():
        return page.locator("[name=sections]:checked").evaluate_all("boxes => boxes.map(box => box.value)")

    page.check("[name=preset][value=standard]")
    assert ticked() == ["linings", "coil", "slip", "diaphragm", "gearbox", "dynamics"]
    page.uncheck("[name=sections][value=gearbox]")
    assert ticked() == ["linings", "coil", "slip", "diaphragm"]
    expect(page.locator("[name=preset][value=custom]")).to_be_checked()
    page.check("[name=sections][value=dynamics]")
    expect(page.locator("[name=preset][value=standard]")).to_be_checked()
    expect(page.locator("[name=tolerance]")).to_be_hidden()
    page.check("[name=mode][value=calculate]")
    expect(page.locator("[name=tolerance]")).to_be_visible()


def test_a_slips_link_fills_in_the_code_and_leaves_the_address_bar(page, student):
    (slip,) = issue_codes(users=[student])
    page.goto(slip.link.removeprefix(settings.PUBLIC_URL))
    expect(page.locator("[name=code]")).to_have_value(slip.code)
    expect(page.locator("[name=username]")).to_have_value("student")
    assert slip.code not in page.url


def test_a_double_click_does_not_lose_the_codes(visit, teacher, group):
    add_students(group=group, actor=teacher, people=[{"last_name": "Новак", "first_name": "Іван"}])
    page = visit(teacher, reverse("teaching:students", args=[group.pk]))
    sent = []
    page.on("request", lambda request: sent.append(request.method))
    page.evaluate(
        "b = document.querySelector('[value=without_code]'); b.click(); setTimeout(() => b.click())"
    )
    expect(page.locator(".slip-code")).to_have_count(1)
    assert (sent.count("POST"), SignInCode.objects.count()) == (1, 1)


def test_a_form_still_sends_after_signing_in_again_in_another_tab(visit, teacher):
    page = visit(teacher, reverse("teaching:groups"))
    page.fill("[name=name]", "АТ-77")
    page.context.clear_cookies()
    other = page.context.new_page()
    other.goto("/")
    other.fill("[name=username]", "teacher")
    other.fill("[name=password]", PASSWORD)
    other.get_by_role("button", name="Увійти").click()
    other.wait_for_url("**/groups/")
    page.get_by_role("button", name="Створити групу").click()
    expect(page.locator("h1")).to_have_text("АТ-77")


def test_the_menu_and_the_language_switch_work_without_javascript(new_page, teacher):
    page = new_page(teacher, java_script_enabled=False)
    page.goto("/")
    page.get_by_role("button", name="English").click()
    page.locator(".account summary").click()
    page.get_by_role("button", name="Sign out").click()
    expect(page.locator("h1")).to_have_text("Вхід")
