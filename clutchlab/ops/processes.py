"""What runs in a web process and in a worker process. Django is loaded inside them, not on import."""

import gc
import logging
import os
import signal
import socket
import sys
import time
from datetime import timedelta
from multiprocessing.connection import Connection

import django

logger = logging.getLogger(__name__)
THREADS = 4


def web(listener: socket.socket, ready: Connection) -> None:
    from django.urls import get_resolver
    from waitress import create_server

    from clutchlab.wsgi import application

    get_resolver().reverse_dict  # noqa: B018 - imports every view now, not in someone's request
    gc.freeze()
    # After each query a thread waits this long for a busy one, and it may be holding SQLite's write lock.
    sys.setswitchinterval(0.0005)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is normal
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=connection_limit(),
        asyncore_use_poll=True,
        channel_timeout=30,
        cleanup_interval=5,
        max_request_body_size=64 << 20,
        clear_untrusted_proxy_headers=False,  # the settings decide which to believe
        ident="clutchlab",
    )
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit())
    ready.send(True)
    server.run()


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
    from django.db import Error, connection

    from clutchlab.jobs.worker import RENEW_EVERY, LeasingWorker, recover, repeating, tidy_database
    from reports.delivery.tidying import tidy

    if sys.platform != "win32":
        os.nice(5)  # pages come before PDFs
    queue = LeasingWorker(name)
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, queue.shutdown)
    with repeating(RENEW_EVERY, recover), repeating(timedelta(minutes=1), tidy, tidy_database):
        while queue.running:
            try:
                recover(dead_worker=name)
                queue.run()
            except Error as error:
                logger.warning("The database did not answer: %s", error)
                connection.close()
                time.sleep(2)
