import contextvars
from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.db import transaction
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tasks_db.models import DBTaskResult

from clutchlab.jobs import models, queue, services, worker
from clutchlab.jobs.models import Job
from clutchlab.jobs.worker import run_pending

steps = []
during = {}


@pytest.fixture
def start(teacher, monkeypatch, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    steps.clear()
    during.clear()
    monkeypatch.setattr(models, "REPORT_EVERY", 0)

    def start(now=False, **arguments):
        return services.start(
            f"{__name__}.count", arguments, owner=teacher, title="Лічба", back_url="/", now=now
        )

    return start


def count(job, url=""):
    for number in job.each([1, 2, 3]):
        steps.append(number)
        during.pop(number, lambda: None)()
    job.attach("лічба.txt", b"1 2 3")
    with transaction.atomic():
        job.finish(_("Download"), url=url, result={"sum": 6})


def note(text):
    steps.append(text)


def fail(error):
    def raising():
        raise error

    return raising


def test_a_job_shows_its_progress_and_then_its_file(start, teacher_client):
    job, pages = start(), []
    assert start() == job, "A double click starts one job."
    during[3] = lambda: pages.append(teacher_client.get(job.get_absolute_url()))
    run_pending()

    assert pages[0].status_code == 202 and "Виконано: 2 з 3." in pages[0].text
    assert "лічба.txt" in teacher_client.get(job.get_absolute_url()).text
    assert teacher_client.get(reverse("jobs:file", args=[job.pk])).getvalue() == b"1 2 3"
    assert Job.objects.get().result == {"sum": 6}


def test_a_small_job_runs_at_once_and_leads_to_its_result(start, teacher_client):
    job = start(now=True, url="/groups/")

    assert steps == [1, 2, 3] and not DBTaskResult.objects.exists()
    assert teacher_client.get(job.get_absolute_url()).url == "/groups/"


def test_a_job_speaks_its_starter_s_language(start):
    with translation.override("en"):
        start()
    run_pending()

    assert Job.objects.get().message == "Download"


@pytest.mark.parametrize(
    ("error", "words"), [(services.JobError("Лабораторну видалено."), "видалено"), (KeyError(), "Не вдалося")]
)
def test_a_failure_is_told_and_can_be_tried_again(start, teacher_client, error, words):
    address, during[2] = start().get_absolute_url(), fail(error)
    run_pending()
    assert words in teacher_client.get(address).text

    teacher_client.post(address)
    run_pending()
    assert steps == [1, 2, 1, 2, 3] and Job.objects.get().state == "done"


def test_a_job_outlives_its_worker_and_a_finished_one_is_not_repeated(start):
    start()
    for _death in range(2):
        DBTaskResult.objects.get().claim("dead")
        DBTaskResult.objects.update(worker_ids=["dead"])
        worker.recover(dead_worker="dead")
        run_pending()

    assert steps == [1, 2, 3]


def test_a_job_that_kills_its_workers_ends_as_failed(start, teacher_client):
    job = start()
    DBTaskResult.objects.get().set_failed(worker.WorkerDied())

    assert "Не вдалося" in teacher_client.get(job.get_absolute_url()).text


@pytest.mark.django_db(transaction=True)
def test_a_job_gives_way_to_an_awaited_file_and_to_a_stop(start):
    start()
    running = worker.LeasingWorker("one")
    during[1] = lambda: queue.later(f"{__name__}.note", {"text": "awaited"}, priority=20)
    during[2] = lambda: running.shutdown(15, None)
    contextvars.copy_context().run(running.run)
    assert steps == [1, "awaited", 2] and Job.objects.get().state == "waiting"

    run_pending()
    assert steps[3:] == [1, 2, 3] and Job.objects.get().state == "done"


def test_old_jobs_go_with_their_files(start, monkeypatch):
    path = start(now=True).file_path
    later = timezone.now() + timedelta(days=6)
    for days, kept in ((0, True), (2, False)):
        monkeypatch.setattr(timezone, "now", lambda days=days: later + timedelta(days=days))
        services.tidy_jobs()
        assert Job.objects.exists() == default_storage.exists(path) == kept


def test_a_worker_that_has_stopped_interrupts_no_later_job_in_its_thread(transactional_db):
    stopped = worker.LeasingWorker("stopped")
    stopped.running = False
    stopped.run()
    assert worker.give_way(0) is None
