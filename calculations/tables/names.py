"""People's names as lists write them."""

import re
from collections.abc import Iterable

from .cells import one_apostrophe
from .given_names import is_given_name
from .name_shapes import is_capitals, is_particle, is_son_of, is_surname, parts_of
from .name_shapes import is_initial as is_initial
from .name_shapes import is_patronymic as is_patronymic

EMAIL = re.compile(r"(?:mailto:)?(?<![^\s<>()\[\],;:])([^\s<>()\[\],;:]+@[^\s<>()\[\],;]+)")
_NUMBERING = re.compile(r"^(?:№? ?\d{1,4}\s*[.)–—-]?\s*|[•·▪*–—\uf0b7\uf0a7-]\s*)(?=[^\W\d])")
# «(староста)» or «— контракт» after a name. A surname's second half begins with a capital.
_REMARK = re.compile(r"(?<=[\w.])(?: ?\(([^()@]+)\)| [-–—] ([a-zа-яіїєґ][^@]*))$")
_TO_CYRILLIC = str.maketrans("ABCEHIKMOPTXaceiopxyÏï", "АВСЕНІКМОРТХасеіорхуЇї")
_CYRILLIC = re.compile("[а-яіїєґё]", re.I)


def tidy_name(text: str) -> str:
    text = _NUMBERING.sub("", " ".join(text.split())).removeprefix("'")
    text = re.sub(r'(?<=[бпвмфр])["*](?=[яюєї])', "’", one_apostrophe(text), flags=re.I)
    return re.sub(r"(?<=\w) ?[-‐‑–] ?(?=\w)", "-", text).strip(" ,;")


def split_remark(text: str) -> tuple[str, str]:
    found = None if text.islower() else _REMARK.search(text[:1000])
    return (text[: found.start()], found[1] or found[2]) if found else (text, "")


def one_script(name: str) -> str:
    """«Iван» typed with a Latin I would sort and match as another name."""

    def mend(word: re.Match[str]) -> str:
        mended = word[0].translate(_TO_CYRILLIC)
        return mended if _CYRILLIC.search(word[0]) and not re.search("[a-z]", mended, re.I) else word[0]

    return re.sub(r"[\w’]+", mend, name)


def _leaning(part: str) -> int:
    if is_given_name(part) or is_initial(part):
        return 1
    return -1 if is_surname(part) else 0


def fixed_order(text: str) -> bool | None:
    """Whether the given name comes first, where the name's own shape settles that."""
    parts = parts_of(text)
    if len(parts) < 2 or text.partition(",")[2].strip():
        return False
    if is_initial(parts[0]) or is_initial(parts[-1]):
        return is_initial(parts[0])
    if len(parts) > 2 and (is_patronymic(parts[-1]) or is_son_of(parts[-1]) or is_patronymic(parts[1])):
        return is_patronymic(parts[1]) and not is_son_of(parts[-1])
    if is_capitals(parts[0]) != is_capitals(parts[-1]):
        return is_capitals(parts[-1])
    return None


def order_hint(text: str) -> int:
    """From 2, where a name surely begins with the given name, to -2, where it surely doesn't."""
    parts = parts_of(text)
    if len(parts) < 2:
        return 0
    if (fixed := fixed_order(text)) is not None:
        return 2 if fixed else -2
    if len(parts) > 2 and is_particle(parts[0]):
        return -1
    return _leaning(parts[0]) - _leaning(parts[-1])


def given_name_first(full_names: Iterable[str]) -> int:
    """Above zero if a list's names mostly begin with the given name, below if with the surname."""
    return sum(map(order_hint, full_names))


def split_given(text: str) -> tuple[str, str]:
    """Moodle has no field for a patronymic, so it is often typed after the given name."""
    parts = parts_of(text)
    if len(parts) == 2 and (is_patronymic(parts[1]) or is_initial(parts[1])):
        return parts[0], parts[1]
    if len(parts) > 1 and is_son_of(parts[-1]):
        return parts[0], " ".join(parts[1:])
    if len(parts) > 2 and is_patronymic(parts[-1]):
        return " ".join(parts[:-1]), parts[-1]
    return text, ""


def _surname_length(parts: list[str], from_end: bool) -> int:
    """How many words the surname takes: one, with its particles, or all that stand in capitals."""
    ordered, length = parts[::-1] if from_end else parts, 1
    if is_capitals(ordered[0]) and not is_capitals(ordered[-1]):
        return next(at for at, part in enumerate(ordered) if not is_capitals(part))
    if len(parts) > 3 and not from_end and is_patronymic(parts[-1]) and not is_given_name(parts[1]):
        return len(parts) - 2
    # The given name, and any patronymic, must be left over.
    spare = len(parts) - 1 - any(is_patronymic(part) or is_initial(part) for part in ordered[2:])
    while length < spare and is_particle(ordered[length if from_end else length - 1]):
        length += 1
    return length


def split_full(text: str, given_first: bool) -> tuple[str, str, str]:
    """The surname, given name and patronymic. The name's own shape outweighs `given_first`."""
    surname, comma, rest = text.partition(",")
    if comma and rest.strip():
        return _divided(surname.strip(), parts_of(rest))
    parts = parts_of(text)
    if len(parts) < 2:
        return text, "", ""
    if (fixed := fixed_order(text)) is not None:
        given_first = fixed
    length = _surname_length(parts, from_end=given_first)
    family, given = (parts[-length:], parts[:-length]) if given_first else (parts[:length], parts[length:])
    return _divided(" ".join(family), given)


def _divided(surname: str, given: list[str]) -> tuple[str, str, str]:
    if is_capitals(surname) and any(part.istitle() and not is_initial(part) for part in given):
        surname = _in_title_case(surname)  # the capitals only marked it as the surname
    return (surname, *split_given(" ".join(given)))


def _in_title_case(surname: str) -> str:
    # «Лук’яненко», but O’Neil.
    return re.sub(r"’[ЯЮЄЇ]", lambda letter: letter[0].lower(), surname.title())
