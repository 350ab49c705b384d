import itertools
import math
import random
import re

import pytest
from django.utils import translation

from calculations.methods.inputs import InputError
from calculations.methods.known import NEWEST
from calculations.methods.method_1 import METHOD_1
from calculations.methods.registry import SECTIONS
from calculations.methods.sections.linings import STANDARD_SIZES
from calculations.methods.solve import solve
from tests.calculations.methods.solved import NUMBERS, USABLE, automatic, data, failures, statuses

CHOICES = [choice for section in SECTIONS.values() for choice in section.choices]
# 9 and 39 can't move off; 8 and 38 slip too long for the largest lining; 35 has the misprinted torque.
UNAVOIDABLE = {9: {"move_off"}, 39: {"move_off"}, 8: {"q_slip"}, 38: {"q_slip"}, 35: {"d_n", "tau_max"}}


@pytest.mark.parametrize("number", NUMBERS)
def test_every_variant_gets_a_standard_design_that_passes_all_it_can(number):
    solution = automatic(number)
    assert failures(solution) == UNAVOIDABLE.get(number, set())
    assert (solution.inputs["D"], solution.inputs["d"]) in STANDARD_SIZES
    assert not [verdict.key for verdict in solution.verdicts if verdict.of_range]


@pytest.mark.parametrize("number", [8, 38])
def test_no_standard_lining_could_have_passed_the_slip_check(number):
    for outer, inner in STANDARD_SIZES:
        kindest = {"D": outer, "d": inner, "n_m": 500, "delta_w": 1.04}
        assert solve(data(number), kindest, ["slip"]).results["q_slip"] > 0.6


def test_an_easy_variant_stays_at_the_usual_values():
    inputs = automatic(1).inputs
    assert [inputs[key] for key in ("beta", "mu", "dl", "n_m", "delta_w")] == [1.5, 0.3, 2, 650, 1.05]


def test_the_design_is_the_same_each_time_and_when_fed_back():
    assert solve(data(18)).as_json() == automatic(18).as_json()
    assert solve(data(18), automatic(18).inputs).results == automatic(18).results


def test_some_choices_of_a_passing_design_are_kept_and_completed_to_a_passing_one():
    chance = random.Random(2)
    for number in chance.sample([n for n in NUMBERS if n not in UNAVOIDABLE], 30):
        kept = {choice.key: automatic(number).inputs[choice.key] for choice in chance.sample(CHOICES, 8)}
        solution = solve(data(number), kept)
        assert {key: solution.inputs[key] for key in kept} == kept
        assert not failures(solution), (number, kept)


@pytest.mark.parametrize(
    ("number", "wire", "coil"), [(1, 3.25, 21), (7, 4.5, 20), (5, 5.5, 40), (12, 3.5, 20)]
)
def test_the_lining_is_moved_to_suit_a_spring_that_is_set(number, wire, coil):
    spring = {"d_n": wire, "D_n": coil}
    possible = any(
        not failures(solve(data(number), spring | {"D": D, "d": d, "beta": beta, "mu": mu}, ["coil"]))
        for (D, d), beta, mu in itertools.product(STANDARD_SIZES, [1.6], [0.3, 0.4, 0.5])
    )
    assert possible
    assert not failures(solve(data(number), spring, ["coil"]))


def test_a_few_choices_of_an_unusual_passing_design_are_completed_to_a_passing_one():
    chance, tried = random.Random(1), 0
    while tried < 50:
        number = chance.choice([n for n in NUMBERS if n not in UNAVOIDABLE])
        outer, inner = chance.choice(STANDARD_SIZES)
        unusual = solve(data(number), {"D": outer, "d": inner, "mu": chance.choice([0.3, 0.4, 0.5])})
        if not failures(unusual):
            kept = {choice.key: unusual.inputs[choice.key] for choice in chance.sample(CHOICES, 6)}
            assert not failures(solve(data(number), kept)), (number, kept)
            tried += 1


@pytest.mark.parametrize(
    ("number", "kept"), [(7, {"d_n": 4}), (10, {"sp_l": 30}), (4, {"ds_h": 4}), (12, {"ds_a": 165.5})]
)
def test_one_choice_may_call_for_parts_far_from_the_usual(number, kept):
    assert not failures(solve(data(number), kept))


