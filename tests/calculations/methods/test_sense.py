"""What any real clutch and vehicle do, over every variant and over seeded random ones."""

import math
import random
from functools import cache

import numpy as np
import pytest
from django.utils import translation
from pytest import approx

from calculations.formula.text import as_string
from calculations.methods.items import Figure
from calculations.methods.solve import replay, solve
from reports.document.build import build_document
from reports.document.model import Listing
from reports.document.particulars import Particulars
from tests.calculations.methods.solved import USABLE, automatic, data, failures
from tests.calculations.methods.test_physics import spring_force


@cache
def random_vehicle(seed):
    """A variant with its mass, engine and gearing each moved by up to a fifth."""
    chance = random.Random(seed)
    row = dict(data(chance.choice([number for number in USABLE if number not in (8, 9, 38, 39)])))
    engine = chance.uniform(0.8, 1.2)
    row |= {key: row[key] * engine for key in ("M_emax", "N_emax")}
    row |= {key: row[key] * chance.uniform(0.85, 1.15) for key in ("m_a", "u_0", "u_k", "r_k")}
    return solve(row)


@pytest.fixture(scope="module")
def solutions():
    return [*map(automatic, USABLE), *map(random_vehicle, range(15))]


def changed(solution, sections, **values):
    return solve(solution.inputs, solution.inputs | values, sections).results


def test_the_force_falls_or_holds_on_release_and_lasts_the_linings_out(solutions):
    for v in (solution.values for solution in solutions):
        assert spring_force(v, v["ds_lam"] + v["dl"]) <= 1.1 * spring_force(v, v["ds_lam"])
        life = np.linspace(v["ds_lam"] - 0.75 * v["z_m"], v["ds_lam"], 50)
        assert spring_force(v, life).min() >= v["P_sum"] * (1 - 1e-9)


def test_a_random_vehicle_gets_parts_that_pass(solutions):
    for solution in solutions[len(USABLE) :]:
        assert failures(solution) <= {"q_slip", "dt_plate", "q_instant", "q_design"}


def test_the_bearing_carries_the_greatest_force_of_the_whole_stroke_whatever_the_spring():
    chance = random.Random(5)
    for _ in range(60):
        inputs = automatic(chance.choice(USABLE)).inputs
        shape = {key: inputs[key] * chance.uniform(0.6, 1.5) for key in ("ds_H", "ds_lam")}
        v = solve(inputs, inputs | shape, ["diaphragm"]).values
        stroke = np.linspace(max(v["ds_lam"] - v["wear_allow"], 0), v["ds_lam"] + v["dl"], 2000)
        moment = spring_force(v, stroke).max() * (v["ds_b"] - v["ds_c"])
        assert v["ds_P_release"] * (v["ds_c"] - v["ds_e"]) == approx(moment, rel=1e-5)


def test_the_drive_makes_no_work_of_its_own(solutions):
    for v in (solution.values for solution in solutions):
        at_the_plate = v["ds_P_max"] * v["dl"]
        assert v["dr_F"] * (v["dr_S"] - v["dr_S_free"]) * v["dr_eta"] == approx(at_the_plate)
        assert v["dr_F_rod"] * v["dr_S_rod"] == approx(at_the_plate)


def test_the_fluid_and_the_booster_together_give_the_rods_force(solutions):
    boosted = 0
    for v in (solution.values for solution in solutions):
        fluid = v["dr_p"] * math.pi * v["dr_slave"] ** 2 / 4 * v["dr_eta"]
        air = 0.6 * math.pi * v.get("dr_D_boost", 0) ** 2 / 4
        assert fluid + air == approx(v["dr_F_rod"])
        assert bool(air) == (v["vehicle"] == "truck" and v["dr_F"] > 250)
        boosted += bool(air)
    assert boosted


def test_a_car_with_a_heavy_pedal_fails_and_gets_no_booster():
    solution = solve(
        data(4), automatic(4).inputs | {"dr_type": "mechanical", "dr_pedal": 3, "dr_fork": 1.4}, ["drive"]
    )
    assert solution.results["dr_u"] == approx(4.2)
    assert "dr_F" in failures(solution)
    assert not {"dr_D_boost", "dr_p"} & set(solution.results)


def test_top_speed_never_rises_with_drag_and_falls_once_drag_governs(solutions):
    for solution in solutions[::3]:
        speeds = [changed(solution, ["dynamics"], kF=k * solution.inputs["kF"])["v_top"] for k in (1, 2, 8)]
        assert speeds[0] >= speeds[1] > speeds[2]


def test_the_engine_has_the_power_for_the_top_speed(solutions):
    for v in (solution.values for solution in solutions):
        rolling = v["f_0"] * (1 + v["v_top_kmh"] ** 2 / 20000) * v["m_a"] * 9.81
        needed = (rolling + v["kF"] * v["v_top"] ** 2) * v["v_top"] / v["eta_t"]
        # The assumed torque parabola may peak above the rated power, and the report then says so.
        speeds = np.linspace(v["n_M"], v["n_N"], 500)
        torques = v["M_emax"] - (v["M_emax"] - v["M_N"]) * np.linspace(0, 1, 500) ** 2
        assert needed <= 1.0001 * (torques * speeds * math.pi / 30).max()


def test_wear_never_raises_a_coil_clutchs_torque(solutions):
    for solution in solutions[::4]:
        safety = [changed(solution, ["wear"], wear_allow=wear)["wear_beta_coil"] for wear in (0, 1, 3)]
        assert safety[0] == approx(solution.inputs["beta"])
        assert safety[0] > safety[1] > safety[2]


