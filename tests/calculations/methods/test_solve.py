import json
import random

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

from calculations.formula.notation import linear
from calculations.formula.text import as_string
from calculations.methods.inputs import Input, InputError
from calculations.methods.registry import INPUTS, SECTIONS, STEPS
from calculations.methods.solve import replay, solve
from calculations.methods.variant import doubts
from clutchlab.paths import FIXTURES_DIR
from reports.document.build import build_document
from reports.document.particulars import Particulars
from tests.calculations.methods.solved import NUMBERS, automatic, data, failures, statuses


def verdict(solution, key):
    return next(found for found in solution.verdicts if found.key == key)


def test_a_section_pulls_in_what_it_needs():
    keys = [section.key for section in solve(data(1), sections=["wear"]).sections]
    assert keys == ["linings", "coil", "diaphragm", "gearbox", "dynamics", "wear"]


def test_no_two_items_share_a_key():
    keys = [item.key for s in SECTIONS.values() for item in (*s.constants, *s.choices, *s.steps)]
    checks = [check.key for section in SECTIONS.values() for check in section.checks]
    assert len(keys) == len(set(keys)) and len(checks) == len(set(checks))
    assert not set(INPUTS) & set(STEPS)


def test_a_vehicle_that_cannot_move_off_gets_no_numbers_for_what_follows():
    solution = automatic(9)
    assert solution.results["M_psi"] == pytest.approx(25500 * 9.81 * 0.1 * 0.595 / (3.4 * 1.3 * 8.9 * 0.8))
    assert not {"t_0min", "k_rate", "t_0", "L_slip", "q_slip", "dt_plate"} & set(solution.results)
    assert "не може рушити" in as_string(verdict(solution, "move_off").text)


def test_doubtful_rows_are_found_by_rule():
    found = {number: doubt.hold for number in NUMBERS for doubt in doubts(data(number))}
    assert found == {27: False, 28: False, 29: False, 30: False, 35: True, 36: False}
    assert automatic(27).results["M_N"] == pytest.approx(215 / 1.15)


def test_a_chosen_rate_that_stalls_the_engine_is_a_warning():
    solution = solve(data(7), {"engagement": "rate", "k_chosen": 450}, ["slip"])
    assert solution.results["t_1"] == pytest.approx(190.416 / 450, rel=1e-5)
    assert statuses(solution)["t_0"] == "warn"


def test_a_flat_diaphragm_has_no_peak():
    results = solve(data(1), {"ds_h": 2.5, "ds_H": 3.5}, ["diaphragm"]).results
    assert "ds_P_peak" not in results and "ds_P_work" in results


def test_sizing_is_for_trucks_and_checks_lost_limits_only_when_they_are_set():
    assert "sz_D" not in automatic(1).results
    assert "sz_rim" not in statuses(automatic(7))
    assert "sz_rim" in failures(solve(data(7), {"sz_rim_allow": 20}, ["sizing"]))


def test_sintered_linings_have_their_own_pressure_band():
    settings = {"D": 180, "d": 120, "mu": 0.3, "beta": 1.6}  # 1.46 MPa for variant 7
    assert statuses(solve(data(7), settings, ["linings"]))["q"] == "fail"
    assert statuses(solve(data(7), settings | {"lining": "sintered"}, ["linings"]))["q"] == "warn"


def test_a_failed_check_shows_the_breach_and_says_what_to_move():
    with translation.override("en"):
        found = verdict(solve(data(7), {"D": 240, "d": 160, "mu": 0.3, "beta": 1.6}, ["linings"]), "q")
        assert linear(found.row) == "q = 0.5212 MPa > [q] = 0.35 MPa"  # 656000/(0.6 × 20976.4 × 100)
        assert [(choice.key, way) for choice, way in found.moves] == [
            ("D", 1),
            ("mu", 1),
        ]  # β is at its least
        assert as_string(found.advice).startswith("To mend this, raise D (outer diameter of a lining) or μ")


