"""Lists as people keep them. Every name is made up."""

import random
from pathlib import Path

import pytest

from calculations.tables.rosters import read_students
from calculations.tables.sheets import read_sheets
from calculations.tables.student_lists.items import Corrections
from tests.calculations.tables.files import word, xlsx

DATA = Path(__file__).parents[2] / "data"
M, O, S = "Гайворон Мар’яна Ігорівна", "Лелека Остап Юрійович", "Ґудзь Соломія Андріївна"  # noqa: E741
FULL = ["Гайворон|Мар’яна|Ігорівна", "Лелека|Остап|Юрійович", "Ґудзь|Соломія|Андріївна"]
SHORT = ["Гайворон|Мар’яна", "Лелека|Остап", "Ґудзь|Соломія"]
MAILED = ["Гайворон|Мар’яна||m@x.ua", "Лелека|Остап||o@x.ua"]


def read(source, chosen=None, **options):
    content = source.encode() if isinstance(source, str) else source
    return read_students(read_sheets(content)[0], chosen or {}, **options)


def names(roster):
    assert roster.errors == []
    return ["|".join(person.as_json().values()).rstrip("|") for person in roster.rows]


def told(roster):
    return [warning.line for warning in roster.warnings if warning.line]


@pytest.mark.parametrize(
    ("file", "people", "lines"),
    [
        ("one-line.txt", ["Гайворон|Зоряна", "Вербич|Любомир", "Сокіл|Євген"], []),
        ("two-halves.csv", [*FULL, "Вербич|Євген|Ілліч"], []),
        ("capital-surnames.txt", ["Калина|Зоряна", "Ясен|Любомир", "Чайка|Соломія"], []),
        (
            "surname-first.csv",
            [
                "Гайворон|Зоряна||zh@example.edu",
                "Лелека|Любомир||ll@example.edu",
                "Ґудзь|Соломія||sg@example.edu",
            ],
            [],
        ),
        ("particle.csv", [FULL[1], "Ель Фархані|Ясін"], [3]),
        ("canvas.csv", ["Haivoron|Mariana", "Leleka|Ostap"], []),
        ("letterhead.txt", FULL[:2], [1, 2, 3]),
        ("expelled.csv", FULL[:1], [3]),
        ("subgroup-column.csv", FULL[:2], []),
        ("form-replies.csv", ["Гайворон|Мар’яна||mh@example.edu", "Лелека|Остап||ol@example.edu"], []),
        ("one-name.csv", ["Гайворон|Мар’яна||mh@example.edu", "Віранто|||v@example.edu"], [3]),
    ],
)
def test_a_sample_file_gives_its_people_and_tells_of_the_rest(file, people, lines):
    roster = read((DATA / "cases" / file).read_bytes())
    assert (names(roster), told(roster)) == (people, lines)


def test_struck_out_and_hidden_people_are_left_out_and_told():
    roster = read((DATA / "cases" / "struck-hidden.xlsx").read_bytes())
    assert (len(roster.rows), len(told(roster))) == (1, 2)
    for format in ("xlsx", "xls", "ods"):
        roster = read((DATA / "spreadsheets" / f"crossed-out.{format}").read_bytes())
        assert ([person.last_name for person in roster.rows], told(roster)) == (["Гайворон", "Ґудзь"], [3, 4])


