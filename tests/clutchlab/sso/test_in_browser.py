"""The whole flow in Chromium, against a provider that we didn't write."""

import pytest
import requests
from flask import Flask
from jinja2 import ChoiceLoader, DictLoader, PackageLoader
from oidc_provider_mock import User as Account
from oidc_provider_mock import run_server_in_thread
from playwright.sync_api import expect

from clutchlab.accounts.models import User
from clutchlab.sso.models import Link
from tests.browser import fits_a_phone
from tests.conftest import PASSWORD


@pytest.fixture
def issuer(monkeypatch):
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")  # the provider's half serves plain HTTP
    accounts = [
        Account(sub=name, claims={"email": f"{name}@example.org", "email_verified": True})
        for name in ("student", "teacher", "stranger")
    ]
    # Its pages' frame names a stylesheet on the internet.
    frame = DictLoader({"_base.html": "{% block content %}{% endblock %}"})
    monkeypatch.setattr(Flask, "jinja_loader", ChoiceLoader([frame, PackageLoader("oidc_provider_mock")]))
    with run_server_in_thread(
        require_client_registration=True, require_nonce=True, user_claims=accounts
    ) as server:
        yield f"http://localhost:{server.server_port}"


def test_an_administrator_sets_a_provider_up_and_each_role_uses_it(
    new_page, axe, live_server, settings, issuer, admin, teacher, student
):
    # Another host name than the provider's, so that the return is a cross-site one, as in real life.
    site = settings.PUBLIC_URL = live_server.url.replace("localhost", "127.0.0.1")
    User.objects.update(language="en")

    def open_page(path):
        page = new_page(base_url=site)
        page.context.route(lambda url: not url.startswith((site, issuer)), lambda route: route.abort())
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(path)
        return page

    def press(page, name):
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()

    def through(page, link, account):
        press(page, link)
        page.get_by_placeholder("sub").fill(account)
        assert not page.locator("link[href]").count()
        press(page, "Authorize")

    def shows(page, words):
        expect(page.locator("body")).to_contain_text(words, timeout=30_000)
        page.wait_for_load_state()
        axe(page)
        assert fits_a_phone(page)

    def give_password(page, login):
        page.get_by_label("Login").fill(login)
        page.get_by_label("Password").fill(PASSWORD)
        page.keyboard.press("Enter")

    desk = open_page("/admin/sign-in/")
    give_password(desk, "admin")
    shows(desk, "Add a provider")
    press(desk, "Another provider")
    registration = {"redirect_uris": [desk.locator("#redirect-uri").inner_text()]}
    client = requests.post(f"{issuer}/oauth2/clients", json=registration, timeout=30).json()
    typed = {"name": "Campus", "discovery_url": issuer, "client_id": client["client_id"], "secret": "wrong"}
    for name, text in (typed | {"domains": "example.org"}).items():
        desk.fill(f"[name={name}]", text)
    press(desk, "Save")
    press(desk, "Check the settings")
    shows(desk, "does not accept the client ID or the secret")
    desk.fill("[name=secret]", client["client_secret"])
    press(desk, "Save")
    shows(desk, "The settings are saved")
    press(desk, "Check the settings")
    shows(desk, "no objection")
    through(desk, "Try signing in", "student")
    shows(desk, f"It would open the account of {student}")
    press(desk, "Switch on")
    shows(desk, "now offers it")

    pupil = open_page("/sso/links/")
    shows(pupil, "or with a login")
    press(pupil, "Sign in with Campus")
    press(pupil, "Deny")
    shows(pupil, "was cancelled")
    through(pupil, "Try Campus again", "stranger")
    shows(pupil, "No student on this site")
    through(pupil, "Choose another account", "student")
    shows(pupil, "Campus: student@example.org")

    staff = open_page("/")
    through(staff, "Sign in with Campus", "teacher")
    give_password(staff, "teacher")
    shows(staff, "From now on you can sign in with Campus")
    assert {link.subject: link.user for link in Link.objects.all()} == {
        "student": student,
        "teacher": teacher,
    }

    press(desk, "Linked accounts")
    press(desk, "Unlink student@example.org")
    shows(desk, "The link is undone")
    pupil.reload()
    shows(pupil, "Sign in with Campus")
