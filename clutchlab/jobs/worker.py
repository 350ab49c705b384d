"""The queue's worker, with what django-tasks leaves to its users: taking over from a dead one."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from types import FrameType

from django.core.management import call_command
from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

logger = logging.getLogger(__name__)

# A running task's `started_at` is its lease: a live worker renews it, and a dead one can't.
RENEW_EVERY = timedelta(seconds=5)
LEASE = timedelta(seconds=30)
TIME_LIMIT = timedelta(minutes=15)
MOST_DEATHS = 3


class WorkerDied(Exception):
    pass


def live_tasks() -> QuerySet[DBTaskResult]:
    return DBTaskResult.objects.filter(status__in=(TaskResultStatus.READY, TaskResultStatus.RUNNING))


def recover(dead_worker: str = "") -> None:
    """Queue again what dead workers held. A task that keeps killing its worker is given up."""
    for held in DBTaskResult.objects.running():
        if held.worker_ids[-1] != dead_worker and held.started_at > timezone.now() - LEASE:
            continue
        with transaction.atomic():
            unchanged = Q(pk=held.pk, status=TaskResultStatus.RUNNING, started_at=held.started_at)
            if not DBTaskResult.objects.filter(unchanged).update(status=TaskResultStatus.READY):
                continue
            logger.warning("The worker died while running %s.", held.task_path)
            if len(held.worker_ids) >= MOST_DEATHS:
                held.set_failed(WorkerDied())


def is_stalled() -> bool:
    """Whether work is waiting and no worker has shown signs of life."""
    lately = timezone.now() - 2 * LEASE
    overdue = DBTaskResult.objects.ready().filter(enqueued_at__lt=lately)
    overdue = overdue.exclude(run_after__range=(lately, timezone.now()))
    held = DBTaskResult.objects.running()
    alive = DBTaskResult.objects.filter(started_at__gte=lately)
    return (overdue.exists() or held.exists()) and not alive.exists()


def tidy_database() -> None:
    """Finished mail goes soon, as it may hold a link that resets a password."""
    now = timezone.now()
    DBTaskResult.objects.successful().filter(finished_at__lt=now - timedelta(minutes=10)).delete()
    DBTaskResult.objects.failed().filter(finished_at__lt=now - timedelta(days=14)).delete()
    call_command("clearsessions")


@contextmanager
def repeating(every: timedelta, *actions: Callable[[], None]) -> Iterator[None]:
    stopped = threading.Event()

    def repeat() -> None:
        while not stopped.wait(every.total_seconds()):
            for action in actions:
                try:
                    action()
                except Exception as error:  # the database or the storage is away; the next round may do
                    logger.warning("%s failed: %r", action.__name__, error)
            connection.close()

    threading.Thread(target=repeat, daemon=True).start()
    try:
        yield
    finally:
        stopped.set()


class LeasingWorker(Worker):
    def __init__(self, name: str) -> None:
        super().__init__(
            queue_names=["*"],
            excluded_queue_names=[],
            interval=0.2,
            batch=False,
            backend_name="default",
            startup_delay=False,
            max_tasks=None,
            worker_id=name,
        )

    def shutdown(self, signum: int, frame: FrameType | None) -> None:
        """Finish the task in hand, then stop."""
        self.running = False

    def run_task(self, db_task_result: DBTaskResult) -> None:
        deadline = time.monotonic() + TIME_LIMIT.total_seconds()

        def renew() -> None:
            if time.monotonic() > deadline:
                logger.error("%s is stuck, so the worker ends itself.", db_task_result.task_path)
                os._exit(1)
            DBTaskResult.objects.running().filter(pk=db_task_result.pk).update(started_at=timezone.now())

        with repeating(RENEW_EVERY, renew):
            super().run_task(db_task_result)


def run_pending(queue: str | None = None) -> None:
    """Run the due tasks in this process, until none is left."""
    worker = LeasingWorker(f"inline-{os.getpid()}")
    queued = DBTaskResult.objects.filter(queue_name=queue) if queue else DBTaskResult.objects.all()
    while True:
        with transaction.atomic():
            job = queued.ready().get_locked()
            if job is None:
                return
            job.claim(worker.worker_id)
        worker.run_task(job)