SEVERAL = [
    (f"{M}, {O}, С0кіл Євген", [*FULL[:2], "С0кіл|Євген"]),
    (f"№;ПІБ\n;{M}\n1;{O}\n2;{S}", FULL),
    (f"{M}, {O}\nВідраховані: {S}, Вербич Євген\nВикладачі: Петренко Іван, Сидоренко Ольга", FULL[:2]),
    (f"{M}; {O}; {S}.", FULL),
    (f"{M}, {O},\n{S}", FULL),
    (f"{M}, {O} та {S}", FULL),
    (f"{M} {O} {S}", FULL),
    (f"1. {M} 2. {O} 3. {S}", FULL),
    (f"1. {M}      3. {S}\n2. {O}", FULL),
    (f"1) {M}, 2) {O}, 3) {S}", FULL),
    (f"{M}\t{O}\n{S}\t", FULL),
    (f"Підгрупа 1: {M}, {O}\nПідгрупа 2: {S}", FULL),
    (f"№;ПІБ;;№;ПІБ\n1;{M};;3;{S}\n2;{O};;4;", FULL),
    (f"1 підгрупа;2 підгрупа\n{M};{O}\n{S};", FULL),
    (f"Бригада;Студенти\n1;{M}, {O}\n2;{S}", FULL),
    (f'Бригада;ПІБ\n1;"{M}\n{O}"\n2;{S}', FULL),
    ("1;Гайворон;Мар’яна;3;Ґудзь;Соломія\n2;Лелека;Остап", SHORT),
    ("Гайворон Мар’яна Лелека Остап Ґудзь Соломія", SHORT),
    ("Гайворон М.І., Лелека О.Ю.", ["Гайворон|М.|І.", "Лелека|О.|Ю."]),
    ("Мар’яна Гайворон <m@x.ua>, Остап Лелека <o@x.ua>", MAILED),
    ('Кому: "Гайворон, Мар’яна" <m@x.ua>; "Лелека, Остап" <o@x.ua>;', MAILED),
    ('"Мар’яна Гайворон" <m@x.ua>,\n "Остап Лелека" <o@x.ua>', MAILED),
    ("Гайворон, Мар’яна <m@x.ua>; Лелека, Остап <o@x.ua>", MAILED),
    ("To: Мар’яна Гайворон <m@x.ua>, nameless@x.ua, Остап Лелека <o@x.ua>", MAILED),
    ("Гайворон Мар’яна\nm@x.ua\nЛелека Остап\no@x.ua", MAILED),
    (f"ПІБ студента 1;ПІБ студента 2\n{M};{O}\n{S};", FULL),
    ("Гайворон Мар’яна m@x.ua Лелека Остап o@x.ua", MAILED),
    ("Гайворон Мар’яна (m@x.ua), Лелека Остап (o@x.ua)", MAILED),
    ("Гайворон Мар’яна, m@x.ua, Лелека Остап, o@x.ua", MAILED),
    ("Прізвище;Ім’я;Пошта;Прізвище;Ім’я;Пошта\nГайворон;Мар’яна;m@x.ua;Лелека;Остап;o@x.ua", MAILED),
]
NOT_STUDENTS = [
    f"ПІБ;Статус\n{M};Активна\n{O};Не здано\n{S};Академ\nСич Олег;Переведений",
    f"МІНІСТЕРСТВО ОСВІТИ І НАУКИ УКРАЇНИ\nНУ «Приміська політехніка»\nімені Івана Приміського\n{M}\n{O}",
    f"ЗАТВЕРДЖУЮ\nДекан\nІван ПЕТРЕНКО\n«01» вересня 2026 р.\n1. {M}\n2. {O}\nКиїв 2026",
    f"АВТОМОБІЛЬНИЙ ТРАНСПОРТ\nДенна форма\n3 курс\nАТ-31\n{M}\n{O}\nВсього: 2 особи",
    f"1. {M}\n2. {O}\nЗав. кафедри ________ Петренко І.І.\n(підпис) (прізвище та ініціали)",
    f"{M}\n{O}\nКуратор групи\nПетренко Іван Іванович",
    f"{M}\n{O}\nВикладач: Петренко Іван Іванович\nдоц. Сидоренко П. П.\nСтароста Гайворон М.І.",
    f"№;ПІБ\n1;{M}\n2;{O}\nДекан факультету;Іван ПЕТРЕНКО\nМетодист;Сидоренко Ольга",
    f"ПІБ;Роль\n{M};Студент\n{O};Староста\nПетренко Іван;Викладач\nСидоренко Ольга;Асистент, Менеджер",
    f"{M};Student\n{O};Student\nПетренко Іван;Non-editing teacher",
    f"Викладачі\nПетренко Іван\nСтуденти\n{M}\n{O}\nВідраховані:\n{S}",
    f"{M}\n{O}\n{S} (відрахована)\nВербич Євген — академвідпустка\nСокіл Ігор відрах. 01.10",
    f"ПІБ;Примітка\n{M};поновлена після відрахування\n{O};\n{S};Академічна відпустка",
    f"ПІБ;Дата відрахування\n{M};\n{O};-\n{S};01.10.2026",
    f"ПІБ;Стан\n{M};Навчається\n{O};Переведено на бюджет\n{S};Переведено до іншого ЗВО",
    f"Добрий день!\nНадсилаю список.\n{M}*\n{O} – Староста\nЗ повагою,\nОльга Сидоренко",
    f"Name,Score\n{M},5\n{O},4\nTest Student,0\nOverall average,4.5",
]
COLUMNS = [
    f"Пошта керівника;ПІБ\np@x.ua;{M}\nq@x.ua;{O}",
    f"Факультет;Курс;Прізвища, імена та по батькові студентів\nАвтомеханічний факультет;3;{M}\nАМФ;3;{O}",
    f"Автомеханічний;1 підгрупа;{M};бюджет\nАвтомеханічний;2 підгрупа;{O};контракт",
    f"ПІБ *;Група *\n{M};АТ-31\n{O};АТ-31",
    f"Timestamp,Вкажіть своє ПІБ (повністю),ПІБ викладача\n1.09.26 9:00,{M},Петренко Іван\n"
    f"1.09.26 9:05,{O},Петренко Іван",
    f"Позначка часу,Як вас звати?,Ваша група\n1.09.26,{M},АТ-31\n1.09.26,{O},АТ-31\n2.09.26,{M},АТ-31",
    f"Хто ви?;Звідки ви?\n{M};Кривий Ріг\n{O};Біла Церква",
    f"Здобувачі вищої освіти;Керівник;Посада\n{M};Петренко Іван;доцент\n{O};Сидоренко Ольга;доцент",
    f"{M};Петренко І.І.\n{O};Сидоренко О.П.",
    f"ПІБ;ПІБ англійською\n{M};Haivoron Mariana\n{O};Leleka Ostap",
    f"Студент;П. І. Б.\n10234;{M}\n10235;{O}",
    "Прізвища;Імена;По батькові\nГайворон;Мар’яна;Ігорівна\nЛелека;Остап;Юрійович",
    "Ваше ім’я*;Ваше прізвище*;По-батькові (за наявності)\nМар’яна;Гайворон;Ігорівна\nОстап;Лелека;Юрійович",
    "Денна;Гайворон;Мар’яна;Ігорівна;Київ\nДенна;Лелека;Остап;Юрійович;Львів",
    f"{M} АТ-31 +380671234567\n{O}, староста",
    f"- {M};\n- {O}.",
    f"№;ПІБ;01.09;08.09\n1;2;3;4\n1;{M};н;+\n2;{O};+;+",
]
TEAMS = """1. Summary
Meeting title\tЛабораторна робота 1
Attended participants\t3
Start time\t9/01/26, 10:00:00 AM

2. Participants
Name\tFirst Join\tLast Leave\tIn-Meeting Duration\tEmail\tParticipant ID (UPN)\tRole
Іван Петренко\t9/01/26, 10:00\t9/01/26, 11:20\t1h 20m\tp@x.ua\tp@x.ua\tOrganizer
Мар’яна Гайворон\t9/01/26, 10:01\t9/01/26, 11:20\t1h 19m\tm@x.ua\tm@x.ua\tPresenter
Остап Лелека (Guest)\t9/01/26, 10:02\t9/01/26, 11:20\t1h 18m\to@x.ua\to@x.ua\tAttendee

3. In-Meeting Activities
Name\tJoin Time\tLeave Time\tDuration\tEmail\tRole
Іван Петренко\t9/01/26, 10:00\t9/01/26, 11:20\t1h 20m\tp@x.ua\tOrganizer
Мар’яна Гайворон\t9/01/26, 10:01\t9/01/26, 10:20\t19m\tm@x.ua\tPresenter
Мар’яна Гайворон\t9/01/26, 10:25\t9/01/26, 11:20\t55m\tm@x.ua\tPresenter
"""
TEAMS_UK = """1. Зведення
Назва наради\tЛабораторна робота 1
Учасники\t3

2. Учасники
Ім'я\tПерше приєднання\tТривалість\tЕлектронна пошта\tРоль
Петренко Іван\t01.09.26, 10:00\t1 год\tp@x.ua\tОрганізатор
Гайворон Мар’яна\t01.09.26, 10:01\t1 год\tm@x.ua\tДоповідач
Лелека Остап\t01.09.26, 10:02\t1 год\to@x.ua\tУчасник
"""
ZOOM = """Meeting ID,Topic,Start Time,End Time,User Email,Duration (Minutes),Participants
81234567890,Clutch lab,09/01/2026 10:00,09/01/2026 11:20,p@x.ua,80,4

Name (Original Name),User Email,Join Time,Leave Time,Duration (Minutes),Guest
Іван Петренко (Host),p@x.ua,10:00,11:20,80,No
АТ-31 Гайворон Мар’яна,m@x.ua,10:01,10:20,19,Yes
Остап Лелека (iPhone),o@x.ua,10:02,11:20,78,Yes
Гайворон Мар’яна,,10:25,11:20,55,Yes
Read.ai meeting notes,,10:00,11:20,80,Yes
"""


