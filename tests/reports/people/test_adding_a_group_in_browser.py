from django.urls import reverse
from playwright.sync_api import expect

from tests import ways_in as do
from tests.browser import fits_a_phone
from tests.conftest import PASSWORD


def test_a_scanned_slip_survives_signing_in_and_adds_its_group(
    visit, axe, outsider, outsider_client, table, student, assignment
):
    course = do.course_of(outsider, table)
    second = do.paste(outsider_client, course.group, "Шевчук Андрій")
    code = do.make_code(outsider_client, course.group, second)
    page = visit(None, f"{reverse('accounts:code')}#username={second.username}&code={code}")
    page.get_by_role("link", name="Спершу увійдіть").click()
    page.locator("[name=username]").fill("student")
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("[name=code]")).to_have_value(code)
    axe(page)
    assert fits_a_phone(page)
    page.locator("[name=old_password]").fill(PASSWORD)
    for name, value in do.new_password("pressure-plate-42").items():
        page.locator(f"[name={name}]").fill(value)
    page.get_by_role("button", name="Додати групу").click()
    expect(page.locator(".lab-card h2")).to_have_text([assignment.lab.title, course.title])
