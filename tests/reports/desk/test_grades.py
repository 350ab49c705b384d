from datetime import timedelta

import pytest
from django.utils import translation

from reports.desk.grades import ects, suggested
from reports.desk.wording import duration


@pytest.mark.parametrize(
    ("letter", "low", "high"),
    [
        ("A", 90, 100),
        ("B", 82, 89),
        ("C", 74, 81),
        ("D", 64, 73),
        ("E", 60, 63),
        ("FX", 35, 59),
        ("F", 0, 34),
    ],
)
def test_each_letter_covers_its_band_to_both_ends(letter, low, high):
    assert ects(low) == ects(high) == letter


def test_the_suggested_grade_rounds_halves_up():
    assert [suggested(score) for score in (0, 59.4, 59.5, 88.5, 100)] == [0, 59, 60, 89, 100]


def test_a_duration_has_two_units_at_most_and_is_never_nothing():
    spans = [timedelta(seconds=1), timedelta(minutes=61), timedelta(hours=5), timedelta(hours=50, minutes=9)]
    with translation.override("en"):
        assert [duration(span).replace("\xa0", " ") for span in spans] == [
            "1 min",
            "1 h 1 min",
            "5 h",
            "2 d 2 h",
        ]