@pytest.mark.parametrize(("text", "people"), SEVERAL)
def test_several_people_on_a_line_are_all_taken(text, people):
    assert names(read(text)) == people


@pytest.mark.parametrize("text", NOT_STUDENTS + COLUMNS)
def test_only_the_students_are_taken(text):
    assert names(read(text)) == FULL[:2]


@pytest.mark.parametrize(
    "report", [TEAMS.encode("utf-16"), TEAMS_UK, ZOOM], ids=["teams", "teams uk", "zoom"]
)
def test_a_meetings_report_gives_each_student_once(report):
    assert names(read(report)) == MAILED


@pytest.mark.parametrize("text", [text for text, _people in SEVERAL] + NOT_STUDENTS + COLUMNS + [TEAMS, ZOOM])
def test_every_row_is_accounted_for(text):
    [sheet] = read_sheets(text.encode())
    items = read(text).items
    assert {item.line for item in items} == {at + 1 for at, row in enumerate(sheet.rows) if any(row)}
    assert all(item.taken or item.reason or item.remarks for item in items)


@pytest.mark.parametrize("text", NOT_STUDENTS)
def test_a_workbook_or_a_document_reads_as_the_text_does(text):
    rows = read_sheets(text.encode())[0].rows
    assert names(read(xlsx(rows) if len(rows[0]) > 1 else word(*(row[0] for row in rows)))) == FULL[:2]


