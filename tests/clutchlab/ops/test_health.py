import errno
import shutil
import time
from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs import failures, mail, queue
from clutchlab.ops import health

pytestmark = pytest.mark.django_db


def ask(client):
    response = client.get("/health")
    return response.status_code, response.json()["status"], response.json().get("disk")


@pytest.mark.parametrize(
    ("megabytes", "expected"),
    [(1, (503, "down", "full")), (100, (200, "degraded", "low")), (1000, (200, "ok", None))],
)
def test_the_room_on_the_disk_is_looked_at(client, monkeypatch, megabytes, expected):
    usage = shutil.disk_usage("/")._replace(free=megabytes << 20)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)

    assert ask(client) == expected


def test_a_disk_with_room_that_takes_no_write_is_full(client, monkeypatch):
    def refuse(**options):
        raise OSError(errno.EDQUOT, "Disk quota exceeded")

    monkeypatch.setattr(health.tempfile, "TemporaryFile", refuse)
    assert ask(client) == (503, "down", "full")


def test_a_full_postgresql_is_known_by_its_refusal(client, monkeypatch):
    monkeypatch.setattr(failures, "postgres_was_full_at", time.monotonic())
    assert ask(client) == (503, "down", "full")


def test_a_files_folder_that_is_gone_is_noticed(client, settings, tmp_path):
    (tmp_path / "files").write_text("not a folder")
    settings.MEDIA_ROOT = tmp_path / "files"

    assert client.get("/health").json()["storage"] == "unreachable"


def test_moving_mail_does_not_hide_stalled_pdfs(client):
    queue.later("builtins.print", {})
    DBTaskResult.objects.update(enqueued_at=timezone.now() - timedelta(minutes=5))
    mail.send.enqueue("a@example.org", "s", "b").db_result.claim("busy")

    assert client.get("/health").json()["queue"] == "stalled"
