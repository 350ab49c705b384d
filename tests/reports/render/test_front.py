from dataclasses import replace

import pytest
from django.utils import translation

from reports.document.model import TitlePage
from reports.render.front import cover_of
from tests.reports.render.samples import COVER, document


def lines(cover):
    with translation.override("uk"):
        return [line.text for group in cover_of(document(cover=cover)).groups for line in group.lines]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Зразкова Ганна Іванівна", ["Виконала:", "студентка групи АТ-31"]),
        ("Зразков Іван Петрович", ["Виконав:", "студент групи АТ-31"]),
        ("Ганна Зразкович", ["Виконав(ла):", "студент(ка) групи АТ-31"]),
    ],
)
def test_the_verb_follows_the_patronymic_and_never_a_surname(name, expected):
    found = lines(replace(COVER, student=name))
    assert found[found.index(name) - 2 : found.index(name)] == expected


def test_empty_fields_are_left_out_or_left_as_lines_to_fill_in():
    found = [line.replace("_", "").strip() for line in lines(TitlePage())]
    assert found[:7] == [
        "ЗВІТ",
        "з лабораторної роботи",
        "Виконав(ла):",
        "студент(ка) групи",
        "",
        "Перевірив(ла):",
        "",
    ]
