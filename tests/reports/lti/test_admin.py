from datetime import timedelta

import jwt
import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.http import http_date

from reports.lti import connector
from reports.lti.checks import check_connection
from reports.lti.models import Course, Identity, Invitation, Key, Platform
from tests.mocks import refusing, silent
from tests.reports.desk.helpers import page_of
from tests.reports.lti.launching import launch
from tests.reports.lti.mock_moodle import TOOL

PAGE = "/admin/moodle/"


@pytest.fixture
def register(admin_client, client, moodle):
    page = page_of(admin_client.post(PAGE, {"invite": ""}))
    query = {"openid_configuration": f"{moodle.url}/configuration", "registration_token": "admins-token"}
    return lambda **changes: client.get(page.get_element_by_id("invitation").text, query | changes)


def test_an_unused_installation_has_no_key_and_shows_one_entry_to_the_admin(
    admin_client, teacher_client, lab
):
    assert admin_client.get(reverse("accounts:overview")).text.count(PAGE) == 1
    assert "/moodle/" not in teacher_client.get(reverse("desk:lab", args=[lab.pk])).text
    admin_client.get(PAGE)
    assert admin_client.get(reverse("lti:keys")).json() == {"keys": []}


def test_an_invitation_registers_one_platform(register, moodle, client):
    response = register()
    assert "Активувати" in response.text
    assert f"frame-ancestors {moodle.url}" in response["Content-Security-Policy"]
    platform = Platform.objects.get()
    assert (platform.issuer, platform.client_id, platform.deployments) == (moodle.url, "tool", ["1"])
    sent = moodle.received("registration")[0].json
    assert sent["redirect_uris"] == ["http://127.0.0.1:8000/lti/launch/"]
    assert {"name", "email"} <= set(sent[TOOL]["claims"])
    assert len(client.get(reverse("lti:keys")).json()["keys"]) == 1
    assert "вже використане" in register().text
    assert len(moodle.received("registration")) == 1


def test_without_a_live_invitation_nothing_is_even_asked(register, moodle, client, admin_client):
    query = {"openid_configuration": f"{moodle.url}/configuration"}
    assert client.get(reverse("lti:register", args=["guessed"]), query).status_code == 404
    assert Invitation.objects.get().expires_at < timezone.now() + timedelta(days=8)
    admin_client.post(PAGE, {"invite": ""})  # which cancels the first
    assert register().status_code == 403
    assert not moodle.asked


@pytest.mark.parametrize(
    "described",
    [{"issuer": "https://moodle.example.org"}, {"jwks_uri": "file:///keys"}, {"token_endpoint": 5}],
)
def test_a_platform_that_describes_itself_wrongly_is_refused(register, moodle, described):
    moodle.described = described
    assert "називає видавцем інший сайт" in register().text
    assert not Platform.objects.exists()


def test_a_failed_registration_says_why_and_does_not_spend_the_invitation(register, moodle, settings):
    assert "401" in register(registration_token="stale").text
    moodle.faults["configuration"] = [(200, "<html>", {})]
    assert "не вдалося розібрати" in register().text
    settings.HTTPS = True
    assert "мають бути з HTTPS" in register().text
    settings.HTTPS = False
    assert register().status_code == 200


def test_by_hand_three_values_are_enough_for_moodle(admin_client, moodle):
    typed = {"issuer": f"{moodle.url}/", "client_id": "tool", "deployments": "1 2"}
    admin_client.post(reverse("lti:platform_new"), typed)
    platform = Platform.objects.get()
    assert (platform.issuer, platform.deployments) == (moodle.url, ["1", "2"])
    assert platform.token_url == f"{moodle.url}/mod/lti/token.php"
    for wrong in ({}, {"issuer": "moodle.example.org"}, {"issuer": "https://a.example;script-src *"}):
        assert admin_client.post(reverse("lti:platform_new"), typed | wrong).context["form"].errors


