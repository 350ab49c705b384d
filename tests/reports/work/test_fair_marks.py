"""Suggestions, required texts, attempts and flags. With a 200×130 lining R_m is 82.5."""

import pytest
from django.urls import reverse

from calculations.models import Assignment, Lab
from calculations.questions import QUESTIONS
from calculations.tables.shipped import shipped_rows
from reports.models import Marking, Submission
from reports.work.scoring import entered_after_shown, mark_submission, score_parts, suggestion_use
from reports.work.services import submit
from reports.work.typed import draft_of
from tests.conftest import assign
from tests.reports.helpers import drafted, reviewed, submitted

CHOICES = {"D": 200, "d": 130, "beta": 1.5}
WORDS = "The linings carry the torque with room to spare."


def handed_in(tab):
    tab("finish").press("submit")
    version = Submission.objects.last()
    return version, version.markings.last()


@pytest.mark.parametrize(("rule", "score"), [("allowed", 100), ("start", 60)])
def test_a_suggestion_handed_in_as_it_is_scores_by_the_rule_and_is_seen(tab, set_lab, rule, score):
    set_lab(suggestions=rule)
    tab("task").press("suggest:empty")
    version, marking = handed_in(tab)
    use = suggestion_use(version)
    assert (marking.score, use.kept) == (score, use.total)
    assert sum(part.points for part in score_parts(marking, version)) == score
    set_lab(suggestions="off")
    assert mark_submission(version, 2).score == score
    assert mark_submission(version, 2, "allowed").score == 100


def test_a_section_is_the_students_own_once_a_choice_really_moves(tab, set_lab):
    set_lab(suggestions="start", sections=["linings"])
    page = tab("task").press("suggest:empty")
    beta = float(page.fields["choices.beta"])
    assert page.type(choices__beta=str(beta + 0.001)).live()["status-linings"] == "As suggested"
    assert page.type(choices__beta=f"{beta + 0.05:.2f}").live()["status-linings"] == "Done"
    version, marking = handed_in(tab)
    assert (marking.score, suggestion_use(version).total - suggestion_use(version).kept) == (100, 1)


def test_a_starting_point_does_not_mend_the_students_design(tab, set_lab, assignment):
    set_lab(suggestions="start")
    first = tab("task").press("suggest:empty").fields["choices.D"]
    assert (
        tab("linings").type(choices__beta="3", choices__D="").press("suggest:empty").fields["choices.D"]
        == first
    )


def test_with_suggestions_off_there_is_no_button_and_no_way_round(tab, set_lab, assignment):
    set_lab(suggestions="off")
    for part in ("task", "linings"):
        assert not tab(part).tree.xpath("//button[starts-with(@value, 'suggest')]")
    assert "Suggestions are off" in tab("linings").live("suggest:all")["notice"]
    assert not draft_of(assignment).typed
    assert suggestion_use(submitted(assignment)) is None


def test_required_texts_must_be_written(tab, set_lab, assignment):
    set_lab(require_conclusions=True, require_replies=True)
    assignment.questions = [question := next(iter(QUESTIONS))]
    assignment.save()
    drafted(assignment)
    said = tab("finish").type(conclusions="ok ok ok ok ok ok . . .").press("submit").region("notice")
    assert "3 different words" in said and "Still to answer: 1" in said
    page = tab("finish").type(conclusions=WORDS, **{f"replies.{question}": "-"}).press("submit")
    assert page.region("notice").startswith("Answer every control question")
    assert "Your work is submitted" in page.type(**{f"replies.{question}": "To slip."}).press("submit").text


@pytest.fixture
def page(calculate, set_lab, tab, assignment):
    set_lab(sections=["linings"])
    drafted(assignment, CHOICES)
    return tab("linings")


def check(page, key, text):
    return page.type(**{f"answers.{key}": text}).live(f"check:{key}")[f"answers.{key}"]


def test_only_a_new_wrong_number_costs_an_attempt(page, assignment):
    area = float(page.fields["answers.F_fr"])
    for text in ("82,5", "165", "82,6", "165 мм", "", "вісімдесят", "165"):
        check(page, "R_m", text)
    assert "Did you mean it to part the thousands" in check(page, "F_fr", f"{area / 1000:.3f}")
    assert check(page, "F_fr", f"{area:.0f}") == "Correct"
    used = {key: record["used"] for key, record in draft_of(assignment).attempts["steps"].items()}
    assert used == {"R_m": 1, "F_fr": 0}


