"""What runs in a web process and in a worker process. Django is loaded inside them, not on import."""

import gc
import logging
import os
import signal
import socket
import sys
import threading
from datetime import timedelta
from multiprocessing.connection import Connection

import django

logger = logging.getLogger(__name__)
# Of a web process, while no request is slow. They share one interpreter, so more would only lengthen
# the time for which one of them holds SQLite's write lock.
THREADS = 2


def web(listener: socket.socket, ready: Connection) -> None:
    from django.core.wsgi import get_wsgi_application
    from django.urls import get_resolver

    from .folder import prepare_folder
    from .webserver import WebServer

    prepare_folder()
    application = get_wsgi_application()  # `serve` has checked whose the files are
    get_resolver().reverse_dict  # noqa: B018 - imports every view now, not in someone's request
    gc.freeze()
    gc.set_threshold(20_000)  # a request makes thousands of objects that die with it
    share_the_interpreter()
    server = WebServer(application, listener)
    signal.signal(signal.SIGTERM, lambda number, frame: server.stopping.set())
    ready.send(True)
    server.run()
    logger.info("Every request is answered, and the web process ends.")


def share_the_interpreter() -> None:
    """After each query a thread waits this long for a busy one, and it may be holding SQLite's write lock."""
    sys.setswitchinterval(0.0005)


def connection_limit() -> int:
    """Browsers keep idle connections, so a stream of students needs many."""
    if sys.platform == "win32":
        return 400  # select() watches 512 at most
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 8192 if hard == resource.RLIM_INFINITY else min(8192, hard)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
    return wanted // 3  # each may also hold a file for its request and one for its response


def worker(name: str) -> None:
    """`name` is that of the place, so a successor knows which task its forerunner died on."""
    django.setup()
    from clutchlab.jobs.queue import OUTSIDE_QUEUES
    from clutchlab.jobs.worker import RENEW_EVERY, LeasingWorker, recover, repeating

    from . import nightly, rounds

    if sys.platform != "win32":
        os.nice(5)  # pages come before PDFs; any lower, and a busy machine makes none
    share_the_interpreter()
    own = LeasingWorker(name, without=OUTSIDE_QUEUES)
    outside = [LeasingWorker(f"{name}-{queue}", queue) for queue in OUTSIDE_QUEUES]

    def stop(*signalled: object) -> None:
        for each in (own, *outside):
            each.running = False

    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, stop)
    threads = [threading.Thread(target=each.run, daemon=True) for each in outside]
    for thread in threads:
        thread.start()
    with (
        repeating(RENEW_EVERY, recover),
        repeating(timedelta(minutes=1), rounds.make_rounds),
        repeating(timedelta(minutes=1), nightly.back_up_if_due),
    ):
        own.run()
    for thread in threads:
        thread.join()
