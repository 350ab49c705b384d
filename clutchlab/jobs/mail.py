"""Mail leaves the request: a slow or broken mail server never holds up a page."""

import re
import smtplib
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.mail import get_connection, send_mail
from django.core.mail.backends import smtp
from django_tasks import task

from . import mail_faults
from .deadlines import deadline, watch
from .models import Trouble
from .queue import RETRY_AFTER, logger, try_again

__all__ = ["RETRY_AFTER", "Backend", "logger", "send", "send_later", "send_now"]


def send_later(*, to: str, subject: str, body: str) -> None:
    """Queue a finished message with the caller's transaction. Without mail or an address, do nothing."""
    if settings.MAIL_CONFIGURED and to:
        send.enqueue(to, " ".join(subject.split()), body)


@task(queue_name="mail", priority=30)
def send(to: str, subject: str, body: str, failures: int = 0) -> None:
    try:
        with _sending():
            send_mail(subject, body, None, [to])
    except OSError as error:
        try_again(send, to, subject, body, failures=failures, error=error)


def send_now(*, to: str, subject: str, body: str) -> str:
    """Without the queue, and once. Returns the words with which the server accepted the letter."""
    with _sending(), get_connection() as backend:
        send_mail(subject, body, None, [to], connection=backend)
        return backend.connection.answer if isinstance(backend, Backend) else ""


@contextmanager
def _sending() -> Iterator[None]:
    """Limits the talk with the server, and notes for the administrator how it ended."""
    try:
        # EMAIL_TIMEOUT bounds each wait, and this the whole talk.
        with deadline(3 * settings.EMAIL_TIMEOUT, "mail"):
            yield
    except Exception as error:
        if not mail_faults.is_about_recipient(error):
            # The note may outlast the account, so it keeps nobody's address.
            detail = re.sub(r"[^\s<>]+@[^\s<>]+", "…", mail_faults.answer_in(error))
            Trouble.note(Trouble.MAIL, cause=mail_faults.cause_of(error), detail=detail)
        raise
    Trouble.clear(Trouble.MAIL)


class _Watched(smtplib.SMTP):
    answer = ""

    def data(self, msg: Any) -> tuple[int, bytes]:
        reply = super().data(msg)
        self.answer = mail_faults.reply_text(*reply)
        return reply

    def _get_socket(self, *arguments: Any) -> socket.socket:
        return watch(super()._get_socket(*arguments))  # type: ignore[misc]


class _WatchedSSL(smtplib.SMTP_SSL, _Watched):
    pass


class Backend(smtp.EmailBackend):
    """SMTP that a deadline can cut off."""

    connection: Any

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _WatchedSSL if self.use_ssl else _Watched
