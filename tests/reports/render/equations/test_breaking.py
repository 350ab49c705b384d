import random
import re

import pytest

from calculations.formula import notation as n
from calculations.formula.writing import joined
from reports.document.model import Formula
from reports.render.equations.boxes import lay_out
from reports.render.equations.breaking import formula_lines
from reports.render.equations.display import formula_boxes
from tests.reports.render.samples import TOO_WIDE, equation, numbers, real

TEXT_WIDTH = 175 * 72 / 25.4


def written(*rows):
    return "".join(text.text for row in rows for text in lay_out(row).texts)


def unbroken(lines):
    """The lines read as one, with each repeated sign taken once."""
    return re.sub(r"([=+−×])\1", r"\1", written(*lines)).replace("×", "·")


def test_a_short_equation_stays_on_one_line_and_gets_its_full_stop():
    assert [written(line) for line in formula_lines(equation(n.Number("5")), ".")] == ["Mтр=5."]


def test_a_long_equation_breaks_at_an_equals_sign_and_repeats_it():
    lines = formula_lines(equation(numbers(5, "+"), numbers(5, "·"), n.Number("7")))
    assert [written(line) for line in lines] == [
        "Mтр=1001,25+1002,25+1003,25+1004,25+1005,25=",
        "=1001,25·1002,25·1003,25·1004,25·1005,25=7",
    ]


def test_a_sum_breaks_between_its_terms_before_it_breaks_inside_one():
    first, second = formula_lines(equation(joined([numbers(5, "·"), numbers(5, "·")], "+")))
    assert (written(first)[-1], written(second)[0]) == ("+", "+")


def test_a_product_is_broken_with_a_cross():
    first, second, *_ = formula_lines(TOO_WIDE["product"])
    assert (written(first)[-1], written(second)[0]) == ("×", "×")


def test_a_number_is_never_parted_from_its_power_of_ten():
    number = n.row(n.Number("7,85"), n.Operator("·"), n.Superscript(n.Number("10"), n.Number("−6")))
    for width in range(150, 450, 10):
        lines = formula_lines(equation(joined([number] * 9, "·")), width=width)
        assert sum(written(line).count("7,85·10−6") for line in lines) == 9


@pytest.mark.parametrize("kind", TOO_WIDE)
def test_whatever_is_too_wide_is_broken_to_fit_and_loses_nothing(kind):
    row = TOO_WIDE[kind]
    lines = formula_lines(row, width=440)
    assert lay_out(row).width > 440 >= max(lay_out(line).width for line in lines)
    assert unbroken(lines) == written(row)


def random_node(rng, depth):
    if not depth:
        return n.Number(str(rng.randint(1, 99999)))
    parts = [random_node(rng, rng.randrange(depth)) for _ in range(rng.randint(2, 6))]
    body = joined(parts, rng.choice("+−·"))
    return rng.choice(
        [n.Fence(body), n.Radical(body), n.Fraction(body, parts[0]), n.Fraction(parts[0], body)]
    )


def test_random_equations_fit_the_page_and_lose_nothing():
    rng = random.Random(3008)
    for _ in range(60):
        row = equation(random_node(rng, 3), random_node(rng, 3))
        lines = formula_lines(row, width=440)
        assert max(lay_out(line).width for line in lines) <= 440
        # A bracket is a letter or a drawn shape, according to the height of its own line.
        assert re.sub("[()]", "", unbroken(lines)) == re.sub("[()]", "", written(row))
        flat = "".join(map(n.linear, lines))
        assert flat.count("(") == flat.count(")")


def test_a_line_with_nowhere_to_break_is_set_smaller():
    *_, line = formula_boxes(Formula(equation(n.Number("9" * 100)), "1.1"))
    digits, number = (next(t for t in line.texts if t.text.startswith(start)) for start in ("9", "(1.1)"))
    assert 0 <= digits.x < digits.x + 100 * digits.size / 2 < number.x


@pytest.mark.parametrize("language", ["uk", "en"])
def test_every_equation_of_every_variant_is_full_size_within_the_margins_and_clear_of_its_number(language):
    for variant in range(1, 41):
        formulas = [block for block in real(variant, language).blocks if isinstance(block, Formula)]
        assert len(formulas) > 50
        for formula in formulas:
            room = TEXT_WIDTH - lay_out(n.Number(f"({formula.number}) ")).width
            for line, box in zip(
                formula_lines(formula.row, formula.ending), formula_boxes(formula), strict=True
            ):
                start = box.texts[0].x - lay_out(line).texts[0].x
                assert 0 <= start < start + lay_out(line).width <= room, (variant, formula.key)
                assert max(text.size for text in box.texts) == 14
