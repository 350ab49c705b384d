import re
from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.test import Client
from django.urls import reverse

from clutchlab.accounts.codes import issue_codes
from clutchlab.accounts.models import SignInCode
from clutchlab.jobs.queue import RETRY_AFTER
from clutchlab.ops.worker import run_pending
from tests.conftest import PASSWORD

NEW = {"new_password1": "pressure-plate-42", "new_password2": "pressure-plate-42"}


def test_a_change_keeps_this_session_and_ends_the_others_and_any_code(teacher, teacher_client, client_for):
    other = client_for(teacher)
    issue_codes(users=[teacher])
    teacher_client.post(reverse("accounts:password"), {"old_password": PASSWORD, **NEW})
    teacher.refresh_from_db()
    assert teacher.check_password("pressure-plate-42")
    assert teacher_client.get("/").url == reverse("teaching:groups")
    assert other.get("/").url == reverse("accounts:sign_in")
    assert not SignInCode.objects.exists()


def test_the_current_password_is_needed_and_cannot_be_guessed_at_leisure(teacher, teacher_client):
    guesses = [*["guess"] * 6, PASSWORD]
    answers = [teacher_client.post(reverse("accounts:password"), {"old_password": g, **NEW}) for g in guesses]
    assert [answer.status_code for answer in answers] == [200] * 5 + [429] * 2
    teacher.refresh_from_db()
    assert teacher.check_password(PASSWORD)


def test_the_two_new_passwords_must_agree(teacher_client):
    data = {"old_password": PASSWORD, **NEW, "new_password2": "pressure-plate-43"}
    assert "Паролі не збігаються" in teacher_client.post(reverse("accounts:password"), data).text


@pytest.fixture
def ask(settings, db):
    settings.MAIL_CONFIGURED, settings.PUBLIC_URL = True, "https://labs.example.org"

    def ask(email):
        response = Client().post(reverse("accounts:reset"), {"email": email}, follow=True)
        run_pending("mail")
        return [str(message) for message in response.context["messages"]]

    return ask


def test_a_mailed_link_sets_a_password_once(ask, mailoutbox, client, student):
    ask("Student@Example.org")
    (letter,) = mailoutbox
    assert letter.to == ["student@example.org"]
    assert "для логіна student" in letter.body
    link = re.search(r"https://labs\.example\.org(\S+)", letter.body)[1]
    assert client.post(client.get(link).url, NEW).url == "/"
    student.refresh_from_db()
    assert student.check_password("pressure-plate-42")
    assert "вже використано" in Client().get(link).text


@pytest.mark.parametrize(("left", "works"), [(timedelta(hours=2), True), (timedelta(hours=5), False)])
def test_a_link_outlasts_the_last_try_of_its_letter_by_some_hours(
    ask, mailoutbox, student, monkeypatch, left, works
):
    ask(student.email)
    link = re.search(r"https://labs\.example\.org(\S+)", mailoutbox[0].body)[1]
    opened_at = datetime.now() + sum(RETRY_AFTER, left)
    monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda self: opened_at)
    assert (Client().get(link).status_code == 302) == works


def test_the_answer_does_not_tell_whether_an_address_is_known(ask, mailoutbox, student, classmate):
    classmate.is_active = False
    classmate.save()
    assert ask("nobody@example.org") == ask(classmate.email) == ask(student.email) != []
    assert [letter.to for letter in mailoutbox] == [[student.email]]


def test_a_mailbox_cannot_be_flooded(ask, mailoutbox, student):
    for _ in range(3):
        ask(student.email)
    assert len(mailoutbox) == 1


def test_without_mail_the_page_says_whom_to_ask(client, student):
    page = client.post(reverse("accounts:reset"), {"email": student.email})
    assert "у викладача" in page.text
    assert 'name="email"' not in page.text


def test_one_who_has_never_had_a_password_is_not_asked_for_it(client_for, student):
    student.set_unusable_password()
    student.save()
    new = {"new_password1": "diaphragm-spring-9", "new_password2": "diaphragm-spring-9"}
    client_for(student).post(reverse("accounts:password"), new)
    student.refresh_from_db()
    assert student.check_password("diaphragm-spring-9")
