"""What a work page posts. It has a field for each choice, answer and text, and for no datum or constant."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.formula.text import capitalised
from calculations.marking.reading import LONGEST
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from clutchlab.site.text import TextField

from .saving import Edit

LONGEST_CONCLUSIONS = 6000
LONGEST_REPLY = 3000


@lru_cache(maxsize=32)
def fields(method: Method = NEWEST) -> dict[str, TextField]:
    """Those of every section, so that a page keeps its text even if the teacher has just changed the task."""
    numbers = {f"choices.{key}": item for key, item in method.choices.items()}
    answers = {f"answers.{key}": step for key, step in method.steps.items() if step.by_hand}
    found = {
        name: TextField(max_length=LONGEST, required=False, label=quantity.name)
        for name, quantity in {**numbers, **answers}.items()
    }
    texts = {f"replies.{key}": (question, LONGEST_REPLY) for key, question in method.questions.items()}
    for name, (label, most) in {**texts, "conclusions": (_("Your conclusions"), LONGEST_CONCLUSIONS)}.items():
        found[name] = TextField(max_length=most, required=False, label=label, widget=forms.Textarea)
    return found


def label_of(name: str, method: Method = NEWEST) -> str:
    return capitalised(fields(method)[name].label)


@dataclass
class Posted:
    data: Mapping[str, str]
    texts: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # such a field is not saved, but the others are
    method: Method = NEWEST

    def __post_init__(self) -> None:
        for name in (name for name in fields(self.method) if name in self.data):
            try:
                self.texts[name] = fields(self.method)[name].clean(self.data[name])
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
        return {key: text for key, text in pairs if key in fields(self.method) and isinstance(text, str)}

    def number(self, name: str) -> int:
        text = self.data.get(name, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 9 else 0

    @property
    def edit(self) -> Edit:
        tab = self.data.get("tab", "")
        fit = tab.isascii() and tab.isalnum() and len(tab) <= 32
        return Edit(self.texts, self.base, tab if fit else "", self.number("turn"), "retry" in self.data)
