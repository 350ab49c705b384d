from calculations.marking.scores import score_design
from calculations.methods.items import Status
from calculations.methods.known import BUILT_IN
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

LINING = {"M_emax": 200, "beta": 1.5, "mu": 0.3, "z_m": 2}
PASSABLE = {"q": Status.PASS}


def lining(**choices):
    return solve(shipped_rows("a1")[1], LINING | choices, ["linings"], BUILT_IN["1"])


def test_a_check_earns_all_half_or_nothing():
    # The pressures are about 0.24, 0.06 and 0.47 MPa.
    sizes = [(215, 140), (350, 210), (180, 120)]
    assert [score_design(lining(D=D, d=d), PASSABLE) for D, d in sizes] == [100, 50, 0]


def test_a_check_that_the_best_design_fails_too_costs_nothing():
    assert score_design(lining(D=180, d=120), {"q": Status.FAIL}) == 100


def test_passing_by_leaving_a_range_costs_something():
    assert score_design(lining(D=180, d=120, mu=0.6), PASSABLE) == 75


def test_checks_behind_a_failed_gate_are_not_escaped():
    stuck = solve(shipped_rows("a1")[1], {"psi": 1}, ["slip"], BUILT_IN["1"])
    best = dict.fromkeys(["q", "move_off", "q_slip", "dt_plate"], Status.PASS)
    assert score_design(stuck, best) == 25
