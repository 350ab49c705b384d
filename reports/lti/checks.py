"""The connection check: what works between us and a platform, and what to mend."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from django.conf import settings
from django.utils import timezone
from django.utils.http import parse_http_date_safe
from django.utils.translation import gettext as _
from pylti1p3.exception import LtiServiceException

from .addresses import ours
from .claims import text
from .connector import IN_A_REQUEST, RESULT_SCOPE, ROSTER_SCOPE, SCORE_SCOPE, connected, read_key_set
from .failures import FAILURES, PlatformError
from .gradebook import results_address
from .installations import replaced_by
from .models import Activity, Platform
from .refusals import REFUSALS

MOST_SKEW = 5  # seconds: the library dates our requests this far back, and Moodle allows no more


@dataclass(frozen=True)
class Finding:
    subject: str
    problem: str = ""


def address_problem() -> str:
    if not settings.PUBLIC_URL_IS_SET:
        return _(
            "CLUTCHLAB_URL is not set, so Moodle would be told an address that only this machine can open."
        )
    if not settings.HTTPS:
        return _("This site’s address is plain HTTP. Browsers won’t show it inside a Moodle that uses HTTPS.")
    return ""


def check_connection(platform: Platform) -> Iterator[Finding]:
    yield Finding(_("This site’s address"), address_problem())
    try:
        date = read_key_set(platform)
    except PlatformError as error:
        wrong = error.key in ("unreadable", "refused", "400", "401", "403", "404")
        cause = _("No public keys are at this address.") if wrong else FAILURES[error.key]
        yield Finding(_("Moodle’s public keys"), f"{cause} {platform.keys_url}")
        if not wrong:
            return  # the other calls would only wait as long again
    else:
        if replaced_by(platform):
            yield Finding(_("Moodle’s public keys"), str(FAILURES["replaced"]))
            return
        yield Finding(_("Moodle’s public keys"))
        if (theirs := parse_http_date_safe(date)) is not None:
            yield Finding(_("The two servers’ clocks"), _skew_problem(datetime.fromtimestamp(theirs, UTC)))
    grades = _("In the tool’s “Services”, turn on “IMS LTI Assignment and Grade Services”.")
    roster = _("In the tool’s “Services”, turn on “IMS LTI Names and Role Provisioning”.")
    yield Finding(
        _("Sending grades"), _token_problem(platform, SCORE_SCOPE, grades) or _grades_problem(platform)
    )
    yield Finding(
        _("Reading the list of participants"),
        _token_problem(platform, ROSTER_SCOPE, roster) or _roster_problem(platform),
    )
    yield Finding(_("Launches"), _launch_problem(platform))


def _skew_problem(theirs: datetime) -> str:
    seconds = abs((theirs - timezone.now()).total_seconds())
    if seconds <= MOST_SKEW:
        return ""
    return _("They differ by %(seconds)d s. Set both servers’ time by NTP.") % {"seconds": seconds}


def _token_problem(platform: Platform, scope: str, if_not_allowed: str) -> str:
    """To give a token, the platform must itself reach us and read our key."""
    try:
        with connected(platform, scope, IN_A_REQUEST) as connector:
            connector.forget_token([scope])
            connector.get_access_token([scope])
    except PlatformError as error:
        if error.key != "token" or not isinstance(error.__cause__, LtiServiceException):
            return str(FAILURES[error.key])
        answer = error.__cause__.response
        if "invalid_scope" in answer.text:
            return if_not_allowed
        if "invalid_client" in answer.text:
            return _("Moodle doesn’t know this client ID. The tool may have been deleted there.")
        if answer.status_code == 404:
            return _("Nothing gives tokens at this address.") + f" {platform.token_url}"
        message = _(
            "Moodle could not verify this site’s signature. Its server must be able to open %(address)s, "
            "and by default it blocks private addresses and all ports but 80 and 443. It answered: %(answer)s"
        )
        return message % {"address": ours("keys"), "answer": text(answer.text)}
    return ""


def _grades_problem(platform: Platform) -> str:
    activity = Activity.objects.filter(course__platform=platform).exclude(line_item="").order_by("pk").last()
    column = activity.line_item if activity else _in_moodle(platform, "0/lineitems/0/lineitem")
    return _service_problem(platform, RESULT_SCOPE, column and results_address(column, "0"))


def _roster_problem(platform: Platform) -> str:
    course = platform.courses.exclude(roster_url="").order_by("pk").last()
    address = course.roster_url if course else _in_moodle(platform, "CourseSection/0/bindings/0/memberships")
    return _service_problem(platform, ROSTER_SCOPE, address)


def _in_moodle(platform: Platform, path: str) -> str:
    """Before any launch we know no course. Moodle looks at the token first, so one that it lacks will do."""
    folder, _slash, script = platform.token_url.rpartition("/")
    return f"{folder}/services.php/{path}" if script == "token.php" else ""


def _service_problem(platform: Platform, scope: str, address: str) -> str:
    """A token is asked for in a form, but is used in a header, which a web server may drop."""
    if not address:
        return ""
    try:
        with connected(platform, scope, IN_A_REQUEST) as connector:
            connector.make_service_request([scope], address, accept="*/*")
    except PlatformError as error:
        if error.key not in ("400", "403", "404", "422"):  # these are about the course, and the token passed
            return str(FAILURES[error.key])
    return ""


def _launch_problem(platform: Platform) -> str:
    if not platform.deployments:
        return _("No deployment ID is known. Copy it from Moodle into the settings below.")
    if platform.refusal:
        return _("The last launch was refused.") + f" {REFUSALS[platform.refusal]}"
    if not platform.launched_at:
        return _("None has come yet. Activate the tool in Moodle, and add it to a course.")
    if not platform.sends_names:
        return _(
            "They carry no names. In the tool’s “Privacy”, share the launcher’s name and email “Always”."
        )
    return ""
