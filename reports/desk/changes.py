"""What a student changed since the version that was returned."""

import re
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula.text import capitalised
from calculations.methods.items import Status
from calculations.methods.verdicts import Verdict
from reports.work.statuses import status_badge

from .copying import own_texts, topic_title
from .marked_work import Line, Sheet

FEW_LINES = 6


@dataclass(frozen=True)
class Changes:
    lines: list[Line]  # of what the student types; each knows what it `was`
    checks: list[dict[str, Any]]
    texts: list[tuple[str, list[tuple[str, str]]]]
    files: list[tuple[str, str]] = field(default_factory=list)  # "added" or "removed", and the name

    @property
    def first_lines(self) -> list[Line]:
        """One changed choice moves dozens of answers. Of many, these are the ones to look at."""
        if len(self.lines) <= FEW_LINES:
            return self.lines
        return [line for line in self.lines if line.mark is None or line.is_flawed or line.asked]

    @property
    def other_lines(self) -> list[Line]:
        first = {line.key for line in self.first_lines}
        return [line for line in self.lines if line.key not in first]

    def __bool__(self) -> bool:
        return bool(self.lines or self.checks or self.texts or self.files)


def compare(old: Sheet, new: Sheet) -> Changes:
    """It also notes on each of the new sheet's lines what it was, where that differs."""
    for key, line in new.lines.items():
        before = old.lines[key].value if key in old.lines else ""
        line.was = (before or "—") if before != line.value else ""
    typed = [line for part in new.parts for line in (*part.choices, *(part.steps if new.calculates else ()))]
    was, now = own_texts(old.submission.typed), own_texts(new.submission.typed)
    texts = [(topic_title(t, new.solution.method), was.get(t, ""), now.get(t, "")) for t in now | was]
    references = [sheet.submission.typed.get("references", "") for sheet in (old, new)]
    texts.append((_("The student’s own references"), references[0], references[1]))
    return Changes(
        [line for line in typed if line.was],
        _checks(old.solution.verdicts, new.solution.verdicts),
        [
            (title, word_changes(before, after))
            for title, before, after in texts
            if before.split() != after.split()
        ],
        _files(old, new),
    )


def _files(old: Sheet, new: Sheet) -> list[tuple[str, str]]:
    was, now = (dict(sheet.submission.attachments.values_list("pk", "name")) for sheet in (old, new))
    removed = [("removed", name) for pk, name in was.items() if pk not in now]
    return removed + [("added", name) for pk, name in now.items() if pk not in was]


def _checks(old: tuple[Verdict, ...], new: tuple[Verdict, ...]) -> list[dict[str, Any]]:
    was = {verdict.key: verdict.status for verdict in old}
    return [
        {"title": capitalised(v.title), "was": status_badge(before), "now": status_badge(v.status)}
        for v in new
        if not v.of_range and (before := was.get(v.key, Status.PASS)) is not v.status
    ]


def word_changes(old: str, new: str) -> list[tuple[str, str]]:
    """Pieces of text, each "same", "removed" or "added"."""
    before, after = (re.findall(r"\S+\s*", f"{text} ") for text in (old, new))
    pieces = []
    for kind, i, j, k, m in SequenceMatcher(None, old.split(), new.split()).get_opcodes():
        gone, come = "".join(before[i:j]), "".join(after[k:m])
        pieces += [("same", come)] if kind == "equal" else [("removed", gone), ("added", come)]
    return [(kind, text) for kind, text in pieces if text]
