"""The student's own words that a lab may require. The teacher judges them: this only stops a token."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from calculations.method_store import method_for
from calculations.models import Assignment

LEAST_WORDS = 3  # different ones, in the conclusions
_WORD = re.compile(r"[^\W\d_]{2,}")


def reply_names(assignment: Assignment) -> list[str]:
    questions = method_for(assignment.lab.method).questions
    return [f"replies.{key}" for key in assignment.questions if key in questions]


def _words(text: str) -> int:
    return len(set(_WORD.findall(text.casefold())))


def lacking(assignment: Assignment, saved: Mapping[str, str]) -> list[str]:
    """The fields that must be written before the work can be submitted."""
    lab, names = assignment.lab, []
    if lab.require_conclusions and _words(saved.get("conclusions", "")) < LEAST_WORDS:
        names.append("conclusions")
    if lab.require_replies:
        names += [name for name in reply_names(assignment) if not _words(saved.get(name, ""))]
    return names


def refusal(names: list[str]) -> str:
    sentences = []
    if "conclusions" in names:
        message = _("Write your own conclusions before submitting: at least %(count)d different words.")
        sentences.append(message % {"count": LEAST_WORDS})
    if count := sum(name != "conclusions" for name in names):
        message = _("Answer every control question before submitting. Still to answer: %(count)d.")
        sentences.append(message % {"count": count})
    return " ".join(sentences)
