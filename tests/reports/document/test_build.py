import json
import math
import re
from itertools import pairwise

import pytest
from django.utils import translation

from calculations.formula.notation import linear
from calculations.formula.text import as_string
from calculations.methods.known import BUILT_IN
from calculations.methods.registry import STEPS
from calculations.methods.solve import replay, solve
from reports.document.build import build_document
from reports.document.model import (
    FigureBlock,
    Formula,
    Heading,
    Legend,
    Listing,
    Paragraph,
    TableBlock,
    TitlePage,
)
from reports.document.particulars import Particulars
from tests.calculations.formula.calculator import calculate, sides
from tests.calculations.methods.solved import NUMBERS, automatic, data

FIRST = BUILT_IN["1"]


def report(solution, own_numbers=False, **particulars):
    return build_document(solution, Particulars(**particulars), own_numbers=own_numbers).blocks


def text_of(block):
    match block:
        case Heading():
            return block.text
        case Paragraph():
            return as_string(block.text)
        case Formula():
            return linear(block.row)
        case Legend(lines) | Listing(lines):
            return "\n".join(map(as_string, lines))
        case TableBlock():
            return "\n".join(
                " | ".join(map(as_string, row))
                for row in ((block.caption,), block.grid.head, *block.grid.rows)
            )
    return as_string(block.caption)


def text(blocks):
    return "\n".join(map(text_of, blocks)).replace("\u00a0", " ")


def under(blocks, anchor):
    start = next(i for i, block in enumerate(blocks) if isinstance(block, Heading) and block.anchor == anchor)
    end = next((i for i, block in enumerate(blocks) if i > start and isinstance(block, Heading)), None)
    return text(blocks[start + 1 : end])


@pytest.mark.parametrize("number", NUMBERS)
def test_a_calculator_gets_every_printed_result_from_the_printed_substitution(number):
    settings = {"engagement": "rate", "m_trailer": 300, "k_return": 0.06} if number % 3 == 0 else {}
    with translation.override("en" if number % 2 else "uk"):
        blocks = report(solve(data(number), settings))
    worked = [b for b in blocks if isinstance(b, Formula) and b.number and len(sides(b.row)) == 4]
    assert len(worked) > 80
    for formula in worked:
        _symbol, _formula, substitution, result = sides(formula.row)
        as_printed = math.degrees if linear(result).endswith("°") else float  # the calculator uses radians
        printed = as_printed(calculate(result))
        fourth_figure = 10 ** (math.floor(math.log10(abs(printed))) - 3)
        assert abs(as_printed(calculate(substitution)) - printed) <= 0.551 * fourth_figure, linear(
            formula.row
        )


@pytest.mark.parametrize("number", [1, 9, 19, 35])
def test_tables_and_figures_are_numbered_in_order_and_mentioned_first(number):
    blocks, counts, chapter = report(automatic(number)), {}, None
    for before, block in pairwise(blocks):
        if isinstance(before, Heading) and before.level == 1:
            chapter = before.number
        if isinstance(block, TableBlock | FigureBlock | Formula) and block.number:
            count = counts[chapter, type(block)] = counts.get((chapter, type(block)), 0) + 1
            assert block.number == f"{chapter}.{count}"
        if isinstance(block, TableBlock | FigureBlock):
            assert block.number in text_of(before)
    assert not re.search(r"[{}$]", text(blocks))


def test_a_full_report_has_every_plot_and_drawing():
    assert [
        block.key for block in report(solve(data(7), method=FIRST)) if isinstance(block, FigureBlock)
    ] == [
        *("scheme", "lining", "coil", "slip_diagram", "diaphragm", "ds_chart", "spline", "engine", "balance"),
        *(
            "characteristic",
            "passport",
            "accelerations",
            "run_up",
            "wear_safety",
            "wear_dynamics",
            "wear_run",
        ),
        *("instant", "cone", "cone_angle", "cone_width", "cone_count"),
    ]


def test_a_symbol_is_explained_once_under_its_first_formula():
    legends = text([block for block in report(automatic(1)) if isinstance(block, Legend)])
    assert legends.startswith("де M_e max — максимальний крутний момент двигуна, Н·м;\nA = 0,47 — ")
    assert legends.count("модуль зсуву") == 1


