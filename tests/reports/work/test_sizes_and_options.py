"""Tables of standard sizes, and the release drive, whose type the student picks."""

import pytest

from calculations.marking.marker import asked, mark
from calculations.marking.reference import choices_of
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.models import Submission
from reports.work.typed import draft_of
from tests.reports.helpers import drafted

ROWS = shipped_rows("a1")


@pytest.mark.parametrize(("part", "size"), [("hub", "10x23x29x4"), ("drive", None), ("linings", "200x130")])
def test_each_table_of_sizes_fills_its_choices(tab, set_lab, part, size):
    set_lab(sections=[part])
    page = tab(part)
    [table] = page.tree.xpath("//details[@data-keys]")
    offered = [value.removeprefix("size:") for value in table.xpath(".//button/@value")]
    size = size or offered[-1]
    assert size in offered
    page.press(f"size:{size}")
    assert [page.fields[f"choices.{key}"] for key in table.get("data-keys").split()] == size.split("x")


def test_the_student_picks_the_drive_unless_the_teacher_has(tab, set_lab, assignment):
    set_lab(sections=["drive"])
    page = tab("drive").type(choices__dr_type="mechanical").press("suggest:empty")
    assert page.tree.xpath("//select[@name='choices.dr_type']/option[@selected]/@value") == ["mechanical"]
    assert "dr_master" not in draft_of(assignment).typed["choices"]
    assert page.region("choices.dr_master") == ""
    assert page.type(choices__dr_type="").live()["choices.dr_master"]
    page.type(choices__dr_type="mechanical").live()
    set_lab(constants={"dr_type": "hydraulic"})
    assert not tab("drive").tree.xpath("//select")
    assert "The drive is hydraulic" in tab("drive").text
    set_lab(constants={})
    tab("finish").press("submit")
    version = Submission.objects.get()
    assert version.inputs["dr_type"] == version.typed["choices"]["dr_type"] == "mechanical"


def test_another_drive_puts_the_answers_out_of_date(calculate, tab, set_lab, assignment):
    set_lab(sections=["drive"])
    drafted(assignment)
    regions = tab("drive").type(choices__dr_type="mechanical").live()
    assert regions["answers.dr_F"].startswith("Out of date You changed type of the release drive")
    tab("finish").press("submit")
    marking = Submission.objects.get().markings.get()
    assert marking.score == 100


def test_a_design_that_needs_no_booster_loses_no_steps_for_it():
    boosted = solve(ROWS[29], {"dr_F_allow": 160}, ["drive"])
    assert "dr_F_boost" in boosted.results
    unaided = solve(boosted.inputs, choices_of(boosted) | {"dr_F_allow": 160, "dr_pedal": 30}, ["drive"])
    assert "dr_F_boost" not in unaided.results
    assert list(mark(unaided, {})) == list(unaided.results)


def test_a_spring_with_no_peak_loses_the_steps_that_find_it():
    sound = solve(ROWS[1], sections=["diaphragm"])
    cut_off = {step.key for step in asked(sound) if step.when}
    flat = solve(ROWS[1], choices_of(sound) | {"ds_H": sound.inputs["ds_h"]}, ["diaphragm"])
    assert cut_off == {key for key, each in mark(flat, {}).items() if each.is_cut} != set()
