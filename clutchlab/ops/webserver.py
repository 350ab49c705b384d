"""Waitress, with what it leaves out: threads that follow the need, and a stop that drops no request."""

import logging
import socket
import threading
import time
from typing import Any

from django.db import connections
from waitress import create_server, wasyncore
from waitress.channel import HTTPChannel
from waitress.task import ThreadedTaskDispatcher

from .processes import THREADS, connection_limit

MOST_THREADS = 16
LONG = 0.25  # seconds after which a request gets a stand-in thread, so that it holds up no other
ABANDONED = 2  # seconds in the queue after which a page's reader may have left
QUIET = 1  # seconds that an open connection is given, on a stop, to send its request


class Channel(HTTPChannel):
    queued_at = 0.0

    def received(self, data: bytes) -> Any:
        self.queued_at = time.monotonic()
        return super().received(data)

    def service(self) -> None:
        request = self.requests[0]
        if not self.server.accepting:
            request.headers["CONNECTION"] = "close"
        # In a rush people press Reload. Only pages are skipped: whatever was sent is saved.
        if not request.error and request.command == "GET" and self.is_abandoned():
            self.connected, self.will_close = False, True
        begun = self.server.task_dispatcher.begun
        begun[threading.get_ident()] = time.monotonic()
        try:
            super().service()
        finally:
            del begun[threading.get_ident()]

    def is_abandoned(self) -> bool:
        if time.monotonic() - self.queued_at < ABANDONED:
            return False
        try:
            return not self.socket or not self.socket.recv(1, socket.MSG_PEEK)
        except BlockingIOError:
            return False
        except OSError:
            return True

    def is_idle(self) -> bool:
        busy = self.requests or self.request or self.total_outbufs_len
        return not busy and time.time() - self.last_activity > QUIET


class Dispatcher(ThreadedTaskDispatcher):
    def __init__(self) -> None:
        super().__init__()
        self.begun: dict[int, float] = {}  # when each busy thread took its request

    def follow_need(self) -> None:
        long = sum(begun < time.monotonic() - LONG for begun in list(self.begun.values()))
        self.set_thread_count(min(THREADS + long, MOST_THREADS))

    def handler_thread(self, thread_no: int) -> None:
        super().handler_thread(thread_no)
        connections.close_all()


class WebServer:
    def __init__(self, application: Any, listener: socket.socket) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal
        self.sockets: dict[int, Any] = {}
        self.stopping = threading.Event()
        self.dispatcher = Dispatcher()
        self.server = create_server(
            application,
            map=self.sockets,
            sockets=[listener],
            _dispatcher=self.dispatcher,
            backlog=4096,
            connection_limit=connection_limit(),
            channel_timeout=30,
            cleanup_interval=5,
            max_request_body_size=64 << 20,
            clear_untrusted_proxy_headers=False,  # the settings decide which to believe
            ident="clutchlab",
        )
        self.server.channel_class = Channel

    def run(self) -> None:
        """Returns once `stopping` is set and everything that had arrived is answered."""
        while not self.stopping.is_set():
            self.turn()
        self.stop_listening()
        while channels := list(self.server.active_channels.values()):
            for channel in channels:
                channel.will_close |= channel.is_idle()
            self.turn()
        self.dispatcher.shutdown()

    def turn(self) -> None:
        self.dispatcher.follow_need()
        wasyncore.loop(timeout=LONG / 2, use_poll=True, map=self.sockets, count=1)

    def stop_listening(self) -> None:
        """The system has accepted some connections in our name, and closing would reset them."""
        self.server.accepting = False
        count = None
        while count != len(self.server.active_channels):
            count = len(self.server.active_channels)
            self.server.handle_accept()
        self.sockets.pop(self.server.socket.fileno())
        self.server.socket.close()
