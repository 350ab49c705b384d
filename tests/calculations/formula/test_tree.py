import math
import random

import pytest
from django.utils import translation

from calculations.formula import units, writing
from calculations.formula.notation import linear
from calculations.formula.tree import (
    PI,
    DomainError,
    Literal,
    MissingValue,
    Quantity,
    When,
    call,
    cases,
    cbrt,
    sqrt,
)
from tests.calculations.formula.calculator import calculate

a, b, c = (Quantity(key, key, key, exact=False) for key in "abc")


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        (a + b * c, "a + b·c"),
        ((a + b) * c, "(a + b)·c"),
        (a - (b - c), "a − (b − c)"),
        (a - b - c, "a − b − c"),
        ((a * b) ** 2, "(a·b)^2"),
        ((a**2) ** 3, "(a^2)^3"),
        ((a / b) ** 2, "(a/b)^2"),
        (a / (b * c), "a/(b·c)"),
        (PI * sqrt(a + b), "π·√(a + b)"),
        (call("ln", a / b), "ln (a/b)"),
    ],
)
def test_brackets_follow_from_precedence(formula, written):
    assert linear(writing.symbolic(formula)) == written


@pytest.mark.parametrize(
    ("formula", "written"),
    [(a - b, "3 − (−5)"), (a * b, "3·(−5)"), (b**2, "(−5)^2"), (b + a, "−5 + 3"), (c**2, "(2·10^−7)^2")],
)
def test_a_negative_or_tiny_number_is_bracketed_where_it_must_be(formula, written):
    assert linear(writing.substituted(formula, {"a": 3, "b": -5, "c": 2e-7})) == written


@pytest.mark.parametrize(
    "formula",
    [a / (b - b), sqrt(a - b), cbrt(a - b), call("ln", a - a), call("lg", a - b), b**1000, (a - a) / (b - b)],
)
def test_a_domain_error_is_raised_and_never_becomes_a_number(formula):
    with pytest.raises(DomainError):
        formula.evaluate({"a": 1, "b": 20})


def test_a_missing_operand_is_named():
    with pytest.raises(MissingValue, match="b"):
        (a + b).evaluate({"a": 1})


def test_only_the_case_that_applies_is_computed_and_written():
    formula = cases((When("positive", lambda v: v["a"] > 0), sqrt(a)), (When("else", lambda v: True), 0 - a))
    assert formula.evaluate({"a": -4}) == 4
    assert linear(writing.symbolic(formula.resolve({"a": 9}))) == "√(a)"


def test_a_subtraction_of_near_numbers_gets_more_digits():
    row = writing.equation(c, a - b, {"a": 100.123456, "b": 100.1, "c": 0.023456})
    assert linear(row) == "c = a − b = 100,12346 − 100,1 = 0,02346"


def test_an_operand_just_past_a_rounding_edge_is_printed_past_it():
    assert linear(writing.substituted(call("ceil", 2 * a) / 2, {"a": 9.50002})) == "⌈2·9,50002⌉/2"


def test_trigonometry_is_in_degrees_and_named_as_each_language_does():
    formula = call("tan", Literal(60, units.DEGREE))
    assert formula.evaluate({}) == pytest.approx(math.sqrt(3))
    assert linear(writing.symbolic(formula)) == "tg 60°"
    with translation.override("en"):
        assert linear(writing.symbolic(formula)) == "tan 60°"


def random_tree(chance, depth):
    if not depth:
        return chance.choice([a, b, c, Literal(2), PI])
    left, right = random_tree(chance, depth - 1), random_tree(chance, chance.randrange(depth))
    return chance.choice([left + right, left - right, left * right, left / right, left**2, sqrt(left)])


def test_any_tree_reads_back_from_its_print_to_the_same_number():
    chance, compared = random.Random(1), 0
    for _ in range(400):
        formula = random_tree(chance, 4)
        values = {key: round(chance.uniform(-9, 9), 2) for key in "abc"}
        try:
            value = formula.evaluate(values)
        except DomainError:
            continue
        assert calculate(writing.substituted(formula, values, 4)) == pytest.approx(value, rel=1e-6, abs=1e-6)
        compared += 1
    assert compared > 200