@pytest.mark.parametrize("odd", [{"d_n": 3.6}, {"k_return": 0.02}])
def test_a_value_between_the_usual_ones_is_flagged(odd):
    assert len(solve(data(1), odd, ["coil"]).warnings) == 1
    assert not solve(data(1), {"d_n": 3.75, "k_return": 0.05}, ["coil"]).warnings


def test_a_choice_outside_its_range_is_computed_and_flagged():
    solution = solve(data(1), {"beta": 2.5}, ["linings"])
    assert solution.results["M_c"] == 232.5
    assert statuses(solution)["range_beta"] == "warn"
    assert any("(beta)" in warning for warning in solution.warnings)


def test_a_size_that_is_not_standard_is_computed_and_flagged():
    solution = solve(data(1), {"D": 190}, ["linings"])
    assert 0.5 <= solution.inputs["d"] / 190 <= 0.75
    assert any("стандартного ряду" in warning for warning in solution.warnings)


def test_each_advised_move_brings_the_check_nearer_to_its_limit():
    chance, tried = random.Random(3), set()
    for _ in range(120):
        number = chance.choice([1, 4, 7, 19, 28])
        inputs = dict(automatic(number).inputs)
        for choice in chance.sample(CHOICES, 10):
            inputs[choice.key] = (
                choice.clean(round(inputs[choice.key] * chance.uniform(0.8, 1.25), 0 if choice.whole else 4))
                if choice.key not in ("delta_w", "dr_eta")
                else inputs[choice.key]
            )
        try:
            solution = solve(data(number), inputs)
        except InputError:
            continue
        for verdict in solution.verdicts:
            for choice, way in verdict.moves:
                if choice in verdict.check.levers:
                    continue  # tested below
                if verdict.of_range or (verdict.key, verdict.side, choice.key) in tried:
                    continue
                step = 1 if choice.whole else 0.08 * inputs[choice.key]
                try:
                    moved = solve(data(number), inputs | {choice.key: inputs[choice.key] + way * step})
                except InputError:
                    continue
                assert excess(verdict, moved.values) <= excess(verdict, solution.values), (
                    verdict.key,
                    choice.key,
                )
                tried.add((verdict.key, verdict.side, choice.key))
    assert len(tried) > 35


def excess(verdict, values):
    bound = verdict.breached.bound
    bound = bound if isinstance(bound, int | float) else bound.evaluate(values)
    return verdict.side * verdict.check.value.evaluate(values) / bound


def test_a_tight_limit_moves_the_lining_no_further_than_it_must():
    # The lightest clamp force would pass too, but with an oversized lining.
    solution = solve(data(7), {"tau_allow": 480}, ["coil"], METHOD_1)
    assert set(statuses(solution).values()) == {"pass"}


# z×d×D×b of ISO 14's medium and DIN 5464's heavy series.
SPLINES = [
    "10×16×20×2.5",
    "10×18×23×3",
    "10×21×26×3",
    "10×23×29×4",
    "10×26×32×4",
    "10×28×35×4",
    "10×32×40×5",
    "10×36×45×5",
    "10×42×52×6",
    "10×46×56×7",
    "6×16×20×4",
    "6×18×22×5",
    "6×21×25×5",
    "6×23×28×6",
    "6×26×32×6",
    "6×28×34×7",
    "8×32×38×6",
    "8×36×42×7",
    "8×42×48×8",
    "8×46×54×9",
    "8×52×60×10",
    "8×56×65×10",
    "8×62×72×12",
]


@pytest.mark.parametrize("number", USABLE)
def test_every_variant_gets_a_clutch_that_an_engineer_would_sign(number):
    v, is_car = automatic(number).values, data(number)["vehicle"] == "car"
    assert v["mu"] == 0.3
    assert v["q"] <= 0.30
    assert v["ds_P_off"] <= 1.1 * v["ds_P_work"]
    assert v["P_sum"] <= min(v["ds_P_worn"], v["ds_P_work"]) <= 1.15 * v["P_sum"]
    assert "×".join(f"{v[key]:g}" for key in ("sp_z", "sp_d", "sp_D", "sp_b")) in SPLINES
    assert v["sp_l"] <= 1.5 * v["sp_D"]
    assert v["dr_F_driver"] <= (150 if is_car else 250)
    assert v["dr_S"] <= (160 if is_car else 190)
    assert 2 * v["ds_e"] > v["sp_D"], "the petals must clear the shaft"


