from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from clutchlab.accounts.throttle import client_address
from tests.conftest import PASSWORD

LIMIT = 6


def sign_in(login, password=PASSWORD, client=None, **extra):
    data = {"username": login, "password": password, "next": extra.pop("next", "")}
    return (client or Client()).post(reverse("accounts:sign_in"), data, **extra)


@pytest.mark.parametrize(
    ("role", "home"),
    [("admin", "accounts:overview"), ("teacher", "teaching:groups"), ("student", "work:home")],
)
def test_each_role_lands_on_its_own_page(request, client, role, home):
    assert sign_in(request.getfixturevalue(role).username, client=client).url == "/"
    assert client.get("/").url == reverse(home)


def test_a_login_may_be_typed_in_any_case(student):
    assert sign_in(" Student ").status_code == 302


def test_a_wrong_password_an_unknown_login_and_a_deactivated_account_look_the_same(student, classmate):
    classmate.is_active = False
    classmate.save()
    answers = [sign_in("student", "wrong"), sign_in("nobody"), sign_in("classmate")]
    assert {answer.context["form"].non_field_errors()[0][:29] for answer in answers} == {
        "Неправильний логін або пароль"
    }


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [
        ("/groups/?a=1", "/groups/?a=1"),
        ("https://example.org/", "/"),
        ("//example.org", "/"),
        ("groups", "/"),
        ("/\nx", "/"),
    ],
)
def test_only_our_own_pages_follow_a_sign_in(teacher, wanted, reached):
    assert sign_in("teacher", next=wanted).url == reached


def test_guessing_locks_one_login_and_not_the_classroom(student, classmate):
    for spelling in ("student", "Student", "STUDENT") * 2:
        sign_in(spelling, "guess")
    locked = sign_in("student")
    assert locked.status_code == 429
    assert "Забагато невдалих спроб" in locked.text
    assert sign_in("classmate").status_code == 302
    assert sign_in("student", REMOTE_ADDR="192.0.2.7").status_code == 302


def test_a_whole_class_may_mistype_behind_one_address(student):
    for place in range(30):
        assert sign_in(f"student{place}", "slip").status_code == 200
    assert sign_in("student").status_code == 302


def test_a_lockout_ends_after_ten_minutes(student):
    for _ in range(LIMIT):
        sign_in("student", "guess")
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=9))
    assert sign_in("student").status_code == 429
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=11))
    assert sign_in("student").status_code == 302


def test_a_success_forgets_earlier_slips(student):
    for _ in range(2):
        for _ in range(LIMIT - 1):
            sign_in("student", "slip")
        assert sign_in("student").status_code == 302


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.9, 192.0.2.1, 192.0.2.2", "192.0.2.1"),
        (1, "nonsense", "127.0.0.1"),
        (1, "", "127.0.0.1"),
        (1, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::"),
    ],
)
def test_only_our_own_proxies_are_believed_about_the_address(rf, settings, proxies, forwarded, expected):
    settings.PROXY_COUNT = proxies
    assert client_address(rf.get("/", HTTP_X_FORWARDED_FOR=forwarded)) == expected


def test_signing_out_takes_a_post(teacher_client):
    teacher_client.get(reverse("accounts:sign_out"))
    assert teacher_client.get("/").url == reverse("teaching:groups")
    teacher_client.post(reverse("accounts:sign_out"))
    assert teacher_client.get("/").url == reverse("accounts:sign_in")


def test_htmx_is_told_of_an_expired_sign_in_and_not_redirected(db, client):
    assert client.get(reverse("teaching:groups"), headers={"HX-Request": "true"}).status_code == 401


@pytest.mark.parametrize(("ticked", "lifetime"), [({}, ""), ({"remember": "on"}, 14 * 24 * 3600)])
def test_a_session_outlives_the_browser_only_when_asked(client, teacher, ticked, lifetime):
    answer = client.post(reverse("accounts:sign_in"), {"username": "teacher", "password": PASSWORD, **ticked})
    assert answer.cookies["sessionid"]["max-age"] == lifetime
