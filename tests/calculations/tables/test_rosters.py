from dataclasses import astuple

import pytest

from calculations.tables.rosters import read_list
from tests.calculations.tables.files import PRINTED, roster, word, xlsx

ANDRII = ("Шевчук", "Андрій", "Миколайович", "a@example.org")
MARIANA = ("Бондар", "Мар’яна", "", "m@example.org")


def people(source, chosen=None):
    reading = roster(source, chosen)
    assert reading.errors == []
    return [astuple(person) for person in reading.rows]


LISTS = {
    "columns": "Прізвище;Ім'я;По-батькові;E-mail\nШевчук;Андрій;Миколайович;a@example.org\n"
    "Бондар;Мар'яна;;m@example.org",
    "one column": "Список групи АТ-31\n\n№ з/п;П.І.Б. студента;Пошта\n"
    "1;Шевчук Андрій Миколайович;A@example.org\n"
    "2;Бондар  Марʼяна;m@example.org",
    "russian": "ФИО\tЭлектронная почта\nШевчук Андрій Миколайович\ta@example.org\n"
    "Бондар Мар`яна\tm@example.org",
    "moodle": '"First name","Last name","Email address",Groups\n"Андрій Миколайович",'
    "Шевчук,a@example.org,АТ-31\n"
    'Мар’яна,Бондар,m@example.org,"АТ-31, Потік"',
    "moodle uk": 'Ім’я,Прізвище,"Електронна пошта",Групи\nАндрій Миколайович,Шевчук,a@example.org,\n'
    "Мар'яна,Бондар,m@example.org,",
    "worksheet": "Ідентифікатор,Повна назва,Електронна пошта,Статус,Оцінка\n"
    "Учасник 7,Андрій Миколайович Шевчук,"
    "a@example.org,Не здано,\nУчасник 8,Мар’яна Бондар,m@example.org,Не здано,",
    "classroom": "Last Name,First Name,Email Address,Lab 1\nDate,,,Oct 1\nPoints,,,100\n"
    "Шевчук,Андрій Миколайович,a@example.org,90\nБондар,Мар’яна,m@example.org,",
    "two header rows": "№;Студент;;;Пошта\n;Прізвище;Ім’я;По батькові;\n"
    "1;Шевчук;Андрій;Миколайович;a@example.org\n"
    "2;Бондар;Мар’яна;-;m@example.org",
    "typed": "1. Шевчук Андрій Миколайович <a@example.org>\n2) Бондар Мар’яна m@example.org",
    "typed with commas": "Шевчук Андрій Миколайович, a@example.org\nБондар Мар’яна, m@example.org",
    "no header": "Шевчук\tАндрій\tМиколайович\ta@example.org\nБондар\tМар’яна\t\tm@example.org",
    "one heading": "ПІБ;;;Email\n" + "\n".join(map(";".join, (ANDRII, MARIANA))),
    "headings and signatures": "№;Учасник;Пошта\n;Перша підгрупа\n1;Шевчук Андрій Миколайович;a@example.org\n"
    ";Підгрупа 2\n2;Бондар Мар’яна;m@example.org\n;Декан факультету\n;Куратор Іваненко І.І.",
    "remarks": "ПІБ;Пошта\nШевчук Андрій Миколайович - староста;a@example.org\n"
    "Бондар Мар’яна (контракт);m@example.org",
    "own keys": "last_name,first_name,patronymic,email\n" + "\n".join(map(",".join, (ANDRII, MARIANA))),
}


@pytest.mark.parametrize("kind", LISTS)
def test_every_kind_of_list_gives_the_same_people(kind):
    assert people(LISTS[kind]) == [ANDRII, MARIANA]


