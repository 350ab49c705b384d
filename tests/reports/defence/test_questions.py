"""Expected figures come from the textbook's formulas, worked out here by hand."""

import math
import re
from dataclasses import replace

import pytest
from django.utils import translation

from calculations.formula.text import as_string
from calculations.marking.marker import mark
from calculations.marking.marks import Outcome
from calculations.method_store import method_for
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.defence.cards import questions_on
from reports.defence.limits import margins, of_a_failure
from reports.defence.trials import trials
from reports.defence.what_if import what_ifs
from tests.calculations.editions.helpers import edition_method

ROWS = shipped_rows("a1")
DATA = dict(ROWS[1]) | {"M_emax": 120, "n_N": 5000, "z_m": 2, "z_rivets": 12, "d_rivet": 9}
DESIGN = {"beta": 1.5, "mu": 0.3, "D": 200, "d": 140}


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def linings(method="2", **choices):
    return solve(
        DATA, DESIGN | choices, ["linings"], method_for(method) if isinstance(method, str) else method
    )


def said(question):
    parts = [as_string(part) for part in (question.text, *question.answer) if isinstance(part, tuple)]
    return " ".join(parts).replace("\xa0", " ")


def pressure(outer, inner, radius):
    area = math.pi / 4 * (outer**2 - inner**2 - 12 * 9**2)
    return 1000 * 1.5 * 120 / (2 * 0.3 * area * radius(outer, inner))


def assert_pressures(question, radius):
    share, old, new = re.search(r"q falls by about (\S+) %: from (\S+) to (\S+) MPa", said(question)).groups()
    before, after = pressure(200, 140, radius), pressure(215, 140, radius)
    assert (float(old), float(new)) == pytest.approx((before, after), abs=5e-4)
    assert float(share) == round(100 * (1 - after / before))


@pytest.mark.parametrize("method", ["1", "2"])
def test_one_size_up_lowers_the_pressure_as_the_formula_says(method):
    question = what_ifs(linings(method), "seed")[0]
    assert "one standard size up, from 200 to 215 mm." in said(question)
    assert_pressures(question, lambda outer, inner: (outer + inner) / 4)


def test_an_editions_own_formula_gives_the_answer():
    edition = edition_method('name = "Ours"\nbase = "2"\n[formulas]\nR_m = "0.4 * D"\n')
    assert_pressures(what_ifs(linings(edition), "seed")[0], lambda outer, _inner: 0.4 * outer)


def test_the_largest_lining_goes_one_size_down_and_keeps_its_shape():
    assert "down, from 420 to 400 mm, and d from 280 to 240 mm" in said(
        what_ifs(linings(D=420, d=280), "s")[0]
    )


def test_a_springs_stress_grows_with_its_diameter_while_the_wire_stays():
    solution = solve(ROWS[7], {"D_n": 28, "d_n": 5}, ["coil"], method_for("1"))
    trial = next(trials(solution, solution.method.choices["D_n"]))
    assert trial.after.inputs == solution.inputs | trial.changed
    assert trial.change_of("C_n") == pytest.approx(trial.changed["D_n"] / 28 - 1)
    assert trial.change_of("tau_max") > 0


def test_the_margins_are_shares_of_the_nearer_limit():
    solution = linings()
    q, rim = pressure(200, 140, lambda outer, inner: (outer + inner) / 4), math.pi * 0.2 * 5000 / 60
    limits = solution.values["q_allow"], 65
    found = {margin.verdict.key: margin.share for margin in margins(solution)}
    assert found == pytest.approx({"q": 1 - q / limits[0], "v_rim": 1 - rim / limits[1]})
    assert list(found.values()) == sorted(found.values())


def test_a_failed_check_is_asked_about_and_one_that_only_the_data_decide_is_not():
    assert "the pressure on the linings" in said(of_a_failure(linings(beta=4)))
    gearbox = solve(ROWS[7], {}, ["gearbox"])
    assert any(verdict.side for verdict in gearbox.verdicts)
    assert of_a_failure(gearbox) is None


def test_a_mistake_is_asked_about_with_its_diagnosis_whether_it_was_mended_or_not():
    solution = linings()
    slip, right = (mark(solution, {"M_c": typed}, 2) for typed in ("180000", "180"))
    mended, left = (said(questions_on(solution, "s", [slip, last])[-1]) for last in (right, slip))
    assert re.match(r"At first you got M_c .* 180 000 N·m.* power of ten", mended)
    assert left.startswith("Your answer for M_c")
    assert "how did you get" in said(questions_on(solution, "s", [right])[-1])


@pytest.mark.parametrize("method", ["1", "2"])
def test_every_section_gives_questions_that_stay_the_same_and_differ_between_students(method):
    solution = solve(ROWS[3], {}, None, method_for(method))
    cards = [[said(question) for question in questions_on(solution, seed)] for seed in "AABCDE"]
    assert cards[0] == cards[1]
    assert len({card[1] for card in cards}) >= 3
    assert all(4 <= len(card) <= 5 for card in cards)
    for key in solution.method.sections:
        assert questions_on(solve(ROWS[3], {}, [key], solution.method), key), key


def results_stated(solution, question):
    """Results whose right value the question gives, to three figures."""
    text = as_string(question.text).replace("\xa0", "")
    numbers = [float(number) for number in re.findall(r"= ?(\d+(?:\.\d+)?)", text)]
    return [key for key, right in solution.results.items() if pytest.approx(right, rel=1e-3) in numbers]


@pytest.mark.parametrize("typed", ["", "не знаю", "987654"])
@pytest.mark.parametrize("seed", "ABC")
def test_no_question_states_a_result_or_a_verdict_that_the_student_did_not_get(typed, seed):
    solution = linings(beta=4)  # the pressure is past its limit
    marks = mark(solution, dict.fromkeys(solution.results, typed), 2)
    questions = questions_on(solution, seed, [marks])
    assert len(questions) >= 4
    for question in questions:
        assert not results_stated(solution, question)
        assert not re.search("did you get|is past a limit", as_string(question.text))


def test_the_right_value_is_stated_only_where_it_is_the_students_own():
    solution = linings()
    marks = mark(solution, {key: repr(value) for key, value in solution.results.items()}, 2)
    assert results_stated(solution, questions_on(solution, "s", [marks])[-1])
    followed = {key: replace(each, status=Outcome.FOLLOW_THROUGH) for key, each in marks.items()}
    assert not results_stated(solution, questions_on(solution, "s", [followed])[-1])
