"""Runs cosmic-ray on a seeded sample of mutants, in a copy of the checkout. Start it with scripts/mutate."""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from cosmic_ray.work_db import use_db
from cosmic_ray.work_item import TestOutcome, WorkerOutcome, WorkResult

ROOT = Path(__file__).resolve().parent.parent
TOOL = Path(sys.executable).with_name("cosmic-ray")
METHOD_TESTS = ("published", "sense", "remarks", "method_1", "changes", "physics", "solve", "design")
# For each part, the code to spoil and the tests that should notice, the quickest first.
PARTS = {
    "method": (
        ["calculations/methods/*.py", "calculations/methods/sections/*.py"],
        [f"tests/calculations/methods/test_{name}.py" for name in METHOD_TESTS],
    ),
    "marking": (["calculations/marking/*.py"], ["tests/calculations/marking"]),
    "access": (
        ["*/*/access.py", "reports/work/reveal.py"],
        ["tests/routes/test_rules.py", "tests/reports/work/test_reveal.py", "tests/routes/test_matrix.py"],
    ),
}
# A plain number in a section is mostly a bound of sanity or a weight of the search, which no result shows;
# True and False are mostly flags of zip and dataclass.
LEFT_OUT = ("NumberReplacer", "BitOr", "BitAnd", "BitXor", "Shift", "_Is", "RemoveDecorator", "True")
SLOW = "not completed_to_a_passing and not any_possible_input and not each_advised"  # left out
SECONDS_A_MUTANT = 600


def copy_checkout(folder: Path) -> None:
    listed = subprocess.run(["git", "ls-files", "-coz", "--exclude-standard"], cwd=ROOT, capture_output=True)
    for name in filter(None, listed.stdout.decode().split("\0")):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)


def write_config(folder: Path, part: str) -> None:
    patterns, tests = PARTS[part]
    modules = sorted(str(path.relative_to(folder)) for pattern in patterns for path in folder.glob(pattern))
    command = f"{ROOT}/.venv/bin/python -m pytest -x -q -p no:cacheprovider -k '{SLOW}' {' '.join(tests)}"
    (folder / "mutation.toml").write_text(
        f"[cosmic-ray]\nmodule-path = {json.dumps(modules)}\ntimeout = {SECONDS_A_MUTANT}\n"
        f'test-command = {json.dumps(command)}\n[cosmic-ray.distributor]\nname = "local"\n'
    )


def place_of(item: Any) -> tuple[str, tuple[int, int], str, int]:
    mutation = item.mutations[0]
    return str(mutation.module_path), mutation.start_pos, mutation.operator_name, mutation.occurrence


def keep_a_sample(session: Path, count: int, seed: int) -> None:
    """One mutant a place: an operator has a dozen replacements, which would crowd out the other kinds."""
    chance = random.Random(seed)
    with use_db(str(session)) as db:
        items = sorted(db.pending_work_items, key=place_of)
        chance.shuffle(items)
        places = {place_of(i)[:2]: i for i in items if not any(kind in place_of(i)[2] for kind in LEFT_OUT)}
        kept = {places[place].job_id for place in chance.sample(sorted(places), min(count, len(places)))}
        skipped = [item.job_id for item in items if item.job_id not in kept]
        db.set_multiple_results(skipped, WorkResult(worker_outcome=WorkerOutcome.SKIPPED))


def report(session: Path, part: str) -> None:
    with use_db(str(session)) as db:
        tried = [(item, result) for item, result in db.completed_work_items if result.test_outcome]
    survivors = [(item, result) for item, result in tried if result.test_outcome == TestOutcome.SURVIVED]
    for item, result in survivors:
        path, (line, _column), _operator, _occurrence = place_of(item)
        changed = [row for row in result.diff.splitlines() if row[:1] in "+-" and row[:3] not in "+++ ---"]
        print(f"{path}:{line}", *changed, sep="\n    ")
    print(f"{part}: the tests noticed {len(tried) - len(survivors)} of {len(tried)} mutants", flush=True)


def run(part: str, count: int, seed: int) -> None:
    with tempfile.TemporaryDirectory(prefix="clutchlab-mutation-") as name:
        folder, session = Path(name), Path(name) / "session.sqlite"
        copy_checkout(folder)
        write_config(folder, part)
        environment = os.environ | {"PYTHONPATH": name}

        def tool(*arguments: object) -> None:
            subprocess.run([TOOL, *map(str, arguments)], cwd=folder, env=environment, check=True)

        tool("baseline", "mutation.toml")  # tests that fail already would notice everything
        tool("init", "mutation.toml", session)
        keep_a_sample(session, count, seed)
        tool("exec", "mutation.toml", session)
        report(session, part)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/mutate")
    parser.add_argument("parts", nargs="*", metavar="|".join(PARTS))
    parser.add_argument("--count", type=int, default=20, help="mutants for each part (default: 20)")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    for each in options.parts or PARTS:
        run(each, options.count, options.seed)