def test_a_list_may_be_a_workbook_a_document_or_in_windows_1251():
    rows = [["ПІБ", "Email"], ["Шевчук Андрій Миколайович", ANDRII[3]], ["Бондар Мар’яна", MARIANA[3]]]
    paragraphs = word(*(" ".join(row) for row in rows[1:]))
    for source in (xlsx(rows), word("Список", rows), paragraphs, LISTS["columns"].encode("cp1251")):
        assert people(source) == [ANDRII, MARIANA]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Шевчук А.М.", ("Шевчук", "А.", "М.")),
        ("А. М. Шевчук", ("Шевчук", "А.", "М.")),
        ("Андрій Шевчук", ("Шевчук", "Андрій", "")),
        ("Роман Йосипович Станкевич", ("Станкевич", "Роман", "Йосипович")),
        ("Станкевич Роман Йосипович", ("Станкевич", "Роман", "Йосипович")),
        ("Нечуй – Левицький Іван", ("Нечуй-Левицький", "Іван", "")),
        ("Староста Іван Петрович", ("Староста", "Іван", "Петрович")),
        ("Алієв Рашид Мамед огли", ("Алієв", "Рашид", "Мамед огли")),
        ("Full name\nSam O'Neil", ("O’Neil", "Sam", "")),
        ("Прізвище\nШевчук Андрій", ("Шевчук", "Андрій", "")),
        ('Name\n"Шевчук, Андрій"', ("Шевчук", "Андрій", "")),
        ("Name\nШевчук, Андрій\n\n", ("Шевчук", "Андрій", "")),
        ("Прізвище;Ініціали\nШевчук;А.М.", ("Шевчук", "А.", "М.")),
        ("№ ПІБ\n1 Шевчук Андрій", ("Шевчук", "Андрій", "")),
        ("Староста І. П.", ("Староста", "І.", "П.")),
    ],
)
def test_a_full_name_is_divided_by_its_shape(typed, name):
    assert people(typed) == [(*name, "")]


def test_a_remark_that_is_left_out_of_a_name_is_quoted():
    first, second = roster(LISTS["remarks"]).warnings
    assert "“староста”" in first.message and "“контракт”" in second.message


@pytest.mark.parametrize("role", ["Студент", "Учасник", "Student"])
def test_a_role_that_reads_like_a_header_drops_nobody(role):
    listed = f"ПІБ;Роль\nШевчук Андрій;{role}\nПІБ;Роль\nБондар Олег;Староста"
    assert [person[0] for person in people(listed)] == ["Шевчук", "Бондар"]


def test_a_variant_table_is_no_roster():
    reading = roster(PRINTED)
    assert not reading.rows and "variant table" in reading.errors[0].message


def test_namesakes_stay_two_students():
    reading = roster("Коваль Іван\nКоваль Іван")
    assert [str(person) for person in reading.rows] == ["Коваль Іван", "Коваль Іван"]
    assert [warning.row for warning in reading.warnings] == [2]
    assert len(people("Коваль Іван a@example.org\nКоваль Іван b@example.org")) == 2


def test_one_person_listed_twice_is_taken_once_with_a_warning():
    reading = roster("Коваль Іван a@example.org\nКоваль Іван A@example.org")
    assert (len(reading.rows), [warning.line for warning in reading.warnings]) == (1, [2])


def test_latin_letters_in_a_cyrillic_name_are_mended_with_a_warning():
    reading = roster("Кoваль Iван")
    assert [str(person) for person in reading.rows] == ["Коваль Іван"]
    assert "Latin" in reading.warnings[0].message


def test_a_file_of_several_groups_is_pointed_out():
    [warning] = roster("ПІБ;Група\nКоваль Іван;АТ-31\nБондар Олег;АТ-32").warnings
    assert "АТ-31, АТ-32" in warning.message


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        (";b@example.org", "last_name", "both"),
        ("Бондар Олег;немає пошти", "email", "not an email"),
        ("Бондар Олег;o bondar@example.org", "email", "not an email"),
        ("Бондар Олег;a@example.org", "email", "someone else’s, in row 2"),
        ("Бондар Мар?яна;", "last_name", "lost a letter"),
        ("Бондар О\x00лег;", "last_name", "control character"),
        (f"Бондар {'О' * 200};", "last_name", "longer than 150"),
    ],
)
def test_a_bad_line_is_named_by_row_and_column(line, column, cause):
    [error] = roster(f"ПІБ;Email\nКоваль Іван;a@example.org\n{line}").errors
    assert (error.row, error.line, error.column) == (2, 3, column)
    assert cause in error.message


def test_a_person_says_which_way_round_the_names_are():
    assert people("Лі Ван", {0: "full_name:given"}) == [("Ван", "Лі", "", "")]


@pytest.mark.parametrize(
    ("typed", "cause"), [("", "empty"), ("1;2\n3;4", "No names"), ("Коваль Іван\n" * 1001, "1000 people")]
)
def test_a_list_that_cannot_be_used_says_why(typed, cause):
    [error] = read_list(typed).errors
    assert cause in error.message
