"""What the columns of a list of students are: by the header, or by their content where it has none."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from .cells import fold
from .names import EMAIL, given_name_first, is_patronymic, tidy_name

Rows = Sequence[Sequence[str]]

SURNAME_FIRST, GIVEN_FIRST = "full_name", "full_name:given"
GROUP = "group"
_EITHER, _NAME, _OTHER = "either", "name", "other"
_SEARCHED = 30  # rows in which a header may stand
_TITLES = {
    "last_name": "прізвище|фамилия|last name|surname|family name",
    "first_name": "ім’я|имя|first name|given name|forename|ім’я по батькові|імя та по батькові|имя отчество"
    "|ініціали|инициалы|initials",
    "patronymic": "по батькові|отчество|patronymic|middle name|father’s name",
    "email": "email|mail|email address|електронна пошта|електронна адреса|адреса електронної пошти|пошта"
    "|ел пошта|ел адреса|е пошта|імейл|электронная почта|адрес электронной почты|эл почта|почта"
    "|электронный адрес|корпоративна пошта",
    SURNAME_FIRST: "ПІБ|ПІП|ФИО|прізвище ім’я по батькові|прізвище ім’я|прізвище ініціали"
    "|фамилия имя отчество|фамилия имя|фамилия инициалы"
    "|last name first name|surname name|last name first name patronymic",
    GIVEN_FIRST: "ім’я прізвище|имя фамилия|first name last name|first name surname|повна назва",
    _EITHER: "full name|повне ім’я|полное имя|студент|студенти|student|students|здобувач|здобувач освіти"
    "|здобувач вищої освіти|слухач|учень|курсант|учасник|участник|participant",
    _NAME: "name",
    GROUP: "група|групи|группа|группы|group|groups|академічна група",
    _OTHER: "№|№ п/п|№ з/п|no|identifier|ідентифікатор|id number|username|логін|status|статус|підпис|варіант",
}
_MEANINGS = {fold(title): meaning for meaning, titles in _TITLES.items() for title in titles.split("|")}
_FILLER = re.compile(
    r"\(.*?\)|^№( ?[пз]/п)?(?= \w{3})"
    r"|\b(повністю|полностью|студента|студентів|студентки|здобувача|вищої|освіти|учня"
    r"|слухача|student['’]?s?)\b",
    re.I,
)
_AND = re.compile(r" (?:та|і|й|и|and) ", re.I)
_NAMING = {"last_name", "first_name", SURNAME_FIRST, GIVEN_FIRST, _EITHER, _NAME}
_NAME_LIKE = re.compile(r"[^\W\d_](?:[^\W\d_]|[ ’.,-])*")


def meanings() -> list[tuple[str, str]]:
    return [
        (SURNAME_FIRST, _("Full name, surname first")),
        (GIVEN_FIRST, _("Full name, given name first")),
        ("last_name", _("Surname")),
        ("first_name", _("Given name")),
        ("patronymic", _("Patronymic")),
        ("email", _("Email")),
        (GROUP, _("Group")),
    ]


def recognise(title: str) -> str:
    if len(title) > 100:
        return ""
    return _MEANINGS.get(fold(title)) or _MEANINGS.get(fold(_AND.sub(" ", _FILLER.sub(" ", title))), "")


def is_header(row: Sequence[str]) -> bool:
    return bool(_NAMING.intersection(map(recognise, row))) and not any("@" in cell for cell in row)


def _mostly(cells: Sequence[str], pattern: re.Pattern[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(cell)) for cell in cells) > len(cells)


def _column(body: Rows, place: int) -> list[str]:
    return [row[place] for row in body[:200] if row[place]]


def _order(cells: Sequence[str], default: str) -> str:
    votes = given_name_first(tidy_name(EMAIL.sub("", cell)) for cell in cells)
    return GIVEN_FIRST if votes > 0 else SURNAME_FIRST if votes < 0 else default


def _by_content(body: Rows) -> list[str]:
    """With no header: a column of full names, or two or three of single words."""
    found = [""] * len(body[0])
    body = [row for row in body if sum(map(bool, row)) > 1] if _mostly_wide(body) else body
    columns = [
        [tidy_name(EMAIL.sub("", cell).strip(" <>()-–—")) for cell in _column(body, at)]
        for at in range(len(found))
    ]
    named = [at for at, cells in enumerate(columns) if _mostly(cells, _NAME_LIKE)]
    if not named:
        return found
    first = columns[named[0]]
    if len(named) == 1 or 2 * sum(" " in cell for cell in first) > len(first):
        found[named[0]] = _order(first, SURNAME_FIRST)
        return found
    keys = ["last_name", "first_name", "patronymic"]
    if _order([f"{row[named[0]]} {row[named[1]]}" for row in body], SURNAME_FIRST) == GIVEN_FIRST:
        keys = ["first_name", "last_name"]
    elif len(named) > 2 and not any(map(is_patronymic, columns[named[2]])):
        keys.pop()
    for place, key in zip(named, keys, strict=False):
        found[place] = key
    return found


def _mostly_wide(body: Rows) -> bool:
    widths = [sum(map(bool, row)) for row in body if any(row)]
    return 2 * sum(width > 1 for width in widths) > len(widths)


def _header_lines(rows: Rows) -> range:
    def score(line: int) -> int:
        return len(set(map(recognise, rows[line])) - {""}) if is_header(rows[line]) else 0

    best = max(range(min(len(rows), _SEARCHED)), key=score)
    if not score(best):
        return range(0)
    # «Студент» over «Прізвище» and «Ім’я», beside a cell that stands in only one of the two rows.
    beside = [line for line in (best - 1, best + 1) if 0 <= line < len(rows)]
    lines = [best, *(line for line in beside if sum(bool(recognise(cell)) for cell in rows[line]) > 1)]
    return range(min(lines), max(lines) + 1)


def find_columns(rows: Rows) -> tuple[list[str], list[str], int]:
    """Each column's title and meaning, and the index of the first row under the header."""
    lines = _header_lines(rows)
    body = rows[lines.stop :]
    titles, found = [""] * len(rows[0]), [] if lines else _by_content(body)
    for place in range(len(titles) if lines else 0):
        parts = list(dict.fromkeys(rows[line][place] for line in lines if rows[line][place]))
        titles[place] = " ".join(parts)
        found.append(next(filter(None, map(recognise, reversed(parts))), ""))
    split = "last_name" in found
    for place, meaning in enumerate(found):
        cells = _column(body, place)
        if meaning == _NAME and split and "first_name" not in found:
            found[place] = "first_name"
        elif meaning in (_NAME, _EITHER):
            # Moodle's "Full name" begins with the given name.
            found[place] = _order(cells, GIVEN_FIRST if titles[place].isascii() else SURNAME_FIRST)
        elif meaning == GIVEN_FIRST and lines:
            found[place] = _order(cells, GIVEN_FIRST)
        elif not meaning and "email" not in found and _mostly(cells, EMAIL):
            found[place] = "email"
    # A lone «Прізвище» or «Ім’я» heads whole names.
    lone = [at for at, meaning in enumerate(found) if meaning.partition(":")[0] in _NAMING]
    if len(lone) == 1 and found[lone[0]] in ("last_name", "first_name"):
        cells = _column(body, lone[0])
        if 2 * sum(" " in cell for cell in cells) > len(cells):
            found[lone[0]] = _order(cells, SURNAME_FIRST)
    # One heading over several columns, as «ПІБ» merged across three.
    if len(lone) == 1 and lines and not any(" " in cell for cell in _column(body, lone[0])):
        end = next((at for at in range(lone[0] + 1, len(found)) if titles[at] or found[at]), len(found))
        parts = _by_content([row[lone[0] : end] for row in body]) if body else []
        if "first_name" in parts:
            found[lone[0] : end] = parts
    if {"last_name", "first_name"} <= set(found):
        found = ["" if meaning in (SURNAME_FIRST, GIVEN_FIRST) else meaning for meaning in found]
    return titles, ["" if meaning == _OTHER else meaning for meaning in found], lines.stop
