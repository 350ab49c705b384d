from dataclasses import replace

import pytest
from django.utils import translation

from reports.document.form import Form
from reports.document.model import TitlePage
from reports.render.front import cover_of, title_of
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


@pytest.mark.parametrize("kind", ["lab", "project"])
def test_the_departments_title_takes_the_fields_and_the_variant_is_named_once(kind):
    pattern = "РОБОТА {number}\nваріант {variant}, {group}, {year}"
    report = document(form=Form(kind, lab_title=pattern, project_title=pattern))
    with translation.override("uk"):
        found = [line.text for group in cover_of(report).groups for line in group.lines]
        assert title_of(report) == "Робота 3 варіант 9, АТ-31, 2026. Розрахунок зчеплення"
    assert found[3:5] == ["РОБОТА 3", "варіант 9, АТ-31, 2026"]
    assert "Варіант 9" not in found
