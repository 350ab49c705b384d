"""Starts and runs long jobs. A job is a function `name(job, **arguments)`, named by its dotted path."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django_tasks import task

from clutchlab.accounts.models import Institution, User
from clutchlab.site.errors import Forbidden

from .models import PRIORITY, Job
from .queue import Arguments
from .stored import remove_unnamed
from .worker import Interrupted, live_tasks

State = Job.State
KEPT_FOR = timedelta(days=7)


class JobError(Exception):
    """Ends a job with a message for its owner. A service's Forbidden does the same."""


def start(
    function: str, arguments: Arguments, *, owner: User, title: str, back_url: str, now: bool = False
) -> Job:
    """With `now`, a job known to be small runs here. A second click gets the job that is under way."""
    same = {"owner": owner, "function": function, "arguments": dict(arguments)}
    language = translation.get_language() or settings.LANGUAGE_CODE
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=owner.pk)
        under_way = Job.objects.filter(**same, state=State.WAITING, task_id__in=live_tasks().values("pk"))
        if job := under_way.first():
            return job
        job = Job.objects.create(**same, title=title[:500], back_url=back_url, language=language)
        if not now:
            enqueue(job)
    if now:
        run(job)
    return job


@transaction.atomic
def retry(*, job: Job) -> None:
    if Job.objects.filter(pk=job.pk, state=State.FAILED).update(state=State.WAITING, message=""):
        enqueue(job)


def enqueue(job: Job) -> None:
    job.change(task_id=run_job.enqueue(job.pk).id)


@task(priority=PRIORITY)
def run_job(pk: int) -> None:
    if job := Job.objects.filter(pk=pk, state=State.WAITING).first():
        try:
            run(job)
        except Interrupted:
            enqueue(job)


def run(job: Job) -> None:
    try:
        with translation.override(job.language), timezone.override(Institution.current().time_zone):
            import_string(job.function)(job, **job.arguments)
    except (JobError, Forbidden) as error:
        job.change(state=State.FAILED, message=str(error))
    except Exception:
        Job.objects.filter(pk=job.pk, state=State.WAITING).update(state=State.FAILED)
        raise
    if job.state == State.WAITING:
        job.finish()


def mark_abandoned(**which: int) -> None:
    """A job whose task ended with no word, as when it killed three workers running, has failed."""
    waiting = Job.objects.filter(state=State.WAITING, task_id__isnull=False, **which)
    abandoned = waiting.exclude(task_id__in=live_tasks().values("pk"))
    if abandoned.exists():
        abandoned.update(state=State.FAILED)


def tidy_jobs() -> None:
    mark_abandoned()
    old = Job.objects.filter(changed_at__lt=timezone.now() - KEPT_FOR)
    old.exclude(task_id__in=live_tasks().values("pk")).delete()
    remove_unnamed("jobs/", set(Job.objects.values_list("file_path", flat=True)))