def test_an_english_report_has_no_ukrainian_but_a_works_title():
    with translation.override("en"):
        blocks = report(automatic(19))
    assert not re.findall("[А-я]+", text(blocks[:-1]))


@pytest.mark.parametrize(
    ("number", "said"), [(9, "не може рушити"), (35, "напруження в дроті перевищує допустиме")]
)
def test_the_conclusions_are_honest_about_a_failure(number, said):
    conclusions = under(report(automatic(number)), "conclusions")
    assert said in conclusions and "не можна вважати працездатною" in conclusions


def test_the_conclusions_say_what_to_change():
    conclusions = under(report(solve(data(7), {"D": 240, "d": 160, "mu": 0.3}, ["linings"])), "conclusions")
    assert "треба збільшити D" in conclusions


def test_a_sound_design_is_called_so():
    assert under(report(automatic(1)), "conclusions").endswith("є працездатною.")


def test_only_the_data_and_assumptions_that_are_used_are_listed():
    assert "Фактор обтічності" not in text(report(solve(data(1), sections=["slip"])))
    blocks = report(solve(data(1), {"gears": 4}, ["dynamics"]), assumed=("r_k",))
    assert all(cell in under(blocks, "data") for cell in ("kF | 0,6*", "n_пер | 4\n", "r_к | 0,3*"))
    assert "парабола" in under(blocks, "assumptions") and "витка" not in under(blocks, "assumptions")


def test_works_are_numbered_as_first_cited_and_the_teacher_may_rewrite_or_drop_them():
    solution = solve(data(1), sections=["coil", "gearbox"])
    blocks = report(
        solution,
        references={"manual": "", "jetta": "Наше видання"},
        extra_references="Ще одне\n\n",
        form=None,
    )
    assert under(blocks, "references") == "Наше видання\nЩе одне"
    assert "без буксування.\n" in text(blocks) and "визначаємо решту [1]." in text(blocks)


def test_peoples_text_goes_in_as_it_was_typed():
    typed = "{q:=} $x_1$ <b> 100%"
    blocks = report(automatic(1), aim=typed, task=typed, conclusions=typed, replies=((typed, typed),))
    assert text(blocks).count(typed) == 5


def test_a_report_of_own_numbers_shows_those_and_nothing_computed():
    right = solve(data(7), method=FIRST)
    typed = {"M_c": 1111, "R_m": 150, "F_fr": 40000}
    own = replay(right.inputs, typed, [section.key for section in right.sections], FIRST)
    blocks = report(own, own_numbers=True)
    assert "(1000·1111)/(2·0,38·40 000·150)" in text(blocks)
    assert "738" not in text(blocks)  # 1.8 × 410, the right torque
    shown = [block.key for block in blocks if isinstance(block, TableBlock | FigureBlock)]
    assert [key for key in shown if not key.startswith("choices_")] == ["data", "scheme", "results", "checks"]
    assert not [
        b.key for b in blocks if isinstance(b, Formula) and b.key in STEPS and not STEPS[b.key].by_hand
    ]
    assert "не завершено" in under(blocks, "conclusions")


def test_particulars_survive_storage():
    particulars = Particulars(
        TitlePage(student="Зразок"), references={"zil": ""}, assumed=("z_m",), replies=(("q", "a"),)
    )
    assert Particulars.from_json(json.loads(json.dumps(particulars.as_json()))) == particulars


def test_each_choice_stands_with_its_range_and_one_outside_it_is_pointed_out():
    chapter = under(report(solve(data(1), {"beta": 2, "D": 200}, ["linings"])), "linings")
    assert "Коефіцієнт запасу зчеплення | β | 1,3…1,75 | 2\n" in chapter
    assert "d | 100…150 (d/D = 0,5…0,75) | " in chapter
    assert "Прийняте значення β = 2 виходить за рекомендовані межі." in chapter


def test_a_doubt_about_the_data_is_stated_without_the_answer_to_a_step():
    own = text(report(replay(automatic(35).inputs, {}, ["gearbox"]), own_numbers=True))
    assert "друкарська помилка" in own
    assert "211,4" not in own  # 30000 × 62/(π × 2800)
