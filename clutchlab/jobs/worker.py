"""The queue's worker, with what django-tasks leaves to its users: taking over from a dead one."""

import logging
import os
import threading
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import timedelta
from types import FrameType

from django.core.management import call_command
from django.db import Error, close_old_connections, connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult, DBTaskResultQuerySet

logger = logging.getLogger(__name__)

# A running task's `started_at` is its lease: a live worker renews it, and a dead one can't.
RENEW_EVERY = timedelta(seconds=5)
LEASE = timedelta(seconds=30)
TIME_LIMIT = timedelta(minutes=15)  # for a task, or for one step of a long job
MOST_DEATHS = 3
LIVE = (TaskResultStatus.READY, TaskResultStatus.RUNNING)
# So many tasks that nobody waits for, queued in so short a time, mean that a crowd is at the pages.
RUSH, RUSH_WINDOW = 15, timedelta(seconds=5)
LONGEST_REST = LEASE  # well short of what `is_stalled` takes for a dead worker


class WorkerDied(Exception):
    pass


def live_tasks() -> QuerySet[DBTaskResult]:
    return DBTaskResult.objects.filter(status__in=LIVE)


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


def is_rush() -> bool:
    lately = timezone.now() - RUSH_WINDOW
    unawaited = live_tasks().filter(queue_name="default", priority__lte=0)
    return bool(unawaited.filter(enqueued_at__gt=lately).count() >= RUSH)


def is_stalled() -> bool:
    """Whether work is waiting in some queue, and no worker has shown signs of life there."""
    lately = timezone.now() - 2 * LEASE
    overdue = DBTaskResult.objects.ready().filter(enqueued_at__lt=lately)
    overdue = overdue.exclude(run_after__range=(lately, timezone.now()))
    waiting = _queues(overdue | DBTaskResult.objects.running())
    return bool(waiting and waiting - _queues(DBTaskResult.objects.filter(started_at__gte=lately)))


def _queues(tasks: QuerySet[DBTaskResult]) -> set[str]:
    return set(tasks.order_by().values_list("queue_name", flat=True).distinct())


def tidy_database() -> None:
    """Finished mail goes soon, as it may hold a link that resets a password."""
    now = timezone.now()
    DBTaskResult.objects.successful().filter(finished_at__lt=now - timedelta(minutes=10)).delete()
    DBTaskResult.objects.failed().filter(finished_at__lt=now - timedelta(days=14)).delete()
    call_command("clearsessions")


def try_each(*actions: Callable[[], None]) -> None:
    for action in actions:
        try:
            action()
        except Exception as error:  # the database or the storage is away; the next round may do
            logger.warning("%s failed: %r", action.__name__, error)


@contextmanager
def repeating(every: timedelta, *actions: Callable[[], None]) -> Iterator[None]:
    stopped = threading.Event()

    def repeat() -> None:
        while not stopped.wait(every.total_seconds()):
            try_each(*actions)
            connection.close()

    threading.Thread(target=repeat, daemon=True).start()
    try:
        yield
    finally:
        stopped.set()


class Interrupted(BaseException):
    """The worker is stopping, and a long job should give way."""


class LeasingWorker(Worker):
    def __init__(self, name: str, queue: str | None = None, without: Collection[str] = ()) -> None:
        super().__init__(
            queue_names=[queue or "*"],
            excluded_queue_names=list(without),
            interval=1 if queue else 0.1,
            batch=False,
            backend_name="default",
            startup_delay=False,
            max_tasks=None,
            worker_id=name,
        )
        self.stuck_at = 0.0
        self.worked_at = timezone.now()

    def shutdown(self, signum: int, frame: FrameType | None) -> None:
        """Finish the task in hand, then stop."""
        self.running = False

    def run(self) -> None:
        token = _at_work.set(self)
        try:
            self._work()
        finally:
            _at_work.reset(token)  # or a later job in this thread would take itself to be stopped

    def _work(self) -> None:
        recovered = False
        while self.running:
            try:
                close_old_connections()
                if not recovered:
                    recover(dead_worker=self.worker_id)
                    recovered = True
                if not self.take_turn():
                    time.sleep(self.interval)
            except Error as error:
                logger.warning("The database did not answer: %s", error)
                connection.close()
                recovered = False
                time.sleep(2)

    def take_turn(self) -> bool:
        """In a rush the cores go to the pages, and to the files that somebody is waiting for."""
        priority = self.due().values_list("priority", flat=True).first()
        if priority is None:
            return False
        may_rest = self.process_all_queues and timezone.now() - self.worked_at < LONGEST_REST
        if priority <= 0 and may_rest and is_rush():
            time.sleep(2 * self.interval)
            return False
        return self.run_next()

    def due(self) -> DBTaskResultQuerySet:
        due = DBTaskResult.objects.ready().exclude(queue_name__in=self.excluded_queue_names)
        return due if self.process_all_queues else due.filter(queue_name__in=self.queue_names)

    def run_next(self, **which: int) -> bool:
        due = self.due().filter(**which)
        if not due.exists():  # asked first, as an idle worker must not take the write lock
            return False
        with transaction.atomic():
            if (task := due.get_locked()) is None:
                return False
            task.claim(self.worker_id)
        self.run_task(task)
        return True

    def run_task(self, db_task_result: DBTaskResult) -> None:
        self.note_progress()

        def renew() -> None:
            if time.monotonic() > self.stuck_at:
                logger.error("%s is stuck, so the worker ends itself.", db_task_result.task_path)
                os._exit(1)
            DBTaskResult.objects.running().filter(pk=db_task_result.pk).update(started_at=timezone.now())

        with repeating(RENEW_EVERY, renew):
            super().run_task(db_task_result)
        self.worked_at = timezone.now()

    def note_progress(self) -> None:
        self.stuck_at = time.monotonic() + TIME_LIMIT.total_seconds()


_at_work: ContextVar[LeasingWorker | None] = ContextVar("worker", default=None)


def give_way(to_priority_above: int) -> None:
    """Between a long job's steps: make the files that people are waiting for, and heed a stop."""
    worker = _at_work.get()
    if worker is None or connection.in_atomic_block:
        return
    worker.note_progress()
    while worker.running and worker.run_next(priority__gt=to_priority_above):
        pass
    if not worker.running:
        raise Interrupted


def run_pending(queue: str | None = None) -> None:
    """Run the due tasks in this process, until none is left."""
    worker = LeasingWorker(f"inline-{os.getpid()}", queue)
    while worker.run_next():
        pass
