"""The administrator's pages."""

import pytest
from django.urls import reverse

from clutchlab.accounts.models import User
from clutchlab.sso import presets
from clutchlab.sso.models import Link, Provider
from clutchlab.sso.sealing import seal, unseal
from tests.clutchlab.sso.provider import CLIENT, DISCOVERY, SECRET, TENANT

FORM = {"name": "Campus", "client_id": CLIENT, "secret": SECRET, "domains": "@Example.org; lab.example.org"}


@pytest.fixture(autouse=True)
def _in_english(admin):
    User.objects.update(language="en")


def post(client, route, argument, **form):
    return client.post(reverse(f"sso:{route}", args=[argument]), form, follow=True)


def test_nothing_shows_until_a_provider_is_switched_on(provider, client, admin_client, mock):
    for enabled in ("no", "yes"):
        post(admin_client, "provider_switch", provider.pk, enabled=enabled)
        assert ("/sso/" in client.get(reverse("accounts:sign_in")).text) == (enabled == "yes")
    assert not mock.asked


def test_switching_off_stops_a_sign_in_under_way_and_keeps_links(
    provider, begin, arrive, admin_client, student
):
    arrive(provider)
    visit = begin(provider)
    post(admin_client, "provider_switch", provider.pk, enabled="no")
    assert visit.end().refused("switched this way of signing in off")
    assert Link.objects.live().exists()


def test_deleting_a_provider_signs_its_people_out_and_keeps_them(provider, arrive, admin_client, student):
    visit = arrive(provider)
    post(admin_client, "provider_delete", provider.pk)
    assert (visit.user, Link.objects.count()) == (None, 0)
    assert User.objects.get(pk=student.pk).is_active


def test_a_preset_is_saved_off_with_the_redirect_uri_that_was_shown(admin_client, mock):
    for slug in ("entra", "entra-2"):
        shown = f"http://testserver/sso/{slug}/callback/"
        assert shown in admin_client.get(reverse("sso:provider_new", args=["entra"])).text
        assert shown in post(admin_client, "provider_new", "entra", **FORM, tenant=TENANT).text
    saved = Provider.objects.first()
    assert saved.discovery_url == f"{mock.url}/{TENANT}/v2.0{DISCOVERY}"
    assert (saved.domains, saved.enabled) == (["example.org", "lab.example.org"], False)


@pytest.mark.parametrize(
    ("kind", "field", "text"),
    [
        *[("entra", "tenant", text) for text in ("common", "organizations", presets.PERSONAL_TENANT)],
        *[("google", "domains", text) for text in ("", ",", "*.example.org", "someone@example.org")],
        ("google", "secret", ""),
        ("google", "secret", "секрет"),
        *[
            ("other", "discovery_url", text)
            for text in (
                "http://id.example",
                "id.example",
                "https://a:b@id.example",
                "https://[",
                "file:///x",
            )
        ],
    ],
)
def test_a_wrong_setting_is_marked_and_the_secret_is_not_sent_back(admin_client, kind, field, text):
    page = post(admin_client, "provider_new", kind, **FORM | {field: text})
    assert list(page.context["form"].errors) == [field]
    assert SECRET not in page.text
    assert not Provider.objects.exists()


def test_the_secret_is_kept_unseen_and_never_follows_a_new_address(provider, admin_client, mock):
    form = FORM | {"secret": "", "name": "Renamed"}
    page = post(admin_client, "provider", provider.pk, **form, discovery_url=mock.url + "/")
    provider.refresh_from_db()
    assert (provider.name, unseal(provider.sealed_secret)) == ("Renamed", SECRET)
    assert SECRET not in page.text + str(Provider.objects.values().get())
    assert provider.sealed_secret not in page.text
    page = post(admin_client, "provider", provider.pk, **form, discovery_url=mock.url + "/elsewhere")
    assert "enter the secret again" in page.text


def test_the_check_names_what_is_wrong(provider, admin_client, mock, settings):
    def faults():
        findings = post(admin_client, "provider_check", provider.pk).context["findings"]
        return " ".join(finding.text for finding in findings if not finding.good)

    assert "Providers demand HTTPS" in faults()
    settings.PUBLIC_URL = "https://labs.example"
    assert faults() == ""
    Provider.objects.update(sealed_secret=seal("wrong"))
    assert "does not accept the client ID or the secret" in faults()
    Provider.objects.update(sealed_secret=provider.sealed_secret[::-1])
    assert "secret key has changed" in faults()
    for keys in ({}, {"keys": []}, {"keys": [7]}, {"keys": [{"kty": "RSA"}]}):
        mock.answers["/keys"] = 200, keys
        assert "no usable public key" in faults()
    mock.metadata["authorization_endpoint"] = "javascript:void(0)"
    assert "no HTTPS address for authorization_endpoint" in faults()
    mock.metadata["issuer"] = "https://other.example"
    assert "another issuer: https://other.example" in faults()
    mock.answers[DISCOVERY] = 404, {}
    assert "HTTP 404" in faults()


def test_a_trial_tells_what_would_happen_and_links_nobody(
    make_provider, arrive, admin_client, admin, student
):
    entra = make_provider("entra")
    Provider.objects.update(enabled=False)
    page = arrive(entra, admin_client, tid=TENANT).page
    assert "would find no student" in page.text
    assert page.context["trial"]["lacks_edov"]
    visit = arrive(entra, admin_client, tid=TENANT, xms_edov=True)
    assert f"would open the account of {student}" in visit.page.text
    assert (visit.user, Link.objects.count()) == (admin, 0)


def test_links_are_found_by_name_in_any_case(provider, arrive, admin_client, student, classmate):
    arrive(provider)
    arrive(provider, sub="sub-2", email=classmate.email)
    page = admin_client.get(reverse("sso:provider_links", args=[provider.pk]), {"q": "шевчук"})
    assert [link.user for link in page.context["page"]] == [student]
