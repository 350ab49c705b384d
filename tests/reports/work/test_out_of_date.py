"""A slip in M_c is carried into q, and from q into P_sum and on. Then the slip is mended."""

import pytest

from calculations.marking.marker import asked
from reports.models import Marking
from reports.work.solutions import progress_of
from reports.work.typed import draft_of
from tests.reports.helpers import design, drafted, right_answers

CHOICES = {"D": 200, "d": 130, "beta": 1.5}
# The torque is doubled, so the pressure and the clamp force, which are in proportion to it, are too.
CHAIN = ("M_c", "q", "P_sum")


@pytest.fixture
def right(calculate, set_lab, assignment):
    set_lab(sections=["linings"])
    return right_answers(assignment, CHOICES)


@pytest.fixture
def page(tab, assignment, right):
    drafted(assignment, CHOICES, {key: f"{2 * float(right[key]):.5g}" for key in CHAIN})
    page = tab("linings")
    for key in CHAIN:
        page.live(f"check:{key}")
    return page


def outdated(regions):
    return {name.removeprefix("answers.") for name, text in regions.items() if "Out of date You" in text}


def used(assignment):
    records = draft_of(assignment).attempts["steps"]
    return {key: record["used"] for key, record in records.items() if record["used"]}


def test_a_checked_answer_that_rests_on_a_corrected_one_through_another_is_out_of_date(page, right):
    assert page.live()["answers.P_sum"].startswith("Follows through")
    assert {"q", "P_sum"} <= outdated(page.type(answers__M_c=right["M_c"]).live())
    assert "P_sum" in outdated(page.type(answers__q=right["q"]).live())
    assert not {"q", "P_sum"} & outdated(page.type(answers__P_sum=right["P_sum"]).live())


def test_checking_again_neither_clears_the_label_nor_costs_an_attempt_or_credit(page, right, tab, assignment):
    page.type(answers__M_c=right["M_c"]).live()
    for key in CHAIN:
        regions = page.live(f"check:{key}")
    assert {"q", "P_sum"} <= outdated(regions)
    assert used(assignment) == {"M_c": 1}
    tab("finish").press("submit")
    assert [Marking.objects.get().steps[key]["status"] for key in CHAIN] == [
        "correct",
        "out_of_date",
        "follow_through",
    ]


def test_taking_the_correction_back_clears_the_labels(page, right):
    slip = page.fields["answers.M_c"]
    page.type(answers__M_c=right["M_c"]).live()
    assert not outdated(page.type(answers__M_c=slip).live())


def test_an_answer_rests_on_a_corrected_one_through_a_step_left_blank(page, right):
    page.type(answers__q="", answers__P_sum="").live()
    page.type(answers__P_sum=f"{2 * float(right['P_sum']):.5g}").live()
    assert page.live("check:P_sum")["answers.P_sum"].startswith("Follows through")
    assert "P_sum" in outdated(page.type(answers__M_c=right["M_c"]).live())


@pytest.mark.parametrize("key", ["q", "P_sum"])
def test_a_wrong_answer_is_out_of_date_too_and_is_promised_no_credit(page, right, key):
    page.type(**{f"answers.{key}": "7"}).live(f"check:{key}")
    said = page.type(answers__M_c=right["M_c"]).live()[f"answers.{key}"]
    assert said.startswith("Out of date") and "Your “7” was wrong" in said and "credit" not in said


def test_an_answer_checked_and_found_correct_needs_no_redoing(page, right):
    page.type(answers__P_sum=right["P_sum"]).live("check:P_sum")
    assert page.type(answers__M_c=right["M_c"]).live()["answers.P_sum"] == "Correct"


def test_a_slip_carried_through_every_section_puts_all_that_followed_out_of_date(calculate, tab, assignment):
    solution = progress_of(assignment, design(assignment, CHOICES)).right
    own = solution.values | {"M_c": 1.2 * 139.5}
    for step in asked(solution):
        if "M_c" in step.rests_on:
            own[step.key] = step.formula.evaluate(own)
    drafted(assignment, CHOICES, {step.key: f"{own[step.key]:.6g}" for step in asked(solution)})
    parts, followed = assignment.lab.sections, set()
    for part in parts:
        regions = tab(part).live("check")
        followed |= {name[8:] for name, text in regions.items() if text.startswith("Follows through")}
    tab("linings").type(answers__M_c="139,5").live()
    assert len(followed) >= 10
    assert set().union(*(outdated(tab(part).live("check")) for part in parts)) == followed
    tab("finish").press("submit")
    assert (Marking.objects.get().score, used(assignment)) == (100, {"M_c": 1})
