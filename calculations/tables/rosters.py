"""A list of students, read from a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace

from django.utils.translation import gettext as _

from . import limits
from .cells import fold, is_continuation, is_number
from .layout import FEW_COLUMNS, find_header
from .names import given_name_first, is_patronymic, one_script, split_remark
from .people import FULL, BadCell, Person, read_person
from .problems import Problem, Unreadable, quoted
from .reading import Chosen, Reading, describe, read_best
from .roster_columns import GIVEN_FIRST, GROUP, SURNAME_FIRST, find_columns, is_header, meanings
from .sheets import Sheet, read_pasted

# Google Classroom's rows under the header.
_SERVICE_ROWS = frozenset(
    fold(text)
    for text in (
        *("Points", "Date", "Class average", "Open Classroom", "Бали", "Дата", "Середня оцінка класу"),
        *("Середній бал курсу", "Баллы", "Средняя оценка курса", "Overall average", "Загальне середнє"),
        *("Средний балл по курсу", "Средний балл класса"),
    )
)
_NOTE = re.compile(
    r"\W*(спис[ок]{2}|склад групи|груп[аи]|группа|відомість|ведомость|журнал|таблиц[яа]|разом|[ву]сього"
    r"|всего|итого|примітка|кафедра|факультет|інститут|спеціальність"
    r"|(куратор|староста|викладач|декан|завідувач)(?= ?[:_]| груп| факульт| кафедр| [\w’'-]{2,} \w\.)"
    r"|(\w+\W+)?(підгрупа|подгруппа|subgroup)"
    r"|list of|class list|roster|group|total|table|note)\b",
    re.I,
)
_PLAIN = re.compile(r"(?:[^\W\d_]|[ ’.-])*")


def _is_title(text: str) -> bool:
    """Above a bare list, «АТ-31» names the group."""
    return bool(re.search(r"[^\W\d][ -]?\d", text)) and not any(map(is_patronymic, text.split()))


def _body(sheet: Sheet, start: int, places: dict[str, int], reading: Reading[Person]) -> Iterator[int]:
    for index, row in enumerate(sheet.rows[start:], start):
        cells = [cell for cell in row if fold(cell[:100])]
        # Only these can repeat the header: «Студент» in another column is someone's role.
        own = [row[place] for key, place in places.items() if key != GROUP]
        if not cells or is_header(own) or is_continuation(cells[0]):
            continue
        addressed = any("@" in cell for cell in cells)
        if not addressed and (
            all(map(is_number, cells)) or any(fold(c[:50]) in _SERVICE_ROWS for c in cells[:4])
        ):
            continue
        title = not start and not reading.rows and len(cells) == 1 and _is_title(cells[0])
        if not any(own) or (not addressed and (title or _NOTE.match(cells[0]))):
            reading.skip(index + 1, " ".join(cells))
        else:
            yield index


def _remarks(person: Person, typed: Person, earlier: Sequence[Person]) -> Iterator[str]:
    if str(typed) != str(person):
        yield _("Latin letters in “%(name)s” were changed to the Cyrillic ones that look the same.")
    if not _PLAIN.fullmatch(str(person)):
        yield _("“%(name)s” holds digits or signs. Check that it is a name.")
    elif len(str(person).split()) > 3:
        yield _("“%(name)s” has more than three parts. Check how it was divided.")
    if not person.patronymic and given_name_first([str(person)]) > 1:
        yield _("In “%(name)s” the first word is taken for the surname. Check the order.")
    if earlier:
        yield _("“%(name)s” is in the list more than once, and is taken for different students.")


def _read_rows(
    sheet: Sheet, start: int, places: dict[str, int], given_first: bool, reading: Reading[Person]
) -> None:
    names: dict[str, list[Person]] = {}
    addresses: dict[str, tuple[int, Person]] = {}
    for count, index in enumerate(_body(sheet, start, places, reading), 1):
        if count > limits.PEOPLE:
            message = _("The list is longer than the limit of %(limit)s people.") % {"limit": limits.PEOPLE}
            reading.rows, reading.warnings, reading.errors = [], [], [Problem(message)]
            return
        cells = {key: sheet.rows[index][place] for key, place in places.items()}
        for key in [key for key in cells if key not in ("email", GROUP)]:
            cells[key], remark = split_remark(cells[key])
            if remark:
                message = _("“%(text)s” is taken for a remark, and left out of the name.")
                reading.warnings.append(Problem(message % {"text": quoted(remark)}, count, key, index + 1))
        try:
            typed = read_person(cells, given_first)
        except BadCell as error:
            reading.errors.append(Problem(str(error), count, error.key, index + 1))
            continue
        person = Person(*map(one_script, astuple(typed)[:3]))
        person = replace(person, email=typed.email)
        words: dict[str, object] = {"name": quoted(str(person)), "email": person.email}
        if person.email in addresses:
            words["line"], owner = addresses[person.email]
            if fold(str(owner)) == fold(str(person)):
                message = _("“%(name)s” is listed again with the same email, and is taken once.")
                reading.warnings.append(Problem(message % words, count, "email", index + 1))
            else:
                message = _("The address %(email)s is already someone else’s, in row %(line)s.")
                reading.errors.append(Problem(message % words, count, "email", index + 1))
            continue
        namesakes = names.setdefault(fold(str(person)), [])
        for message in _remarks(person, typed, namesakes):
            reading.warnings.append(Problem(message % words, count, "last_name", index + 1))
        namesakes.append(person)
        reading.rows.append(person)
        if person.email:
            addresses[person.email] = index + 1, person


def _check_groups(body: Sequence[Sequence[str]], place: int, reading: Reading[Person]) -> None:
    groups = [set(re.split(r"\s*[,;]\s*", row[place])) for row in body if row[place] and not is_header(row)]
    if groups and not set.intersection(*groups):
        message = _("The file lists several groups (%(groups)s). Everyone in it will join this one.")
        reading.warnings.append(Problem(message % {"groups": quoted(", ".join(sorted(set.union(*groups))))}))


def read_roster(sheet: Sheet, chosen: Chosen) -> Reading[Person]:
    reading = Reading[Person]()
    titles, found, start = find_columns(sheet.rows)
    if not start and find_header(sheet.rows).score[2] >= 2 * FEW_COLUMNS:
        return Reading(errors=[Problem(_("This is a variant table, and not a list of students."))])
    body, labels = sheet.rows[start:], dict(meanings())
    places: dict[str, int] = {}
    for place, title in enumerate(titles):
        meaning = chosen.get(place, found[place])
        meaning = meaning if meaning in labels else ""
        if title or any(row[place] for row in body):
            reading.columns.append(column := describe(place, title, meaning, body))
        if meaning and places.setdefault(key := meaning.partition(":")[0], place) != place:
            first = next(other for other in reading.columns if other.place == places[key])
            message = _("Two columns, “%(first)s” and “%(second)s”, hold the same thing: %(name)s.")
            words = {"first": first.label, "second": column.label, "name": labels[meaning].lower()}
            reading.errors.append(Problem(message % words, column=key))
    if FULL not in places and not {"last_name", "first_name"} <= set(places):
        message = _(
            "No names were found. The list needs a column of full names, or of surnames and given names."
        )
        reading.errors.append(Problem(message, column="first_name" if "last_name" in places else "last_name"))
        return reading
    reading.fit = 1 + bool(start)
    if reading.errors:
        return reading
    said = {column.meaning for column in reading.columns}
    if not start and not chosen and SURNAME_FIRST not in said:
        order = ", ".join(labels[column.meaning].lower() for column in reading.columns if column.meaning)
        reading.warnings.append(Problem(_("There is no header, so the columns are taken as: %s.") % order))
    if GROUP in places:
        _check_groups(body, places[GROUP], reading)
    _read_rows(sheet, start, places, GIVEN_FIRST in said, reading)
    if not reading.rows and not reading.errors:
        reading.errors.append(Problem(_("There are no rows under the header.")))
    return reading


def read_list(text: str) -> Reading[Person]:
    """A list that was typed or pasted."""
    try:
        return read_best(read_roster, read_pasted(text))
    except Unreadable as error:
        return Reading(errors=[Problem(str(error))])
