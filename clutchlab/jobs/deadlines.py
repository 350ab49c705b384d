"""A limit on a whole call. A socket's own timeout starts afresh with each byte, so a trickle defeats it."""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import Any


class _Watch:
    def __init__(self) -> None:
        self.sockets: list[socket.socket] = []
        self.expired = False

    def expire(self) -> None:
        self.expired = True
        for twin in list(self.sockets):
            with suppress(OSError):
                twin.shutdown(socket.SHUT_RDWR)


_current: ContextVar[_Watch | None] = ContextVar("deadline", default=None)


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """When the time is up, the sockets given to `watch` are cut, and the block raises TimeoutError."""
    state = _Watch()
    token = _current.set(state)
    timer = threading.Timer(seconds, state.expire)
    timer.daemon = True
    timer.start()
    try:
        yield
    except Exception:
        if not state.expired:
            raise
    finally:
        timer.cancel()
        timer.join()
        _current.reset(token)
        for twin in state.sockets:
            twin.close()
    if state.expired:  # even with no error, as a cut answer may look like a short one
        raise TimeoutError(f"No full answer in {seconds:g} s.")


def watch(connected: socket.socket) -> socket.socket:
    if state := _current.get():
        # A twin, since TLS takes the original's descriptor away.
        state.sockets.append(socket.fromfd(connected.fileno(), connected.family, connected.type))
        if state.expired:
            state.expire()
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
