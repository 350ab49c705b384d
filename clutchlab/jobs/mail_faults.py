"""Why a letter didn't go, in words that tell an administrator what to change."""

import re
import smtplib
import socket
import ssl

from django.utils.translation import gettext_lazy as _

CAUSES = {
    "name": _("The mail server’s name was not found. Check CLUTCHLAB_SMTP_HOST."),
    "closed": _("The mail server takes no connections. Check CLUTCHLAB_SMTP_HOST and CLUTCHLAB_SMTP_PORT."),
    "silent": _(
        "The mail server did not answer in time, or hung up. "
        "Check the firewall, and that CLUTCHLAB_SMTP_SECURITY suits the port."
    ),
    "certificate": _(
        "The mail server’s certificate can’t be trusted. "
        "It must be valid, and issued for the name in CLUTCHLAB_SMTP_HOST."
    ),
    "security": _(
        "The mail server doesn’t offer this kind of connection. "
        "Check CLUTCHLAB_SMTP_SECURITY and CLUTCHLAB_SMTP_PORT."
    ),
    "password": _(
        "The mail server did not let the site sign in. Check CLUTCHLAB_SMTP_USER and CLUTCHLAB_SMTP_PASSWORD."
    ),
    "sender": _("The mail server refused the sender’s address. Check CLUTCHLAB_MAIL_FROM."),
    "relay": _(
        "The mail server won’t pass on this site’s letters. "
        "It may need CLUTCHLAB_SMTP_USER and CLUTCHLAB_SMTP_PASSWORD."
    ),
    "later": _("The mail server asks to try again later."),
    "address": _("The mail server refused the recipient’s address. Check how it is spelt."),
    "refused": _("The mail server refused the letter."),
    "": _("The letter could not be sent."),
}
_SIGN_IN_FIRST = 530
_NO_RELAY = re.compile(r"relay|authenticat|\b5\.7\.\d", re.IGNORECASE)
# The first that fits is taken, as all of them are kinds of OSError.
_BY_KIND: list[tuple[type[Exception], str]] = [
    (smtplib.SMTPSenderRefused, "sender"),
    (smtplib.SMTPResponseException, "refused"),
    (smtplib.SMTPNotSupportedError, "security"),
    (smtplib.SMTPServerDisconnected, "silent"),
    (ssl.SSLCertVerificationError, "certificate"),
    (ssl.SSLError, "security"),
    (socket.gaierror, "name"),
    (TimeoutError, "silent"),
    (ConnectionRefusedError, "closed"),
]


def _reply_in(error: Exception) -> tuple[int, bytes | str] | None:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code, error.smtp_error
    return None


def reply_text(code: int, words: bytes | str) -> str:
    text = words.decode(errors="replace") if isinstance(words, bytes) else words
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return f"{code} {printable}"[:500]


def answer_in(error: Exception) -> str:
    """The server's own words, or the system's if the server said none."""
    reply = _reply_in(error)
    return reply_text(*reply) if reply else str(error)


def cause_of(error: Exception) -> str:
    """A key of CAUSES."""
    code, _words = _reply_in(error) or (0, "")
    if 400 <= code < 500:
        return "later"
    if code == _SIGN_IN_FIRST and "STARTTLS" in answer_in(error).upper():
        return "security"
    if code == _SIGN_IN_FIRST or isinstance(error, smtplib.SMTPAuthenticationError):
        return "password"
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return "relay" if _NO_RELAY.search(answer_in(error)) else "address"
    return next((cause for kind, cause in _BY_KIND if isinstance(error, kind)), "")


def is_about_recipient(error: Exception) -> bool:
    """A mistyped address or a full mailbox is one person's matter, and no fault of the site's mail."""
    return isinstance(error, smtplib.SMTPRecipientsRefused) and not _NO_RELAY.search(answer_in(error))
