"""What stands around the students of a list: headings, statuses, rival columns. Every name is made up."""

import pytest

from calculations.tables.reading import read_best
from calculations.tables.rosters import read_students
from calculations.tables.sheets import read_sheets
from tests.calculations.tables.files import word

A, B, C = "Коваленко Олена Петрівна", "Шевчук Тарас Іванович", "Бондар Ірина Олегівна"


def read(source):
    return read_best(read_students, read_sheets(source.encode() if isinstance(source, str) else source))


@pytest.mark.parametrize(
    "text",
    [
        f"{A}\n{B}\nВідраховані студенти (1):\n{C}",
        f"{A}\n{B}\nВ академічній відпустці:\n{C}",
        f"1. {A}\n2. {B}\nСписок відрахованих\n1. {C}",
        f"Список групи без відрахованих\n{A}\n{B}",
        f"Відрахованих позначено жовтим\n{A}\n{B}",
        f"Відраховано: немає\n{A}\n{B}",
        f"Owners (1)\n{C}\nMembers and guests (2)\n{A}\n{B}",
        f"Викладачі\n{C}\nОднокурсники\n{A}\n{B}",
        f"Від: {C} <c@x.ua>\nКому: {A} <a@x.ua>; {B} <b@x.ua>",
        f"Харківський національний\n{A}\nЗаочники\n{B}\nГарант ОП Петро СИДОРЕНКО\nМ.П.",
        f"К\n{A}\nШ\n{B}",
        f"{A} Бюджет\n{B} @taras\n{C} ВІДРАХОВАНА",
        f"{A}\n{B} (Guest)\n{C} (Host, me)",
        f"{A} • {B}",
        f"{A} + {B}",
        f"ПІБ;Бал\n{A};90\n{B};80\nВідмінно;1\nЯкість;100",
        f"Name,Duration\n{A},3\nSamsung Galaxy A52,4\niPhone Олена,3\n{B},5",
        f"ПІБ;Примітка\n{A};після академвідпустки\n{B};на відрахування\n{C};поновлена, відрахована 2026",
        f"ПІБ;Примітка\n{A};\n{B};відрахований, поновлений\n{C};відрахована після сесії",
        f"ПІБ;Посада\n{A};студентка\n{B};студент\n{C};завідувач кафедри",
        f"ПІБ;Type\n{A};StudentEnrollment\n{B};StudentEnrollment\n{C};TaEnrollment",
        f"ПІБ напарника;ПІБ\n{C};{A}\n{C};{B}",
        f"ПІБ (англ.);ПІБ\nKovalenko Olena;{A}\nShevchuk Taras;{B}",
    ],
)
def test_only_the_two_students_are_taken(text):
    assert list(map(str, read(text).rows)) == [A, B]


@pytest.mark.parametrize(
    "text",
    [
        "Попереднє прізвище;Прізвище;Ім'я;По батькові\nІванова;Коваленко;Олена;немає",
        "Вибрати 'Олена Коваленко'\tОКОлена Коваленко\ta@x.ua\tСтудент\tНемає груп",
    ],
)
def test_a_name_comes_without_what_stands_beside_it(text):
    assert list(map(str, read(text).rows)) == ["Коваленко Олена"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"ПІБ;Роль\n{A};Студент\n{B};Гість", "says “Гість”"),
        ("Прізвище;Ім'я\nБондар;Ірина\nКоваленко Олена;Олена", "given name twice"),
        ("Прізвище;Ім'я\nБондар;Ірина\nКоваленко;Шевчук", "two surnames"),
    ],
)
def test_a_doubtful_row_is_taken_and_told(text, said):
    roster = read(text)
    assert len(roster.rows) == 2
    assert [warning.line for warning in roster.warnings if said in warning.message] == [3]


def test_an_office_after_a_given_name_is_a_surname():
    roster = read("Іван Начальник\nОлена Коваленко")
    assert list(map(str, roster.rows)) == ["Начальник Іван", "Коваленко Олена"]


def test_a_list_in_paragraphs_is_read_beside_a_table_of_signatures():
    signatures = [["ПОГОДЖЕНО", "ЗАТВЕРДЖУЮ"], ["Петро СИДОРЕНКО", "Іван ГНАТЮК"]]
    assert list(map(str, read(word(signatures, A, B, C)).rows)) == [A, B, C]


def test_more_text_than_the_longest_list_needs_is_refused():
    roster = read("ПІБ\n" + f"{A} {'я' * 900}\n" * 300)
    assert [error.message for error in roster.errors] == ["The list is longer than the limit of 1000 people."]