def test_a_heavier_vehicle_and_a_faster_engine_slip_more(solutions):
    for solution in (each for each in solutions[::3] if "L_slip" in each.results):
        work, inputs = solution.results["L_slip"], solution.inputs
        assert changed(solution, ["slip"], m_a=1.05 * inputs["m_a"])["L_slip"] > work
        assert changed(solution, ["slip"], n_m=1.05 * inputs["n_m"])["L_slip"] > work
        assert work > solution.results["I_a"] * solution.results["omega_m"] ** 2 / 2


@pytest.mark.parametrize("number", [1, 7, 19])
def test_each_rule_of_engagement_gives_the_other_rules_slip_work_too(number):
    inputs = automatic(number).inputs | {"k_chosen": 175 if number == 1 else 450}
    by_time, by_rate = (solve(inputs, inputs | {"engagement": r}, ["slip"]).results for r in ("time", "rate"))
    assert (by_time["L_other"], by_rate["L_other"]) == approx((by_rate["L_slip"], by_time["L_slip"]))


def test_the_gears_run_evenly_from_first_to_top(solutions):
    for v in (solution.values for solution in solutions):
        assert v["u_k"] / v["q_gear"] ** (v["gears"] - 1) == approx(v["u_top"])


def test_a_damper_spring_worked_by_hand():
    spring = {"dm_z": 6, "dm_R": 40, "dm_d": 4, "dm_D": 16, "dm_i": 4, "beta": 1.6, "M_emax": 150}
    v = solve(data(1), spring | {"D": 200, "d": 130}, ["damper"]).results
    # 240 N·m on six springs at 40 mm is 1000 N each; the rate is 80000 × 256/(8 × 4096 × 4).
    assert (v["dm_P"], v["dm_c"]) == approx((1000, 156.25))
    assert (v["dm_phi"], v["dm_L"]) == approx((math.degrees(6.4 / 40), 26.4 + 6.4))


@pytest.mark.parametrize(
    ("settings", "check", "status"),
    [
        ({"dm_z": 10, "dm_R": 37, "dm_d": 4, "dm_D": 20, "dm_i": 5}, "dm_round", "fail"),
        ({"dm_R": 52, "dm_d": 4, "dm_D": 16}, "dm_inside", "fail"),
        ({"D": 240, "d": 160, "n_N": 5200}, "v_rim", "warn"),  # 65.3 m/s
        ({"D": 240, "d": 160, "n_N": 5150}, "v_rim", "pass"),
        ({"n_springs": 3, "beta": 1.5, "mu": 0.3}, "P_spring", "warn"),  # 3100 N on three
        ({"n_springs": 13, "D_n": 31, "d_n": 3.5}, "coil_rows", "warn"),  # 474.5 mm on 471.2
        ({"n_springs": 13, "D_n": 30, "d_n": 3.5}, "coil_rows", "pass"),
    ],
)
def test_a_part_that_does_not_fit_or_runs_too_hard_is_flagged(settings, check, status):
    solution = solve(data(1), {"D": 180, "d": 120} | settings, ["coil", "damper"])
    assert next(verdict.status for verdict in solution.verdicts if verdict.key == check) == status


@pytest.mark.parametrize(("rise", "status"), [(1.1, "pass"), (1.11, "warn"), (1.3, "warn"), (1.31, "fail")])
def test_a_force_that_rises_on_release_is_first_a_remark_and_then_a_failure(rise, status):
    solution = replay(automatic(1).inputs, {"ds_P_work": 1000, "ds_P_off": 1000 * rise}, ["diaphragm"])
    assert next(verdict.status for verdict in solution.verdicts if verdict.key == "ds_P_off") == status


def test_the_lining_is_thicker_above_325_mm():
    assert [solve(data(7), {"D": D}, ["linings"]).results["h_lining"] for D in (325, 340)] == [3.5, 4]


def test_the_springs_plot_marks_worn_installed_and_released(solutions):
    for solution in solutions[::5]:
        v, items = solution.values, solution.method.sections["diaphragm"].items
        chart = next(item for item in items if isinstance(item, Figure) and item.key == "ds_chart").build(v)
        places = [v["ds_lam"] - v["wear_allow"], v["ds_lam"], v["ds_lam"] + v["dl"]]
        marked = sorted((point.x, point.y) for point in chart.panels[0].points)
        assert np.array(marked) == approx(np.array([(x, spring_force(v, x)) for x in places]))


@pytest.mark.parametrize(
    ("spoilt", "told"),
    [({"ds_lam": 0.5}, "raise λ_w"), ({"ds_lam": 5}, "smaller deflection"), ({"ds_H": 2.5}, "raise H/h")],
)
def test_the_conclusion_on_a_bad_spring_says_what_to_change(spoilt, told):
    inputs = automatic(1).inputs
    with translation.override("en"):
        blocks = build_document(solve(inputs, inputs | spoilt, ["diaphragm"]), Particulars()).blocks
    conclusions = [block for block in blocks if isinstance(block, Listing) and block.numbered]
    assert any(told in as_string(entry) for block in conclusions for entry in block.entries)


def test_every_range_of_every_design_runs_upwards_from_zero_or_more(solutions):
    for solution in solutions[::6]:
        for key, choice in solution.method.choices.items():
            low, high = choice.range(solution.values)
            assert 0 <= low <= high, key
