"""What holds of any score, on seeded random sheets. docs/marking.md states each."""

import json
import random
from functools import cache
from io import StringIO

import pytest
from django.core.management import call_command

from calculations.marking.history import after_change, changed_under
from calculations.marking.marker import asked, mark, value_of
from calculations.marking.marks import Outcome
from calculations.marking.reference import best_statuses, choices_of
from calculations.marking.scores import score_answers, score_design
from calculations.methods.known import BUILT_IN, NEWEST
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

ROWS = shipped_rows("a1")
LINING = {"M_emax": 200, "beta": 1.5, "mu": 0.3, "D": 200, "d": 130, "z_m": 2}


@cache
def solved(number, method=NEWEST):
    return solve(ROWS[number], method=method)


def right(solution):
    return {step.key: f"{solution.results[step.key]:.6g}" for step in asked(solution)}


def score(solution, answers, earlier=None):
    marks = mark(solution, answers, earlier=earlier)
    return score_answers(each for key, each in marks.items() if solution.method.steps[key].is_asked)


def carried(solution, slips):
    """One who is out by a factor at some steps, and works on with their own numbers."""
    values, answers = dict(solution.values), {}
    for step in asked(solution):
        value = value_of(step, values)
        values[step.key] = (1 if value is None else value) * slips.get(step.key, 1)
        answers[step.key] = f"{values[step.key]:.6g}"
    return answers


@pytest.mark.parametrize("method", BUILT_IN.values(), ids=str)
def test_right_answers_give_100_even_where_the_variant_cannot_move_off(method):
    for number in (1, 7, 8, 9, 20, 28, 38, 39):
        solution = solved(number, method)
        assert score(solution, right(solution)) == 100, number


def test_a_wrong_answer_never_earns_more_than_a_blank():
    chance = random.Random(11)
    for _ in range(40):
        solution = solved(chance.choice((1, 7, 20)))
        answers = {key: text for key, text in right(solution).items() if chance.random() < 0.7}
        spoiled = chance.sample(sorted(right(solution)), chance.choice((1, 3, 30)))
        junk = {key: chance.choice(("0", "-1", "1e9", "1e-9", "abc")) for key in spoiled}
        blanks = dict.fromkeys(spoiled, "")
        # A junk number may happen to be right, as a zero is for a value that is zero.
        marks = mark(solution, answers | junk)
        junk = {key: "" if marks[key].status is Outcome.CORRECT else text for key, text in junk.items()}
        assert score(solution, answers | junk) <= score(solution, answers | blanks), junk


@pytest.mark.parametrize("filler", ["1", "2", "10", "0,5"])
def test_one_number_typed_everywhere_follows_through_nowhere(filler):
    marks = mark(solved(1), dict.fromkeys(right(solved(1)), filler))
    assert Outcome.FOLLOW_THROUGH not in {each.status for each in marks.values()}


def test_a_zero_does_not_take_the_steps_that_divide_by_it_out_of_the_score():
    solution = solve(ROWS[1], LINING, ["linings"])
    answers = {"M_c": "300", "q": "7"}
    assert (
        score(solution, answers | {"R_m": "0"})
        == score(solution, answers)
        == round(100 / len(right(solution)), 1)
    )


def test_steps_that_a_choice_cuts_off_count_as_not_done():
    sound, silly = (solve(ROWS[1], settings, ["slip_methods"]) for settings in ({}, {"psi_level": 1}))
    done, every = len(asked(silly)), len(asked(sound))
    assert done < every
    assert score(silly, right(silly)) == round(100 * done / every, 1)
    assert sum(each.is_cut for each in mark(silly, {}).values()) == every - done


