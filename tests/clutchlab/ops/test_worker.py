import smtplib
from datetime import timedelta

import pytest
from django.db import OperationalError, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks_db.models import DBTaskResult

from clutchlab.ops import mail, views, worker

pytestmark = pytest.mark.django_db


@pytest.fixture
def letter(settings):
    settings.MAIL_CONFIGURED = True
    mail.send_later(to="student@example.org", subject="Звіт\r\nBcc: x@example.org", body="Прийнято.")
    return DBTaskResult.objects.get()


def ago(**span):
    return timezone.now() - timedelta(**span)


def status(task):
    task.refresh_from_db()
    return task.status


def test_mail_is_sent_by_the_worker_with_its_subject_on_one_line(letter, mailoutbox):
    assert not mailoutbox
    worker.run_pending("mail")

    [sent] = mailoutbox
    assert (sent.to, sent.subject, sent.body) == (
        ["student@example.org"],
        "Звіт Bcc: x@example.org",
        "Прийнято.",
    )


def test_no_mail_is_queued_without_a_server_or_an_address_or_after_a_rollback(settings):
    mail.send_later(to="student@example.org", subject="s", body="b")
    settings.MAIL_CONFIGURED = True
    mail.send_later(to="", subject="s", body="b")
    with transaction.atomic():
        mail.send_later(to="student@example.org", subject="s", body="b")
        transaction.set_rollback(True)

    assert not DBTaskResult.objects.exists()


def test_refused_mail_is_tried_five_times_in_all(letter, monkeypatch):
    tries = []

    def refuse(*arguments):
        tries.append(arguments)
        raise smtplib.SMTPServerDisconnected

    monkeypatch.setattr(mail, "send_mail", refuse)
    worker.run_pending()
    assert len(tries) == 1
    for _ in range(6):
        DBTaskResult.objects.update(run_after=ago(seconds=1))
        worker.run_pending()

    assert len(tries) == 5
    assert DBTaskResult.objects.failed().count() == 1


def test_a_task_is_taken_from_a_worker_only_once_its_lease_has_run_out(letter):
    letter.claim("other")
    worker.recover(dead_worker="mine")
    assert status(letter) == "RUNNING"

    DBTaskResult.objects.update(started_at=ago(seconds=31))
    worker.recover()
    assert status(letter) == "READY"


def test_a_task_that_kills_three_workers_is_given_up(letter):
    after = []
    for _ in range(3):
        letter.claim("mine")
        worker.recover(dead_worker="mine")
        after.append(status(letter))

    assert after == ["READY", "READY", "FAILED"]


def test_sent_mail_does_not_stay_in_the_database(letter):
    worker.run_pending()
    DBTaskResult.objects.update(finished_at=ago(minutes=11))
    worker.tidy_database()

    assert not DBTaskResult.objects.exists()


def test_health_tells_a_moving_queue_from_a_stalled_one(client, letter):
    def health():
        response = client.get(reverse("ops:health"))
        assert response.status_code == 200
        return response.json()

    assert health() == {"status": "ok", "database": "ok", "queue": "ok"}
    DBTaskResult.objects.update(enqueued_at=ago(minutes=5))
    assert health() == {"status": "degraded", "database": "ok", "queue": "stalled"}
    mail.send.enqueue("a@example.org", "s", "b").db_result.claim("busy")
    assert health()["queue"] == "ok"


def test_health_is_503_without_a_database(client, monkeypatch):
    def refuse():
        raise OperationalError("connection refused")

    monkeypatch.setattr(views, "is_stalled", refuse)
    response = client.get(reverse("ops:health"))

    assert (response.status_code, response.json()["database"]) == (503, "down")


def test_every_round_of_a_worker_runs(settings):
    DBTaskResult.objects.create(args_kwargs={}, status="SUCCESSFUL", finished_at=ago(hours=1))
    for name in settings.ROUNDS:
        import_string(name)()

    assert not DBTaskResult.objects.exists()
