"""One person, from the cells of their row."""

import unicodedata
from dataclasses import asdict, dataclass

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from .cells import is_dash
from .names import EMAIL, split_full, split_given, tidy_name
from .problems import Unreadable, quoted

LONGEST_NAME = 150
LONGEST_EMAIL = 254
FULL = "full_name"


@dataclass(frozen=True)
class Person:
    last_name: str
    first_name: str
    patronymic: str = ""
    email: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, [self.last_name, self.first_name, self.patronymic]))

    def as_json(self) -> dict[str, str]:
        return asdict(self)


class BadCell(Unreadable):
    def __init__(self, key: str, message: str, text: str) -> None:
        super().__init__(message % {"text": quoted(text), "limit": LONGEST_NAME})
        self.key = key


def _name(key: str, text: str) -> str:
    if any(unicodedata.category(sign) in ("Cc", "Cs", "Cn") and not sign.isspace() for sign in text):
        raise BadCell(key, _("“%(text)s” holds an invisible control character. Type it again."), text)
    if "?" in text or "\ufffd" in text:
        raise BadCell(key, _("“%(text)s” has lost a letter. Type it again, and save as XLSX or UTF-8."), text)
    if len(text) > LONGEST_NAME:
        raise BadCell(key, _("“%(text)s” is longer than %(limit)s characters."), text)
    return "" if is_dash(text) or text == "." else tidy_name(text)


def _email(text: str) -> str:
    if not text or is_dash(text):
        return ""
    found = EMAIL.findall(text) if len(text) <= 2 * LONGEST_EMAIL else []
    # Anything else in the cell, but for a name before <brackets>, may be a part of the address.
    whole = len(found) == 1 and (f"<{found[0]}>" in text or not EMAIL.sub("", text).strip(" ,;()"))
    address = found[0].lower() if whole else ""
    try:
        validate_email(address if len(address) <= LONGEST_EMAIL else "")
    except ValidationError:
        raise BadCell("email", _("“%(text)s” is not an email address."), text) from None
    return str(address)


def read_person(cells: dict[str, str], given_first: bool, one_word: bool = False) -> Person:
    """With `one_word`, a name of one word is taken, as the surname. Raises BadCell."""
    email, full = cells.get("email", ""), cells.get(FULL, "")
    if inside := EMAIL.search(full[:1000]):
        email, full = email or inside[1], full.replace(inside[0], "").strip(" <>()-–—:")
    last, first, patronymic = (
        _name(key, cells.get(key, "")) for key in ("last_name", "first_name", "patronymic")
    )
    if full:
        parts = split_full(_name("last_name", full), given_first)
        last, first, patronymic = last or parts[0], first or parts[1], patronymic or parts[2]
    elif not patronymic:
        first, patronymic = split_given(first)
    if one_word and not last:
        last, first = first, ""
    if not last or not (first or one_word):
        given = " ".join(filter(None, [last, first, patronymic])) or email
        message = _("“%(text)s”: both a surname and a given name are needed.")
        raise BadCell("first_name" if last else "last_name", message, given)
    return Person(last, first, patronymic, _email(email))