def test_correcting_a_mistake_never_lowers_the_score():
    chance, outdated = random.Random(12), 0
    for _ in range(12):
        solution = solved(chance.choice((1, 7, 20)))
        slips = {key: chance.choice((2, 1000, 0.5)) for key in chance.sample(sorted(right(solution)), 3)}
        answers, earlier = carried(solution, slips), {}
        for key in slips:
            mended = answers | {key: right(solution)[key]}
            then = after_change(earlier, answers, mended, NEWEST)
            assert score(solution, mended, then) >= score(solution, answers, earlier), slips
            answers, earlier = mended, then
        outdated += sum(m.status is Outcome.OUT_OF_DATE for m in mark(solution, answers, 2, earlier).values())
    assert outdated > 20


def test_a_changed_choice_puts_right_answers_out_of_date_and_leaves_wrong_ones_wrong():
    # R_m is (200 + 130) / 4 before the change, and M_c is 300 throughout.
    solution = solve(ROWS[1], LINING | {"D": 240, "d": 160}, ["linings"])
    answers = {"R_m": "82,5", "R_exact": "50", "M_c": "300"}
    now = answers | {"D": "240", "d": "160"}
    earlier = after_change({}, answers | {"D": "200", "d": "130"}, now, NEWEST)
    marks = mark(solution, answers, earlier=earlier)
    assert [marks[key].status for key in answers] == ["out_of_date", "wrong", "correct"]
    assert [sorted(changed_under(key, earlier, now, NEWEST)) for key in answers] == [
        ["D", "d"],
        ["D", "d"],
        [],
    ]


def test_the_history_keeps_the_first_value_and_forgets_a_change_that_is_undone():
    texts, earlier = {"R_m": "82,5", "D": "200"}, {}
    for typed, kept in (("2", "200"), ("24", "200"), ("240", "200"), ("20 см", None)):
        earlier, texts = after_change(earlier, texts, texts | {"D": typed}, NEWEST), texts | {"D": typed}
        assert earlier == ({"R_m": {"D": kept}} if kept else {})


def test_leaving_a_range_never_raises_a_designs_score():
    # A 180×120 lining can't carry this torque, so its one check fails either way.
    tight = LINING | {"D": 180, "d": 120}
    within, outside = (solve(ROWS[1], tight | {"beta": beta}, ["linings"]) for beta in (1.7, 3))
    assert score_design(outside, best_statuses(outside)) <= score_design(within, best_statuses(within))


def test_a_number_that_is_right_only_with_its_comma_as_thousands_is_asked_about():
    solution = solve(ROWS[1], LINING | {"z_rivets": 30, "d_rivet": 8}, ["linings"])  # F_fr is 16 635
    assert mark(solution, {"F_fr": "16,635"})["F_fr"].reason == "thousands"
    assert mark(solution, {"F_fr": "19,635"})["F_fr"].status == "wrong"


def run(tmp_path, sheet, *options):
    file, out = tmp_path / "answers.json", StringIO()
    file.write_text(json.dumps(sheet))
    call_command("mark", "--variant", 1, "--answers", file, "--lang", "en", *options, stdout=out)
    return out.getvalue()


def test_the_command_counts_steps_that_are_cut_off(tmp_path):
    sound, silly = (solve(ROWS[1], settings, ["slip_methods"]) for settings in ({}, {"psi_level": 1}))
    sheet = {"choices": choices_of(silly), "answers": right(silly)}
    printed = json.loads(run(tmp_path, sheet, "--sections", "slip_methods", "--json"))
    assert printed["score"] == round(100 * len(asked(silly)) / len(asked(sound)), 1)
    assert "impossible" in printed["steps"][asked(sound)[-1].key]["hint"]


def test_the_command_says_how_it_read_and_what_is_out_of_date(tmp_path):
    sheet = {
        "choices": {"D": 240, "d": 160},
        "answers": {"R_m": "R = 8,25 см"},
        "earlier": {"D": 200, "d": 130},
    }
    assert " ".join(run(tmp_path, sheet).split()).startswith("R_m Out of date. Read as 82.5 mm.")
    assert json.loads(run(tmp_path, sheet, "--json"))["steps"]["R_m"]["status"] == "follow_through"
