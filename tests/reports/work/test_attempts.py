"""Checking on request. With a 200×130 lining R_m is 82.5, and with beta = 1.5 M_c is 139.5."""

import pytest
from django.urls import reverse

from calculations.marking.hints import SLIPS
from calculations.models import Assignment
from calculations.tables.shipped import shipped_rows
from reports.desk.mistakes import tally
from reports.work.services import save_draft, submit
from tests.reports.helpers import design, reviewed, submitted

CHOICES = {"D": 200, "d": 130, "beta": 1.5}


@pytest.fixture
def page(calculate, tab, assignment):
    save_draft(assignment=assignment, typed={"choices": design(assignment, CHOICES)})
    return tab("linings")


def check(page, key, text):
    return page.type(**{f"answers.{key}": text}).live(f"check:{key}")[f"answers.{key}"]


def test_a_wrong_answer_gets_a_hint_and_uses_an_attempt(page):
    said = check(page, "R_m", "165")
    assert said.startswith("Wrong The first wrong step. A diameter seems")
    assert said.endswith("2 of 3")
    assert check(page, "R_m", "8,25 см") == "Correct Read as 82.5 mm."


def test_the_teacher_sees_a_slip_that_was_mended_after_its_hint(page, assignment, teacher_client):
    for text in ("165", "90", "82,5"):
        check(page, "R_m", text)
    work = submit(assignment=assignment)
    assert not tally(assignment.lab).wrong
    [bar] = tally(assignment.lab, first_versions=True).wrong
    assert (bar.anchor, bar.why) == ("q-R_m", [(str(SLIPS["diameter"]), 1)])
    assert (
        teacher_client.get(reverse("desk:review", args=[work.pk])).context["sheet"].lines["R_m"].attempts == 2
    )


def test_saving_tells_a_right_answer_from_a_wrong_one_in_no_way(page):
    right, wrong = (page.type(answers__R_exact=text).live() for text in ("83.74", "61.23"))
    assert {name for name in right if right[name] != wrong[name]} == {"q-R_exact"}
    assert right["q-R_exact"].replace("83.74", "61.23") == wrong["q-R_exact"]


@pytest.mark.parametrize("text", ["", "abc", "82,5 кг", "1e999"])
def test_what_cannot_be_read_uses_no_attempt(page, text):
    assert check(page, "R_m", text).endswith("3 of 3")


def test_what_cannot_be_checked_uses_no_attempt_and_tells_nothing(page):
    page.type(answers__M_c="139.5", answers__F_fr="16781", answers__R_m="0")
    said = {check(page, "q", text) for text in ("0.126", "7")}
    assert len(said) == 1
    assert said.pop().endswith("Correct those first. Attempts left: 3 of 3")


def test_checking_the_same_answer_again_is_free(page):
    assert {check(page, "R_m", text)[-6:] for text in ("165", "165", "165,0 мм")} == {"2 of 3"}


def test_the_section_button_checks_each_new_answer_once(page):
    regions = page.type(answers__R_m="165", answers__M_c="140", answers__z_d="").live("check")
    assert regions["answers.M_c"] == "Correct"
    assert regions["answers.z_d"].endswith("3 of 3")
    assert page.live("check")["answers.R_m"].endswith("2 of 3")


def test_a_later_step_follows_through_until_the_slip_is_mended(page):
    check(page, "F_fr", "1000")
    page.type(answers__q="0,5")
    assert check(page, "P_sum", "500").startswith("Follows through")
    assert page.type(answers__F_fr="16781").live()["answers.P_sum"].startswith("Out of date")


def test_a_mark_goes_stale_only_when_something_that_it_rests_on_changes(page):
    check(page, "R_m", "82,5")
    assert page.type(choices__beta="1.6").live()["answers.R_m"] == "Correct"
    said = page.type(choices__d="140").live()["answers.R_m"]
    assert said.startswith("Out of date You changed d after") and said.endswith("3 of 3")


def test_neither_new_choices_nor_a_new_version_give_attempts_back(page, tab, assignment, teacher):
    for text in ("1", "2", "3"):
        check(page, "R_m", text)
    assert "Correct" not in check(page.type(choices__d="140"), "R_m", "85")
    assert "No attempts are left" in page.live("check")["notice"]
    reviewed(submitted(assignment, CHOICES), teacher, accepted=False)
    said = check(tab("linings"), "R_m", "82,5")
    assert "Correct" not in said
    assert said.endswith("0 of 3 You can still change the answer: it is marked when you submit.")


def test_a_new_variant_starts_the_attempts_again(page, tab):
    check(page, "M_c", "139,5")
    Assignment.objects.update(data=shipped_rows("a1")[2])
    assert tab("linings").region("answers.M_c") == "Attempts left: 3 of 3"


def test_with_no_attempts_nothing_is_checked(page, tab, set_lab):
    set_lab(attempts=0)
    assert check(page, "R_m", "82,5") == ""
    assert not tab("linings").tree.xpath("//button[starts-with(@value, 'check')]")


def test_a_step_whose_choices_are_missing_uses_no_attempt(page):
    assert check(page.type(choices__d=""), "R_m", "82,5").endswith("3 of 3")
    assert "Make the choices" in page.live("check:R_m")["notice"]


def test_steps_that_need_a_computer_are_not_asked(page, tab, set_lab):
    set_lab(sections=["dynamics"])
    assert "answers.j_1" in tab("dynamics").fields
    assert "answers.v_top" not in tab("dynamics").fields


def test_a_factor_read_from_the_end_of_a_table_is_still_given(page, tab):
    assert "ξ=1.17" in tab("coil").type(answers__C_n="9").live()["q-xi"]


def test_a_wrong_number_that_fails_a_gate_hides_no_later_step(page, tab):
    regions = tab("slip").type(answers__M_psi="900", answers__M_n="83,7").live()
    assert "Fails" in regions["checks"]
    assert regions["q-L_slip"]


def test_a_choice_can_be_cleared_under_a_failed_check(page, tab):
    page.type(answers__q="0,9", choices__beta="").live()
    assert "raise D" in tab("linings").text and "lower β" not in tab("linings").text
    assert tab("finish").response.status_code == 200


def test_a_checked_answer_follows_a_new_tolerance_at_no_cost(page, tab, set_lab):
    set_lab(tolerance=5)
    assert "Correct" in check(page, "R_m", "85,8")  # 4 % high
    set_lab(tolerance=2)
    said = tab("linings").region("answers.R_m")
    assert "Wrong" in said and "3 of 3" in said


def test_a_new_variant_is_pointed_out_until_the_student_works_on(page, tab):
    Assignment.objects.update(data=shipped_rows("a1")[2])
    assert "changed your task" in tab("linings").text
    tab("linings").type(answers__R_m="82,5").live()
    assert "changed your task" not in tab("linings").text
