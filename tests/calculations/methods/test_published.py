"""The figures that the source works print, and three variants worked by a separate program."""

import json
import math
from pathlib import Path

import pytest
from pytest import approx

from calculations.methods import motion
from calculations.methods.method_1 import METHOD_1
from calculations.methods.registry import STEPS
from calculations.methods.sections.gearbox import ratios
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from tests.calculations.methods.solved import data, failures

EXAMPLES = json.loads((Path(__file__).parents[2] / "data" / "worked-examples.json").read_text())
ZIL_HUB = {"M_emax": 427, "beta": 2.25, "sp_D": 40, "sp_d": 30, "sp_l": 60, "sp_z": 10, "sp_b": 8}


def jetta(sections, **settings):
    return solve(shipped_rows("jetta")[1], settings, sections)


@pytest.mark.parametrize("number", EXAMPLES)
def test_the_worked_examples_are_reproduced(number):
    example = EXAMPLES[number]
    solution = solve(data(int(number)), example["inputs"], method=METHOD_1)
    assert {key: solution.results[key] for key in example["results"]} == approx(example["results"], rel=2e-5)
    assert {key: solution.inputs[key] for key in example["inputs"]} == example["inputs"]


def test_the_zil_hub():
    results = solve(data(7), ZIL_HUB, ["hub"]).results
    assert results["sp_P"] == approx(54900, abs=0.5)
    assert [round(results[key], 1) for key in ("sp_sigma", "shaft_sigma", "shaft_tau")] == [24.4, 7.1, 4.4]
    assert round(results["shaft_d"] / 1000, 2) == 0.03
    assert solve(data(7), ZIL_HUB | {"sp_l": 70}, ["hub"]).results["sp_tau"] == approx(13.07, abs=0.005)


def test_the_zil_diaphragm_spring():
    spring = {"ds_b": 175, "E": 2e5, "nu": 0.26, "ds_a": 131.24, "ds_c": 139.26, "ds_h": 4.4, "ds_H": 8.293}
    forces = [
        solve(data(7), spring | {"ds_lam": lam}, ["diaphragm"]).results["ds_P_work"] for lam in range(1, 11)
    ]
    assert forces == approx([8198, 13507, 16427, 17458, 17100, 15854, 14221, 12701, 11794, 12000], rel=1e-3)


@pytest.mark.parametrize(
    ("angle", "rings", "torque"),
    [
        *((45, n, torque) for n, torque in enumerate((163, 319, 469, 611, 747, 876, 998, 1112), 1)),
        *((10, 8, 5125), (20, 8, 2533), (30, 8, 1679), (60, 5, 568), (80, 2, 192)),
    ],
)
def test_the_cone_paper(angle, rings, torque):
    # 2 pairs × 0.3 × 100 mm × 4890 N is 293.4 N·m.
    lining = {"D": 240, "d": 160, "mu": 0.3, "M_emax": 195.6, "beta": 1.5}
    cone = {"cone_K": 1.5, "cone_b": 4, "cone_alpha": angle, "cone_n": rings}
    results = solve(data(4), lining | cone, ["cone"]).results
    assert results["P_sum"] == approx(4890)
    assert results["cone_T"] == approx(torque, rel=3e-3)
    assert results["cone_T_shared"] == approx(torque / rings, rel=3e-3)


def test_the_jetta_slip_work():
    values = jetta(["slip_methods"], delta_w=1.05).values
    assert values["I_level"] == approx(5.72, abs=0.005)
    # The thesis takes its own engine speed and resistance.
    as_printed = values | {"I_level": 5.72, "omega_start": 300, "M_level": 21.16}
    assert STEPS["L_empirical"].formula.evaluate(as_printed) == approx(1_047_060, rel=1e-4)


def test_the_jetta_hub_whose_splines_do_not_fit():
    solution = jetta(["hub"], beta=2, sp_D=26, sp_d=22, sp_l=90, sp_z=22, sp_b=10)
    results = solution.results
    assert (round(results["sp_P"]), results["sp_F"]) == (56953, 3960)
    assert (round(results["sp_sigma"]), round(results["sp_tau"], 1)) == (19, 3.8)
    assert round(results["shaft_d"]) == 29
    assert {"sp_fit", "sp_d"} <= failures(solution)


def test_the_jetta_gearbox():
    values = jetta(["dynamics"], phi=0.5, f_0=0.013).values
    printed = {
        "M_N": 274.06,
        "u_final": 3.24,
        "u_k_min": 1.96,
        "u_k_grip": 2.47,
        "u_T": 7.7,
        "gears_min": 2.4,
    }
    printed |= {"u_reverse": 2.16, "delta_1": 1.27}
    assert {key: values[key] for key in printed} == approx(printed, rel=0.015)
    assert list(ratios(values)) == approx([2.4, 1.93, 1.55, 1.25, 1], rel=0.015)
    # The thesis prints 0.0151, having put m/s into a law that takes km/h.
    assert motion.LAWS[motion.f].evaluate(values | {"v": 56.9}) == approx(0.0403, rel=0.002)
    assert METHOD_1.steps["f_1"].formula.evaluate(values | {"v_1": 56.9}) == approx(0.0151, rel=0.002)
    assert values["v_max"] == approx(math.pi * 4300 * 0.41 / (30 * 3.24), rel=0.015)


def test_the_diaphragm_spring_of_a_vaz_2104():
    spring = {"ds_a": 60, "ds_c": 70, "ds_b": 90, "ds_h": 2, "ds_H": 5, "nu": 0.25, "E": 2e5}
    forces = [
        solve(data(2), spring | {"ds_lam": lam}, ["diaphragm"]).results["ds_P_work"] for lam in range(1, 7)
    ]
    assert forces == approx([4290, 5000, 3660, 1820, 1000, 2730], rel=0.01)


def test_a_textbooks_coil_clutch():
    lining = {"M_emax": 250, "D": 250, "d": 175, "mu": 0.35}
    assert solve(data(5), lining | {"beta": 2.142}, ["linings"]).results["P_sum"] == approx(9 * 800)
    springs = {"P_sum": 7200, "beta": 2.142, "n_springs": 9, "c_n": 800 / 5, "lam": 5}
    springs["wear_P"] = STEPS["wear_P"].formula.evaluate(springs)
    assert STEPS["wear_coil"].formula.evaluate(springs) == approx(2.666, abs=0.0005)


def test_a_trucks_booster():
    given = {"ds_P_release": 7800, "ds_travel": 15, "dr_fork": 2.74}
    assert STEPS["dr_F_rod"].formula.evaluate(given) == approx(2846.7, abs=0.05)
    assert STEPS["dr_S_rod"].formula.evaluate(given) == approx(41.1, abs=0.05)


def test_the_jettas_top_speed():
    assert round(jetta(["dynamics"]).results["v_top_kmh"]) == 181


def test_method_1s_spring_for_variant_23_is_found_out():
    old = solve(data(23), method=METHOD_1)
    new = solve(data(23), {key: old.inputs[key] for key in METHOD_1.choices}, ["diaphragm"])
    assert (old.results["ds_P_release"], new.results["ds_P_release"]) == approx((1201, 3080), rel=1e-3)
    assert "ds_P_off" in failures(new)
