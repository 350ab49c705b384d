"""Deriving one method from another."""

import dataclasses
import math
import re
from itertools import pairwise
from pathlib import Path

import pytest
from django.utils import translation
from pytest import approx

from calculations.formula.notation import linear
from calculations.formula.tree import Quantity, call, sqrt
from calculations.formula.writing import symbolic
from calculations.marking.marker import asked, mark
from calculations.methods.changes import Add, Drop, Replace, derive
from calculations.methods.inputs import Choice, Datum, InputError
from calculations.methods.items import Check, Limit, Prose, Status, Step
from calculations.methods.known import NEWEST
from calculations.methods.method_1 import METHOD_1
from calculations.methods.parts import MethodError
from calculations.methods.solve import solve
from reports.document.build import build_document
from reports.document.particulars import Particulars
from reports.handbook.page import page_body
from tests.calculations.methods.solved import automatic, data, failures

Q = NEWEST.quantities
LINING = {"D": 200, "d": 140, "beta": 1.5, "mu": 0.3}


def derived(*changes):
    return derive(NEWEST, "x", "Sample", changes)


def named(key):
    return Quantity(key, "", "")


def picture(solution, key):
    return solution.method.addresses[f"figure:{key}"].build(solution.values)


def test_a_method_cannot_be_changed_in_place():
    with pytest.raises(dataclasses.FrozenInstanceError):
        NEWEST.key = "3"
    for mapping in (NEWEST.steps, NEWEST.sections, NEWEST.works):
        with pytest.raises(TypeError):
            mapping["x"] = None


def test_a_replaced_formula_reaches_all_that_follows_and_leaves_the_base_alone():
    method = derived(Replace("R_m", formula=Q["D"] / 2, symbol="R_x"))
    assert solve(data(1), LINING, ["linings"], method).results["P_sum"] == approx(139_500 / (2 * 0.3 * 100))
    assert "R_x" in linear(symbolic(method.steps["q"].formula))
    assert solve(data(1), LINING, ["linings"]).results["P_sum"] == approx(139_500 / (2 * 0.3 * 85))
    assert method.steps["M_c"] is NEWEST.steps["M_c"]


def test_an_added_step_check_and_column_are_solved_and_pull_in_the_section_they_read():
    column = Datum("k_own", "k", "own factor", default=2)
    step = Step("own", "x", "own step", formula=named("k_own") * named("c_n"))
    check = Check("own", "it", named("own"), passed="", high=Limit(0, Status.FAIL, "too much"))
    method = derived(Add(column), Add(step, after="L_slip"), Add(check, after="own"))
    solution = solve(data(1) | {"k_own": 3}, {}, ["slip"], method)
    assert [section.key for section in solution.sections] == ["linings", "coil", "slip"]
    assert solution.results["own"] == 3 * solution.results["c_n"]
    assert failures(solution) == {"own"}


@pytest.mark.parametrize(
    ("change", "address", "cause"),
    [
        (Add(Step("q", "q", "again", formula=Q["D"]), after="R_m"), "q", "used twice"),
        (Add(Prose("See {nothing}."), after="R_m"), "", "{nothing}"),
        (Replace("R_m", lead="It is {absent:v}"), "R_m", "{absent}"),
        (Replace("R_m", formula=Q["q"]), "R_m", "R_m → q → R_m"),
        (Replace("R_m", formula=named("R_x")), "R_m", "doesn't have"),
        (Replace("R_m", formula=Q["F_fr"] / 100), "R_m", "no value yet"),
        (Replace("R_m", formula=Q["W"]), "R_m", "no value yet"),
        (Replace("q_allow", default=Q["D"]), "q_allow", "no value yet"),
        (Replace("R_x", formula=Q["D"]), "R_x", "has no “R_x”"),
        (Drop("R_m"), "q", "doesn't have"),
        (Drop("section:coil"), "section:diaphragm", "needs “coil”"),
        (Add(Step("x", "x", "x", formula=Q["D"]), after="m_a"), "x", "can't stand beside"),
    ],
)
def test_an_unsound_method_is_refused_when_it_is_made(change, address, cause):
    with translation.override("en"), pytest.raises(MethodError, match=re.escape(cause)) as refusal:
        derived(change)
    assert refusal.value.key == address


def test_an_endless_chain_of_steps_is_refused():
    keys = ["R_m", *(f"x{n}" for n in range(200))]
    chain = [Add(Step(key, "x", "x", formula=named(last) + 1), after=last) for last, key in pairwise(keys)]
    with pytest.raises(MethodError, match="60"):
        derived(*chain)


@pytest.mark.parametrize("key", ["ds_P_work", "ds_P_off"])
def test_editing_any_point_of_the_characteristic_moves_the_curve_and_every_other_point(key):
    deflection = Q["ds_lam" if key == "ds_P_work" else "ds_lam_off"]
    solution = solve(data(1), automatic(1).inputs, ["drive"], derived(Replace(key, formula=900 * deflection)))
    v, panel = solution.values, picture(solution, "ds_chart").panels[0]
    assert (v["ds_P_work"], v["ds_P_worn"]) == approx((900 * v["ds_lam"], 900 * (v["ds_lam"] - 1.5)))
    assert panel.curves[0].y == approx([900 * x for x in panel.curves[0].x])
    pedal = picture(solution, "pedal").panels[0].curves[0]
    assert (pedal.x[-1], pedal.y[-1]) == approx((v["dr_S"], v["dr_F"]))


