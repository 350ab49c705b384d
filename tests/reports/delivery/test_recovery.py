import errno
import os
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from clutchlab.ops.worker import WorkerDied, run_pending
from reports.delivery import tasks
from reports.delivery.tidying import tidy
from reports.models import StoredFile
from reports.queueing.services import remake_submission_pdfs
from tests.reports.helpers import submitted


@pytest.fixture
def url(assignment, rendered):
    return reverse("delivery:submission", args=[submitted(assignment).pk, "pdf"])


def age(**span):
    StoredFile.objects.update(changed_at=timezone.now() - timedelta(**span))


def run_on_a_full_disk():
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", full)
        run_pending()


def test_a_write_that_fails_leaves_no_file_and_is_tried_again_later(student_client, assignment, url, files):
    run_on_a_full_disk()

    assert not [path for path in files.rglob("*") if path.is_file()]
    assert assignment.submissions.count() == 1
    page = student_client.get(url)
    assert page.status_code == 503 and "Саму роботу збережено" in page.text
    tidy()
    assert not DBTaskResult.objects.ready().exists()

    age(seconds=61)
    tidy()
    run_pending()
    assert student_client.get(url).status_code == 200


def test_the_student_can_try_a_failed_pdf_again(student_client, url):
    run_on_a_full_disk()

    assert student_client.post(url, follow=True).status_code == 202
    run_pending()
    assert student_client.get(url).status_code == 200


def test_a_pdf_that_kept_killing_workers_is_not_restarted_by_its_progress_page(student_client, url):
    DBTaskResult.objects.get().set_failed(WorkerDied())

    assert student_client.get(f"{url}?wait=1").status_code == 503
    assert not DBTaskResult.objects.ready().exists()


def test_a_storage_that_cannot_be_read_gives_a_page_and_keeps_the_file(student_client, url, monkeypatch):
    def away(*arguments):
        raise ConnectionError

    run_pending()
    with monkeypatch.context() as patch:
        patch.setattr(type(default_storage._wrapped), "_open", away)
        assert student_client.get(url).status_code == 503
    assert student_client.get(url).status_code == 200


def test_a_pdf_lost_from_the_storage_is_made_again(student_client, url):
    run_pending()
    default_storage.delete(StoredFile.objects.get().path)

    assert student_client.get(url).status_code == 202
    run_pending()
    assert student_client.get(url).status_code == 200


@pytest.mark.parametrize("lost", [StoredFile, DBTaskResult])
def test_a_request_that_was_lost_is_made_up_for(url, lost):
    lost.objects.all().delete()
    tidy()
    age(hours=1)
    tidy()
    run_pending()

    assert StoredFile.objects.get().state == "ready"


def test_old_drafts_zips_and_strays_are_removed_but_no_submission(teacher_client, assignment, url, files):
    teacher_client.get(reverse("delivery:draft", args=[assignment.pk, "pdf"]))
    teacher_client.post(reverse("delivery:lab_zip", args=[assignment.lab_id]))
    run_pending()
    default_storage.save("drafts/stray.pdf", ContentFile(b"left by a killed worker"))

    def kept():
        tidy()
        return sorted(path.parent.name for path in files.glob("*/*"))

    assert kept() == ["drafts", "drafts", "submissions", "zips"]
    for path in files.glob("*/*"):
        os.utime(path, (0, 0))
    assert kept() == ["drafts", "submissions", "zips"]
    age(hours=25)
    assert kept() == ["submissions"]
    assert StoredFile.objects.get().submission_id


@pytest.mark.parametrize("while_rendering", [False, True])
def test_a_reissued_title_page_leaves_no_file_with_the_old_name(
    student_client, teacher_client, assignment, url, files, monkeypatch, while_rendering
):
    submission, render = assignment.submissions.get(), tasks.render

    def reissue():
        submission.particulars["title_page"]["student"] = "Нове Прізвище"
        submission.save()
        remake_submission_pdfs(submission)

    def render_and_reissue(document, format):
        monkeypatch.setattr(tasks, "render", render)
        reissue()
        return render(document, format)

    archive = reverse("delivery:lab_zip", args=[assignment.lab_id])
    teacher_client.post(archive)
    if while_rendering:
        monkeypatch.setattr(tasks, "render", render_and_reissue)
    else:
        run_pending()
        reissue()
        assert student_client.get(url).status_code == 202
    run_pending()

    [kept] = files.glob("submissions/*")
    assert student_client.get(url).getvalue() == kept.read_bytes()
    assert "Нове Прізвище" in kept.read_text("utf-8")
    assert teacher_client.get(archive).context["state"] == "unasked"
