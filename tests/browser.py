"""Chromium against a live server. A script error or a breach of the content security policy fails a test."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from django.conf import settings
from django.test import Client

AXE = Path(__file__).parent / "vendor" / "axe-core" / "axe.min.js"
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
DESKTOP = {"width": 1280, "height": 900}
PHONE = {"width": 375, "height": 740}


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    found = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert found, "Browser tests need Chromium on PATH, or its path in CHROMIUM."
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        chromium = playwright.chromium.launch(executable_path=found, args=FLAGS)
        yield chromium
        chromium.close()


class Gate:
    """Keeps a closed page's last requests from meeting the flush of the database, which would deadlock."""

    def __init__(self):
        self.app, self.is_open, self.busy, self.changed = None, True, 0, threading.Condition()

    def guard(self, server):
        if server.get_app() is not self:
            self.app = server.get_app()
            server.set_app(self)

    def __call__(self, environ, start_response):
        with self.changed:
            if not self.is_open:
                start_response("503 Service Unavailable", [("Content-Length", "0")])
                return []
            self.busy += 1
        try:
            return self.app(environ, start_response)
        finally:
            with self.changed:
                self.busy -= 1
                self.changed.notify_all()

    def shut(self):
        with self.changed:
            self.is_open = False
            self.changed.wait_for(lambda: not self.busy, timeout=60)


GATE = Gate()


@pytest.fixture(autouse=True)
def open_gate():
    GATE.is_open = True


@pytest.fixture
def new_page(browser, live_server, transactional_db):
    """new_page(user=None, **context options): a page with its own cookies, signed in as the user."""
    contexts, faults = [], []
    GATE.guard(live_server.thread.httpd)

    def note(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(user=None, **options):
        # With no transitions, axe can't catch a colour on its way from one state to another.
        context = browser.new_context(
            **{"base_url": live_server.url, "viewport": DESKTOP, "reduced_motion": "reduce", **options}
        )
        context.set_default_timeout(30_000)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("console", note)
        contexts.append(context)
        if user:
            _sign_in(context, user, live_server.url)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    GATE.shut()
    assert not faults


def _sign_in(context, user, url):
    client = Client()
    client.force_login(user)
    name = settings.SESSION_COOKIE_NAME
    context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": url}])


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def visit(page, live_server):
    """visit(user, path): sign in as the user, open the path and return the page."""

    def go(user, path):
        page.context.clear_cookies()
        if user:
            _sign_in(page.context, user, live_server.url)
        page.goto(path)
        return page

    return go


@pytest.fixture
def axe():
    """axe(page): fail on a serious or critical accessibility violation."""
    source = AXE.read_text(encoding="utf-8")

    def check(page):
        page.evaluate(source)
        violations = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
        serious = [
            f"{violation['id']}: {node['html'][:160]} {node['failureSummary']}"
            for violation in violations
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"][:3]
        ]
        assert not serious, f"{page.url}\n" + "\n".join(serious)

    return check


def fits_a_phone(page):
    """Whether the page itself needs no sideways scrolling at a phone's width."""
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    fits = page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
    page.set_viewport_size(size)
    return fits
