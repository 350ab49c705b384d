import os

import pytest

from clutchlab.ops.privacy import make_private


@pytest.fixture(autouse=True)
def _usual_umask():
    before = os.umask(0o022)
    yield
    os.umask(before)


def open_to_others(folder):
    return [path for path in (folder, *folder.rglob("*")) if path.stat().st_mode & 0o077]


def test_a_folder_that_existed_is_closed_with_all_that_is_in_it_or_comes_later(install):
    site = install()
    site.run("admin")
    site.data.chmod(0o755)
    for name in ("files/submissions/old.pdf", "backups/old.zip", "settings.env"):
        (site.data / name).parent.mkdir(parents=True, exist_ok=True)
        (site.data / name).touch()
    site.run("admin")
    assert open_to_others(site.data) == []

    for path in (site.data, *site.data.glob("*.sqlite3")):  # as 0.1 left them
        path.chmod(0o755)
    site.run("backup")
    assert open_to_others(site.data) == []


def test_a_folder_shared_with_other_programs_stays_open_but_our_files_do_not(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    tmp_path.chmod(0o755)
    (tmp_path / "www").mkdir()
    for name in ("secret-key", "settings.env~", "clutchlab.sqlite3.bak"):
        (tmp_path / name).touch()
    make_private()

    assert open_to_others(tmp_path) == [tmp_path, tmp_path / "www"]


def test_serve_says_so_while_the_folder_stays_open(install):
    site = install()
    (site.data / "old").mkdir(parents=True)
    server = site.serve("--web", "1", "--workers", "0")
    assert f"Other users of this machine can open {site.data}." in server.output
    server.stop()

    site.data.chmod(0o700)
    assert "Other users" not in site.serve("--web", "1", "--workers", "0").output