@pytest.mark.parametrize("preset", ["tasks", "standard"])
def test_a_smaller_set_of_sections_is_designed_as_soundly(preset):
    for number in USABLE:
        solution = solve(data(number), {}, NEWEST.preset(preset))
        assert failures(solution) == UNAVOIDABLE.get(number, set()), number
        assert "warn" not in [statuses(solution).get(key) for key in ("ds_P_off", "ds_P_worn")], number


@pytest.mark.parametrize("number", [1, 7, 10, 20, 34])
def test_a_mechanical_drive_is_designed_within_the_pedals_limits_too(number):
    assert not failures(solve(data(number), {"dr_type": "mechanical"}, ["drive"]))


def test_the_safety_factor_is_not_raised_just_to_lift_the_pressure():
    solution = solve(data(1), {"M_emax": 50}, ["linings"])
    assert (solution.inputs["D"], solution.inputs["beta"], solution.inputs["mu"]) == (180, 1.5, 0.3)
    assert statuses(solution)["q"] == "warn"
    assert not next(verdict for verdict in solution.verdicts if verdict.key == "q").moves


def test_top_gear_is_an_overdrive_only_where_a_direct_one_holds_the_vehicle_back():
    for number in USABLE:
        row, solution = data(number), automatic(number)
        direct = 3.6 * math.pi * row["n_N"] * row["r_k"] / (30 * row["u_0"] * row["u_p"])
        if direct >= (120 if row["vehicle"] == "car" else 65):
            assert solution.inputs["u_top"] == 1, number
        assert solution.results["v_top_kmh"] > 60, number
    assert automatic(8).results["v_top_kmh"] == pytest.approx(65, abs=2)  # as a real MAZ-200 does


@pytest.mark.parametrize("number", [8, 9, 38, 39])
def test_a_vehicle_that_slips_too_long_is_told_the_least_first_gear_that_passes(number):
    with translation.override("en"):
        told = next(warning for warning in automatic(number).warnings if "first gear ratio of" in warning)
    ratio, inputs = float(re.search(r"ratio of ([\d.]+\d)", told)[1]), automatic(number).inputs
    assert not failures(solve(data(number), inputs | {"u_k": ratio}, ["slip"]))
    assert failures(solve(data(number), inputs | {"u_k": ratio - 0.02}, ["slip"]))


@pytest.mark.parametrize("number", [8, 9])
def test_the_first_gear_of_the_real_truck_passes(number):
    assert not failures(solve(data(number), {"u_k": 6.17}, ["slip"]))


def test_splines_of_another_size_are_computed_and_flagged():
    odd = {"sp_z": 10, "sp_d": 28, "sp_D": 35, "sp_b": 5.5}
    assert any("стандартного ряду" in warning for warning in solve(data(28), odd, ["hub"]).warnings)
    assert not solve(data(28), {}, ["hub"]).warnings[1:]  # the first is about the engine's data


@pytest.mark.parametrize(
    ("spoilt", "check", "move"),
    [
        ({"ds_lam": 0.5}, "ds_P_off", ("ds_lam", 1)),  # before the peak
        ({"ds_lam": 5}, "ds_P_off", ("ds_lam", -1)),  # past the valley
        ({"ds_H": 2.5}, "ds_P_off", ("ds_H", 1)),  # no valley at all
        ({"ds_lam": 1.8}, "ds_P_worn", ("ds_lam", 1)),  # wear takes it over the peak
    ],
)
def test_the_advice_on_a_spring_goes_the_way_that_its_characteristic_asks(spoilt, check, move):
    solution = solve(data(1), automatic(1).inputs | spoilt, ["diaphragm"])
    verdict = next(verdict for verdict in solution.verdicts if verdict.key == check)
    assert move in [(choice.key, way) for choice, way in verdict.moves]
