"""Run inside an installation: kills its commands at chosen moments. Each try is a fork, to start quickly."""

import gc
import json
import os
import signal
import sys
import traceback
from pathlib import Path

import django
from django.conf import settings
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from clutchlab.ops import archive, database, folder, schema, storage


def die(*arguments, **options):
    os.kill(os.getpid(), signal.SIGKILL)


def killed(action, *arguments):
    connection.close()
    if not (child := os.fork()):
        try:
            action(*arguments)
        except Exception:
            traceback.print_exc()
        os._exit(1)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status == -signal.SIGKILL, f"{action.__name__}{arguments} did not get as far as its kill."


def plan():
    executor = MigrationExecutor(connection)
    steps = executor.migration_plan(executor.loader.graph.leaf_nodes())
    return [(migration.app_label, migration.name) for migration, _backwards in steps]


def die_before_the_row_of(migration):
    record = MigrationRecorder.record_applied
    MigrationRecorder.record_applied = lambda self, *key: die() if key == migration else record(self, *key)


def upgrade():
    database.upgrade(lambda text: None)


def upgrade_until_the_backup_is_half_written():
    archive.copy_file = die
    upgrade()


def upgrade_until(migration):
    die_before_the_row_of(migration)
    upgrade()


def upgrade_until_it_marks_the_folder():
    storage.DurableStorage._save = die
    upgrade()


def migrate_as_0_2_did_until(migration):
    die_before_the_row_of(migration)
    executor = MigrationExecutor(connection)
    executor.migrate(executor.loader.graph.leaf_nodes())


def backups():
    return sorted(path.name for path in (settings.DATA_DIR / "backups").iterdir())


def at_every_moment():
    start, migrations = schema.applied(), plan()
    for _ in range(2):
        killed(upgrade_until_the_backup_is_half_written)
    left = backups()
    for migration in migrations:
        killed(upgrade_until, migration)
    went_back = schema.applied() == start
    killed(upgrade_until_it_marks_the_folder)
    upgrade()
    return {"killed_at": migrations, "left": left, "went_back": went_back, "waiting": plan()}


def as_0_2_left_it():
    """Killed at each of its migrations in turn, and each time mended as the next start would mend it."""
    with archive.opened(Path(sys.argv[3])) as (_archive, manifest):
        migrations = [migration for migration in plan() if list(migration) in manifest["migrations"]]
    archive.write_backup = lambda target: target
    recorded = []
    for migration in migrations:
        killed(migrate_as_0_2_did_until, migration)
        database.back_up_if_outdated(lambda text: None)
        if migration in schema.applied():
            recorded.append(migration)
    upgrade()
    return {"killed_at": migrations, "recorded": recorded, "waiting": plan()}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "clutchlab.settings"
    gc.disable()  # each process is short-lived, and quicker without it
    django.setup()
    folder.prepare_folder()
    archive.restore_backup(Path(sys.argv[2]))
    print(json.dumps(globals()[sys.argv[1]]()))
