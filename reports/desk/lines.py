"""The rows of the desk's table. A template takes longer over 300 of them than the rest of the page."""

from functools import cache
from html import escape

from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.formula.numbers import NBSP, show
from calculations.method_store import method_for
from calculations.models import Lab, Stage

from .rows import STAGES, Row
from .wording import check_titles, duration

_ANY = 987654321  # stands for a key, so that an address is reversed once


def address_pattern(name: str, *args: int) -> str:
    """For `%`, with the last argument left open."""
    return "%d".join(reverse(name, args=[*args, _ANY]).replace("%", "%%").rsplit(str(_ANY), 1))


def _link(address: str, text: str) -> str:
    return f'<a href="{escape(address)}">{escape(text)}</a>' if address else escape(text)


def _small(text: str) -> str:
    return f"<small>{escape(text)}</small>"


def _failed(keys: tuple[str, ...], method: str) -> str:
    if not keys:
        return '<span class="none">0</span>'
    count = f'<summary class="pill pill-bad">{len(keys)}</summary>'
    return f'<details class="failures">{count}{_small(check_titles(keys, method_for(method)))}</details>'


class Lines:
    """What every row shares is worded once. Each method returns HTML, with all text escaped."""

    def __init__(self, lab: Lab, query: str) -> None:
        self.editable, self.query, self.zone = not lab.group.archived, query, timezone.get_current_timezone()
        self.review, self.draft = address_pattern("desk:review"), address_pattern("work:preview")
        self.extension = address_pattern("teaching:extension", lab.pk)
        self.stages = {
            stage: f'<span class="pill stage-{stage}">{escape(str(label))}</span>'
            for stage, label in STAGES.items()
        }
        self.failed, self.score = cache(_failed), cache(show)
        self.version, self.until = _("version %(number)d"), _("extended to %(time)s")
        self.overdue, self.reworked = _("overdue by %(time)s"), _("reworked after the deadline")
        self.left = _("left the group")
        self.suggested, self.shown = _("suggestions"), _("seen beforehand: %(count)d")
        # A phone shows no columns, so a number there needs its name.
        names = (_("Variant"), _("Automatic score"), _("Failed checks"), _("Grade"))
        self.named = [f'data-name="{escape(name)}"' for name in names]

    def html(self, rows: list[Row]) -> SafeString:
        return SafeString("\n".join(map(self._row, rows)))

    def _row(self, row: Row) -> str:
        score = "" if row.score is None else self.score(row.score)
        grade = row.given.brief if row.given else ""
        of_variant, of_score, of_failed, of_grade = self.named
        return (
            f'<tr data-work="{row.submission_id or ""}"><td class="pick">{self._box(row)}</td>'
            f'<th scope="row">{self._name(row)}</th>'
            f'<td class="num" {of_variant}>{row.variant or ""}</td>'
            f'<td>{self.stages[row.stage]}</td><td class="text-nowrap">{self._time(row)}</td>'
            f"<td>{self._lateness(row)}{self._extension(row)}</td>"
            f'<td class="num" {of_score}>{score}{self._flags(row)}</td>'
            f"<td {of_failed}>{self.failed(row.failed, row.method) if row.submission_id else ''}</td>"
            f'<td class="num fw-semibold" {of_grade}>{grade}</td></tr>'
        )

    def _flags(self, row: Row) -> str:
        flags = ""
        if row.suggested:
            flags += f'<small title="{escape(row.suggested)}">{escape(self.suggested)}</small>'
        if row.shown:
            flags += f'<small class="late">{escape(self.shown % {"count": row.shown})}</small>'
        return flags

    def _box(self, row: Row) -> str:
        if not (row.waiting and self.editable):
            return ""
        about = f'value="{row.submission_id}" aria-label="{escape(row.student.full_name)}"'
        return f'<input class="form-check-input" type="checkbox" name="work" {about}>'

    def _name(self, row: Row) -> str:
        address = self.draft % row.assignment_id if row.stage == Stage.DRAFT else ""
        if row.submission_id:
            address = self.review % row.submission_id + self.query
        login = _small(row.student.username) if row.namesake else ""
        return _link(address, row.student.full_name) + login + ("" if row.member else _small(self.left))

    def _time(self, row: Row) -> str:
        if not row.submitted_at:
            return ""
        version = _small(self.version % {"number": row.version}) if row.version > 1 else ""
        return f"{row.submitted_at.astimezone(self.zone):%d.%m.%Y %H:%M}{version}"

    def _lateness(self, row: Row) -> str:
        if not (lateness := row.lateness):
            return _small(self.reworked) if row.reworked_late else ""
        text = duration(lateness) if row.first_at else self.overdue % {"time": duration(lateness)}
        return f'<span class="late">{escape(text)}</span>'

    def _extension(self, row: Row) -> str:
        if not (row.extended and row.due):
            return ""
        due = row.due.astimezone(self.zone)
        text = self.until % {"time": f"{due:%d.%m}{NBSP}{due:%H:%M}"}
        return f"<small>{_link(self.extension % row.student.pk, text)}</small>"
