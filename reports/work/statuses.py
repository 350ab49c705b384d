"""How each section stands, in a few words."""

from dataclasses import dataclass

from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from calculations.marking.marks import Outcome
from calculations.methods.items import Section, Status

from .workspace import Bench

TONES = {Status.PASS: "good", Status.WARN: "warn", Status.FAIL: "bad"}
MARK_TONES = {
    Outcome.CORRECT: "good",
    Outcome.FOLLOW_THROUGH: "info",
    Outcome.WRONG: "bad",
    Outcome.UNREADABLE: "warn",
    Outcome.UNCHECKED: "warn",
    Outcome.BLANK: "plain",
    Outcome.OUT_OF_DATE: "warn",
}


@dataclass(frozen=True)
class Badge:
    tone: str
    text: str


def status_badge(status: Status) -> Badge:
    words = {
        Status.PASS: pgettext("a check", "Holds"),
        Status.WARN: pgettext("a check", "Remark"),
        Status.FAIL: pgettext("a check", "Fails"),
    }
    return Badge(TONES[status], words[status])


def as_pills(badges: list[Badge]) -> SafeString:
    return format_html_join(" ", '<span class="pill pill-{}">{}</span>', ((b.tone, b.text) for b in badges))


def section_badges(bench: Bench, section: Section) -> list[Badge]:
    if not section.is_for(bench.shown.inputs):
        return [Badge("plain", _("Not needed"))]
    errors = bench.progress.errors
    if section.key in errors or any(choice.key in errors for choice in section.choices):
        return [Badge("bad", _("Correct a choice"))]
    if left := len(set(section.choices) & set(bench.progress.missing)):
        return [Badge("plain", _("To choose: %(count)d") % {"count": left})]
    if bench.waits_for(section):
        return [Badge("plain", _("Waits for choices"))]
    badges = _of_answers(bench, section) + _of_checks(bench, section)
    if cut := bench.cut(section):
        badges.append(Badge("bad", _("Cut off: %(count)d") % {"count": cut}))
    if bench.is_as_suggested(section):
        badges.append(Badge("warn", _("As suggested")))
    return badges or [Badge("good", pgettext("a section", "Done"))]


def _of_answers(bench: Bench, section: Section) -> list[Badge]:
    if not (total := len(bench.asked(section))):
        return []
    given = total - bench.count(section, Outcome.BLANK, Outcome.UNREADABLE)
    badges = []
    if wrong := bench.count(section, Outcome.WRONG):
        text = ngettext("%(count)d mistake", "%(count)d mistakes", wrong)
        badges.append(Badge("bad", text % {"count": wrong}))
    if outdated := bench.outdated(section):
        badges.append(Badge("warn", _("Out of date: %(count)d") % {"count": outdated}))
    if badges:
        return badges
    tone = "good" if bench.count(section, Outcome.CORRECT, Outcome.FOLLOW_THROUGH) == total else "info"
    text = _("Answers: %(given)d of %(total)d") % {"given": given, "total": total}
    return [Badge(tone if given else "plain", text)]


def _of_checks(bench: Bench, section: Section) -> list[Badge]:
    statuses = [verdict.status for verdict in bench.verdicts(section)]
    if failed := statuses.count(Status.FAIL):
        return [Badge("bad", _("Failing: %(count)d") % {"count": failed})]
    if remarks := statuses.count(Status.WARN):
        return [Badge("warn", _("Remarks: %(count)d") % {"count": remarks})]
    return []
