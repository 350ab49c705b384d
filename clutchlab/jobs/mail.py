"""Mail leaves the request: a slow or broken mail server never holds up a page."""

import smtplib
import socket
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.core.mail.backends import smtp
from django_tasks import task

from .deadlines import deadline, watch
from .queue import RETRY_AFTER, logger, try_again

__all__ = ["RETRY_AFTER", "Backend", "logger", "send", "send_later"]


def send_later(*, to: str, subject: str, body: str) -> None:
    """Queue a finished message with the caller's transaction. Without mail or an address, do nothing."""
    if settings.MAIL_CONFIGURED and to:
        send.enqueue(to, " ".join(subject.split()), body)


@task(queue_name="mail", priority=30)
def send(to: str, subject: str, body: str, failures: int = 0) -> None:
    try:
        # EMAIL_TIMEOUT bounds each wait, and this the whole talk.
        with deadline(3 * settings.EMAIL_TIMEOUT, "mail"):
            send_mail(subject, body, None, [to])
    except OSError as error:
        try_again(send, to, subject, body, failures=failures, error=error)


class _Watched(smtplib.SMTP):
    def _get_socket(self, *arguments: Any) -> socket.socket:
        return watch(super()._get_socket(*arguments))  # type: ignore[misc]


class _WatchedSSL(smtplib.SMTP_SSL, _Watched):
    pass


class Backend(smtp.EmailBackend):
    """SMTP that a deadline can cut off."""

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _WatchedSSL if self.use_ssl else _Watched
