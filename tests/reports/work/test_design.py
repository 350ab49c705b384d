"""The work page in the design mode. Variant 1 has M_emax = 93."""

import random
import re

import pytest
from django.urls import reverse

from calculations.methods.inputs import Choice
from calculations.methods.registry import INPUTS, SECTIONS
from calculations.tables.shipped import shipped_rows
from reports.work.documents import document_for_draft
from reports.work.typed import draft_of
from tests.reports.helpers import drafted


def choices(assignment):
    return draft_of(assignment).typed.get("choices", {})


def test_opening_the_work_chooses_nothing_and_starts_nothing(tab, assignment):
    page = tab("linings")
    assignment.refresh_from_db()
    assert (assignment.stage, draft_of(assignment).pk) == ("new", None)
    assert page.region("choices.beta") == "1.3…1.75"
    assert page.region("status-coil") == "To choose: 6"


def test_a_choice_updates_the_steps_and_starts_the_draft(tab, assignment):
    regions = tab("linings").type(choices__beta="1,6").live()
    assignment.refresh_from_db()
    assert "1.6·93=148.8" in regions["q-M_c"]
    assert (assignment.stage, choices(assignment)) == ("draft", {"beta": "1,6"})


def test_it_works_without_javascript(tab):
    page = tab("linings").type(choices__D="20 см", choices__d="130").press()
    assert "=82.5" in page.region("q-R_m")
    assert page.press("size:240x160").fields["choices.d"] == "160"
    assert page.type(choices__beta="1.4").press("go:coil").fields["choices.beta"] == "1.4"


def test_a_failing_check_says_which_choice_to_move_and_which_way(tab, assignment):
    drafted(assignment)
    regions = tab("coil").type(choices__d_n="3", choices__D_n="30").live()
    assert re.search(r"raise d\w* \(wire diameter\), or lower D\w* \(mean coil diameter\)", regions["checks"])
    assert "Raise" in regions["choices.d_n"]
    assert "Lower" in regions["choices.D_n"]


def test_a_choice_outside_its_range_is_computed_and_flagged(tab):
    regions = tab("linings").type(choices__beta="3").live()
    assert "=279" in regions["q-M_c"]
    assert "Outside the range" in regions["choices.beta"]


@pytest.mark.parametrize(
    ("text", "said"), [("abc", "No number"), ("5000", "impossible"), ("250", "less than")]
)
def test_a_bad_choice_says_why_and_is_kept(tab, text, said):
    page = tab("linings").type(choices__D="200", choices__d=text, choices__beta="1.5").press()
    assert said in page.region("choices.d")
    assert page.fields["choices.d"] == text
    assert "=139.5" in page.region("q-M_c")


def test_a_student_sets_no_datum_or_constant(tab, assignment):
    page = tab("linings").type(choices__beta="1.5", choices__M_emax="1", choices__q_allow="9", M_emax="1")
    assert "1.5·93" in page.live()["q-M_c"]
    assert choices(assignment) == {"beta": "1.5"}


def test_the_labs_constants_are_used(tab, set_lab):
    set_lab(constants={"A": 0.93, "engagement": "rate"})
    assert "=100" in tab("linings").region("q-D_est")
    assert "choices.k_chosen" in tab("slip").fields


def test_a_suggestion_keeps_what_is_set_or_starts_afresh(tab, assignment):
    page = tab("linings").type(choices__beta="1,33", choices__D="200").press("suggest:empty")
    assert (page.fields["choices.beta"], page.fields["choices.D"]) == ("1,33", "200")
    assert page.fields["choices.d"] in ("130", "140")
    assert "Failing" not in page.text
    assert "To choose" not in page.text
    tab("coil").type(choices__d_n="2").press("suggest:coil")
    assert choices(assignment)["beta"] == "1,33"
    assert choices(assignment)["d_n"] != "2"
    tab("task").press("suggest:all")
    assert choices(assignment)["beta"] != "1,33"


def test_only_the_plots_that_changed_get_a_new_address(tab, assignment, student_client):
    def plot(part):
        return tab(part).tree.xpath("//figure/img/@src")[0]

    drafted(assignment)
    before = plot("linings"), plot("slip")
    tab("slip").type(choices__n_m="777").live()
    assert plot("linings") == before[0]
    assert plot("slip") != before[1]
    fresh, stale = student_client.get(plot("slip")), student_client.get(before[1])
    assert fresh["Content-Type"] == "image/svg+xml"
    assert "max-age" in fresh["Cache-Control"]
    assert "no-store" in stale["Cache-Control"]


def test_every_step_links_to_its_place_in_the_method(tab, set_lab, student_client):
    set_lab(sections=list(SECTIONS))
    anchors = set(re.findall(r'id="([^"]+)"', student_client.get(reverse("handbook:method")).text))
    for section in SECTIONS.values():
        links = {
            link.partition("#")[2] for link in tab(section.key).tree.xpath("//a[@class='to-method']/@href")
        }
        assert {f"q-{step.key}" for step in section.steps} <= links <= anchors


def test_a_check_that_no_design_passes_is_said_to_cost_nothing(tab, assignment):
    assignment.data = shipped_rows("a1")[9]
    assignment.save()
    drafted(assignment)
    assert "doesn’t lower your score" in tab("slip").region("checks")
    assert "doesn’t lower" not in tab("coil").type(choices__d_n="2").live()["checks"]


@pytest.mark.parametrize("mode", ["design", "calculate"])
def test_no_possible_choices_break_a_page(tab, set_lab, assignment, mode):
    set_lab(sections=list(SECTIONS), mode=mode)
    assignment.data = shipped_rows("a1")[7]
    assignment.save()
    chance, every = random.Random(3), [item for item in INPUTS.values() if isinstance(item, Choice)]
    for _ in range(3):
        odd = {c.key: chance.choice([*c.possible, ""]) for c in chance.sample(every, 6)}
        drafted(assignment, odd, answers={key: chance.choice(["0", "-1", ""]) for key in ("q", "C_n", "lam")})
        assert {tab(part).response.status_code for part in (*SECTIONS, "finish")} == {200}
        assert document_for_draft(assignment, worked=False).draft


def test_an_archived_group_is_read_only(tab, assignment, group):
    drafted(assignment, {"beta": "1.5"})
    page = tab("linings").type(choices__beta="1.7")
    group.archived = True
    group.save()
    assert page.press().response.status_code == 403
    assert "1.7" in page.text
    assert choices(assignment)["beta"] == "1.5"
    assert tab("linings").tree.xpath("//fieldset[@disabled]//input[@name='choices.beta']")


def test_a_section_that_is_not_for_this_vehicle_says_so_and_asks_nothing(tab, set_lab):
    set_lab(sections=["sizing"])
    page = tab("sizing")
    assert "are for trucks" in page.text
    assert not [name for name in page.fields if name.startswith("choices.")]


def test_a_step_whose_formula_waits_for_an_answer_prints_no_bare_symbol(calculate, tab):
    page = tab("coil").press("suggest:empty")
    assert page.region("q-xi").endswith("for our own index from these.")
    assert "1.29" in page.type(answers__C_n="5.5").live()["q-xi"].partition("from these")[2]
