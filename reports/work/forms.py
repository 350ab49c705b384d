"""What a work page posts. It has a field for each choice, answer and text, and for no datum or constant."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.formula.text import capitalised
from calculations.marking.reading import LONGEST
from calculations.methods.inputs import Choice
from calculations.methods.registry import INPUTS, STEPS
from calculations.questions import QUESTIONS
from clutchlab.site.text import TextField

from .saving import Edit

LONGEST_CONCLUSIONS = 6000
LONGEST_REPLY = 3000


@cache
def fields() -> dict[str, TextField]:
    """Those of every lab, so that a page keeps its text even if the teacher has just changed the task."""
    numbers = {f"choices.{key}": item for key, item in INPUTS.items() if isinstance(item, Choice)}
    answers = {f"answers.{key}": step for key, step in STEPS.items() if step.by_hand}
    found = {
        name: TextField(max_length=LONGEST, required=False, label=quantity.name)
        for name, quantity in {**numbers, **answers}.items()
    }
    texts = {f"replies.{key}": (question, LONGEST_REPLY) for key, question in QUESTIONS.items()}
    for name, (label, most) in {**texts, "conclusions": (_("Your conclusions"), LONGEST_CONCLUSIONS)}.items():
        found[name] = TextField(max_length=most, required=False, label=label, widget=forms.Textarea)
    return found


def label_of(name: str) -> str:
    return capitalised(fields()[name].label)


@dataclass
class Posted:
    data: Mapping[str, str]
    texts: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # such a field is not saved, but the others are

    def __post_init__(self) -> None:
        for name in (name for name in fields() if name in self.data):
            try:
                self.texts[name] = fields()[name].clean(self.data[name])
            except forms.ValidationError as error:
                self.errors[name] = " ".join(error.messages)
        self.action, _colon, self.subject = self.data.get("action", "").partition(":")
        self.base = self._object("base")
        # Each button settles only the conflicts that the student was shown.
        if self.action == "mine":
            self.base |= self._object("theirs")
        if self.action == "theirs":
            self.texts = {
                name: text for name, text in self.texts.items() if name not in self._object("theirs")
            }

    def _object(self, name: str) -> dict[str, str]:
        try:
            found = json.loads(self.data.get(name, ""))
        except (ValueError, RecursionError):
            return {}
        pairs = found.items() if isinstance(found, dict) else ()
        return {key: text for key, text in pairs if key in fields() and isinstance(text, str)}

    def number(self, name: str) -> int:
        text = self.data.get(name, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 9 else 0

    @property
    def edit(self) -> Edit:
        tab = self.data.get("tab", "")
        fit = tab.isascii() and tab.isalnum() and len(tab) <= 32
        return Edit(self.texts, self.base, tab if fit else "", self.number("turn"), "retry" in self.data)