def test_a_step_put_in_between_is_worked_again_at_each_point_of_a_curve():
    growth = Step("growth", "k", "growth", formula=1 + Q["v_1"] / 10)
    method = derived(Add(growth, after="v_1"), Replace("f_1", formula=Q["f_0"] * growth))
    solution = solve(data(1), {"f_0": 0.01}, ["dynamics"], method)
    rolling = picture(solution, "characteristic").panels[0].curves[-1]
    assert rolling.y == approx([0.01 + speed / 1000 for speed in rolling.x])


def test_a_curve_breaks_where_an_edited_formula_has_no_value():
    method = derived(Replace("ds_P_work", formula=3000 + call("ln", Q["ds_lam"])))
    curve = (
        picture(solve(data(1), automatic(1).inputs, ["diaphragm"], method), "ds_chart").panels[0].curves[0]
    )
    assert math.isnan(curve.y[0])
    assert all(map(math.isfinite, curve.y[1:]))


def test_the_automatic_design_obeys_new_ranges_sizes_choices_and_checks():
    extra = Choice("extra", "e", "extra", low=1, high=9, step=1)
    tied = Check("tied", "it", extra * Q["beta"], passed="", low=Limit(12, Status.FAIL, "too little"))
    method = derived(
        Replace("mu", low=0.22, high=0.27, usual=0.24),
        Replace("sizes:lining", rows=((190, 130), (205, 135))),
        Add(extra, after="mu"),
        Add(tied, after="q"),
    )
    solution = solve(data(1), {}, ["linings"], method)
    assert (solution.inputs["D"], solution.inputs["mu"]) == (190, 0.24)
    assert solution.inputs["extra"] * solution.inputs["beta"] >= 12
    assert not solution.warnings


def test_the_automatic_design_says_when_it_finds_nothing():
    method = derived(Replace("q_allow", default=0.001))
    with translation.override("en"):
        assert "No design was found" in solve(data(1), {}, ["linings"], method).warnings[-1]
        assert "No design" not in " ".join(solve(data(1), LINING, ["linings"], method).warnings)


def test_a_formula_with_no_value_is_a_message_and_leaves_unfinished_work_standing():
    method = derived(Replace("z_req", formula=sqrt(Q["D"] - 500)))
    with pytest.raises(InputError, match="z_req"):
        solve(data(1), LINING, ["linings"], method)
    unfinished = solve(data(1), LINING, ["linings"], method, unfinished=True)
    assert (list(unfinished.faults), unfinished.results["M_c"]) == (["linings"], 139.5)


def test_unfinished_work_is_solved_as_far_as_it_goes_and_nothing_is_chosen():
    solution = solve(data(1), {"beta": 1.5, "D": 200, "d": 210}, ["coil"], unfinished=True)
    assert solution.results["M_c"] == 139.5
    assert not {"mu", "d", "R_m", "P_sum"} & set(solution.values)
    assert list(solution.faults) == ["d"]


def test_a_step_that_is_not_asked_is_still_computed():
    solution = solve(data(1), LINING, ["linings"], derived(Replace("z_d", given=True)))
    assert solution.results["z_d"] == 1
    assert "z_d" not in [step.key for step in asked(solution)]


def test_radius_for_diameter_is_offered_only_for_a_declared_radius_or_diameter():
    def slip(**declared):
        length = Datum("bolt", "b", "diameter of the bolt circle", Q["D"].unit, default=100, **declared)
        step = Step("own", "x", "own", formula=named("bolt") + 7)
        solution = solve(data(1), LINING, ["linings"], derived(Add(length), Add(step, after="R_m")))
        return mark(solution, {"own": "57"})["own"].slip

    assert (slip(measures="diameter"), slip()) == ("radius", "")


def test_method_1_has_no_drive_and_names_its_six_faults():
    assert "drive" in NEWEST.preset("project")
    assert "drive" not in (*METHOD_1.sections, *METHOD_1.preset("project"))
    assert (len(METHOD_1.faults), NEWEST.faults) == (6, ())


def test_the_example_in_the_docs_adds_a_section():
    page = (Path(__file__).parents[3] / "docs" / "adding-a-section.md").read_text("utf-8")
    example = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], example)
    method = derived(Add(example["SECTION"]))
    solution = solve(data(1), LINING | {"st_z": 3, "st_R": 110}, ["straps"], method)
    assert solution.results["st_P"] == approx(139_500 / 2 / (3 * 110))
    assert not failures(solve(data(7), {}, ["straps"], method))
    with translation.override("en"):
        assert "Drive straps" in repr(build_document(solution, Particulars()))
    assert 'id="q-st_P"' in page_body("en", method)
