from django.urls import reverse

from clutchlab.ops.worker import run_pending
from reports.models import StoredFile
from tests.browser import fits_a_phone
from tests.reports.helpers import submitted


def test_without_javascript_the_page_waits_and_then_downloads(new_page, student, assignment, rendered):
    page = new_page(student, java_script_enabled=False)
    page.goto(reverse("delivery:submission", args=[submitted(assignment).pk, "pdf"]))
    page.get_by_role("heading", name="Готуємо файл").wait_for()

    with page.expect_download() as download:
        run_pending()

    assert download.value.suggested_filename == "Шевчук Андрій, АТ-31, ЛР 1, варіант 1.pdf"
    page.get_by_role("heading", name="Файл готовий").wait_for()


def test_the_page_is_accessible_and_fits_a_phone(visit, page, axe, teacher, assignment):
    def without_refresh(route):
        response = route.fetch()
        route.fulfill(
            response=response, headers={k: v for k, v in response.headers.items() if k != "refresh"}
        )

    page.route("**/files/**", without_refresh)
    url = reverse("delivery:submission", args=[submitted(assignment).pk, "pdf"])
    for state in ("waiting", "failed"):
        StoredFile.objects.update(state=state)
        visit(teacher, url).locator(f"[data-state={state}]").wait_for()
        axe(page)
        assert fits_a_phone(page)
