"""A limit on a whole call. A socket's own timeout starts afresh with each byte, so a trickle defeats it."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import Any

SLOW = 0.5  # seconds
MOST_SLOW_CALLS = 8  # to one service from one process; more would take the threads that pages need


class Call:
    def __init__(self, service: str, seconds: float) -> None:
        self.service, self.seconds = service, seconds
        self.sockets: list[socket.socket] = []
        self.expired = False
        self.ended = threading.Event()
        self.renew()

    def renew(self) -> None:
        """Start the time afresh, as a large file does after each good piece."""
        self.since = time.monotonic()

    def guard(self) -> None:
        while not self.ended.wait(self.since + self.seconds - time.monotonic()):
            if time.monotonic() >= self.since + self.seconds:
                return self.expire()

    def expire(self) -> None:
        self.expired = True
        for twin in list(self.sockets):
            with suppress(OSError):
                twin.shutdown(socket.SHUT_RDWR)


_current: ContextVar[Call | None] = ContextVar("deadline", default=None)
_calls: set[Call] = set()


@contextmanager
def deadline(seconds: float, service: str = "") -> Iterator[Call]:
    """When the time is up, the sockets given to `watch` are cut, and the block raises TimeoutError."""
    slow = [c for c in list(_calls) if c.service == service and time.monotonic() - c.since > SLOW]
    if len(slow) >= MOST_SLOW_CALLS:
        raise TimeoutError("Earlier calls are still waiting for an answer.")
    call = Call(service, seconds)
    token = _current.set(call)
    _calls.add(call)
    guard = threading.Thread(target=call.guard, daemon=True)
    guard.start()
    try:
        yield call
    except Exception:
        if not call.expired:
            raise
    finally:
        call.ended.set()
        guard.join()
        _calls.discard(call)
        _current.reset(token)
        for twin in call.sockets:
            twin.close()
    if call.expired:  # even with no error, as a cut answer may look like a short one
        raise TimeoutError(f"No full answer in {seconds:g} s.")


def watch(connected: socket.socket) -> socket.socket:
    if call := _current.get():
        # A twin, since TLS takes the original's descriptor away.
        call.sockets.append(socket.fromfd(connected.fileno(), connected.family, connected.type))
        if call.expired:
            call.expire()
    return connected


@cache
def watched(connection_class: Any) -> Any:
    """A kind of urllib3 connection whose sockets, new or kept alive, obey the deadline."""
    if getattr(connection_class, "is_watched", False):
        return connection_class

    class Watched(connection_class):
        is_watched = True

        def _new_conn(self) -> socket.socket:
            return watch(super()._new_conn())

        def request(self, *arguments: Any, **options: Any) -> Any:
            if self.sock:
                watch(self.sock)
            return super().request(*arguments, **options)

    Watched.__name__ = connection_class.__name__  # it appears in errors
    return Watched
