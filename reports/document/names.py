"""People's names: as a title block has room for them, and the gender that they tell."""

import re

from calculations.tables.given_names import is_given_name
from calculations.tables.name_shapes import (
    gender_of_patronymic,
    is_capitals,
    is_patronymic,
    is_surely_surname,
)

_POST = (
    r"доц|доцент(?:ка)?|проф|професор(?:ка)?|ас|асист|асистент(?:ка)?|ст|викл"
    r"|(?:старш(?:ий|а) )?викладач(?:ка)?"
    r"|зав|каф|завідувач(?:ка)?|заст|в\. ?о(?=\. ?зав)|канд|д-р|[кд]\. ?(?:т|е|пед)\. ?н"
    r"|dr|prof|professor|assoc|mr|mrs|ms|ph\.?d"
)
_WORD_END = r"(?:\. *| +|$)"
# Words in lower case go on with a post: «завідувач кафедри автомобілів», «канд. техн. наук».
_POSTS = re.compile(rf"^(?:(?i:{_POST}){_WORD_END}(?:[а-яіїєґ’-]+{_WORD_END})*)+")


def signed(full_name: str) -> str:
    """For a title block, which names a person without their post or degree."""
    return initialled(_without_post(full_name))


def _without_post(text: str) -> str:
    pieces = [_POSTS.sub("", piece.strip()) for piece in text.split(",")]
    return " ".join(filter(None, pieces)) or text.strip()


def initialled(full_name: str) -> str:
    """«Шевчук Андрій Миколайович» as «Шевчук А. М.». A name with initials or a title stays as it is."""
    words = full_name.split()
    if "." in full_name or not 1 < len(words) <= 3:
        return full_name.strip()
    surname, *given = _surname_first(words)
    if is_capitals(surname):
        surname = "-".join(part.capitalize() for part in surname.split("-"))
    return " ".join([surname, *(f"{name[0]}." for name in given)])


def _surname_first(words: list[str]) -> list[str]:
    if _ends_with_surname(words):
        return [words[-1], *words[:-1]]
    return words


def _ends_with_surname(words: list[str]) -> bool:
    """A list of students has it first, which is taken unless the words tell otherwise."""
    first, last = words[0], words[-1]
    if is_capitals(first) != is_capitals(last):
        return is_capitals(last)
    if len(words) == 3:
        return is_patronymic(words[1])
    if is_given_name(last):
        return False
    return is_given_name(first) or (is_surely_surname(last) and not is_surely_surname(first))


def gender_of(name: str) -> str:
    """Ukrainian verbs need it, and a patronymic tells it. Otherwise both endings are printed."""
    words = _without_post(name).split()
    if len(words) < 3:
        return ""
    return gender_of_patronymic(_surname_first(words)[-1])
