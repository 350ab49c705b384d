"""The last page of the work: the student's own words, and how ready the whole is."""

from typing import Any

from django.template.loader import render_to_string
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.marking.marks import Outcome
from calculations.methods.items import Status
from clutchlab.letters.coverage import lacking_note
from reports.document.references import unknown_marks

from .required_texts import LEAST_WORDS, lacking, reply_names
from .section_page import verdict_row
from .workspace import Bench


def text_names(bench: Bench) -> list[str]:
    return ["conclusions", *reply_names(bench.assignment), "references"]


def readiness(bench: Bench) -> dict[str, Any]:
    work, sections = bench.assignment, bench.shown.sections
    flawed = [verdict for verdict in bench.shown.verdicts if verdict.status is not Status.PASS]
    required = lacking(work, bench.saved)
    replies = [name for name in reply_names(work) if name in required or name not in bench.saved]
    printed = [
        work.student.name_in(work.lab.group_id),
        *(bench.saved.get(name, "") for name in text_names(bench)),
    ]
    context = {
        "unfinished": [section for section in sections if section in bench.waits_for(section)],
        "rows": [verdict_row(verdict, bench.is_unavoidable(verdict), advised=False) for verdict in flawed],
        "failed": sum(v.status is Status.FAIL and not bench.is_unavoidable(v) for v in flawed),
        "calculates": bench.calculates,
        "as_suggested": [section for section in sections if bench.is_as_suggested(section)],
        "outdated": [(section, count) for section in sections if (count := bench.outdated(section))],
        "cut": [(section, count) for section in sections if (count := bench.cut(section))],
        "no_conclusions": "conclusions" in required or "conclusions" not in bench.saved,
        "no_replies": len(replies),
        "lab": work.lab,
        "least_words": LEAST_WORDS,
        "unprintable": lacking_note(" ".join(printed)),
    }
    for outcome in (Outcome.BLANK, Outcome.UNREADABLE, Outcome.WRONG):
        context[outcome.value] = sum(bench.count(section, outcome) for section in sections)
    return context


def text_note(bench: Bench, name: str, error: str) -> SafeString:
    text = bench.saved.get(name, "")
    warnings = [lacking_note(text)]
    if name != "references" and (marks := unknown_marks(text, bench.saved.get("references", ""))):
        warnings.append(_("Your own references have no line for %(marks)s.") % {"marks": ", ".join(marks)})
    notes = [("field-error", error), *(("form-text text-warning-emphasis", each) for each in warnings)]
    return format_html_join("", '<p class="{}">{}</p>', (note for note in notes if note[1]))


def question(context: dict[str, Any]) -> str:
    """What Submit asks first. Nothing, while a missing choice would refuse the work anyway."""
    return "" if context["unfinished"] else str(render_to_string("work/question.html", context)).strip()


def summary(context: dict[str, Any]) -> SafeString:
    return render_to_string("work/regions/summary.html", context)
