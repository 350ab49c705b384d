"""Expected values are worked out here by hand, for M_emax = 200, beta = 1.5 and a 200×130 lining."""

import math
import random
import re
from functools import cache

import pytest
from django.utils import translation

from calculations.marking.hints import SLIPS, hint_for
from calculations.marking.marker import asked, mark
from calculations.marking.marks import Mark, Outcome, first_wrong, marks_from
from calculations.marking.scores import score_answers
from calculations.marking.slips import KINDS, Slip
from calculations.marking.tolerance import floor_of
from calculations.methods.inputs import Choice
from calculations.methods.items import Step
from calculations.methods.registry import INPUTS, STEPS
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

SETTINGS = {"M_emax": 200, "beta": 1.5, "mu": 0.3, "D": 200, "d": 130, "z_rivets": 30, "d_rivet": 8}
SETTINGS |= {"z_m": 2, "n_springs": 9, "k_return": 0, "n_m": 600, "D_n": 27, "d_n": 4.5, "cone_alpha": 30}
RING = math.pi * (200**2 - 130**2) / 4
AREA = RING - 30 * math.pi * 16
Q = 300_000 / (2 * 0.3 * AREA * 82.5)


@cache
def example():
    return solve(shipped_rows("a1")[1], SETTINGS)


@cache
def designed():
    return [solve(row) for row in (*shipped_rows("a1").values(), *shipped_rows("jetta").values())]


def marked(tolerance=2, solution=None, **answers):
    return mark(solution or example(), {key: str(text) for key, text in answers.items()}, tolerance)


def test_every_result_has_a_mark_and_those_not_answered_are_blank():
    marks = marked(M_c=300, R_m="  ")
    assert list(marks) == list(example().results)
    assert [key for key in marks if marks[key].status is not Outcome.BLANK] == ["M_c"]


@pytest.mark.parametrize(
    ("answer", "tolerance", "status"),
    [
        (306, 2, "correct"),
        (294, 2, "correct"),
        (306.1, 2, "wrong"),
        (293.9, 2, "wrong"),
        (-300, 2, "wrong"),
        (314, 5, "correct"),
        (302, 0.5, "wrong"),
        ("0,3 кН·м", 2, "correct"),
        ("300 мм", 2, "unreadable"),
    ],
)
def test_an_answer_is_right_within_the_tolerance(answer, tolerance, status):
    assert marked(tolerance, M_c=answer)["M_c"].status == status


def test_the_tolerance_is_never_zero():
    with pytest.raises(ValueError, match="above zero"):
        marked(0)


def test_near_zero_the_floor_takes_over():
    # With beta = 1 the springs can lose nothing, so the wear allowed is zero.
    solution = solve(shipped_rows("a1")[1], {"beta": 1})
    assert marked(solution=solution, wear_coil="0,004")["wear_coil"].status == "correct"
    assert marked(solution=solution, wear_coil="0,02")["wear_coil"].status == "wrong"


def test_no_floor_lets_a_real_result_be_five_per_cent_off():
    for solution in designed():
        for step in asked(solution):
            assert floor_of(step) < 0.05 * abs(solution.results[step.key]), step.key


def test_one_slip_costs_once_and_is_pointed_out():
    marks = marked(M_c=300, R_m=165, F_fr=AREA, q=Q / 2, P_sum=Q / 2 * AREA, P_spring=Q / 18 * AREA)
    statuses = [marks[key].status for key in ("M_c", "R_m", "F_fr", "q", "P_sum", "P_spring")]
    assert statuses == ["correct", "wrong", "correct", *["follow_through"] * 3]
    assert first_wrong(marks) == "R_m"
    assert score_answers(m for m in marks.values() if m.status is not Outcome.BLANK) == 83.3


def test_a_second_slip_is_judged_by_the_students_own_numbers():
    marks = marked(R_m=165, q=Q / 2 * 1000)
    assert (marks["q"].status, marks["q"].slip) == ("wrong", "power_of_ten")


