"""What a student changed since the version that was returned."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from calculations.formula.text import capitalised
from calculations.methods.items import Status
from calculations.methods.verdicts import Verdict
from reports.work.statuses import status_badge

from .copying import own_texts, topic_title
from .sheet import Line, Sheet


@dataclass(frozen=True)
class Changes:
    lines: list[Line]  # of what the student types; each knows what it `was`
    checks: list[dict[str, Any]]
    texts: list[tuple[str, list[tuple[str, str]]]]

    def __bool__(self) -> bool:
        return bool(self.lines or self.checks or self.texts)


def compare(old: Sheet, new: Sheet) -> Changes:
    """It also notes on each of the new sheet's lines what it was, where that differs."""
    for key, line in new.lines.items():
        before = old.lines[key].value if key in old.lines else ""
        line.was = (before or "—") if before != line.value else ""
    typed = [line for part in new.parts for line in (*part.choices, *(part.steps if new.calculates else ()))]
    was, now = own_texts(old.submission.typed), own_texts(new.submission.typed)
    return Changes(
        [line for line in typed if line.was],
        _checks(old.solution.verdicts, new.solution.verdicts),
        [
            (topic_title(topic), word_changes(was.get(topic, ""), now.get(topic, "")))
            for topic in now | was
            if was.get(topic, "").split() != now.get(topic, "").split()
        ],
    )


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
