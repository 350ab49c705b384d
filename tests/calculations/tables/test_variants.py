import random
from datetime import date

import pytest

from calculations.tables.problems import Unreadable
from calculations.tables.sheets import read_sheets
from tests.calculations.tables.files import A1, BODY, HEAD, KEYS, PRINTED, changed, data, text, variants, xlsx

BLANK = [""] * 16


def one(**cells):
    return [HEAD, changed(BODY[4], **cells)]


def test_table_a1_imports_as_printed():
    assert data(PRINTED) == A1
    assert A1[8] == dict(
        zip(
            KEYS,
            [9, "truck", "heavy", 25500, 475, 128, 3000, 8.9, 1.3, 3.4, 0.595, 0.8, 4, 12, 30, 10.5],
            strict=True,
        )
    )


def test_only_the_known_faults_of_table_a1_are_flagged():
    warnings = {warning.row: warning.message for warning in variants(PRINTED).warnings}
    assert list(warnings) == [24, 27, 28, 29, 30, 35, 36, 40]
    assert "“ЗО”" in warnings[24] and "30" in warnings[24]
    assert "repeats variant 10" in warnings[40]


def test_doubts_follow_the_data_and_not_the_row_number():
    rows = [HEAD, changed(BODY[34], number="1"), changed(BODY[0], number="35")]
    assert [(warning.row, warning.column) for warning in variants(rows).warnings] == [(1, "M_emax")]


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"r_k": "1,45"}, "r_k"),
        ({"m_a": "51500"}, "N_emax"),
        ({"M_emax": "450"}, "M_emax"),
        ({"eta_t": "1"}, "eta_t"),
    ],
)
def test_a_possible_but_unlikely_value_is_a_warning(cells, column):
    assert [warning.column for warning in variants(one(**cells)).warnings] == [column]


def split_header():
    parts = [title.partition(", ") for title in HEAD]
    return [[part[0] for part in parts], [part[2] for part in parts]]


GROUPED = [
    [*HEAD[:4], "Двигун", "", "", "Передаточні числа", "", "", *HEAD[10:14], "Заклепки", ""],
    [
        *BLANK[:4],
        *HEAD[4:7],
        "головної передачі",
        "роздавальної коробки",
        "першої передачі",
        *BLANK[:4],
        "кількість",
        "діаметр, мм",
    ],
]
SHAPES = {
    "a title": [["Додаток А"], ["Таблиця А.1", "Вихідні дані, 2026"], BLANK, HEAD, *BODY],
    "empty rows and columns": [["", "", *row[:5], "", *row[5:]] for row in (BLANK, HEAD, BLANK, *BODY)],
    "units in a second row": [*split_header(), *BODY],
    "headings over groups": [*GROUPED, *BODY],
    "column numbers": [HEAD, [str(n) for n in range(1, 17)], *BODY],
    "a continuation": [HEAD, *BODY[:20], ["Продовження таблиці А.1"], HEAD, *BODY[20:]],
    "a continued tall header": [
        *split_header(),
        *BODY[:9],
        ["Продолжение табл. А.1"],
        *split_header(),
        *BODY[9:],
    ],
    "a header repeated in other words": [HEAD, *BODY[:20], KEYS, *BODY[20:]],
    "reversed columns": [row[::-1] for row in (HEAD, *BODY)],
    "numbers with a point": [HEAD, *([f"{row[0]}.", *row[1:]] for row in BODY)],
    "a table above": [["Рік", "Семестр"], ["2026", "1"], BLANK, HEAD, *BODY],
    "units said twice": [HEAD, split_header()[1], *BODY],
    "N for №": [["N", *HEAD[1:]], *BODY],
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_shape_of_a_table_changes_neither_rows_nor_warnings(shape):
    assert data(SHAPES[shape]) == A1
    assert [warning.row for warning in variants(SHAPES[shape]).warnings] == [24, 27, 28, 29, 30, 35, 36, 40]


def test_shuffled_and_extra_columns_are_read():
    dice = random.Random(5)
    for _try in range(5):
        order = dice.sample(range(18), 18)
        rows = [[*HEAD, "Engine model", "Маса двигуна, кг"], *([*row, "текст", "120"] for row in BODY)]
        assert data([[row[place] for place in order] for row in rows]) == A1


def test_what_is_left_out_is_said():
    reading = variants([[*HEAD, "Марка"], [*BODY[0], "ЗАЗ"], ["Примітка: дані умовні"]])
    assert [row.data for row in reading.rows] == A1[:1]
    assert sorted(("Марка" in w.message, "Примітка" in w.message) for w in reading.warnings) == [
        (0, 1),
        (1, 0),
    ]


@pytest.mark.parametrize("dash", ["-", "–", "—", "−", "‒", "--", "немає"])
def test_any_dash_means_no_transfer_box(dash):
    assert data(one(u_p=dash))[0]["u_p"] == 1


@pytest.mark.parametrize(
    "typed",
    ["5 150", "5\u00a0150", "5\u202f150,0", "5'150", "5,150.0", "5.150,00", "5,15E+03", "'5150", "5,15 т"],
)
def test_a_number_is_read_however_it_is_written(typed):
    assert data(one(m_a=typed)) == [A1[4]]
    assert variants(one(m_a=typed)).warnings == []


@pytest.mark.parametrize("cells", [{"m_a": "5,150"}, {"m_a": "5.150"}, {"z_rivets": "3О"}, {"u_p": ""}])
def test_a_guess_comes_with_a_warning(cells):
    assert data(one(**cells)) == [A1[4]]
    assert [(w.row, w.column, w.line) for w in variants(one(**cells)).warnings] == [(5, *cells, 2)]


def test_other_units_are_converted_and_the_preview_says_so():
    head = changed(HEAD, m_a="Ма, т", N_emax="Ne, к.с.", r_k="rk, мм", eta_t="ККД, %", M_emax="Me, кгс·м")
    rows = [head, changed(BODY[4], m_a="5,150", N_emax="100", r_k="450", eta_t="90", M_emax="30")]
    assert data(rows) == [A1[4] | {"N_emax": 73.5499, "M_emax": pytest.approx(294.2, abs=0.01)}]
    assert sum("converted" in warning.message for warning in variants(rows).warnings) == 5


def test_a_unit_over_a_group_of_columns_applies_to_each():
    top, bottom = [*changed(HEAD, m_a="x"), "Маса, т", ""], [*BLANK, "повна", "споряджена"]
    rows = [top, bottom, [*BODY[4], "5,15", "2,5"]]
    assert data([row[:3] + row[4:] for row in rows]) == [A1[4] | {"m_0": 2500}]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"m_a": "багато"}, "not a number"),
        ({"m_a": "51 50"}, "not a number"),
        ({"m_a": "nan"}, "not a number"),
        ({"m_a": "1e999"}, "not a number"),
        ({"m_a": "5150 кВт"}, "not a number"),
        ({"m_a": "-5150"}, "impossible"),
        ({"m_a": "5,15"}, "impossible"),
        ({"m_a": ""}, "needed"),
        ({"m_a": "-"}, "needed"),
        ({"r_k": "450"}, "impossible"),
        ({"z_m": "3"}, "2 or 4"),
        ({"n_springs": "8,5"}, "whole"),
        ({"vehicle": "автобус"}, "not one of"),
        *[({"d_rivet": typed}, "date") for typed in ("09.Тра", "9-May", "09.05.2026", "май.09", "46151")],
    ],
)
def test_a_bad_cell_is_named_by_row_and_column(cells, cause):
    [error] = variants([["Таблиця"], *one(**cells)]).errors
    assert (error.row, error.column, error.line) == (5, *cells, 3)
    assert cause in error.message