def test_a_moodle_that_moves_keeps_its_people_and_one_that_is_removed_its_groups(admin_client, course, lab):
    address = reverse("lti:platform", args=[course.platform_id])
    admin_client.post(address, {"issuer": "https://new.example.org", "client_id": "tool", "deployments": "1"})
    assert Identity.objects.get().issuer == "https://new.example.org"
    admin_client.post(address, {"action": "delete"})
    lab.refresh_from_db()
    assert not Platform.objects.exists()


def test_a_replaced_key_stops_signing_at_once_and_is_published_a_little_longer(
    admin_client, platform, moodle
):
    def published():
        return jwt.PyJWKSet.from_dict(admin_client.get(reverse("lti:keys")).json()).keys

    (old,) = published()
    admin_client.post(PAGE, {"rotate": ""})
    new, kept = published()
    assert kept.key_id == old.key_id != new.key_id
    assert "d" not in admin_client.get(reverse("lti:keys")).json()["keys"][0]
    list(check_connection(platform))
    signed = moodle.received("token")[0].form["client_assertion"]
    assert jwt.decode(signed, new, audience=platform.token_url)["iss"] == "tool"
    Key.objects.exclude(retired_at=None).update(retired_at=timezone.now() - timedelta(minutes=16))
    assert [key.key_id for key in published()] == [new.key_id]


def problems(platform):
    platform.refresh_from_db()
    return " ".join(finding.problem for finding in list(check_connection(platform))[1:]).strip()


def test_the_check_names_what_is_wrong(admin_client, client, course, moodle, lab, monkeypatch):
    monkeypatch.setattr("reports.lti.checks.MOST_SKEW", 100)  # a loaded machine is slow to answer
    platform = course.platform
    page = admin_client.post(reverse("lti:platform", args=[platform.pk]), {"action": "check"})
    assert "CLUTCHLAB_URL" in page.text
    assert "Активуйте засіб" in page.text
    launch(client, moodle, lab=lab)
    assert problems(platform) == ""
    for error, cause in [
        ("invalid_scope", "Grade Services"),
        ("invalid_client", "не знає"),
        ("x", "/lti/keys/"),
    ]:
        moodle.faults["token"] = [(400, {"error": error}, {})]
        assert cause in problems(platform)
    moodle.faults["certs"] = [(404, "", {}), (*moodle.certs(None)[:2], {"Date": http_date(0)})]
    assert "немає відкритих ключів" in problems(platform)
    assert "NTP" in problems(platform)
    launch(client, moodle, lab=lab, changes={"aud": "other"})
    assert "для іншого засобу" in problems(platform)


@pytest.mark.parametrize(
    ("server", "cause"), [(silent, "не відповів вчасно"), (refusing, "не зміг з’єднатися")]
)
def test_the_check_ends_when_the_platform_is_silent_or_away(platform, monkeypatch, server, cause):
    monkeypatch.setattr(connector, "IN_A_REQUEST", 0.3 if server is silent else 30)
    with server() as port:
        Platform.objects.update(keys_url=f"http://127.0.0.1:{port}/")
        assert cause in problems(platform)


def test_the_check_notices_a_web_server_that_drops_the_authorization_header(client, course, moodle, lab):
    moodle.drops_authorization = True
    assert problems(course.platform).count("CGIPassAuth") == 2  # with no course's address known yet
    launch(client, moodle, lab=lab)
    Course.objects.update(roster_url=f"{moodle.url}/roster")
    assert problems(course.platform).count("CGIPassAuth") == 2
    moodle.drops_authorization = False
    assert problems(course.platform) == ""


def test_the_pages_say_that_only_moodle_is_supported(admin_client, register, moodle):
    assert "Canvas" in admin_client.get(PAGE).text
    moodle.described = {"issuer": "https://canvas.example.org"}
    assert "Підтримується лише Moodle" in register().text
