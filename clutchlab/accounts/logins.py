"""Logins made from names, by Ukraine's official romanisation."""

import re
import unicodedata

from .models import User

_PAIRS = (
    "аa бb вv гh ґg дd еe єie жzh зz иy іi їi йi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch "
    "юiu яia ыy эe ёe"
)
_LETTERS = {pair[0]: pair[1:] for pair in _PAIRS.split()}
_AT_THE_START = {"є": "ye", "ї": "yi", "й": "y", "ю": "yu", "я": "ya"}


def romanise(name: str) -> str:
    name = unicodedata.normalize("NFC", name).lower().replace("зг", "zgh")
    name = re.sub(r"(?:^|(?<=[ -]))[єїйюя]", lambda found: _AT_THE_START[found[0]], name)
    latin = unicodedata.normalize("NFKD", "".join(_LETTERS.get(letter, letter) for letter in name))
    return re.sub("[^a-z-]", "", latin).strip("-")


def free_login(last_name: str, first_name: str) -> str:
    """Such as shevchenko.t, then shevchenko.t2 for a namesake."""
    stem = (
        ".".join(filter(None, [romanise(last_name).partition("-")[0][:30], romanise(first_name)[:1]]))
        or "user"
    )
    taken = set(User.objects.filter(username__startswith=stem).values_list("username", flat=True))
    login, count = stem, 1
    while login in taken:
        count += 1
        login = f"{stem}{count}"
    return login


def as_stored(login: str) -> str:
    """One spelling for each login, so that changing the case neither fails nor earns more attempts."""
    known = list(User.objects.filter(username__iexact=login).values_list("username", flat=True))
    return login if login in known else next(iter(known), login.lower())
