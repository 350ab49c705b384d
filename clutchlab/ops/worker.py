"""The queue's worker, with what django-tasks leaves to its users: taking over from a dead one."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import DatabaseError, connection, transaction
from django.db.models import Q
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


@contextmanager
def repeating(action: Callable[[], None], every: timedelta) -> Iterator[None]:
    stopped = threading.Event()

    def repeat() -> None:
        while not stopped.wait(every.total_seconds()):
            try:
                action()
            except DatabaseError as error:
                logger.warning("The database did not answer: %s", error)
            finally:
                connection.close()

    threading.Thread(target=repeat, daemon=True).start()
    try:
        yield
    finally:
        stopped.set()


class LeasingWorker(Worker):
    def __init__(self, name: str, *, batch: bool = False) -> None:
        super().__init__(
            queue_names=["*"],
            excluded_queue_names=[],
            interval=0.2,
            batch=batch,
            backend_name="default",
            startup_delay=False,
            max_tasks=None,
            worker_id=name,
        )

    def run_task(self, db_task_result: DBTaskResult) -> None:
        deadline = time.monotonic() + TIME_LIMIT.total_seconds()

        def renew() -> None:
            if time.monotonic() > deadline:
                logger.error("%s is stuck, so the worker ends itself.", db_task_result.task_path)
                os._exit(1)
            DBTaskResult.objects.running().filter(pk=db_task_result.pk).update(started_at=timezone.now())

        with repeating(renew, RENEW_EVERY):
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
