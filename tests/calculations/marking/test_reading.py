import math
import random

import pytest
from django.utils import translation

from calculations.formula import units as u
from calculations.formula.numbers import show
from calculations.marking.reading import UnreadableError, is_blank, read_number
from calculations.methods.registry import QUANTITIES


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, 0.25) for text in ("0,25", ".25", ",25", "+0.25", " 0,25 ", "=0,25", "≈ 0,25", "25e-2")],
        *[(f"1{space}234,5", 1234.5) for space in " \u00a0\u202f\u2009\u2007\t'’"],
        *[(text, 1200) for text in ("1.2e3", "1,2E+3", "1,2е3", "1,2·10^3", "1,2*10**3", "1,2 × 10³")],
        *[(text, 1200) for text in ("1,2х10^3", "1.2⋅10^(3)", "1200.", "１２００", "12\u200b00")],
        *[(text, -0.005) for text in ("−0,005", "–5·10⁻³", "- 5e−3", "-5·10^(−3)")],
        ("10^3", 1000),
        ("103", 103),
        ("1,234", 1.234),
        ("12 345 678", 12345678),
        ("0,123 456", 0.123456),
        ("0", 0),
        ("6,5 витків", 6.5),
    ],
)
def test_a_number_is_read_as_people_type_it(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize(
    ("unit", "value", "texts"),
    [
        (u.N, 9030, ["9,03 кН", "9.03kN", "9,03 кH", "9,03 кн", "9030 H", "9030 н", "0,00903 МН", "9030 Н."]),
        (u.MPA, 0.221, ["221 kPa", "221 кПа", "0,221 MПa", "0.221 mpa", "0,221 Н/мм2", "2,21·10^5 Па"]),
        (u.NM, 250, ["250 Н·м", "250 Нм", "250 nm", "250 N*m", "0,25 кН м", "250000 Н·мм", "250 N-m"]),
        (u.MM, 85, ["0,085 м", "8,5 см", "85 MM", "85mm", "8.5 cm"]),
        (u.MM2, 15000, ["150 см²", "0,015 м^2", "15 000 mm2"]),
        (u.RAD_S, 20 * math.pi, ["600 об/хв", "600 rpm", "600 хв⁻¹", "600 об/мин", "10 об/с"]),
        (u.RAD_S, 62.8, ["62,8 рад/с", "62,8 1/с", "62,8 с⁻¹", "62.8 s^-1", "62,8 c-1"]),
        (u.CELSIUS, 4.2, ["4,2 °C", "4,2°С", "4,2℃", "4,2 K", "4,2°", "4,2 ºC"]),
        (u.RAD, math.pi / 18, ["10°", "10 град"]),
        (u.S, 5, ["5 с", "5 c", "5000 ms"]),
        (u.J, 12500, ["12,5 кДж", "12.5 kJ", "0,0125 МДж"]),
        (u.J_MM2, 0.3, ["30 Дж/см²", "0,3 МДж/м2"]),
        (u.M_S, 10, ["36 км/год", "36 km/h"]),
        (u.KG_M2, 1.5, ["1,5 кг·м²", "1.5 kgm2"]),
        (u.N_MM, 30, ["30 кН/м"]),
    ],
)
def test_a_unit_in_either_alphabet_is_converted(unit, value, texts):
    assert [read_number(text, unit) for text in texts] == pytest.approx([value] * len(texts))


@pytest.mark.parametrize("language", ["uk", "en"])
def test_whatever_the_product_prints_can_be_typed_back(language):
    with translation.override(language):
        for unit in {quantity.unit for quantity in QUANTITIES.values()}:
            for value in (12345, 7.85e-6, -0.25):
                assert read_number(f"{show(value)} {unit}", unit) == pytest.approx(value), str(unit)


@pytest.mark.parametrize(
    ("reason", "texts"),
    [
        ("no_number", ["nan", "inf", "-inf", "Infinity", "∞", "не знаю", "ЗО", "-", ",", "--5"]),
        ("marks", ["1,234.5", "1.234,5", "1,2,3", "1.2.3", "5..6"]),
        ("several", ["12 34", "1 2345", "2+2", "1/2", "5-6", "2^3", "3; 4", "1,5 2,5", "2*3"]),
        ("huge", ["1e400", "1e-400", "9·10^999999999999", "1" + "0" * 30]),
        ("long", ["1" * 61]),
        ("unit", ["5 папуг", "1e", "5 N N N N N"]),
        ("dimension", ["5 мм", "5 кг", "5 Н·м"]),
    ],
)
def test_unreadable_text_says_why(reason, texts):
    for text in texts:
        with pytest.raises(UnreadableError) as caught:
            read_number(text, u.N)
        assert caught.value.reason == reason, text
        assert str(caught.value)


def test_a_unit_that_may_be_milli_or_mega_is_not_guessed():
    with pytest.raises(UnreadableError) as caught:
        read_number("5 мдж", u.J)
    assert caught.value.reason == "ambiguous_unit"


def test_spaces_of_any_kind_are_no_answer():
    assert is_blank(" \u00a0\u200b\t")
    assert not is_blank("0")


def test_any_text_is_a_finite_number_or_unreadable():
    chance, readable = random.Random(1), 0
    pieces = [*"0123456789 ,.-+e^*·/()²⁻%\0٣", "10", "10^", "кН", "m", "хв", "°", "1/"]
    for _ in range(5000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        try:
            assert math.isfinite(read_number(text, chance.choice([u.N, u.NONE, u.RAD_S, u.MM2])))
            readable += 1
        except UnreadableError:
            continue
    assert readable > 300
