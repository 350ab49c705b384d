import os
import subprocess
import sys
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.module_loading import import_string

from clutchlab.ops.archive import write_backup
from clutchlab.ops.folder import whole_file
from tests.installation import ROOT

KILLED = """
import contextlib, os, pathlib, sys
from clutchlab.ops.folder import whole_file
with contextlib.ExitStack() as stack:
    for folder in map(pathlib.Path, sys.argv[1:]):
        folder.mkdir(parents=True, exist_ok=True)
        stack.enter_context(whole_file(folder / "never")).write(bytes(100_000))
    os.kill(os.getpid(), 9)
"""


@pytest.fixture
def make_rounds(settings, tmp_path, db):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    return lambda: [import_string(name)() for name in settings.ROUNDS]


def kill_a_writer_in(*folders):
    subprocess.run([sys.executable, "-c", KILLED, *folders], cwd=ROOT)


def partials(folder):
    return list(folder.rglob(".partial-*"))


def test_what_a_killed_upload_backup_or_restore_left_is_cleared(make_rounds, tmp_path):
    kill_a_writer_in(tmp_path / "files" / "attachments", tmp_path / "backups", tmp_path)
    assert len(partials(tmp_path)) == 3
    make_rounds()
    assert partials(tmp_path) == []


def test_a_file_that_is_still_being_written_stays_however_old(make_rounds, tmp_path):
    with whole_file(tmp_path / "slow") as file:
        file.write(bytes(100_000))
        os.utime(*partials(tmp_path), (0, 0))
        make_rounds()
    assert (tmp_path / "slow").stat().st_size == 100_000


def test_one_from_another_machine_or_version_stays_until_it_is_an_hour_old(make_rounds, tmp_path):
    theirs = tmp_path / ".partial-k3j_x9a1"
    theirs.write_text("half")
    make_rounds()
    assert theirs.exists()
    os.utime(theirs, (0, 0))
    make_rounds()
    assert not theirs.exists()


def test_a_backup_clears_after_a_killed_one_and_leaves_other_programs_files(transactional_db, tmp_path):
    kill_a_writer_in(tmp_path)
    theirs = tmp_path / ".partial-download.iso"
    theirs.touch()
    os.utime(theirs, (0, 0))
    write_backup(tmp_path / "backup.zip")
    assert partials(tmp_path) == [theirs]


def test_an_old_probe_is_cleared_from_a_bucket(make_rounds, use, bucket, monkeypatch):
    use(bucket[0]["CLUTCHLAB_S3_ENDPOINT"])
    probe = default_storage.save(".partial-health-1", ContentFile(b"x"))
    make_rounds()
    assert default_storage.exists(probe)

    later = timezone.now() + timedelta(hours=2)
    monkeypatch.setattr(timezone, "now", lambda: later)
    make_rounds()
    assert not default_storage.exists(probe)
