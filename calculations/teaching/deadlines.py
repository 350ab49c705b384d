"""Deadlines are typed on the institution's clock, and stored as moments."""

from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

FORMATS = ("%Y-%m-%dT%H:%M", "%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M")
YEARS = range(2000, 2100)


def moment_of(clock: datetime) -> datetime:
    """When the clock shows this. In an hour that repeats or is skipped, the later reading counts."""
    zone = timezone.get_current_timezone()
    return max(clock.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))


def days_later(moment: datetime, days: int) -> datetime:
    """The same time on the clock, which across a clock change is not a multiple of 24 hours away."""
    return moment_of(timezone.make_naive(moment) + timedelta(days=days))


def missed_by(due: datetime | None, moment: datetime | None = None) -> timedelta | None:
    """How late the moment is (the present, if none is given), or None if it is in time.

    A deadline includes its whole minute: 23:59 lasts until midnight.
    """
    if due is None:
        return None
    past = (moment or timezone.now()) - due.replace(second=0, microsecond=0)
    return past if past >= timedelta(minutes=1) else None


class MomentField(forms.DateTimeField):
    def __init__(self, **options: Any) -> None:
        widget = forms.DateTimeInput(attrs={"type": "datetime-local"}, format=FORMATS[0])
        super().__init__(widget=widget, **options)

    def to_python(self, value: Any) -> datetime | None:
        if not value or isinstance(value, datetime):
            return value or None
        clock = _read(str(value).strip())
        moment = moment_of(clock)
        if timezone.make_naive(moment) != clock:
            raise forms.ValidationError(
                _("There is no such time: the clocks go forward that night. Pick another.")
            )
        return moment


def _read(text: str) -> datetime:
    for pattern in FORMATS:
        with suppress(ValueError):
            if (clock := datetime.strptime(text, pattern)).year in YEARS:
                return clock
    raise forms.ValidationError(_("Give a date and a time in this century, such as 25.03.2030 23:59."))


def warn_if_past(request: HttpRequest, moment: datetime | None) -> None:
    """It is allowed, but is more often a slip in the year or the month."""
    if moment and missed_by(moment):
        when = date_format(timezone.localtime(moment), "SHORT_DATETIME_FORMAT")
        messages.warning(request, _("The deadline %(when)s has already passed.") % {"when": when})


def zone_note() -> str:
    zone = timezone.get_current_timezone_name()
    return _("Time zone: %(zone)s. Leave it empty for no deadline.") % {"zone": zone}
