"""Keeps the web and worker processes running, and ends them together."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

logger = logging.getLogger(__name__)
# A fresh interpreter for each: Windows has no fork, and a forked database connection is not safe.
context = multiprocessing.get_context("spawn")
GRACE = 60  # seconds in which to finish the requests and the PDF in hand; systemd allows 90
STEADY = 30  # a process that lived this many seconds is started again at once


@dataclass
class Child:
    name: str
    target: Callable[..., None]
    arguments: tuple[Any, ...]
    process: BaseProcess | None = None
    started_at: float = 0
    pause: float = 0
    due_at: float = 0

    def tend(self) -> None:
        now = time.monotonic()
        if self.process and not self.process.is_alive():
            logger.error("%s ended with code %s; starting it again.", self.name, self.process.exitcode)
            self.pause = 0 if now - self.started_at > STEADY else min(2 * self.pause + 0.5, STEADY)
            self.process, self.due_at = None, now + self.pause
        if not self.process and now >= self.due_at:
            self.process = context.Process(target=live, args=(self.target, *self.arguments), name=self.name)
            self.process.start()
            self.started_at = now


def live(target: Callable[..., None], *arguments: Any) -> None:
    """A child's life. Ctrl+C is for the supervisor alone, and the supervisor's death ends the child."""

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()
    target(*arguments)


def supervise(
    children: list[Child], tick: Callable[[], None], stopping: Callable[[], None] | None = None
) -> None:
    """Returns after Ctrl+C or SIGTERM. `tick` is called a few times a second, `stopping` on a stop."""
    stop: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, frame: stop.append(number))
    try:
        while not stop:
            for child in children:
                child.tend()
            tick()
            wait([child.process.sentinel for child in children if child.process], timeout=0.2)
    finally:
        if stopping:
            stopping()
        running = [child.process for child in children if child.process]
        for process in running:
            process.terminate()
        deadline = time.monotonic() + GRACE
        while any(p.is_alive() for p in running) and time.monotonic() < deadline and len(stop) < 2:
            time.sleep(0.05)
        for process in running:
            process.kill()
            process.join()
