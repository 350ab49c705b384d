"""Asks the workers for files. A file has at most one task, so nobody can fill the queue."""

import secrets
from datetime import datetime, timedelta
from enum import IntEnum

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from calculations.models import Assignment, Lab, Mode
from clutchlab.jobs.worker import LIVE as LIVE
from clutchlab.jobs.worker import live_tasks
from reports.models import StoredFile, Submission

State = StoredFile.State
# A draft asked for again this soon waits its turn among the files that nobody is waiting for.
DRAFT_REST = timedelta(seconds=30)


class Priority(IntEnum):
    """Whoever is looking at a progress page goes first. Long jobs have 15."""

    AWAITED = 20
    FOR_A_ZIP = 11
    ZIP = 10
    BACKGROUND = 0
    AHEAD = -10


def submission_file(submission: Submission, *, worked: bool | None = None, full: bool = False) -> StoredFile:
    """By default, the report that the student handed in."""
    worked = submission.mode == Mode.DESIGN if worked is None else worked
    return StoredFile.objects.get_or_create(submission=submission, worked=worked, full=full)[0]


def draft_file(assignment: Assignment, *, worked: bool, full: bool = False) -> StoredFile | None:
    return StoredFile.objects.filter(assignment=assignment, worked=worked, full=full).first()


def request_submission_pdf(submission: Submission, *, new: bool = False) -> None:
    """Call it in the transaction that submits. If it is lost, `tidy` or a download makes up for it.

    A `new` submission can have no file yet, which spares the queries that look for one.
    """
    with transaction.atomic(savepoint=not new):
        if new:
            file = StoredFile.objects.create(submission=submission, worked=submission.mode == Mode.DESIGN)
            StoredFile.objects.filter(pk=file.pk).update(task_id=_new_task(file, Priority.BACKGROUND))
        elif (file := submission_file(submission)).state != State.READY:
            enqueue(file, Priority.BACKGROUND)


@transaction.atomic
def remake_submission_pdfs(submission: Submission) -> None:
    """After its title page has changed. No file with the old one is handed over again, or kept."""
    for file in StoredFile.objects.select_for_update().filter(submission=submission):
        file.fingerprint = secrets.token_hex(4)  # goes into the new file's name
        give_task(file, Priority.BACKGROUND)
    assignment = submission.assignment
    StoredFile.objects.filter(Q(lab=assignment.lab_id) | Q(assignment=assignment)).delete()


@transaction.atomic
def request_draft_pdf(
    *, assignment: Assignment, worked: bool, language: str | None, full: bool = False
) -> StoredFile:
    file, new = StoredFile.objects.get_or_create(assignment=assignment, worked=worked, full=full)
    rested = new or file.ahead or file.changed_at < timezone.now() - DRAFT_REST
    if file.ahead:
        StoredFile.objects.filter(pk=file.pk).update(ahead=False, language=language or file.language)
    return enqueue(file, Priority.AWAITED if rested else Priority.BACKGROUND, language=language)


@transaction.atomic
def request_zip(*, lab: Lab, language: str | None) -> StoredFile:
    for failed in StoredFile.objects.filter(submission__assignment__lab=lab, state=State.FAILED):
        enqueue(failed, Priority.FOR_A_ZIP)
    file = StoredFile.objects.get_or_create(lab=lab, defaults={"worked": False})[0]
    return enqueue(file, Priority.ZIP, language=language)


@transaction.atomic
def enqueue(file: StoredFile, priority: int, *, language: str | None = None) -> StoredFile:
    """Have the file made, or made again. If it is on its way already, it can only move up."""
    seen, file = file, StoredFile.objects.select_for_update().get(pk=file.pk)
    if file.state == State.READY and file.changed_at != seen.changed_at:
        return file  # a worker finished it just now
    if file.state == State.WAITING and (task := live_task(file)):
        DBTaskResult.objects.filter(pk=task.pk, priority__lt=priority).update(priority=int(priority))
        return file
    file.language = language or file.language
    return give_task(file, priority)


def give_task(file: StoredFile, priority: int, run_after: datetime | None = None) -> StoredFile:
    file.task_id = _new_task(file, priority, run_after)
    file.state = State.WAITING
    file.save()
    return file


def _new_task(file: StoredFile, priority: int, run_after: datetime | None = None) -> str:
    make_file = import_string("reports.delivery.tasks.make_file")  # it stands above, and asks for files too
    return str(make_file.using(priority=int(priority), run_after=run_after).enqueue(file.pk).id)


def live_task(file: StoredFile) -> DBTaskResult | None:
    return live_tasks().filter(pk=file.task_id).first() if file.task_id else None


def needs_asking(file: StoredFile, priority: int) -> bool:
    """For a file that can't be handed over. A progress page only reads, and never restarts a failure."""
    if file.state == State.WAITING and file.task_id:
        task = live_task(file)
        return task is not None and task.priority < priority
    return file.state != State.FAILED


def tasks_ahead(task: DBTaskResult) -> int:
    if task.status == TaskResultStatus.RUNNING:
        return 0
    before = Q(priority__gt=task.priority) | Q(priority=task.priority, enqueued_at__lt=task.enqueued_at)
    return int(DBTaskResult.objects.ready().filter(before, queue_name=task.queue_name).count())


def mark_abandoned(**which: int) -> None:
    """A file whose task ended with no word, as when it killed three workers running, has failed."""
    live = live_tasks().values("pk")
    waiting = StoredFile.objects.filter(state=State.WAITING, task_id__isnull=False, **which)
    for file in waiting.exclude(task_id__in=live):
        mark_failed(file)


def mark_failed(file: StoredFile) -> None:
    unchanged = StoredFile.objects.filter(pk=file.pk, state=State.WAITING, task_id=file.task_id)
    unchanged.update(state=State.FAILED, failures=file.failures + 1, changed_at=timezone.now())