def test_a_number_that_follows_from_nothing_the_student_wrote_is_wrong():
    assert marked(q=Q / 2)["q"].status == "wrong"


@pytest.mark.parametrize("force", [Q * AREA, Q / 2 * AREA])
def test_a_blank_step_between_may_have_been_right_or_carried_in_the_head(force):
    assert marked(R_m=165, P_sum=force)["P_sum"].status.credited


def test_a_checker_that_cannot_evaluate_is_not_a_wrong_answer():
    marks = marked(R_m=0, q=5)
    assert marks["q"].status is Outcome.UNCHECKED
    assert score_answers([marks["q"], Mark("M_c", Outcome.CORRECT)]) == 50  # as for a blank
    assert marked(R_m=0, q=Q)["q"].status == "correct"


def test_typing_zero_or_one_everywhere_earns_next_to_nothing():
    steps = asked(example())
    for text, most in (("0", 0), ("1", 15)):
        marks = mark(example(), {step.key: text for step in steps})
        assert score_answers(marks[step.key] for step in steps) <= most


def test_the_next_half_coil_is_wrong_however_wide_the_tolerance():
    coils = example().results["i_coils"]
    assert marked(20, i_coils=coils + 0.5)["i_coils"].status == "wrong"


@pytest.mark.parametrize(
    ("needed", "coils", "status"),
    [("16,5", 16.5, "follow_through"), ("16,5", 17, "follow_through"), ("16,49", 17, "wrong")],
)
def test_half_coils_follow_the_students_own_rounding(needed, coils, status):
    assert marked(i_req=needed, i_coils=coils)["i_coils"].status == status


def by_hand(solution, figures, carries):
    """Takes π = 3.14 and g = 9.8, and rounds what is written and, unless it is carried, what is used."""
    values, answers = solution.inputs | {"pi": 3.14, "g": 9.8}, {}
    for step in (step for step in solution.steps if step.by_hand and step.key in solution.results):
        value = values[step.key] = step.formula.evaluate(values)
        if step.given:
            continue
        answers[step.key] = f"{value:.{figures()}g}".replace(".", ",")
        values[step.key] = value if carries() else float(answers[step.key].replace(",", "."))
    return answers


def lost(solution, answers, tolerance=2):
    marks = mark(solution, answers, tolerance)
    return [key for key in answers if not marks[key].status.credited]


@pytest.mark.parametrize("tolerance", [2, 0.1])
def test_a_student_who_rounds_gets_full_credit_on_every_variant(tolerance):
    chance = random.Random(4)
    habits = [(lambda: 3, lambda: False), (lambda: 4, lambda: False), (lambda: 3, lambda: True)]
    habits.append((lambda: chance.choice((3, 4)), lambda: chance.random() < 0.5))
    for solution in designed():
        for habit in habits if tolerance == 2 else habits[:3]:
            assert not lost(solution, by_hand(solution, *habit), tolerance), solution.inputs["number"]


def test_a_student_who_rounds_gets_full_credit_across_the_half_coil():
    chance, crossed = random.Random(5), 0
    for solution in designed():
        inputs, results = solution.inputs, solution.results
        choices = {key: value for key, value in inputs.items() if isinstance(INPUTS[key], Choice)}
        # The coils needed are inversely proportional to beta: put them within 0.3 % of a half.
        choices["beta"] *= results["i_req"] / results["i_coils"] * chance.uniform(0.997, 1.003)
        near = solve(inputs, choices)
        for carries in (False, True):
            answers = by_hand(near, lambda: chance.choice((3, 4)), lambda c=carries: c)
            crossed += float(answers["i_coils"].replace(",", ".")) != near.results["i_coils"]
            assert not lost(near, answers), inputs["number"]
            for skipped in (["i_req"], ["i_req", "i_coils"]) if carries else ():
                assert not lost(near, {key: answers[key] for key in answers if key not in skipped})
    assert crossed >= 10


def test_an_asked_step_needs_no_step_that_is_not_asked():
    for solution in designed():
        steps = asked(solution)
        for step in steps:
            needed = step.formula.resolve(solution.values).quantities()
            assert {q for q in needed if isinstance(q, Step) and not q.given} <= set(
                steps[: steps.index(step)]
            ), step.key


