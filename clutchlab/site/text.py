"""Typed text that is safe to store in PostgreSQL and to write into XML."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from django.db.models import Case, Model, QuerySet, When
from django.utils.translation import gettext as _

from clutchlab.letters.symbol_font import from_symbol_font

# Word's line and page breaks arrive as these two when text is pasted.
_BREAKS = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_UNFIT = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
# Unicode puts ґ, є, і and ї after the rest. Letters of the neighbouring alphabets have their usual places.
_ALPHABET = "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
_PLACES = {letter: 100.0 + place for place, letter in enumerate(_ALPHABET)}
_APOSTROPHES = re.compile("['’ʼ‘`´ʹ′\u0301\u00ad]")  # with stress marks and soft hyphens
_LOOKALIKES = str.maketrans("aceiopxyïbhkmt", "асеіорхуївнкмт")
_GAP, _NUMBER, _OTHER = 1.0, 2.0, 1000.0
Row = TypeVar("Row", bound=Model)


def alphabetical(text: str) -> list[float]:
    """A sort key in the Ukrainian order, the same on every database: Cyrillic, then Latin; 9 before 10."""
    # A name that starts with a sign is damaged, and is noticed at the top.
    key = [0.0] if text.startswith(("=", "+", "-", "@")) else []
    plain = _APOSTROPHES.sub("", unicodedata.normalize("NFC", text.casefold()))
    for digits, word in re.findall(r"(\d{1,15})|([^\W\d_]+)", plain):
        if digits:
            key += [_NUMBER, int(digits), _GAP]
            continue
        if not word.isascii():
            word = _one_alphabet(word)
        key += [_PLACES.get(letter) or _OTHER + ord(letter) for letter in word]
        key.append(_GAP)
    return key


def _one_alphabet(word: str) -> str:
    """A Latin I in Іваненко is a slip of the keyboard, and É sorts as E."""
    if any(letter in _PLACES for letter in word):
        return word.translate(_LOOKALIKES)
    return "".join(sign for sign in unicodedata.normalize("NFD", word) if not unicodedata.combining(sign))


def in_order(rows: QuerySet[Row], key: Callable[[Row], str] = str) -> QuerySet[Row]:
    """For a form's choices, which must be a QuerySet. Elsewhere, sort a list by `alphabetical`."""
    ordered = sorted(rows, key=lambda row: (alphabetical(key(row)), row.pk))
    places = [When(pk=row.pk, then=place) for place, row in enumerate(ordered)]
    return rows.order_by(Case(*places, default=len(places))) if places else rows


class TextField(forms.CharField):
    """Text with a limit and no control characters. It is one line unless its widget is a Textarea."""

    def __init__(self, *, max_length: int, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        text = _BREAKS.sub("\n", from_symbol_font(super().to_python(value) or ""))
        if found := _UNFIT.search(text):
            message = _("The text holds an invisible control character at position %(place)d. Remove it.")
            raise forms.ValidationError(message, code="control", params={"place": found.start() + 1})
        return text if isinstance(self.widget, forms.Textarea) else " ".join(text.split())
