import pytest
from django.db import connection

from clutchlab.ops.worker import run_pending
from reports.models import Review
from tests.reports.desk.helpers import send
from tests.reports.helpers import submitted


@pytest.fixture
def work(assignment, settings):
    settings.MAIL_CONFIGURED, settings.PUBLIC_URL = True, "https://labs.example.org"
    return submitted(assignment)


def test_a_grade_is_mailed_after_the_request_in_the_students_language(
    teacher_client, work, student, mailoutbox
):
    student.language = "en"
    student.save()
    send(teacher_client, work, grade=83, comment="q < 250 & “good”")
    assert not mailoutbox
    run_pending("mail")
    (message,) = mailoutbox
    assert (message.to, message.subject) == (["student@example.org"], "Lab 1 is accepted")
    assert "83 out of 100 (B)" in message.body
    assert "q < 250 & “good”" in message.body
    assert f"https://labs.example.org/submissions/{work.pk}/" in message.body


def test_a_return_is_mailed_with_the_comments_on_steps(teacher_client, work, mailoutbox):
    send(teacher_client, work, "return", step_beta="Замалий")
    run_pending("mail")
    assert mailoutbox[0].subject.endswith("повернуто на доопрацювання")
    assert "Коефіцієнт запасу зчеплення: Замалий" in mailoutbox[0].body


def test_nothing_is_mailed_where_mail_is_not_configured(teacher_client, work, settings, mailoutbox):
    settings.MAIL_CONFIGURED = False
    send(teacher_client, work, grade=83)
    run_pending("mail")
    assert Review.objects.exists()
    assert not mailoutbox


def test_a_failure_to_queue_the_mail_does_not_lose_the_review(teacher_client, work, monkeypatch, caplog):
    def broken(**_message):
        connection.cursor().execute("SELECT * FROM no_such_table")

    monkeypatch.setattr("reports.desk.mail.send_later", broken)
    assert send(teacher_client, work, grade=83).status_code == 302
    assert Review.objects.get().grade == 83
    assert "was not queued" in caplog.text
