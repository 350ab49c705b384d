import pytest

from calculations.formula.text import plain
from calculations.methods.items import Grid
from reports.render.measure import columns_of, count_lines

TEXT_WIDTH = 175 * 72 / 25.4


def grid(*rows):
    head, *body = (tuple(map(plain, row)) for row in rows)
    return Grid(head, tuple(body))


# At 10 pt a digit is 5 pt wide, and a space 2.5.
@pytest.mark.parametrize(
    ("text", "indent", "lines"),
    [("1234 1234", 0, 1), ("1234 1234", 10, 2), ("12345 12345 1", 0, 2), ("1\n2", 0, 2), ("1" * 25, 0, 3)],
)
def test_lines_are_counted_by_the_widths_of_their_words(text, indent, lines):
    assert count_lines(plain(text), 10, 50, indent) == lines


def test_columns_fill_the_page_and_the_wordy_one_gets_most():
    columns = columns_of(grid(("Величина", "Значення"), ("Найбільше напруження в пружині " * 3, "559")))
    assert sum(columns.widths) == pytest.approx(TEXT_WIDTH)
    assert columns.widths[0] > 4 * columns.widths[1]
    assert columns.size == 12


def test_a_table_of_many_columns_takes_smaller_type_before_it_cuts_a_number():
    wide = grid(["n"] * 12, ["123456"] * 12)
    columns = columns_of(wide)
    assert columns.size == 10
    assert columns.count_lines(wide.rows[0]) == 1


def test_an_endless_word_does_not_squeeze_the_other_columns():
    columns = columns_of(grid(("a", "b"), ("x" * 500, "123456")))
    assert sum(columns.widths) == pytest.approx(TEXT_WIDTH)
    assert columns.widths[1] > 6 * columns.size / 2 + 8
