import pytest
from django.utils import translation

from calculations.formula import units
from calculations.formula.numbers import show, show_fixed
from calculations.formula.text import Run, as_string, fill
from calculations.formula.tree import Quantity


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (2.0005, "2,001"),  # half-up, though the nearest double is below the half
        (0.12345, "0,1235"),
        (1234.5, "1235"),
        (9.99951, "10"),
        (16231.4, "16\u00a0231"),
        (1047060.2, "1\u00a0047\u00a0060"),
        (12345678, "1,235·10⁷"),
        (0.00012345, "0,0001235"),
        (7.85e-6, "7,85·10⁻⁶"),
        (-2.5, "−2,5"),
        (-0.0, "0"),
        (700, "700"),
    ],
)
def test_numbers_are_rounded_half_up_to_about_four_figures(value, shown):
    assert show(value) == shown


def test_english_has_a_decimal_point():
    with translation.override("en"):
        assert (show(0.25), show_fixed(0.125, 2)) == ("0.25", "0.13")


def test_a_column_never_shows_minus_zero():
    assert show_fixed(-0.0004, 3) == "0,000"


def test_text_takes_symbols_values_and_units():
    force = Quantity("P", "P_max", "force", units.N, exact=False)
    runs = fill("{P} {P:=} {P:n} $Δt_1$", {"P": force}, {"P": 626.316})
    assert as_string(runs) == "P_max P_max\u00a0=\u00a0626,3\u00a0Н 626,3 Δt_1"
    assert runs[-3:] == (Run("Δ"), Run("t", italic=True), Run("1", subscript=True))


def test_what_is_put_into_a_template_is_not_read_as_a_template():
    assert as_string(fill("{name}", name="$x$ {y}")) == "$x$ {y}"
