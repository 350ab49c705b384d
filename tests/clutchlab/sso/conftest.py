import pytest
from django.test import Client
from django.urls import reverse

from clutchlab.sso import presets, transport
from clutchlab.sso.models import Provider
from clutchlab.sso.sealing import seal
from tests.clutchlab.sso.provider import CLIENT, DISCOVERY, SECRET, TENANT, MockProvider


@pytest.fixture(autouse=True)
def mock(monkeypatch, settings):
    """It stands in for the presets too, so that no test can reach the real ones."""
    settings.PUBLIC_URL, settings.LANGUAGE_CODE = "http://testserver", "en"
    with MockProvider() as server:
        monkeypatch.setattr(presets, "GOOGLE_ISSUER", server.url)
        monkeypatch.setattr(presets, "ENTRA_ISSUER", server.url + "/{tenant}/v2.0")
        monkeypatch.setattr(transport, "SECONDS", 60)  # for a loaded machine
        yield server
        server.shutdown()


@pytest.fixture
def make_provider(db, mock):
    def make(kind="other", domains=("example.org",)):
        return Provider.objects.create(
            kind=kind,
            slug=kind,
            name="Campus",
            discovery_url=mock.url + DISCOVERY if kind == "other" else presets.discovery_url(kind, TENANT),
            tenant=TENANT if kind == "entra" else "",
            client_id=CLIENT,
            sealed_secret=seal(SECRET),
            domains=list(domains),
            enabled=True,
        )

    return make


@pytest.fixture
def provider(make_provider):
    return make_provider()


class Visit:
    """One browser's way to the provider and back."""

    def __init__(self, mock, provider, client, next_page, claims):
        self.client = client or Client()
        address = self.client.get(reverse("sso:start", args=[provider.pk]), {"next": next_page})["Location"]
        usual = {"sub": "sub-1", "email": "student@example.org", "email_verified": True}
        self.sent_to, self.back = address, mock.authorize(address, usual | claims)

    def end(self):
        self.page = self.client.get(self.back, follow=True)
        return self

    def prove(self, username, password):
        form = {"username": username, "password": password}
        self.page = self.client.post(reverse("sso:confirm"), form, follow=True)
        return self

    @property
    def user(self):
        found = self.client.get(reverse("accounts:home")).wsgi_request.user
        return found if found.is_authenticated else None

    def refused(self, words):
        return self.user is None and words in self.page.text


@pytest.fixture
def begin(mock):
    return lambda provider, client=None, next_page="/", **claims: Visit(
        mock, provider, client, next_page, claims
    )


@pytest.fixture
def arrive(begin):
    return lambda *arguments, **claims: begin(*arguments, **claims).end()
