"""People's names as lists write them."""

import re
from collections.abc import Iterable

from .cells import fold, one_apostrophe

EMAIL = re.compile(r"(?:mailto:)?(?<![^\s<>()\[\],;:])([^\s<>()\[\],;:]+@[^\s<>()\[\],;]+)")
_NUMBERING = re.compile(r"^(?:\d{1,4}\s*[.)]?\s*|[•·▪*–—]\s*)(?=[^\W\d])")
# «(староста)» or «— контракт» after a name. A surname's second half begins with a capital.
_REMARK = re.compile(r"(?<=[\w.])(?: ?\(([^()@]+)\)| [-–—] ([a-zа-яіїєґ][^@]*))$")
_PATRONYMIC = re.compile(
    r"(?:[оеєйё]вич|ілліч|ильич|кузьмич|[іїое]вна|[иі]чна|ovych|ovich|evich|ivna|yivna|ovna|evna)$", re.I
)
_SURNAME = re.compile(
    r"(?:нко|[чщнрлцт][ую]к|[сцз]ьк(?:ий|а)|ск(?:ий|ая)|[оеє]ва?|ишин|ник|ець|ар|nko|[hnrl]i?uk|sk(?:yi?|a)|ova?)$",
    re.I,
)
_GIVEN = """
    Олександр Андрій Дмитро Максим Артем Іван Михайло Богдан Владислав Денис Назар Данило Микола Сергій
    Віталій Володимир Юрій Олег Ігор Роман Тарас Павло Петро Василь Євген Ярослав Олексій Вадим Антон
    Ілля Микита Віктор Кирило Тимофій Матвій Остап В’ячеслав Станіслав Руслан Анна Ганна Марія Анастасія
    Софія Вікторія Дарина Катерина Олена Ольга Юлія Ірина Тетяна Наталія Оксана Мар’яна Дар’я Олександра
    Діана Аліна Яна Христина Поліна Єлизавета Валерія Світлана Леся Oleksandr Andrii Dmytro Maksym Artem
    Ivan Mykhailo Bohdan Mykola Serhii Oleh Ihor Taras Pavlo Petro Anna Maria Mariia Olena Olha Iryna John
"""
_GIVEN_NAMES = frozenset(fold(name) for name in _GIVEN.split())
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


def _parts(text: str) -> list[str]:
    return re.sub(r"(?<=\b[^\W\d]\.)(?=[^\W\d])", " ", text.replace(",", " ")).split()


def is_initial(part: str) -> bool:
    return len(part.removesuffix(".")) == 1


def is_patronymic(part: str) -> bool:
    return bool(_PATRONYMIC.search(part))


def given_name_first(full_names: Iterable[str]) -> int:
    """Above zero if a list's names mostly begin with the given name, below if with the surname."""

    def given(part: str) -> int:
        return 1 if fold(part) in _GIVEN_NAMES or is_initial(part) else -bool(_SURNAME.search(part))

    votes = 0
    for parts in map(_parts, full_names):
        if len(parts) == 2:
            votes += given(parts[0]) - given(parts[1])
        elif len(parts) == 3:
            votes += 1 if is_patronymic(parts[1]) else -is_patronymic(parts[2])
    return votes


def split_given(text: str) -> tuple[str, str]:
    """Moodle has no field for a patronymic, so it is often typed after the given name."""
    parts = _parts(text)
    if len(parts) == 2 and (is_patronymic(parts[1]) or all(map(is_initial, parts))):
        return parts[0], parts[1]
    return text, ""


def split_full(text: str, given_first: bool) -> tuple[str, str, str]:
    """The surname, given name and patronymic. The name's own shape outweighs `given_first`."""
    surname, comma, rest = text.partition(",")
    if comma and rest.strip():
        return (surname.strip(), *split_given(" ".join(_parts(rest))))
    parts = _parts(text)
    if len(parts) < 2:
        return text, "", ""
    if is_initial(parts[0]) or (len(parts) == 3 and is_patronymic(parts[1])):
        given_first = True
    elif is_initial(parts[-1]) or (len(parts) > 2 and is_patronymic(parts[-1])):
        given_first = False
    if given_first:
        return (parts[-1], *split_given(" ".join(parts[:-1])))
    return parts[0], parts[1], " ".join(parts[2:])
