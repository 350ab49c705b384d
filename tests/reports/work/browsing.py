"""What the browser tests of the work page share."""

from playwright.sync_api import expect

from reports.work.typed import draft_of, flat
from tests.browser import fits_a_phone

expect.set_options(timeout=20_000)


def saved(page, assignment):
    expect(page.get_by_text("Draft saved")).to_be_visible()
    return flat(draft_of(assignment).typed)


def sound(page, axe):
    axe(page)
    assert fits_a_phone(page), page.url
