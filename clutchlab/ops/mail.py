"""Mail leaves the request: a slow or broken mail server never holds up a page."""

import logging
from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.utils import timezone
from django_tasks import task

logger = logging.getLogger(__name__)
RETRY_AFTER = [timedelta(minutes=1), timedelta(minutes=10), timedelta(hours=1), timedelta(hours=6)]


def send_later(*, to: str, subject: str, body: str) -> None:
    """Queue a finished message with the caller's transaction. Without mail or an address, do nothing."""
    if settings.MAIL_CONFIGURED and to:
        send.enqueue(to, " ".join(subject.split()), body)


@task(queue_name="mail", priority=30)
def send(to: str, subject: str, body: str, failures: int = 0) -> None:
    try:
        send_mail(subject, body, None, [to])
    except OSError as error:
        if failures == len(RETRY_AFTER):
            raise
        logger.warning("Mail was not sent, and will be tried again: %s", error)
        send.using(run_after=timezone.now() + RETRY_AFTER[failures]).enqueue(to, subject, body, failures + 1)
