import time
from datetime import timedelta

import jwt
import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from clutchlab.accounts.models import User
from reports.lti import launches
from reports.lti.models import Launch, Platform
from reports.lti.refusals import REFUSALS
from tests.reports.desk.helpers import change, page_of
from tests.reports.lti.launching import LTI, launch, post_answer, signed_answer, signed_in

pytestmark = pytest.mark.usefixtures("course")


def is_refused(response, key):
    return response.status_code == 403 and str(REFUSALS[key]) in response.text


def test_a_student_clicks_and_is_on_their_own_variant(client, moodle, lab):
    response = launch(client, moodle, lab=lab, changes={"middle_name": "Ігорович"})
    student = signed_in(client)
    assert (student.full_name, student.email, student.role) == (
        "Антонюк Лев Ігорович",
        "m5@example.org",
        "student",
    )
    assert not student.has_usable_password()
    assert response["Location"] == reverse("work:assignment", args=[student.assignments.get(lab=lab).pk])
    launch(Client(), moodle, lab=lab, sub="6")
    assert launch(Client(), moodle, lab=lab)["Location"] == response["Location"]
    assert len({assignment.variant_number for assignment in lab.assignments.all()}) == 2


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"iss": "https://other.example.org"}, "issuer"),
        ({"aud": "other"}, "audience"),
        ({"aud": ["tool", "other"]}, "audience"),
        ({"azp": "other"}, "audience"),
        ({LTI + "deployment_id": "9"}, "deployment"),
        ({"exp": 1_000_000_000}, "time"),
        ({"iat": 9_000_000_000}, "time"),
        ({"exp": None}, "time"),
        ({"nonce": "another"}, "state"),
        ({"sub": ""}, "message"),
        ({"sub": "7" * 256}, "message"),
        ({LTI + "context": "2"}, "message"),
        ({LTI + "resource_link": []}, "message"),
        ({LTI + "version": "1.1"}, "message"),
        ({LTI + "message_type": "DataPrivacyLaunchRequest"}, "message"),
    ],
)
def test_a_wrong_token_is_refused_with_its_cause(client, moodle, lab, changes, cause):
    people = User.objects.count()
    assert is_refused(launch(client, moodle, lab=lab, changes=changes), cause)
    assert (signed_in(client), User.objects.count()) == (None, people)
    assert Platform.objects.get().refusal == cause


def test_only_the_platforms_key_signs_a_launch_and_a_new_one_is_picked_up(client, moodle, lab):
    assert is_refused(launch(client, moodle, lab=lab, key="stranger"), "signature")
    assert is_refused(launch(client, moodle, lab=lab, key="stranger", kid="stranger"), "signature")
    answer = signed_answer(client, moodle, lab=lab)
    claims = jwt.decode(answer["id_token"], options={"verify_signature": False})
    unsigned = jwt.encode(claims, None, "none", {"kid": "moodle"})
    assert is_refused(post_answer(client, answer | {"id_token": unsigned}), "signature")
    assert is_refused(post_answer(client, answer | {"id_token": "a.b.c"}), "message")
    moodle.key = "stranger"
    assert launch(client, moodle, lab=lab).status_code == 302


def test_keys_are_read_once_for_a_class_and_their_absence_is_named(client, moodle, lab):
    moodle.faults["certs"] = [(500, "", {})]
    assert is_refused(launch(client, moodle, lab=lab), "keys")
    assert [launch(Client(), moodle, lab=lab, sub=sub).status_code for sub in "567"] == [302] * 3
    assert len(moodle.received("certs")) == 2


def test_a_clock_a_few_seconds_ahead_is_forgiven(client, moodle, lab):
    assert launch(client, moodle, lab=lab, changes={"iat": time.time() + 10}).status_code == 302


def test_a_launch_works_once(client, moodle, lab):
    answer = signed_answer(client, moodle, lab=lab)
    twin = Client()
    twin.cookies.load(client.cookies.output(attrs=[], header="", sep=";"))
    assert post_answer(client, answer).status_code == 302
    assert is_refused(post_answer(twin, answer), "used")
    assert is_refused(twin.get(reverse("lti:launch"), {"nonce": Launch.objects.get().nonce}), "used")
    assert signed_in(twin) is None


def test_a_launch_signs_in_only_the_browser_that_began_it(client, moodle, lab):
    answer, other = signed_answer(client, moodle, lab=lab), Client()
    assert is_refused(post_answer(other, answer), "browser")
    assert signed_in(other) is None
    assert is_refused(post_answer(client, answer | {"state": answer["state"][1:]}), "state")


def test_two_launches_at_once_both_work(client, moodle, lab):
    first, second = (signed_answer(client, moodle, lab=lab) for _ in range(2))
    assert [post_answer(client, answer).status_code for answer in (first, second)] == [302, 302]


def test_an_unknown_or_switched_off_platform_gets_no_further(client, moodle, lab):
    assert is_refused(
        client.get(reverse("lti:login"), {"iss": "https://x.example", "login_hint": 1}), "platform"
    )
    answer = signed_answer(client, moodle, lab=lab)
    Platform.objects.update(active=False)
    assert is_refused(post_answer(client, answer), "off")
    assert is_refused(client.get(reverse("lti:login"), {"iss": moodle.url, "login_hint": 1}), "off")


def test_only_the_page_that_opens_a_window_may_be_framed_and_only_by_its_platform(client, moodle, lab):
    given = {"iss": moodle.url, "login_hint": "5"}
    response = client.post(reverse("lti:login"), given, headers={"Sec-Fetch-Dest": "iframe"})
    assert f"frame-ancestors {moodle.url}" in response["Content-Security-Policy"].split("; ")
    assert "X-Frame-Options" not in response
    assert not response.cookies
    (address,) = page_of(response).xpath("//a[@target='_blank']/@href")
    assert client.get(address)["Location"].startswith(f"{moodle.url}/mod/lti/auth.php?")
    work = client.get(launch(client, moodle, lab=lab)["Location"], follow=True)
    assert "frame-ancestors 'none'" in work["Content-Security-Policy"]
    assert work["X-Frame-Options"] == "DENY"


def test_a_student_is_told_why_there_is_no_variant_to_open(client, moodle, lab):
    assert is_refused(launch(client, moodle, context="unknown"), "no_lab")
    assert is_refused(launch(client, moodle), "no_lab")
    change(lab, hidden=True)
    assert is_refused(launch(client, moodle, lab=lab), "hidden")
    change(lab, hidden=False, table=None)
    assert is_refused(launch(client, moodle, lab=lab), "no_variant")


def test_launches_are_forgotten_after_an_hour(client, moodle, lab):
    launch(client, moodle, lab=lab)
    Launch.objects.update(created_at=timezone.now() - timedelta(minutes=61))
    launch(client, moodle, lab=lab)
    launches.forget_old()
    assert Launch.objects.count() == 1
