"""Language, time zone, headers and error pages."""

from datetime import UTC, datetime

import pytest
from django import forms
from django.test import Client
from django.urls import reverse

from clutchlab.accounts.models import Institution
from clutchlab.site.text import TextField
from tests.conftest import PASSWORD

pytestmark = pytest.mark.django_db
SIGN_IN = "/sign-in/"


def switch(client, language):
    return client.post(reverse("accounts:language"), {"language": language, "next": SIGN_IN})


def test_pages_are_ukrainian_whatever_the_browser_says(client):
    page = client.get(SIGN_IN, headers={"Accept-Language": "en-US,en"})
    assert '<html lang="uk">' in page.text
    assert "Увійти" in page.text


def test_a_language_chosen_before_signing_in_stays_with_the_person_and_not_the_computer(client, teacher):
    assert switch(client, "en").url == SIGN_IN
    assert "Sign in" in client.get(SIGN_IN).text
    client.post(SIGN_IN, {"username": "teacher", "password": PASSWORD})
    client.post(reverse("accounts:sign_out"))
    assert client.get(SIGN_IN)["Content-Language"] == "uk"
    client.post(SIGN_IN, {"username": "teacher", "password": PASSWORD})
    assert "New group" in client.get(reverse("teaching:groups")).text


def test_an_unknown_language_is_ignored(teacher_client):
    switch(teacher_client, "xx")
    assert teacher_client.get(reverse("teaching:groups"))["Content-Language"] == "uk"


@pytest.mark.parametrize(
    ("zone", "shown"), [(None, "1 липня 2030, 23:59"), ("Asia/Tokyo", "2 липня 2030, 05:59")]
)
def test_times_are_shown_in_the_institutions_zone(teacher_client, lab, zone, shown):
    if zone:
        Institution.objects.create(pk=1, time_zone=zone)
    lab.deadline = datetime(2030, 7, 1, 20, 59, tzinfo=UTC)
    lab.save()
    assert shown in teacher_client.get(reverse("teaching:group", args=[lab.group_id])).text


@pytest.mark.parametrize("path", [SIGN_IN, "/no-such-page/"])
def test_every_page_carries_the_strict_policy(client, path):
    page = client.get(path)
    policy = dict(part.strip().split(" ", 1) for part in page["Content-Security-Policy"].split(";"))
    assert (policy["default-src"], policy["script-src"], policy["style-src"]) == (
        "'none'",
        "'self'",
        "'self'",
    )
    assert policy["frame-ancestors"] == "'none'"
    assert page["X-Content-Type-Options"] == "nosniff"
    assert "no-store" in page["Cache-Control"]


def test_a_missing_page_is_explained_in_the_readers_language(client):
    assert "Сторінку не знайдено" in client.get("/no-such-page/").text
    switch(client, "en")
    assert "Page not found" in client.get("/no-such-page/").text


def test_a_form_without_its_token_is_explained():
    page = Client(enforce_csrf_checks=True).post(SIGN_IN, {"username": "a"})
    assert (page.status_code, "Форма застаріла" in page.text) == (403, True)


@pytest.mark.parametrize(
    "request_", [{"path": "/?q=%00"}, {"path": "/v/%00"}, {"path": "/", "HTTP_HOST": "wrong.example"}]
)
def test_an_unfit_address_is_explained(client, request_):
    page = client.get(**request_)
    assert (page.status_code, "Некоректний запит" in page.text) == (400, True)


def test_a_large_request_is_refused_by_its_stated_length(client):
    page = client.post(SIGN_IN, CONTENT_LENGTH=str(21 << 20))
    assert (page.status_code, "до 20 МБ" in page.text) == (413, True)


@pytest.mark.parametrize("body", ["username=" + "a" * (9 << 20), "a=1&" * 10_001], ids=["long", "many"])
def test_an_overfull_form_is_explained(body):
    client = Client(enforce_csrf_checks=True)
    client.get(SIGN_IN)
    page = client.post(SIGN_IN, body, content_type="application/x-www-form-urlencoded")
    assert (page.status_code, "У формі більше даних" in page.text) == (400, True)


def test_the_page_for_a_crash_needs_no_database_and_gives_nothing_away(monkeypatch):
    def fail():
        raise RuntimeError("secret detail")

    monkeypatch.setattr(Institution, "current", fail)
    page = Client(raise_request_exception=False).get(SIGN_IN)
    assert (page.status_code, "На сервері сталася помилка" in page.text) == (500, True)
    assert "secret detail" not in page.text


@pytest.mark.parametrize("sign", ["\0", "\x01", "\x1b", "\x7f", "\ufffe", "\u202e"])
def test_control_characters_are_refused_with_their_place(sign):
    with pytest.raises(forms.ValidationError, match="позиція 3"):
        TextField(max_length=10).clean(f"аб{sign}в")


def test_a_line_break_counts_as_one_character_and_leaves_one_line_fields():
    assert TextField(max_length=5, widget=forms.Textarea).clean("а\r\nб\vв") == "а\nб\nв"
    assert TextField(max_length=5).clean(" а\r\n\tб ") == "а б"
