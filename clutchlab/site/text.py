"""Typed text that is safe to store in PostgreSQL and to write into XML."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

# Word's line and page breaks arrive as these two when text is pasted.
_BREAKS = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_UNFIT = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
# Unicode puts these after the rest of the alphabet.
_PLACES = {"ґ": ord("г") + 0.5, "є": ord("е") + 0.5, "і": ord("и") + 0.3, "ї": ord("и") + 0.6}


def alphabetical(text: str) -> list[float]:
    """A sort key in the Ukrainian order, the same on every database."""
    return [_PLACES.get(letter, ord(letter)) for letter in text.casefold() if letter not in "'’ʼ"]


class TextField(forms.CharField):
    """Text with a limit and no control characters. It is one line unless its widget is a Textarea."""

    def __init__(self, *, max_length: int, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        text = _BREAKS.sub("\n", super().to_python(value) or "")
        if found := _UNFIT.search(text):
            message = _("The text holds an invisible control character at position %(place)d. Remove it.")
            raise forms.ValidationError(message, code="control", params={"place": found.start() + 1})
        return text if isinstance(self.widget, forms.Textarea) else " ".join(text.split())
