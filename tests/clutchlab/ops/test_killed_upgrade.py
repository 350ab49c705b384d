"""Real kills of an upgrade. The migrations are found by the plan, so a new one is tried too."""

import json
import sys
from itertools import count

import pytest

from clutchlab.ops import archive, database, schema
from tests.installation import ROOT
from tests.upgrading import assert_nothing_changed

OF_0_1, OF_0_2 = (ROOT / "tests" / "data" / f"installation-{version}.zip" for version in ("0.1", "0.2"))


def play(site, story, *archives):
    command, site.command = site.command, (sys.executable, "-m", "tests.clutchlab.ops.killing")
    said = site.run(story, *archives, PYTHONPATH=str(ROOT)).stdout
    site.command = command
    return json.loads(said)


@pytest.mark.parametrize("stored", [OF_0_1, OF_0_2], ids=lambda path: path.stem)
def test_an_upgrade_killed_at_every_moment_finishes_whole_with_one_backup(install, stored):
    site = install()
    found = play(site, "at_every_moment", stored)

    assert ["ops", "0001_initial"] in found["killed_at"]
    assert found["went_back"] and not found["waiting"]
    [unfinished] = found["left"]
    assert unfinished.startswith(".partial-")
    [backup] = (site.data / "backups").iterdir()
    assert assert_nothing_changed(stored, backup) == assert_nothing_changed(backup, stored) > 200
    assert_nothing_changed(stored, site.run("backup", "after.zip").stdout.strip())


def test_a_database_that_0_2_left_between_a_migration_and_its_row_is_upgraded(install):
    site = install()
    found = play(site, "as_0_2_left_it", OF_0_1, OF_0_2)

    assert len(found["killed_at"]) == 12 and not found["waiting"]
    assert ["reports", "0005_trails_and_attachments"] in found["recorded"]
    assert_nothing_changed(OF_0_1, site.run("backup", "after.zip").stdout.strip())


def test_an_earlier_trys_backup_serves_only_while_it_is_whole_and_no_row_has_changed(
    transactional_db, settings, tmp_path, monkeypatch, admin
):
    settings.DATA_DIR, numbers, known = tmp_path, count(), schema.known()
    monkeypatch.setattr(schema, "known", lambda: known | {("reports", "9999_next")})
    monkeypatch.setattr(archive, "stamped_name", lambda label: f"{label}-{next(numbers)}.zip")

    def after_a_try():
        database.back_up_if_outdated(print)
        return sorted((tmp_path / "backups").iterdir())

    assert len(after_a_try()) == len(after_a_try()) == 1
    admin.last_name = "Нова"
    admin.save()
    _first, second = after_a_try()
    second.write_bytes(second.read_bytes()[:-100])
    assert len(after_a_try()) == 3
