"""A data folder or a bucket with a database that is not its own."""

import shutil
import sys

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from clutchlab.ops import database
from reports.attachments.services import attach
from reports.models import Attachment
from tests import mocks
from tests.installation import ROOT, Installation
from tests.reports.attachments.files import PDF

OF_0_1, OF_0_2 = (ROOT / "tests" / "data" / f"installation-{version}.zip" for version in ("0.1", "0.2"))
MARK = ".clutchlab-owner"


def files_of(site):
    return {path: path.read_bytes() for path in site.data.glob("files/*/*")}


def another_database(install):
    other = install()
    return {"DATABASE_URL": other.env["DATABASE_URL"] or f"sqlite:///{other.folder}/other.sqlite3"}


def refusal(site, *command, **settings):
    done = site.run(*command, check=False, **settings)
    assert done.returncode == 1, done.stdout
    return done.stderr


def test_nothing_starts_on_a_blank_database_beside_a_used_folder_and_a_restore_completes_the_move(install):
    site, blank = install(), another_database(install)
    site.run("restore", OF_0_2)
    files, backup = files_of(site), site.run("backup").stdout.strip()

    for command in (["worker", "--once"], ["upgrade"], ["migrate"], ["serve", "--port", "0"]):
        said = refusal(site, *command, **blank)
        assert f"{site.data} is in use, but the database" in said and "is blank" in said
        assert "clutchlab restore" in said and "Traceback" not in said
    wsgi = Installation(site.folder, blank["DATABASE_URL"], command=(sys.executable, "-c"))
    assert "is blank" in refusal(wsgi, "import clutchlab.wsgi", PYTHONPATH=str(ROOT))
    assert "files of another site" in refusal(site, "restore", OF_0_1, **blank)

    for mark in site.data.rglob(MARK):  # as 0.2 left the folder
        mark.unlink()
    assert "is blank" in refusal(site, "worker", "--once", **blank)
    assert files_of(site) == files and len(files) == 3

    site.run("restore", backup, **blank)
    wsgi.run("import clutchlab.wsgi", PYTHONPATH=str(ROOT))


@pytest.fixture
def folder(settings, tmp_path, db, in_english):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    return tmp_path


def become_another_database():
    from clutchlab.ops.models import Installation

    Installation.objects.update(identity="another")


def test_an_unmarked_folder_is_adopted_only_by_a_database_that_knows_its_files(folder, assignment):
    default_storage.save("attachments/theirs.pdf", ContentFile(PDF))
    with pytest.raises(CommandError, match="belongs to another database"):
        database.require_ready()
    assert not list(folder.rglob(MARK))

    attach(assignment=assignment, name="a.pdf", content=PDF)
    database.require_ready()
    assert (folder / MARK).read_text() == (folder / "files" / MARK).read_text()


def test_a_copy_of_the_database_from_before_the_mark_is_taken_back(folder, assignment):
    from clutchlab.ops.models import Installation

    attach(assignment=assignment, name="a.pdf", content=PDF)
    database.require_ready()
    identity = Installation.objects.get().identity
    Installation.objects.all().delete()
    database.require_ready()
    assert Installation.objects.get().identity == identity

    Installation.objects.all().delete()
    Attachment.objects.all().delete()
    with pytest.raises(CommandError, match="belongs to another database"):
        database.require_ready()


def test_files_move_to_a_bucket_which_a_second_machine_shares_and_no_other_site(
    folder, assignment, use, bucket, settings
):
    path = attach(assignment=assignment, name="a.pdf", content=PDF).path
    database.require_ready()
    use(bucket[0]["CLUTCHLAB_S3_ENDPOINT"])
    default_storage.save(path, ContentFile(PDF))
    database.require_ready()

    settings.DATA_DIR = folder / "second"
    database.require_ready()
    assert (folder / "second" / MARK).read_bytes() == default_storage.open(MARK).read()

    shutil.rmtree(settings.DATA_DIR)
    become_another_database()
    with pytest.raises(CommandError, match="s3://labs/clutchlab belongs to another database"):
        database.require_ready()


def test_a_bucket_that_is_away_does_not_keep_the_site_from_starting(folder, use, caplog):
    database.require_ready()
    with mocks.refusing() as port:
        use(f"http://127.0.0.1:{port}")
        database.require_ready()
    assert "could not be asked whose it is" in caplog.text


def test_a_running_worker_tidies_nothing_once_the_database_is_exchanged(folder, settings):
    from clutchlab.ops.rounds import make_rounds

    database.require_ready()
    settings.ROUNDS = ["sys.exit"]
    with pytest.raises(SystemExit):
        make_rounds()
    become_another_database()
    with pytest.raises(CommandError):
        make_rounds()


def test_an_admin_who_means_it_gives_the_files_to_another_database(folder, monkeypatch, capsys):
    monkeypatch.setenv("LANGUAGE", "en")
    database.require_ready()
    call_command("adopt")
    assert "nothing to adopt" in capsys.readouterr().out

    default_storage.save("attachments/theirs.pdf", ContentFile(PDF))
    become_another_database()
    with pytest.raises(CommandError, match="adopt --yes"):
        call_command("adopt")
    assert "doesn’t know: 1." in capsys.readouterr().out
    with pytest.raises(CommandError, match="belongs to another database"):
        database.require_ready()

    call_command("adopt", "--yes")
    database.require_ready()
    assert (folder / MARK).read_text() == "another\n" and default_storage.exists("attachments/theirs.pdf")
