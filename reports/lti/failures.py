"""Why a call to a platform failed. The key is stored, and worded when shown."""

from collections.abc import Iterator
from contextlib import contextmanager

import requests
from django.utils.translation import gettext_lazy as _
from pylti1p3.exception import LtiException, LtiServiceException

FAILURES = {
    "timeout": _("Moodle did not answer in time."),
    "unreachable": _("This server could not connect to Moodle."),
    "certificate": _("Moodle’s HTTPS certificate could not be verified."),
    "unreadable": _("Moodle’s answer could not be understood."),
    "token": _("Moodle would not let this site in. Ask the administrator to run the connection check."),
    "off": _("The administrator has switched the connection to Moodle off."),
    "replaced": _(
        "This is not the Moodle that was connected before. The administrator must confirm the change."
    ),
    "doubted": _(
        "The connection to Moodle has changed. The grade will go once the course’s list is read, "
        "or the student opens the activity."
    ),
    "reset": _("The course seems to have been reset, so the grade waits for your word on the new year."),
    "400": _("Moodle refused the request (400). It takes grades only for the course’s students."),
    "401": _(
        "Moodle gave a token, and then refused it (401). Its web server probably drops the Authorization "
        "header: on Apache, Moodle’s administrator should set “CGIPassAuth On”."
    ),
    "403": _("Moodle does not allow this in the course (403). The tool’s services may be switched off."),
    "404": _("Moodle no longer has this course or activity (404)."),
    "409": _("Moodle holds a change with a later time (409). If this lasts, compare the servers’ clocks."),
    "500": _("Moodle failed (500). It answers so when the grade is locked in its gradebook."),
    "422": _("The platform refused the request (422). It takes grades only for the course’s students."),
    "refused": _("Moodle refused the request."),
    "busy": _("Moodle is overloaded or under maintenance."),
    "no_column": _(
        "The activity has no grade in Moodle. Allow grades in its settings, and open it again. "
        "If the course has just been reset, open it again tomorrow."
    ),
    "unlinked": _("This account is not linked to anyone in the course. The grade will go once it is."),
    "left": _("The student is not enrolled in the course. The grade will go if they return."),
    "ours": _("Something went wrong on this server."),
}
_PASSING = ("timeout", "unreachable", "certificate", "unreadable", "token", "401", "409", "500", "busy")


class PlatformError(Exception):
    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.key = key


class PassingError(PlatformError, OSError):
    """The queue tries again after an OSError."""


def failure(key: str) -> PlatformError:
    return PassingError(key) if key in _PASSING else PlatformError(key)


def key_of(error: Exception) -> str:
    return error.key if isinstance(error, PlatformError) else "ours"


def _by_status(status: int) -> str:
    if str(status) in FAILURES:
        return str(status)
    if status > 500 or status in (408, 429):
        return "busy"
    return "refused" if status >= 400 else "unreadable"


@contextmanager
def talking() -> Iterator[None]:
    """Turns whatever a call to a platform raises into a PlatformError."""
    try:
        yield
    except (LtiServiceException, requests.HTTPError) as error:
        raise failure(_by_status(getattr(error.response, "status_code", 0))) from error
    except requests.Timeout as error:
        raise failure("timeout") from error
    except requests.exceptions.SSLError as error:
        raise failure("certificate") from error
    except requests.ConnectionError as error:
        raise failure("unreachable") from error
    except (requests.RequestException, LtiException, ValueError, LookupError, TypeError) as error:
        raise failure("unreadable") from error  # the library takes an answer's shape on trust
