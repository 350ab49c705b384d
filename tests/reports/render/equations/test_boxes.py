import pytest

from calculations.formula import notation as n
from reports.render.equations.boxes import lay_out


def texts(node):
    return {text.text: text for text in lay_out(node).texts}


def test_a_digit_is_half_an_em_wide_as_in_times():
    assert lay_out(n.Number("7500")).width == pytest.approx(4 * 7)


def test_a_fraction_centres_its_numerator_over_its_denominator_with_the_bar_between():
    fraction = n.Fraction(n.Number("7500"), n.Number("38"))
    top, bottom = texts(fraction)["7500"], texts(fraction)["38"]
    (bar,) = lay_out(fraction).outlines
    assert top.x + 14 == pytest.approx(bottom.x + 7)
    assert top.y < bar[0][1] < bottom.y - 0.68 * 14  # the height of a digit
    assert bar[0][0] < top.x < top.x + 28 < bar[1][0]


def test_an_exponent_stands_over_a_subscript_and_both_are_smaller():
    parts = texts(n.Superscript(n.symbol("R_ср"), n.Number("2")))
    assert parts["2"].y < parts["R"].y < parts["ср"].y
    assert abs(parts["2"].x - parts["ср"].x) < 2
    assert parts["2"].size == parts["ср"].size < 14


def test_latin_and_small_greek_letters_slant_and_the_rest_stand_upright():
    parts = texts(n.row(n.symbol("Δt_max"), n.Function("cos"), n.Symbol("α"), n.UnitLabel("mm")))
    assert {text for text, part in parts.items() if part.italic} == {"t", "α"}


def test_a_root_covers_its_whole_radicand():
    body = n.Fraction(n.Number("1"), n.Number("2"))
    root = lay_out(n.Radical(body))
    sign = root.outlines[0]
    assert max(x for x, _ in sign) > texts(n.Radical(body))["1"].x + 7
    assert min(y for _, y in sign) < -lay_out(body).ascent


def test_brackets_are_letters_round_a_number_and_stretch_round_a_fraction():
    fraction = n.Fraction(n.Number("1"), n.Number("2"))
    assert set(texts(n.Fence(n.Number("1")))) == {"(", "1", ")"}
    opening, _bar, closing = lay_out(n.Fence(fraction)).outlines
    assert opening[0][1] == closing[0][1] < -lay_out(fraction).ascent


def test_a_sign_is_closer_to_its_number_than_a_subtraction_is():
    minus, two = n.Operator("−"), n.Number("2")
    sign, subtraction = texts(n.row(minus, two)), texts(n.row(n.Number("1"), minus, two))
    assert sign["2"].x - sign["−"].x < subtraction["2"].x - subtraction["−"].x - 2


def test_a_fraction_in_an_exponent_is_set_on_one_line_with_brackets():
    exponent = n.Fraction(n.Number("1"), n.row(n.Symbol("n"), n.Operator("−"), n.Number("1")))
    box = lay_out(n.Superscript(n.Symbol("u"), exponent))
    assert "".join(text.text for text in box.texts) == "u1/(n−1)"


def test_an_absolute_value_has_two_plain_bars_as_tall_as_its_inside():
    inside = n.Fraction(n.Number("1"), n.Number("2"))
    left, _bar, right = lay_out(n.Fence(inside, "|", "|")).outlines
    for bar in (left, right):
        xs, ys = zip(*bar, strict=True)
        assert max(xs) - min(xs) < 1
        assert max(ys) - min(ys) > lay_out(inside).ascent + lay_out(inside).descent
