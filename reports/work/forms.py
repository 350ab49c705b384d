"""What a work page posts. It has a field for each choice, answer and text, and for no datum or constant."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.answers.numbers import LONGEST
from calculations.answers.reading import LONGEST_ANSWER
from calculations.formula.text import capitalised
from calculations.formula.words import Words
from calculations.marking.history import options_of
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from clutchlab.site.text import TextField

from .saving import Edit
from .typed import TEXTS

LONGEST_CONCLUSIONS = 6000
LONGEST_REPLY = 3000
LONGEST_REFERENCES = 3000
_LONGEST = {"choices": LONGEST, "answers": LONGEST_ANSWER, "replies": LONGEST_REPLY}
_KEYED = re.compile(r"(choices|answers|replies)\.[\w-]{1,60}", re.ASCII)


def is_a_field(name: str) -> bool:
    """Of any method."""
    return name in TEXTS or bool(_KEYED.fullmatch(name))


def _field(name: str, label: Words) -> TextField:
    group = name.partition(".")[0]
    most = {"conclusions": LONGEST_CONCLUSIONS, "references": LONGEST_REFERENCES, **_LONGEST}[group]
    widget = forms.TextInput if group in ("choices", "answers") else forms.Textarea
    return TextField(max_length=most, required=False, label=label, widget=widget)


@lru_cache(maxsize=32)
def fields(method: Method = NEWEST) -> dict[str, TextField]:
    """Those of every section, so that a page keeps its text even if the teacher has just changed the task."""
    labels = {f"choices.{key}": choice.name for key, choice in method.choices.items()}
    labels |= {f"choices.{key}": option.name for key, option in options_of(method).items()}
    labels |= {f"answers.{key}": step.name for key, step in method.steps.items() if step.by_hand}
    labels |= {f"replies.{key}": question for key, question in method.questions.items()}
    labels |= {"conclusions": _("Your conclusions"), "references": _("Your own references")}
    return {name: _field(name, label) for name, label in labels.items()}


def label_of(name: str, method: Method = NEWEST) -> str:
    known = fields(method)
    return capitalised(known[name].label) if name in known else name.partition(".")[2]


@dataclass
class Posted:
    data: Mapping[str, str]
    texts: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)  # such a field is not saved, but the others are
    method: Method = NEWEST
    outdated: bool = False  # the page is of an earlier task, so it may have fields of another method

    def __post_init__(self) -> None:
        known = fields(self.method)
        self.action, _colon, self.subject = self.data.get("action", "").partition(":")
        self.carried = set(self.data.get("carried", "").split())  # see saving.Edit
        for name in filter(self._takes, self.data):
            if (self.action, self.subject) == ("drop", name):
                continue
            try:
                self.texts[name] = (known.get(name) or _field(name, name)).clean(self.data[name])
            except forms.ValidationError as error:
                self.errors[name] = " ".join(error.messages)
        self.base = self._object("base")
        # Each button settles only the conflicts that the student was shown.
        if self.action == "mine":
            self.base |= self._object("theirs")
        if self.action == "theirs":
            self.texts = {
                name: text for name, text in self.texts.items() if name not in self._object("theirs")
            }

    def _takes(self, name: str) -> bool:
        of_any_method = self.outdated or name in self.carried
        return name in fields(self.method) or (of_any_method and is_a_field(name))

    def _object(self, name: str) -> dict[str, str]:
        try:
            found = json.loads(self.data.get(name, ""))
        except (ValueError, RecursionError):
            return {}
        pairs = found.items() if isinstance(found, dict) else ()
        return {key: text for key, text in pairs if self._takes(key) and isinstance(text, str)}

    def to_copy(self, kept: Mapping[str, str]) -> list[tuple[str, str]]:
        """The label and text of each field that isn't as in `kept`."""
        lost = [name for name, text in self.texts.items() if text != kept.get(name, "")] + list(self.errors)
        return [(label_of(name, self.method), self.data[name]) for name in lost]

    def number(self, name: str) -> int:
        text = self.data.get(name, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 9 else 0

    @property
    def edit(self) -> Edit:
        tab = self.data.get("tab", "")
        fit = tab.isascii() and tab.isalnum() and len(tab) <= 32
        turn, retry = self.number("turn"), "retry" in self.data
        return Edit(self.texts, self.base, tab if fit else "", turn, retry, carried=self.carried)
