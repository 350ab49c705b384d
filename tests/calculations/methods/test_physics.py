"""The closed forms and searches, against the same physics worked out another way."""

import math

import numpy as np
import pytest
from pytest import approx

from calculations.methods.sections.sizing import nearest_sizes
from calculations.methods.solve import solve
from tests.calculations.methods.solved import automatic, data


@pytest.mark.parametrize("settings", [{}, {"engagement": "rate"}, {"m_trailer": 400}])
@pytest.mark.parametrize("number", [1, 7, 19, 30])
def test_the_slip_work_agrees_with_integrating_the_motion(number, settings):
    v = solve(data(number), settings, ["slip"]).values
    dt, time, speed, work = v["t_0"] / 20_000, 0, 0, 0
    while speed < v["omega_m"]:
        torque = v["k_rate"] * (time + dt / 2)
        work += torque * (v["omega_m"] - speed) * dt
        speed += max(torque - v["M_psi"], 0) / v["I_a"] * dt
        time += dt
    assert (v["L_slip"], v["t_0"]) == approx((work, time), rel=1e-3)


@pytest.mark.parametrize("number", [1, 19])
def test_an_instant_engagement_loses_the_energy_that_the_shafts_do_not_keep(number):
    v = automatic(number).values
    end = (v["M_c"] - v["M_level"]) / v["I_level"] * v["t_instant"]
    engine_work = v["M_emax"] * (v["omega_0"] + end) / 2 * v["t_instant"]
    road_work = v["M_level"] * end / 2 * v["t_instant"]
    kinetic = ((v["J_m"] + v["I_level"]) * end**2 - v["J_m"] * v["omega_0"] ** 2) / 2
    assert v["L_instant"] == approx(engine_work - road_work - kinetic)


def spring_force(v, x):
    a, b, c, h, H = (v[f"ds_{key}"] for key in "abchH")
    k = (b - a) / (b - c)
    scale = math.pi * v["E"] / (1 - v["nu"] ** 2) * h * math.log(b / a) / (6 * (b - c) ** 2)
    return scale * x * ((H - k * x) * (H - k * x / 2) + h**2)


@pytest.mark.parametrize("number", [1, 7, 19])
def test_the_diaphragms_peak_and_wear_limits_lie_on_its_characteristic(number):
    v = automatic(number).values
    assert v["ds_P_peak"] == approx(spring_force(v, np.linspace(0, v["ds_lam_flat"], 5000)).max())
    assert spring_force(v, v["ds_lam"] - v["ds_wear"]) == approx(v["P_sum"], rel=1e-5)
    assert spring_force(v, v["ds_lam"] - v["wear_ds"]) == approx(v["P_sum"] / v["beta"], rel=1e-5)
    coil_force = v["n_springs"] * v["c_n"] * (v["lam"] - v["wear_coil"])
    assert v["z_m"] * v["mu"] * coil_force * v["R_m"] / 1000 == approx(v["M_emax"])


def test_a_spring_too_weak_when_new_has_no_wear_reserve():
    assert solve(data(1), {"ds_h": 1, "ds_H": 1.2}, ["diaphragm"]).results["ds_wear"] == 0


def best_acceleration(v, speed, cap):
    """(acceleration, gear), from first principles."""
    found = []
    for gear in range(v["gears"]):
        ratio = v["u_k"] * (v["u_top"] / v["u_k"]) ** (gear / (v["gears"] - 1))
        total = ratio * v["u_0"] * v["u_p"]
        rpm = speed * 30 * total / (math.pi * v["r_k"])
        if rpm > v["n_N"] or (gear and rpm < 0.2 * v["n_N"]):
            continue
        share = (max(rpm, 0.2 * v["n_N"]) - v["n_M"]) / (v["n_N"] - v["n_M"])
        torque = min(v["M_emax"] - (v["M_emax"] - v["M_N"]) * share**2, cap)
        rolling = v["f_0"] * (1 + (3.6 * speed) ** 2 / 20000) * v["m_a"] * 9.81
        force = torque * total * v["eta_t"] / v["r_k"] - v["kF"] * speed**2 - rolling
        found.append((force / (v["m_a"] * (1.04 + 0.04 * ratio**2)), gear))
    return max(found, default=(-1, None))


def drive(v, target, cap=math.inf):
    dt, time, speed, distance, gear = 0.005, 0, 0, 0, 0
    while speed < target:
        acceleration, best = best_acceleration(v, speed, cap)
        assert acceleration > 0
        pause = v["t_shift"] * (best != gear)
        time, distance = time + dt + pause, distance + speed * (dt + pause)
        speed, gear = speed + acceleration * dt, best
    return time, distance


@pytest.mark.parametrize("number", [1, 7, 19, 31])
def test_the_run_up_agrees_with_driving_it_step_by_step(number):
    v = automatic(number).values
    assert (v["t_run"], v["s_run"]) == approx(drive(v, v["v_run"]), rel=0.01)
    assert v["wear_t_run"] == approx(drive(v, v["wear_v_run"], 0.8 * v["M_emax"])[0], rel=0.01)
    assert (
        best_acceleration(v, 0.999 * v["v_top"], math.inf)[0]
        > 0
        > best_acceleration(v, 1.001 * v["v_top"], math.inf)[0]
    )


def test_sizing_takes_the_largest_area_and_finds_its_diameter():
    v = solve(data(7), {"M_emax": 427, "beta": 2.25, "mu": 0.3, "D": 340, "d": 210}, ["sizing"]).values
    assert (v["sz_F_M"], v["sz_F_N"]) == approx((589.8, 785.7), abs=0.05)
    outer, inner = v["sz_D"], v["sz_D"] * 210 / 340
    ring = math.pi * (outer**2 - inner**2) / 4
    assert 2.25 * 427_000 / (2 * 0.3 * ring * (outer + inner) / 4) == approx(0.2)
    assert v["sz_F"] == approx(2 * ring / 100)
    assert v["sz_rim"] == approx(math.pi * 0.34 * 3100 / 60)
    assert nearest_sizes(v) == [(340, 210), (350, 210)]
