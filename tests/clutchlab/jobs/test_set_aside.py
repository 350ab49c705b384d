import os
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs.stored import StorageError, stored_names
from clutchlab.jobs.worker import run_pending
from reports.attachments import services
from reports.delivery import tidying
from reports.models import Attachment
from tests.reports.attachments.files import PDF


@pytest.fixture
def scan(settings, tmp_path, assignment):
    settings.MEDIA_ROOT = tmp_path
    attached = services.attach(assignment=assignment, name="a.pdf", content=PDF)
    os.utime(tmp_path / attached.path, (0, 0))
    return attached


@pytest.fixture
def on_day(monkeypatch):
    """on_day(n): tidy n days from now, and return the files that are left."""
    start = timezone.now()

    def tidy(day):
        with monkeypatch.context() as patch:
            patch.setattr(timezone, "now", lambda: start + timedelta(days=day))
            services.tidy()
            tidying.tidy()
        return list(stored_names(default_storage))

    return tidy


def test_a_file_with_no_row_stays_for_thirty_days_and_the_log_says_so_once(scan, on_day, caplog):
    Attachment.objects.all().delete()

    assert on_day(0) == on_day(1) == on_day(29) == [scan.path]
    [line] = caplog.messages
    assert scan.path in line and "set aside until" in line
    assert on_day(31) == []
    assert f"Deleted {scan.path}" in caplog.text


def test_it_is_back_with_its_row_and_its_days_begin_again(scan, on_day, student_client):
    Attachment.objects.all().delete()
    on_day(0)
    scan.save()
    assert student_client.get(reverse("attachments:file", args=[scan.pk])).getvalue() == PDF
    assert on_day(40) == [scan.path]

    Attachment.objects.all().delete()
    assert on_day(41) == on_day(70) == [scan.path]


def test_a_report_with_no_row_is_set_aside_too(scan, on_day):
    default_storage.save("submissions/unknown.pdf", ContentFile(PDF))

    assert on_day(1) == on_day(30) == [scan.path, "submissions/unknown.pdf"]
    assert on_day(32) == [scan.path]


def test_a_damaged_list_deletes_nothing(scan, on_day, tmp_path):
    Attachment.objects.all().delete()
    on_day(0)
    [listed] = tmp_path.glob(".*.json")
    listed.write_text("[")

    assert on_day(31) == [scan.path]


def test_what_is_deleted_on_purpose_goes_even_if_the_storage_was_away(scan, assignment, monkeypatch):
    def away(name):
        raise StorageError("S3 does not answer")

    services.remove(assignment=assignment, pk=scan.pk)
    with monkeypatch.context() as patch:
        patch.setattr(default_storage, "delete", away)
        run_pending()
    assert default_storage.exists(scan.path)

    DBTaskResult.objects.update(run_after=timezone.now())
    run_pending()
    assert not default_storage.exists(scan.path)