@pytest.mark.parametrize(
    ("typed", "name", "is_told"),
    [
        ("ЛУК’ЯНЕНКО Зорепад", "Лук’яненко|Зорепад", False),
        ("Ясін ЕЛЬ ФАРХАНІ", "Ель Фархані|Ясін", True),
        ("Остап НЕЧУЙ-ЛЕЛЕКА", "Нечуй-Лелека|Остап", False),
        ("ЛЕЛЕКА ОСТАП ЮРІЙОВИЧ", "ЛЕЛЕКА|ОСТАП|ЮРІЙОВИЧ", False),
        ("лелека остап", "лелека|остап", False),
        ("ван дер Берг Анна", "ван дер Берг|Анна", True),
        ("Anna van der Berg", "van der Berg|Anna", True),
        ("Де Сантіс Марко Іванович", "Де Сантіс|Марко|Іванович", True),
        ("Ван Іван Петрович", "Ван|Іван|Петрович", False),
        ("Нгуєн Ван Ань", "Нгуєн|Ван Ань", True),
        ("Гайворон Анна Марія Ігорівна", "Гайворон|Анна Марія|Ігорівна", True),
        ("Мар’яна Гайворон", "Гайворон|Мар’яна", True),
        ("Віранто", "Віранто", True),
        ("王林 伟明", "王林|伟明", False),
        ("Декан Олег Петрович", "Декан|Олег|Петрович", True),
        ("К0валь Іван", "К0валь|Іван", True),
    ],
)
def test_a_name_is_divided_and_a_doubt_is_told(typed, name, is_told):
    roster = read(f"ПІБ\n{M}\n{typed}\n{S}")
    assert (names(roster)[1], 3 in told(roster)) == (name, is_told)