def test_a_narrow_breach_is_printed_with_the_digits_that_show_it():
    solution = replay(automatic(1).inputs, {"tau_max": 700.02}, ["coil"])
    assert linear(verdict(solution, "tau_max").row) == "τ_max = 700,02 МПа > [τ] = 700 МПа"


@pytest.mark.parametrize(
    ("settings", "key", "cause"),
    [
        ({"beta": "abc"}, "beta", "не число"),
        ({"beta": "nan"}, "beta", "не число"),
        ({"mu": 0}, "mu", "неможливе"),
        ({"n_springs": 6.5}, "n_springs", "не ціле"),
        ({"z_m": 3}, "z_m", "2 або 4"),
        ({"D": 200, "d": 200}, "d", "меншим за зовнішній"),
        ({"D": 200, "d": 198}, "d", "заклепки"),
        ({"ds_a": 70, "ds_c": 60}, "ds_c", "a ≤ c < b"),
        ({"sp_d": 30, "sp_D": 30}, "sp_D", "більшим"),
        ({"n_M": 5000}, "n_M", "меншою"),
        ({"engagement": "fast"}, "engagement", "time, rate"),
        ({"betta": 2}, "betta", "beta"),
        ({"M_c": 2}, "M_c", "обчислюється"),
    ],
)
def test_bad_input_is_refused_with_its_cause(settings, key, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        solve(data(1), settings)
    assert refusal.value.key == key


def test_any_possible_input_gives_a_whole_report_or_a_refusal():
    chance, solved = random.Random(4), 0
    numeric = [item for item in INPUTS.values() if isinstance(item, Input)]
    for _ in range(120):
        settings = {}
        for item in chance.sample(numeric, 3):
            low, high = item.possible
            value = chance.choice([low, high, max(low, 1e-3) * (high / max(low, 1e-3)) ** chance.random()])
            settings[item.key] = round(value) if item.whole else value
        try:
            solution = solve(data(chance.choice(NUMBERS)), settings)
        except InputError:
            continue
        json.dumps(solution.as_json(), allow_nan=False)
        assert build_document(solution, Particulars()).blocks
        solved += 1
    assert solved > 60


def test_the_command_prints_the_fixed_json(capsys):
    call_command("solve", "--variant=1", "--set=beta=1,6", "--sections=coil", "--json")
    printed = json.loads(capsys.readouterr().out)
    assert list(printed) == ["method", "inputs", "results", "checks", "warnings"]
    assert printed["results"]["M_c"] == pytest.approx(148.8)
    assert {"key": "tau_max", "section": "coil", "status": "pass"} in printed["checks"]


def test_the_command_passes_on_what_was_guessed_in_its_variants_row(capsys):
    def warnings(number):
        table = FIXTURES_DIR / "table-a1.csv"
        call_command("solve", f"--variant={number}", f"--table={table}", "--sections=linings", "--json")
        return json.loads(capsys.readouterr().out)["warnings"]

    assert "«ЗО»" in warnings(24)[0]
    assert (len(warnings(27)), warnings(1)) == (1, [])


def test_the_command_reads_a_table_from_a_file(tmp_path, capsys):
    table = tmp_path / "own.csv"
    row = data(1) | {"number": 7, "M_emax": 100}
    table.write_text(",".join(row) + "\n" + ",".join(map(str, row.values())))
    call_command(
        "solve", "--variant=7", f"--table={table}", "--set=beta=1.5", "--sections=linings", "--lang=en"
    )
    assert "150\u00a0N·m" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--variant=41", "від 1 до 40"),
        ("--set=beta", "КЛЮЧ=ЗНАЧЕННЯ"),
        ("--sections=brake", "brake"),
        ("--table=none.csv", "none.csv"),
    ],
)
def test_the_command_names_what_is_wrong(option, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("solve", "--variant=1", option)


def test_advice_does_not_push_another_check_past_its_limit():
    solution = solve(data(35), {"D_n": 22, "d_n": 5.5}, ["coil"])  # the index is 4, its least
    assert "D_n" not in [choice.key for choice, _way in verdict(solution, "tau_max").moves]
