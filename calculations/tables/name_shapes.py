"""What a word, or a few words, look like: a surname, a patronymic, a person's name."""

import re
from collections.abc import Sequence

from .given_names import is_given_name

_OF_A_SON = "[оеєйё]вич|ілліч|ильич|кузьм[иі]ч|лук[иі]ч|[хф]ом[иі]ч|савв?ич|ovych|ovich|evich|illich"
_OF_A_DAUGHTER = "[іїоеє]вна|[иі]чна|ivna|ovna|evna"
_PATRONYMIC = re.compile(f"(?:(?P<male>{_OF_A_SON})|(?P<female>{_OF_A_DAUGHTER}))$", re.I)
_SURNAME = re.compile(
    r"(?:нко|[бвдйкмнпрслцтчщ][ую]к|[сцз]ьк(?:ий|а)|ск(?:ий|ая)|[оеє]ва?|ишин|ник|чик|ець|ар|[чн]ак|[йшч]ко"
    r"|nko|[hnrl][iy]?uk|[sz]k(?:yi?|iy|a)|[oe]va?|yshyn|ets)$",
    re.I,
)
# fmt: off
_PARTICLES = frozenset({
    "ель", "эль", "аль", "ал", "ван", "фон", "де", "дер", "ден", "да", "ді", "дю", "дос", "дель", "ла", "ле",
    "бен", "бін", "ібн", "ибн", "абу", "абд", "айт", "мак", "тер", "el", "al", "van", "von", "de", "der",
    "den", "da", "di", "du", "dos", "del", "la", "le", "ben", "bin", "ibn", "abu", "abd", "ait", "mac", "ter",
})
# fmt: on
_SON_OF = re.compile("огли|оглы|кизи|кызы|гизи|угли|уулу|o[gğ]l[uy]|[kq][ıiy]z[ıiy]", re.I)
_LETTERS = re.compile(r"[^\W\d_](?:[^\W\d_]|[ ’.,-])*")
_MOST_WORDS = 6
_ENDING = 8  # letters: no ending above is longer


def parts_of(text: str) -> list[str]:
    """The words, with "А.М." as two."""
    return re.sub(r"(?<=\b[^\W\d]\.)(?=[^\W\d])", " ", text.replace(",", " ")).split()


def is_initial(part: str) -> bool:
    return len(part.removesuffix(".")) == 1


def is_patronymic(part: str) -> bool:
    return bool(_PATRONYMIC.search(part[-_ENDING:]))


def gender_of_patronymic(part: str) -> str:
    """Either "male" or "female"; empty for a word that is no patronymic."""
    found = _PATRONYMIC.search(part[-_ENDING:])
    return str(found.lastgroup) if found else ""


def is_surname(part: str) -> bool:
    return bool(_SURNAME.search(part[-_ENDING:])) and not is_given_name(part)


def is_surely_surname(part: str) -> bool:
    """Some given names, such as Eva or Світозар, end as surnames do."""
    return len(part) > 6 and is_surname(part) and not part.lower().endswith("ар")


def is_particle(part: str) -> bool:
    return part.lower() in _PARTICLES


def is_son_of(part: str) -> bool:
    """The word that ends a Turkic patronymic."""
    return bool(_SON_OF.fullmatch(part.rpartition("-")[2]))


def is_capitals(part: str) -> bool:
    return part.isupper() and not is_initial(part)


def is_name_word(part: str) -> bool:
    capital = any(map(str.isalpha, part)) and not part.islower()  # or a script with no capitals
    return capital or is_particle(part) or is_son_of(part) or is_given_name(part) or is_patronymic(part)


def may_be_name(text: str) -> bool:
    """Letters alone, and no word in lower case among capitalised ones."""
    if not _LETTERS.fullmatch(text) or len(parts := parts_of(text)) > _MOST_WORDS:
        return False
    return text.islower() or all(map(is_name_word, parts)) or (len(parts) == 2 and is_given_name(parts[0]))


def is_surely_name(text: str) -> bool:
    """Two words or more, of which one can only be a part of a name."""
    parts = parts_of(text)
    if len(parts) < 2 or all(map(is_initial, parts)) or not may_be_name(text):
        return False
    initials = [part for part in parts if is_initial(part) and part.isupper()]
    return bool(initials) or any(is_given_name(part) or is_patronymic(part) for part in parts)


def is_likely_name(text: str) -> bool:
    """Two words or more, and either a sure sign or capital letters."""
    return is_surely_name(text) or (len(parts_of(text)) > 1 and may_be_name(text) and not text.islower())


def are_surnames(words: Sequence[str]) -> bool:
    """Single words, which are too many, or too like surnames, to be the parts of one name."""
    if len(words) < 2 or not all(word[:1].isupper() for word in words):
        return False
    if not all(may_be_name(word) and " " not in word and not word.endswith(".") for word in words):
        return False
    given = sum(is_given_name(word) or is_initial(word) or is_patronymic(word) for word in words)
    return 4 * given <= len(words) and (len(words) > 2 or is_surely_surname(words[1]))


def is_mistyped_name(text: str) -> bool:
    """«К0валь Іван»: a few words, of which one is a known part of a name."""
    parts = text.split()
    capitalised = [part for part in parts if part.istitle()]
    known = any(is_given_name(part) or is_patronymic(part) for part in parts)
    return len(parts) <= 4 and (known or any(map(is_surname, capitalised)))


def is_given_part(text: str) -> bool:
    """«Андрій Миколайович» or «А. М.»: what is left of a name without its surname."""
    parts = parts_of(text)
    if 0 < len(parts) <= 2 and all(is_initial(part) and part[0].isalpha() for part in parts):
        return True
    return len(parts) == 2 and is_given_name(parts[0]) and is_patronymic(parts[1])