@pytest.mark.parametrize(
    ("key", "answer", "slip"),
    [
        ("R_m", 0.0825, Slip("power_of_ten")),
        ("q", Q / 1000, Slip("power_of_ten")),
        ("M_c", 200, Slip("factor", ("beta",))),
        ("q", Q * 0.3, Slip("factor", ("mu",))),
        ("R_m", 165, Slip("diameter", ("R_m",))),
        ("q", Q / 2, Slip("diameter", ("R_m",))),
        ("F_fr", AREA / 4, Slip("radius", ("D", "d", "d_rivet"))),
        ("omega_m", 600, Slip("rpm")),
        ("D_est", 10 * 200 / 0.47, Slip("root")),
        ("F_fr", RING, Slip("term", ("z_rivets", "d_rivet"))),
        ("F_fr", RING - 30 * math.pi * 2, Slip("square", ("d_rivet",))),
        ("F_fr", RING + 30 * math.pi * 16, Slip("sign")),
        ("C_n", 4.5 / 27, Slip("inverted")),
    ],
)
def test_the_likely_slip_is_found_from_the_tree(key, answer, slip):
    assert marked(**{key: f"{answer:.3g}"})[key].slips[0] == slip


def test_rpm_put_into_a_later_formula_is_found():
    assert marked(I_a=2, k_rate=50, t_2=math.sqrt(2 * 2 * 600 / 50))["t_2"].slip == "rpm"


def test_a_calculator_left_in_radians_is_found():
    assert marked(cone_step=2 * example().inputs["cone_b"] * math.tan(30) + 2)["cone_step"].slip == "angle"


def test_two_slips_that_give_one_number_are_both_named():
    # psi is 0.1, so leaving it out is also a power of ten.
    slips = marked(M_psi=example().results["M_psi"] * 10)["M_psi"].slips
    assert slips == (Slip("power_of_ten"), Slip("factor", ("psi",)))


def test_a_number_with_no_explanation_gets_no_invented_one():
    assert marked(M_c=417)["M_c"].slips == ()


@pytest.mark.parametrize("language", ["uk", "en"])
def test_no_hint_holds_a_number(language):
    solution = designed()[6]
    with translation.override(language):
        hints = {hint_for([Slip(kind)]) for kind in KINDS}
        for factor in (2, 0.5, 1000, 1.3):
            marks = mark(solution, {key: str(value * factor) for key, value in solution.results.items()})
            hints |= {each.hint for each in marks.values()}
    assert len(hints) > len(SLIPS) == len(KINDS)
    assert not [hint for hint in hints if re.search(r"\d", hint)]


def test_wild_answers_never_break_the_checker():
    chance, solution = random.Random(6), designed()[6]
    for _ in range(5):
        answers = {key: chance.choice(["0", "-1", "1e15", "-1e15", "1e-15", "1", ""]) for key in STEPS}
        assert list(mark(solution, answers)) == list(solution.results)


def test_stored_marks_come_back_whole_and_in_order():
    marks = marked(R_m=165, q="abc", F_fr=RING)
    stored = {key: marks[key].as_json() for key in sorted(marks)}
    assert list(marks_from(stored).items()) == list(marks.items())


@pytest.mark.parametrize("junk", ["0", "0,001", "0,000001"])
def test_one_small_number_typed_everywhere_earns_next_to_nothing(junk):
    steps = asked(example())
    marks = mark(example(), {step.key: junk for step in steps})
    assert score_answers(marks[step.key] for step in steps) < 4


def test_zeros_in_the_rest_score_as_blanks_do():
    steps = asked(example())
    right = {step.key: str(example().results[step.key]) for step in steps[: len(steps) // 2]}
    marks = mark(example(), dict.fromkeys((step.key for step in steps), "0") | right)
    assert score_answers(marks[step.key] for step in steps) == round(100 * len(right) / len(steps), 1)