def test_mending_a_slip_keeps_the_credit_of_what_followed_and_redoing_is_free(page, tab, assignment):
    right = {key: page.fields[f"answers.{key}"] for key in ("q", "P_sum")}
    page.type(
        answers__R_m="165", **{f"answers.{key}": f"{float(v) / 2:.5g}" for key, v in right.items()}
    ).live()
    regions = page.type(answers__R_m="82,5").live()
    assert all(regions[f"answers.{key}"].startswith("Out of date You changed") for key in right)
    assert regions["next"] == "Redo: pressure on the linings"
    assert page.live("check:q")["answers.q"].startswith("Out of date")
    assert check(page, "q", right["q"]) == "Correct"
    assert {record["used"] for record in draft_of(assignment).attempts["steps"].values()} == {0}
    version, marking = handed_in(tab)
    assert (marking.score, marking.steps["P_sum"]["status"]) == (100, "out_of_date")
    assert round(sum(part.points for part in score_parts(marking, version)), 1) == 100


def test_being_out_of_date_tells_a_right_answer_from_a_wrong_one_in_no_way(page):
    said = set()
    for text in ("82,5", "61"):
        page.type(choices__d="130").live()
        page.type(answers__R_m=text).live()
        said.add(page.type(choices__d="140").live()["answers.R_m"])
    assert len(said) == 1


def test_a_choice_that_cuts_steps_off_is_told_and_costs(calculate, set_lab, tab, assignment, teacher_client):
    set_lab(sections=["slip_methods"], reveal="submission")
    drafted(assignment, {"psi_level": 1})
    assert "count as not done" in tab("slip_methods").region("checks")
    assert "Not done" in tab("finish").press("submit").text
    assert Marking.objects.get().score < 90
    review = teacher_client.get(reverse("desk:review", args=[Submission.objects.get().pk]))
    assert "Не виконано" in review.text and "неможливі через вибрані параметри" in review.text


def flagged(assignment):
    return list(submit(assignment=Assignment.objects.get(pk=assignment.pk)).trail.get("shown", {}).items())


def test_only_answers_entered_after_the_solution_was_opened_are_flagged(
    page, tab, set_lab, assignment, teacher, student_client
):
    set_lab(reveal="submission")
    page.type(answers__R_m="165").live()
    first, _marking = handed_in(tab)
    reviewed(first, teacher, accepted=False)
    tab("linings").type(answers__R_m="82,5", answers__M_c="139,50 Н·м").live()
    assert flagged(assignment) == [("R_m", "solution")]
    assert (list(entered_after_shown(Submission.objects.last())), entered_after_shown(first)) == (["R_m"], {})


def test_answers_are_flagged_after_the_lab_was_in_the_design_mode(tab, set_lab, assignment):
    drafted(assignment, CHOICES)
    set_lab(mode="calculate")
    tab("linings").type(answers__R_m="82,5").live()
    assert flagged(assignment) == [("R_m", "design")]


@pytest.mark.parametrize(("number", "way"), [(10, "other_lab"), (11, None)])
def test_answers_are_flagged_after_the_same_data_was_solved_in_another_lab(
    page, tab, assignment, student, number, way
):
    Assignment.objects.update(data=shipped_rows("a1")[40])
    lab = assignment.lab
    other = Lab.objects.create(group=lab.group, teacher=lab.teacher, table=lab.table, sections=["linings"])
    drafted(assign(other, student, number))
    tab("linings").type(answers__R_m="82,4").live()
    assert dict(flagged(assignment)).get("R_m") == way


def test_answers_are_flagged_after_a_twin_opened_their_solution(
    page, set_lab, assignment, classmate, client_for
):
    set_lab(reveal="submission")
    twin = submitted(assign(assignment.lab, classmate, 1))
    page.type(answers__M_c="139").live()
    client_for(classmate).get(reverse("work:report", args=[twin.pk]), {"worked": 1})
    page.type(answers__R_m="82,4").live()
    assert flagged(assignment) == [("R_m", "twin")]


def test_a_zero_among_blanks_buys_no_free_guesses(page):
    page.type(answers__M_c="", answers__F_fr="", answers__R_m="0")
    assert [check(page, "q", text)[-6:] for text in ("7", "8")] == ["2 of 3", "1 of 3"]