def test_an_order_that_no_name_shows_is_told_and_one_switch_turns_them_all():
    text = f"Повна назва\nПрасетьо Буді\nОкафор Чіді\n{O}"
    assert "guess" in read(text).warnings[0].message
    swapped = read(text, corrections=Corrections(swap=True))
    assert (names(swapped), swapped.warnings) == (["Буді|Прасетьо", "Чіді|Окафор", FULL[1]], [])


def test_a_bad_row_blocks_no_other():
    roster = read(f"ПІБ;Email\n{M};немає\nЛелека Ост?п;\n{S};s@x.ua\nВербич Євген;s@x.ua\n;n@x.ua")
    assert names(roster) == [FULL[0], f"{FULL[2]}|s@x.ua", "Вербич|Євген"]
    assert told(roster) == [2, 3, 5, 6]


@pytest.mark.parametrize("language", ["en", "uk"])
def test_one_group_is_taken_from_moodles_participants(language):
    content = (DATA / "cases" / f"participants-{language}.csv").read_bytes()
    everyone = read(content, staff={"teacher@example.org"})
    assert (len(everyone.rows), told(everyone)) == (9, [10, 11])
    assert everyone.groups == ["АТ-31", "АТ-32", "Підгрупа 1"]
    assert len(read(content, group_name="АТ-31").rows) == 7
    half = read(content, corrections=Corrections(group="Підгрупа 1"))
    assert [str(person) for person in half.rows] == ["Антонюк Лев", "Бойко Мар’яна Ігорівна"]


def test_a_group_is_picked_by_the_headings_of_a_list():
    assert names(read(f"Група АТ-31\n1. {M}\n2. {O}\nГрупа АТ-32\n1. {S}", group_name="АТ-32")) == FULL[2:]
    once = f"Група;ПІБ\nАТ-31;{M}\n;{O}\nАТ-32;{S}\n;Сич Олег"
    assert names(read(once, group_name="АТ-31")) == FULL[:2]
    assert names(read(f"АТ-31;;АТ-32;\n1;{M};1;{S}\n2;{O};;", group_name="АТ-31")) == FULL[:2]


@pytest.mark.parametrize("text", [f"ПІБ;Напарник\n{M};{O}", f"{M}, Віранто"])
def test_names_in_a_column_that_is_not_read_are_told(text):
    assert "seems to hold names" in read(text).warnings[0].message


def test_a_mail_may_have_more_recipients_than_a_table_has_columns():
    roster = read(", ".join(f"Остап Лелека <o{at}@x.ua>" for at in range(210)))
    assert names(roster) == [f"Лелека|Остап||o{at}@x.ua" for at in range(210)]


def test_any_jumble_of_rows_is_read_or_refused_with_every_row_accounted_for():
    chance = random.Random(3)
    pieces = [
        M,
        O,
        "Іван",
        "Коваль",
        "ПІБ",
        "Ім’я",
        "Група",
        "Пошта",
        "Роль",
        "Декан",
        "АТ-31",
        "1",
        "2.",
        "ван",
    ]
    pieces += ["a@x.ua", "<b@x.ua>", "(", ")", ":", "-", ".", "%", "?", "І.", "відрах.", *"  ;;;,,\t\n\n\n"]
    for _ in range(300):
        text = "Сич " + "".join(chance.choices(pieces, k=chance.randint(1, 25)))
        [sheet] = read_sheets(text.encode())
        roster = read(text, corrections=Corrections(swap=chance.random() < 0.2))
        filled = {at + 1 for at, row in enumerate(sheet.rows) if any(row)}
        assert roster.errors or {item.line for item in roster.items} == filled, text
        assert all(item.taken or item.why for item in roster.items), text
