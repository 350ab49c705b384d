"""What holds on every page: no inline code, and unfit text neither crashes a form nor is stored."""

import re

import pytest
from django.db import connection
from lxml import html

from tests.routes.people import PEOPLE
from tests.routes.table import APPS, cases
from tests.routes.world import undone

TYPED = ".//textarea[@name]|.//input[@name][not(@type) or contains('text email password search', @type)]"
INLINE = "//style|//*[@style]|//@*[starts-with(name(), 'on')]|//script[not(@src or @type='application/json')]"
UNFIT = ("a\x00z", "a\x01z", "x" * 30_000)
STORED = re.compile(r"a\\+(x0|u000)[01]z|x{20000}")


def pages(world, app):
    for name, case in cases(app):
        address = world.address(name, case)
        person = next(person for person in PEOPLE if person in case.allowed)
        with undone():
            response = world.client(person).get(address)
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            yield person, address, html.fromstring(response.text)


def send(client, address, form, changed):
    """The status, and all that was written to the database."""
    written = []

    def note(execute, sql, params, many, context):
        if sql.startswith(("INSERT", "UPDATE")):
            written.append(ascii([getattr(value, "obj", value) for value in params]))
        return execute(sql, params, many, context)

    # Every required field is filled, or its error would hide what happens to the others.
    filled = {field.name: "Слово" for field in form.xpath(TYPED) if "required" in field.attrib}
    values = filled | {name: value for name, value in form.form_values() if value}
    values |= {button.get("name"): button.get("value", "") for button in form.xpath(".//button[@name]")[:1]}
    request = client.post if form.method == "POST" else client.get
    with undone(), connection.execute_wrapper(note):
        status = request(
            form.get("action") or address, dict(form.form_values()) | values | changed
        ).status_code
    return status, "".join(written)


@pytest.mark.parametrize("app", [app for app in APPS if app not in ("ops", "attachments")])
def test_pages_hold_no_inline_code_and_their_forms_store_no_unfit_text(world, app):
    seen = list(pages(world, app))
    assert seen
    for person, address, page in seen:
        assert not page.xpath(INLINE), address
        for form in page.xpath("//main//form"):
            names = [field.name for field in form.xpath(TYPED)]
            # A long form repeats one kind of field, so its two ends stand for it.
            for name in dict.fromkeys(names[:3] + names[-2:]):
                for text in UNFIT:
                    status, written = send(world.client(person), address, form, {name: text})
                    assert status < 500, (address, name, text[:3])
                    assert not STORED.search(written), (address, name, text[:3])


def test_the_watch_on_the_database_would_see_unfit_text(world, monkeypatch):
    monkeypatch.setattr("clutchlab.site.text._UNFIT", re.compile("(?!)"))
    person, address, page = next(found for found in pages(world, "teaching") if found[1] == "/groups/")
    _status, written = send(world.client(person), address, page.xpath("//main//form")[0], {"name": UNFIT[1]})
    assert STORED.search(written)
