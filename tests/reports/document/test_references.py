import re
from dataclasses import replace

import pytest

from calculations.methods.known import BUILT_IN
from calculations.methods.records import RECORDS
from calculations.methods.solve import solve
from reports.document.form import Form
from reports.document.references import unknown_marks
from tests.calculations.editions.helpers import edition_method
from tests.calculations.methods.solved import data
from tests.reports.document.test_build import report, text, under

MANUAL = "Вказівки кафедри. 2026."


@pytest.fixture(scope="module")
def short():
    return solve(data(1), sections=["linings"])


@pytest.mark.parametrize("method", BUILT_IN.values(), ids=BUILT_IN)
@pytest.mark.parametrize("kind", ["lab", "project"])
def test_only_given_records_are_listed_each_cited_in_order_after_the_manual(method, kind):
    blocks = report(solve(data(19), method=method), form=Form(kind, manual=MANUAL))
    first, *rest = under(blocks, "references").splitlines()
    assert first == MANUAL
    assert sorted(rest) == sorted(record.text for record in RECORDS)
    cited = dict.fromkeys(re.findall(r" \[(\d+)\]", text(blocks)))
    assert list(map(int, cited)) == list(range(1, len(RECORDS) + 2))


def test_with_no_manual_entered_none_is_invented_and_only_the_sections_subjects_are_cited(short):
    blocks = report(short)
    assert [entry.split()[0] for entry in under(blocks, "references").splitlines()] == [
        "ДСТУ",
        "Основенко",
        "Shaver",
    ]
    assert "без буксування. Про будову автомобілів див. [2]; про зчеплення" in under(blocks, "linings")


def test_a_teacher_may_name_another_manual_and_rewrite_drop_or_add_a_record(short):
    references = {"manual": "Свої вказівки.", "vehicles": "Нове видання.", "form": "", "clutches": ""}
    blocks = report(
        short, form=Form(manual=MANUAL), references=references, extra_references="1. Ще.\nНове видання."
    )
    assert under(blocks, "references") == "Свої вказівки.\nЩе.\nНове видання."
    assert "Рекомендована література: [2], [3]." in text(blocks)


def test_a_students_references_are_numbered_on_and_cited_where_they_say(short):
    own = "Моя перша.\n\nМоя друга.\nМоя третя."
    blocks = report(
        short, own_references=own, replies=(("Чому?", "Див. [+2, с. 5]."),), conclusions="[+1], [+7]"
    )
    assert under(blocks, "references").splitlines()[3:] == ["Моя друга.", "Моя перша.", "Моя третя."]
    assert "Див. [4, с. 5]." in under(blocks, "questions")
    assert under(blocks, "conclusions").endswith("автора роботи\n[5], [+7]\nУ роботі також використано [6].")
    assert unknown_marks("[+1] [+7] [+0] [+7]", own) == ["[+7]", "[+0]"]


def test_an_editions_report_names_it_and_keeps_its_texts_as_typed():
    method = edition_method(
        'name = "Наша {q} $x$"\nbase = "2"\n[[steps]]\nkey = "v_mean"\nafter = "R_m"\nsymbol = "v_m"\n'
        'name = "швидкість {D} <b>"\nunit = "m/s"\nformula = "pi * n_N * R_m / 30000"\n'
    )
    record = replace(RECORDS[0], key="ours", text="Наш підручник {D}.")
    method = replace(method, aim="Наша мета {D}", task="Наше завдання $x$", records=(*method.records, record))
    for kind in ("lab", "project"):
        blocks = report(solve(data(1), sections=["linings"], method=method), form=Form(kind))
        for typed in ("«Наша {q} $x$»", "Швидкість {D} <b>", "Наша мета {D}", "Наш підручник {D}."):
            assert typed in text(blocks)
    assert "Наше завдання $x$" in text(report(solve(data(1), sections=["linings"], method=method)))
