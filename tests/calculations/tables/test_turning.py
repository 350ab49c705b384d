from tests.calculations.tables.files import A1, BODY, HEAD, changed, data, variants, word, xlsx


def sideways(body):
    return [list(row) for row in zip(HEAD, *body, strict=True)]


def test_a_column_for_each_variant_gives_the_same_table():
    assert data(sideways(BODY)) == A1
    assert data(sideways(BODY[:1])) == A1[:1]
    [warning] = variants(sideways(BODY[:3])).warnings
    assert "turned" in warning.message


def test_a_manuals_parts_are_joined():
    manual = word("Таблиця 1", sideways(BODY[:10]), "Продовження таблиці 1", sideways(BODY[10:14]))
    assert data(manual) == A1[:14]


def test_the_numbers_may_stand_under_a_merged_heading_and_the_units_apart():
    numbers, *rest = sideways(BODY[:3])
    rest = [[str(place), *row[0].partition(", ")[::2], *row[1:]] for place, row in enumerate(rest, 1)]
    rows = [["№", "Параметр", "Одиниця", "Варіант", "", ""], ["", "", "", *numbers[1:]], *rest]
    assert data(xlsx([["Вихідні дані"], *rows], merge=["A2:A3", "B2:B3", "C2:C3", "D2:F2"])) == A1[:3]


def test_a_unit_in_a_column_of_its_own_is_converted():
    rows = [[*row[0].partition(", ")[::2], *row[1:]] for row in sideways([changed(BODY[0], m_a="0,99")])]
    rows[3][1] = "т"
    assert data(rows) == A1[:1]


def test_a_bad_cell_is_placed_by_variant_and_name():
    [error] = variants(sideways([BODY[0], changed(BODY[1], m_a="x")])).errors
    assert (error.row, error.column, error.line) == (2, "m_a", None)


def test_an_unknown_name_can_be_mapped():
    rows = sideways(BODY[:3])
    rows[13][0] = "Щось"
    assert [error.column for error in variants(rows).errors] == ["n_springs"]
    assert data(rows, {13: "n_springs"}) == A1[:3]


def test_a_list_of_names_with_no_values_is_no_table():
    assert "No variant table" in variants([[title, "опис"] for title in HEAD]).errors[0].message
