"""What the overview and /health say of PDFs and mail, and the test letter."""

import email
import email.policy
import socket
import ssl

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs import mail
from clutchlab.jobs.worker import run_pending
from clutchlab.ops import health
from reports.delivery import tasks
from reports.models import StoredFile
from reports.queueing.services import Priority, enqueue
from tests import mocks
from tests.browser import fits_a_phone
from tests.reports.helpers import submitted

WELL = {"status": "ok", "database": "ok", "queue": "ok"}
LETTER = "/admin/test-letter/"


@pytest.fixture(autouse=True)
def _patience(monkeypatch):
    monkeypatch.setattr(health, "PATIENCE", 3600)


@pytest.fixture
def smtp(settings):
    """A mail server on loopback. A test changes its `replies`, and reads its `letters`."""

    def talk(connection, ended):
        connection.sendall(b"220 sample\r\n")
        lines = connection.makefile("rb")
        for line in lines:
            verb = line[:4].decode().upper()
            if verb == "DATA":
                connection.sendall(b"354 go on\r\n")
                talk.letters.append(b"".join(iter(lines.readline, b".\r\n")))
            connection.sendall(talk.replies.get(verb, "250 ok").encode() + b"\r\n")

    talk.letters = []
    talk.replies = {"EHLO": "250-sample\r\n250 AUTH PLAIN", "DATA": "250 queued as 4F2A", "QUIT": "221 bye"}
    with mocks.serving(talk) as port:
        settings.MAIL_CONFIGURED, settings.EMAIL_BACKEND = True, "clutchlab.jobs.mail.Backend"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", port, False
        settings.EMAIL_TIMEOUT = 300
        yield talk


def send_one():
    mail.send_later(to="student@example.org", subject="s", body="b")
    run_pending()


def test_a_failing_pdf_is_told_of_until_it_is_made(client, admin_client, assignment, monkeypatch):
    def no_pango(document, format):
        raise OSError("cannot load library")

    monkeypatch.setattr(tasks, "render", no_pango)
    submitted(assignment)
    assert client.get("/health").json() == WELL
    run_pending()
    enqueue(StoredFile.objects.get(), Priority.BACKGROUND)

    response = client.get("/health")
    assert (response.status_code, response.json()) == (200, WELL | {"status": "degraded", "pdfs": "failing"})
    assert "PDF для 1 " in admin_client.get("/admin/").text

    monkeypatch.setattr(tasks, "render", lambda document, format: b"%PDF")
    run_pending()
    assert client.get("/health").json() == WELL
    assert "PDF" not in admin_client.get("/admin/").text


def test_failing_mail_is_told_of_until_a_letter_goes(client, admin_client, smtp):
    smtp.replies["RCPT"] = "554 5.7.1 <student@example.org>: Relay access denied"
    send_one()

    response = client.get("/health")
    assert (response.status_code, response.json()) == (200, WELL | {"status": "degraded", "mail": "failing"})
    page = admin_client.get("/admin/").text
    assert "Relay access denied" in page and "CLUTCHLAB_SMTP_USER" in page and "student@" not in page

    del smtp.replies["RCPT"]
    DBTaskResult.objects.update(run_after=timezone.now())
    run_pending()
    assert client.get("/health").json() == WELL and len(smtp.letters) == 1


def test_one_mistyped_address_is_no_failure_of_the_mail(client, db, smtp):
    smtp.replies["RCPT"] = "550 5.1.1 No such user"
    send_one()
    assert client.get("/health").json() == WELL


def test_a_test_letter_goes_at_once_and_shows_the_servers_answer(admin_client, smtp):
    assert 'value="admin@example.org"' in admin_client.get(LETTER).text
    page = admin_client.post(LETTER, {"to": "head@example.org"}).text

    assert "прийняв лист" in page and "250 queued as 4F2A" in page
    [letter] = (email.message_from_bytes(each, policy=email.policy.default) for each in smtp.letters)
    assert (letter["To"], letter["Subject"]) == ("head@example.org", "Пробний лист від clutchlab")


@pytest.mark.parametrize(
    ("verb", "reply", "advice"),
    [
        ("AUTH", "535 5.7.8 Bad credentials", "CLUTCHLAB_SMTP_PASSWORD"),
        ("MAIL", "530 5.7.0 Must issue a STARTTLS command first", "CLUTCHLAB_SMTP_SECURITY"),
        ("MAIL", "553 Not your address", "CLUTCHLAB_MAIL_FROM"),
        ("RCPT", "550 5.1.1 No such user", "адресу одержувача"),
        ("RCPT", "450 Greylisted", "пізніше"),
        ("DATA", "554 <b>Spam", "відхилив лист"),
    ],
)
def test_a_refusal_is_shown_with_what_to_change(admin_client, smtp, settings, verb, reply, advice):
    if verb == "AUTH":
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "site", "sample-password"
    smtp.replies[verb] = reply
    page = admin_client.post(LETTER, {"to": "head@example.org"}).text

    assert advice in page and reply.replace("<b>", "&lt;b&gt;") in page
    assert "прийняв лист" not in page and "sample-password" not in page


def test_a_wrong_kind_of_connection_or_a_closed_port_is_named(admin_client, smtp, settings):
    def answer():
        return admin_client.post(LETTER, {"to": "head@example.org"}).text

    settings.EMAIL_USE_TLS = True
    assert "такого типу з’єднання" in answer()
    settings.EMAIL_USE_TLS, settings.EMAIL_USE_SSL = False, True
    assert "такого типу з’єднання" in answer()
    with mocks.refusing() as settings.EMAIL_PORT:
        assert "не приймає з’єднань" in answer()


@pytest.mark.parametrize(
    ("error", "advice"),
    [
        (socket.gaierror(-2, "Name or service not known"), "не знайдено"),
        (ssl.SSLCertVerificationError("self-signed certificate"), "Сертифікат"),
        (TimeoutError("timed out"), "не відповів вчасно"),
        (ValueError("Invalid address"), "Invalid address"),
    ],
)
def test_a_server_that_is_never_reached_is_explained(admin_client, smtp, monkeypatch, error, advice):
    def fail(self):
        raise error

    monkeypatch.setattr(mail.Backend, "open", fail)
    assert advice in admin_client.post(LETTER, {"to": "head@example.org"}).text


def test_without_mail_or_with_a_bad_address_nothing_is_sent(admin_client, smtp, settings):
    assert "is-invalid" in admin_client.post(LETTER, {"to": "head"}).text
    settings.MAIL_CONFIGURED = False
    assert "CLUTCHLAB_SMTP_HOST" in admin_client.post(LETTER, {"to": "head@example.org"}).text
    assert not smtp.letters


def test_the_admin_goes_from_the_warning_to_a_letter_that_clears_it(visit, admin, smtp, axe):
    smtp.replies["MAIL"] = f"553 {'long' * 40}"
    send_one()
    page = visit(admin, "/admin/")
    axe(page)
    assert fits_a_phone(page)

    del smtp.replies["MAIL"]
    page.locator(".list-group-item-warning a").click()
    page.get_by_role("button", name="Надіслати пробний лист").click()
    page.get_by_text("250 queued as 4F2A").wait_for()
    axe(page)
    page.goto("/admin/")
    assert page.locator(".list-group-item-warning").count() == 0
