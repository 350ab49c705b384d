"""The desk's table as ready text: a template tag in each of 300 rows would take most of the page's time."""

from collections import Counter
from functools import cache
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.formula.numbers import show
from calculations.models import Lab, Stage

from .arranging import Arrangement
from .grades import ects
from .rows import STAGES, Row
from .wording import check_titles, duration

_ANY = 987654321  # stands for a key, so that an address is reversed once


def address_pattern(name: str, *args: int) -> str:
    """For `%`, with the last argument left open."""
    return "%d".join(reverse(name, args=[*args, _ANY]).replace("%", "%%").rsplit(str(_ANY), 1))


def lines(lab: Lab, rows: list[Row], query: str) -> list[dict[str, Any]]:
    review, draft = address_pattern("desk:review"), address_pattern("work:preview")
    extension = address_pattern("teaching:extension", lab.pk)
    stages = {stage: str(label) for stage, label in STAGES.items()}
    zone, titles, shown = timezone.get_current_timezone(), cache(check_titles), cache(show)
    version, until = _("version %(number)d"), _("extended to %(time)s")
    overdue, reworked, left = _("overdue by %(time)s"), _("reworked after the deadline"), _("left the group")
    found = []
    for row in rows:
        late = duration(lateness) if (lateness := row.lateness) else ""
        address = draft % row.assignment_id if row.stage == Stage.DRAFT else ""
        found.append(
            {
                "id": str(row.submission_id or ""),
                "name": row.student.full_name,
                "address": review % row.submission_id + query if row.submission_id else address,
                "left": "" if row.member else left,
                "variant": str(row.variant or ""),
                "stage": row.stage,
                "status": stages[row.stage],
                "pick": row.waiting and not lab.group.archived,
                "time": f"{row.submitted_at.astimezone(zone):%d.%m.%Y %H:%M}" if row.submitted_at else "",
                "version": version % {"number": row.version} if row.version > 1 else "",
                "late": overdue % {"time": late} if late and not row.first_at else late,
                "reworked": reworked if row.reworked_late else "",
                "extended": until % {"time": f"{row.due.astimezone(zone):%d.%m %H:%M}"}
                if row.extended and row.due
                else "",
                "extension": extension % row.student.pk,
                "score": "" if row.score is None else shown(row.score),
                "failed": str(len(row.failed)) if row.submission_id else "",
                "failures": titles(row.failed),
                "grade": "" if row.grade is None else f"{row.grade} {ects(row.grade)}",
            }
        )
    return found


def columns(arrangement: Arrangement) -> list[dict[str, Any]]:
    labels = {
        "name": _("Student"),
        "variant": _("Variant"),
        "status": pgettext("of a piece of work", "Status"),
        "submitted": _("Submitted"),
        "late": _("Lateness"),
        "score": _("Automatic score"),
        "failed": _("Failed checks"),
        "grade": _("Grade"),
    }
    current = arrangement.sort or "name"
    return [
        {
            "label": label,
            "address": arrangement.but(sort=f"-{key}" if current == key else key),
            "order": {key: "ascending", f"-{key}": "descending"}.get(current),
            "number": key in ("variant", "score", "grade"),
        }
        for key, label in labels.items()
    ]


def tiles(rows: list[Row], arrangement: Arrangement) -> list[dict[str, Any]]:
    counts = Counter(row.stage for row in rows) + Counter({"": len(rows)})
    labels = {"": _("All students"), **STAGES, Stage.SUBMITTED.value: _("Waiting for review")}
    return [
        {
            "label": label,
            "count": counts[stage],
            "address": arrangement.but(status=stage),
            "current": arrangement.status == stage,
        }
        for stage, label in labels.items()
    ]
