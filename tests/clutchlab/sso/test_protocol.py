"""Answers that must be refused, and a provider that is down."""

import time
from urllib.parse import parse_qs, urlsplit

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from clutchlab.sso import attempts, transport
from clutchlab.sso.models import Link, Provider
from tests import mocks
from tests.clutchlab.sso.provider import CLIENT, DISCOVERY
from tests.conftest import PASSWORD

pytestmark = pytest.mark.usefixtures("student")
USED = "has been used, has expired, or was begun in another browser"


def start(client, provider):
    return client.get(reverse("sso:start", args=[provider.pk]), follow=True)


def test_each_attempt_has_its_own_state_nonce_and_challenge(provider, begin, student):
    first = begin(provider)
    second = begin(provider, first.client)
    one, two = (parse_qs(urlsplit(visit.sent_to).query) for visit in (first, second))
    assert all(one[name] != two[name] for name in ("state", "nonce", "code_challenge"))
    assert first.end().user == student  # the older tab still works


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        ({"iss": "https://other.example"}, "from another issuer"),
        ({"iss": None}, "from another issuer"),
        ({"aud": "other"}, "another application"),
        ({"aud": "other", "azp": CLIENT}, "another application"),
        ({"aud": [CLIENT, "other"], "azp": "other"}, "another application"),
        ({"nonce": "other"}, "another sign-in"),
        ({"nonce": None}, "another sign-in"),
        ({"nonce": "other", "nonce_supported": False}, "another sign-in"),
        ({"exp": 1_000_000_000}, "clock may be wrong"),
        ({"exp": None}, "clock may be wrong"),
        ({"nbf": 9_000_000_000}, "clock may be wrong"),
        ({"iat": 9_000_000_000}, "clock may be wrong"),
        ({"at_hash": "wrong"}, "wrong field: at_hash"),
        *[({"sub": sub}, "wrong field: sub") for sub in (None, "", 7, "a\0z", "x" * 256)],
    ],
)
def test_a_wrong_claim_is_refused_by_name(provider, arrive, claims, words):
    assert arrive(provider, **claims).refused(words)
    assert not Link.objects.exists()


@pytest.mark.parametrize(
    ("name", "value"), [("signing", "other"), ("algorithm", "none"), ("algorithm", "HS256")]
)
def test_only_the_published_key_is_believed(provider, arrive, mock, name, value):
    mock.metadata["id_token_signing_alg_values_supported"] = ["RS256", "HS256", "none"]
    setattr(mock, name, value)
    assert arrive(provider).refused("not signed with the provider’s key")


def test_a_rotated_key_and_a_minute_of_clock_drift_are_accepted(provider, arrive, mock, student):
    assert arrive(provider).user == student
    mock.published = mock.signing = "other"
    assert arrive(provider, iat=int(time.time()) + 60).user == student


def test_an_answer_works_once_and_only_in_its_own_browser(provider, begin, mock, student):
    visit = begin(provider)
    assert USED in begin(provider).client.get(visit.back, follow=True).text
    assert USED in visit.client.get(visit.back + "x", follow=True).text
    assert USED in visit.client.get(visit.back.partition("&state")[0], follow=True).text
    assert "/token" not in mock.asked
    assert visit.end().user == student
    visit.client.logout()
    assert visit.end().refused(USED)


def test_a_failed_answer_is_used_up_too(provider, begin, mock):
    visit = begin(provider)
    mock.answers["/keys"] = 500, {}
    visit.end()
    mock.answers.clear()
    assert visit.end().refused(USED)


def test_an_attempt_expires(provider, begin, monkeypatch):
    monkeypatch.setattr(attempts, "LIFETIME_SECONDS", -1)
    assert begin(provider).end().refused(USED)


def test_an_answer_is_not_taken_for_another_providers(provider, make_provider, begin):
    make_provider("google")
    visit = begin(provider)
    visit.back = visit.back.replace("/other/", "/google/")
    assert visit.end().refused(USED)


def test_a_code_from_another_attempt_fails_on_pkce(provider, begin):
    mine, theirs = begin(provider), begin(provider)
    mine.back = theirs.back.partition("&")[0] + "&" + mine.back.partition("&")[2]
    assert mine.end().refused("invalid_grant")


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        ("&error=access_denied", "was cancelled"),
        ("&error=access_denied&state=", "was cancelled"),
        ("&error=<b>odd", "declined the request: &lt;b&gt;odd"),
        ("&iss=https://other.example", "from another issuer"),
        ("&code=", "wrong field: code"),
    ],
)
def test_the_providers_own_refusal_is_explained(provider, begin, extra, words):
    visit = begin(provider)
    visit.back += extra
    assert visit.end().refused(words)


@pytest.mark.parametrize(("asked", "reached"), [("/password/", "/password/"), ("//other.example/", "/")])
def test_the_person_returns_to_their_page_on_this_site_only(provider, arrive, asked, reached):
    assert arrive(provider, next_page=asked).page.redirect_chain[0][0] == reached


def test_a_sign_in_begun_under_another_host_name_moves_to_the_public_one(provider):
    response = Client().get(reverse("sso:start", args=[provider.pk]), headers={"host": "localhost"})
    assert response["Location"] == f"http://testserver/sso/{provider.pk}/start/?next=%2F&moved=1"


@pytest.mark.parametrize("path", [DISCOVERY, "/token", "/keys"])
@pytest.mark.parametrize(
    ("answer", "words"),
    [((500, b"down"), "HTTP 500"), ((200, b"<html>"), "OpenID Connect"), ((200, []), "OpenID Connect")],
)
def test_a_broken_provider_gets_a_page_that_offers_the_password(provider, begin, mock, path, answer, words):
    visit = begin(provider)
    mock.answers[path] = answer
    assert visit.end().refused(words)
    assert visit.page.status_code == 502
    assert "Sign in with a password" in visit.page.text


@pytest.mark.parametrize("service", [mocks.silent, mocks.trickling])
def test_after_a_timeout_nobody_else_waits_and_then_it_is_tried_again(
    provider, begin, arrive, mock, client, monkeypatch, student, service
):
    with service() as port, monkeypatch.context() as patch:
        mock.metadata["token_endpoint"] = f"http://127.0.0.1:{port}/"
        visit = begin(provider)
        patch.setattr(transport, "SECONDS", 0.3)
        assert visit.end().refused("did not answer in time")
    mock.metadata.clear()
    assert "did not answer in time" in start(client, provider).text
    Provider.objects.update(silent_until=timezone.now())
    assert arrive(provider).user == student


def test_an_administrator_gets_in_while_the_provider_is_down(provider, client, admin):
    with mocks.refusing() as port:
        Provider.objects.update(discovery_url=f"http://127.0.0.1:{port}{DISCOVERY}")
        assert f"could not connect to 127.0.0.1:{port}" in start(client, provider).text
        form = {"username": "admin", "password": PASSWORD}
        assert client.post(reverse("accounts:sign_in"), form, follow=True).context["user"] == admin


def test_an_address_kept_out_of_the_token_is_asked_for(provider, arrive, mock, student):
    mock.userinfo = {"sub": "someone else", "email": student.email, "email_verified": True}
    assert arrive(provider, email=None).refused("wrong field: sub")
    mock.userinfo["sub"] = "sub-1"
    assert arrive(provider, email=None).user == student
