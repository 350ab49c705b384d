import math

import pytest

from calculations.methods.solve import solve
from calculations.tables.export import export_table
from calculations.variants import generator
from calculations.variants.generator import generate
from tests.calculations.tables.files import A1, variants


@pytest.fixture(scope="module")
def stream():
    return generate(200, "2026")


def test_a_stream_of_200_has_no_twins_and_repeats_nothing_of_table_a1(stream):
    assert [row.number for row in stream] == list(range(1, 201))
    pairs = {(row.data["m_a"], row.data["M_emax"]) for row in stream}
    assert len(pairs) == 200
    assert pairs.isdisjoint((row["m_a"], row["M_emax"]) for row in A1)


def test_every_variant_passes_tasks_1_and_2(stream):
    for row in stream:
        results = solve(row.data, None, ["linings", "coil", "slip"]).results
        assert 0.15 <= results["q"] <= 0.35
        assert results["tau_max"] <= 700 and results["q_slip"] <= 0.6 and results["dt_plate"] <= 10


def test_every_vehicle_is_plausible(stream):
    for data in (row.data for row in stream):
        omega = math.pi * data["n_N"] / 30
        assert 1.05 < data["M_emax"] * omega / (1000 * data["N_emax"]) < 1.4
        assert 55 < 3.6 * omega * data["r_k"] / (data["u_0"] * data["u_p"]) < 190


def test_a_generated_table_exports_and_imports_with_no_warning(stream):
    reading = variants(export_table(stream, "csv"))
    assert (reading.rows, reading.warnings) == (stream, [])


def test_a_seed_gives_the_same_variants_again_and_another_seed_others(stream):
    assert generate(9, "2026") == stream[:9]
    assert not any(row in stream for row in generate(9, "2027"))


def test_only_the_chosen_vehicles_are_made():
    kinds = {(row.data["vehicle"], row.data["duty"]) for row in generate(8, "a", ["truck", "car"])}
    assert kinds == {("car", "normal"), ("truck", "normal")}


def test_a_draw_with_no_passing_design_is_thrown_away(monkeypatch):
    draws = iter(
        [A1[8] | {"m_a": 25_505, "M_emax": 476}, A1[0] | {"m_a": 995, "M_emax": 94}]
    )  # 9 can't move off
    monkeypatch.setattr(generator, "_draw", lambda kind, dice: next(draws))
    assert generate(1, "a")[0].data["m_a"] == 995


def test_first_gear_climbs_without_spinning_the_wheels_and_a_standard_lab_has_no_remark():
    for row in generate(40, "2027"):
        data = row.data
        solution = solve(data, None, ["linings", "coil", "slip", "diaphragm", "gearbox", "dynamics"])
        pull = data["M_emax"] * data["u_k"] * data["u_0"] * data["u_p"] * data["eta_t"] / data["r_k"]
        assert pull >= solution.inputs["psi_max"] * data["m_a"] * 9.81
        assert [verdict.key for verdict in solution.verdicts if verdict.status != "pass"] == []
