"""What marking says of one answer. It is stored without words, and worded in the reader's language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from django.utils.translation import gettext, pgettext

from calculations.methods.known import NEWEST
from calculations.methods.method import Method

from .hints import hint_for
from .reading import why
from .slips import Slip

CUT = "cut"  # the reason for a blank at a step that the student's own choices made impossible


class Outcome(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    BLANK = "blank"
    UNCHECKED = "unchecked"  # the formula has no value with the student's own numbers
    OUT_OF_DATE = "out_of_date"  # it was right until the student changed something that it rests on

    @property
    def credited(self) -> bool:
        return self in (Outcome.CORRECT, Outcome.FOLLOW_THROUGH, Outcome.OUT_OF_DATE)

    @property
    def label(self) -> str:
        return {
            Outcome.CORRECT: pgettext("mark", "Correct"),
            Outcome.FOLLOW_THROUGH: pgettext("mark", "Follows through"),
            Outcome.WRONG: pgettext("mark", "Wrong"),
            Outcome.UNREADABLE: pgettext("mark", "Unreadable"),
            Outcome.BLANK: pgettext("mark", "No answer"),
            Outcome.UNCHECKED: pgettext("mark", "Can’t be checked"),
            Outcome.OUT_OF_DATE: pgettext("mark", "Out of date"),
        }[self]


@dataclass(frozen=True)
class Mark:
    key: str
    status: Outcome
    value: float | None = None  # the student's number, in the step's unit
    slips: tuple[Slip, ...] = ()
    reason: str = ""  # why it is unreadable, or CUT
    method: Method = field(default=NEWEST, compare=False, kw_only=True)  # for the names and units in a hint

    @property
    def slip(self) -> str:
        return self.slips[0].kind if self.slips else ""

    @property
    def is_cut(self) -> bool:
        return self.reason == CUT

    @property
    def label(self) -> str:
        return pgettext("mark", "Not done") if self.is_cut else self.status.label

    @property
    def hint(self) -> str:
        match self.status:
            case Outcome.BLANK if self.is_cut:
                return gettext("The chosen values make this step impossible, so it counts as not done.")
            case Outcome.OUT_OF_DATE:
                return gettext("It was right until a value that it rests on changed, so it keeps its credit.")
            case Outcome.WRONG:
                return hint_for(self.slips, self.method)
            case Outcome.UNREADABLE:
                return why(self.reason, self.method.steps[self.key].unit)
            case Outcome.FOLLOW_THROUGH:
                return gettext("It is right for your own earlier numbers, so it gets full credit.")
            case Outcome.UNCHECKED:
                return gettext(
                    "With your earlier numbers this formula has no value, so the answer can’t be "
                    "checked. Correct those first."
                )
        return ""

    def as_json(self) -> dict[str, Any]:
        stored: dict[str, Any] = {"status": self.status.value, "value": self.value, "slip": self.slip}
        if self.slips:
            stored["slips"] = [[slip.kind, *slip.about] for slip in self.slips]
        return stored | ({"reason": self.reason} if self.reason else {})

    @classmethod
    def from_json(cls, key: str, stored: Mapping[str, Any], method: Method = NEWEST) -> "Mark":
        listed = stored.get("slips") or ([[stored["slip"]]] if stored.get("slip") else [])
        slips = tuple(Slip(kind, tuple(about)) for kind, *about in listed)
        status, reason = Outcome(stored["status"]), stored.get("reason", "")
        return cls(key, status, stored.get("value"), slips, reason, method=method)


def marks_from(stored: Mapping[str, Any], method: Method = NEWEST) -> dict[str, Mark]:
    """In the method's order, which a database may not keep."""
    return {key: Mark.from_json(key, stored[key], method) for key in method.steps if key in stored}


def first_wrong(marks: Mapping[str, Mark]) -> str | None:
    wrong = {key: mark for key, mark in marks.items() if mark.status is Outcome.WRONG}
    order = next((mark.method.steps for mark in wrong.values()), ())
    return next((key for key in order if key in wrong), None)