def test_a_date_in_a_workbook_is_named_as_one():
    [error] = variants(xlsx(one(d_rivet=date(2026, 5, 9)))).errors
    assert (error.column, "is a date" in error.message) == ("d_rivet", True)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([HEAD, BODY[0], BODY[0]], "already in row 2"),
        ([HEAD], "no rows"),
        ([row[:-1] for row in (HEAD, *BODY)], "missing or not recognised"),
        ([[*row, row[3]] for row in (HEAD, *BODY)], "Two columns"),
        ([changed(HEAD, m_a="Ма, пуд"), *BODY], "unit"),
        ([HEAD, BODY[0], changed(HEAD, u_0="uk", u_k="u0"), BODY[1]], "differs from the first"),
        ([HEAD, BODY[0], changed(HEAD, N_emax="Ne, к.с."), BODY[1]], "differs from the first"),
        ([["Прізвище", "Ім’я"], ["Шевчук", "Андрій"]], "No variant table"),
        ([HEAD, *(changed(BODY[0], number=str(n)) for n in range(1, 2002))], "limit is 2000"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(rows, cause):
    [error] = variants(rows).errors
    assert cause in error.message


def test_a_decimal_comma_that_splits_a_cell_is_not_misread():
    row = [cell.replace(",", ".") for cell in BODY[0][:-1]] + ["8,5"]
    [error] = variants(text([KEYS, row], ",")).errors
    assert "more cells" in error.message


def test_a_person_maps_a_column_that_is_not_recognised():
    rows = [changed(HEAD, m_a="Вантаж разом"), changed(BODY[4], m_a="5,15")]
    assert [error.column for error in variants(rows).errors] == ["m_a"]
    assert data(rows, {3: "m_a:t"}) == [A1[4]]


def test_cells_with_no_header_or_no_numbers_are_read_with_a_warning():
    assert data(BODY[:3]) == data([HEAD, *(["", *row[1:]] for row in BODY[:3])]) == A1[:3]
    assert "no header" in variants(BODY[:3]).warnings[0].message
    assert "numbered in order" in variants([row[1:] for row in (HEAD, *BODY[:3])]).warnings[0].message


def test_rows_above_a_repeated_header_are_not_lost():
    assert data([*BODY[:3], ["Продовження таблиці А.1"], HEAD, *BODY[3:6]]) == A1[:6]


def test_no_damage_to_a_file_causes_a_crash_or_drops_a_row_in_silence():
    dice, source = random.Random(7), text([HEAD, *BODY[:4]])
    for _try in range(300):
        at = dice.randrange(len(source))
        damaged = source[:at] + dice.choice(["", *'\x00";,\n\t-e²٣ З']) + source[at + dice.randrange(3) :]
        try:
            read_sheets(damaged.encode())
        except Unreadable:
            continue
        reading = variants(damaged)
        assert len(reading.rows) == 4 or reading.errors or reading.warnings, damaged
