import json
import shutil
import signal
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from clutchlab.jobs import worker
from clutchlab.ops import archive, nightly, processes
from clutchlab.ops.models import Installation
from clutchlab.paths import SettingError
from clutchlab.settings import stores
from clutchlab.settings.environment import Environment
from reports.delivery import tasks
from reports.models import StoredFile
from tests.installation import wait_for
from tests.reports.helpers import submitted

KYIV = ZoneInfo("Europe/Kyiv")


class Site:
    """Installed at noon on 1 March 2027, with a clock and a disk that a test sets."""

    def __init__(self, folder):
        self.folder, self.free = folder, 100 << 30
        self.set_clock("03-01 12:00")

    def set_clock(self, moment):
        self.now = datetime.fromisoformat(f"2027-{moment}").replace(tzinfo=KYIV)

    def at(self, moment):
        """A worker looks. Returns what the folder then holds."""
        self.set_clock(moment)
        nightly.back_up_if_due()
        return sorted(path.name for path in self.folder.glob("*"))


@pytest.fixture
def site(settings, tmp_path, monkeypatch, transactional_db):
    site, usage = Site(tmp_path / "backups"), shutil.disk_usage
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    settings.NIGHTLY_BACKUPS = site.folder
    monkeypatch.setattr(timezone, "now", lambda: site.now)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage(path)._replace(free=site.free))
    Installation.objects.create(pk=1, identity="ours", created_at=site.now)
    default_storage.save("attachments/a.pdf", ContentFile(b"%PDF"))
    return site


def backup_health(client):
    response = client.get("/health")
    assert response.status_code == 200
    return response.json().get("backup")


def test_one_is_made_each_night_and_a_night_that_was_missed_is_made_up_for(site):
    assert site.at("03-01 12:01") == site.at("03-02 02:59") == []
    assert site.at("03-02 03:00") == site.at("03-02 23:00") == ["nightly-2027-03-02-030000.zip"]
    assert site.at("03-05 08:30")[1:] == site.at("03-05 11:00")[1:] == ["nightly-2027-03-05-083000.zip"]
    with zipfile.ZipFile(site.folder / "nightly-2027-03-05-083000.zip") as made:
        assert made.read("files/attachments/a.pdf") == b"%PDF"


def test_of_several_workers_one_makes_it(site, monkeypatch):
    made, together = [], threading.Barrier(4)
    monkeypatch.setattr(nightly, "_back_up", lambda *arguments: made.append(arguments))

    def look(_):
        together.wait()
        site.at("03-02 03:00")
        connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(look, range(4)))
    assert len(made) == 1


def test_a_worker_makes_it_and_goes_on_making_pdfs(site, assignment, settings, monkeypatch):
    handlers, begun, finished = {}, threading.Event(), threading.Event()
    repeating, before = worker.repeating, set(threading.enumerate())

    def until_a_pdf_is_made(*arguments):
        begun.set()
        wait_for(StoredFile.objects.filter(state="ready").exists)
        finished.set()
        handlers[signal.SIGTERM]()

    def render(document, format):
        if not begun.wait(300):
            handlers[signal.SIGTERM]()
        return b"%PDF"

    settings.ROUNDS = []
    monkeypatch.setattr(worker, "repeating", lambda every, *actions: repeating(every / 100, *actions))
    monkeypatch.setattr(nightly, "_back_up", until_a_pdf_is_made)
    monkeypatch.setattr(tasks, "render", render)
    monkeypatch.setattr(signal, "signal", handlers.__setitem__)
    for name in ("django.setup", "os.nice", "sys.setswitchinterval"):  # this process must stay as it is
        monkeypatch.setattr(name, lambda *arguments: None)
    site.set_clock("03-02 03:00")
    submitted(assignment)
    processes.worker("test")
    for thread in set(threading.enumerate()) - before:
        thread.join()

    assert finished.is_set()


def test_a_nearly_full_disk_is_left_alone_and_the_admin_is_told(site, admin_client):
    first = site.at("03-02 03:00")
    site.free = 900 << 20
    assert site.at("03-03 03:00") == first
    assert backup_health(admin_client) == "failing"
    page = admin_client.get("/admin/").text
    assert "замало місця" in page and "900 MB are free" in page

    site.free = 2 << 30
    assert site.at("03-03 03:30") == first
    assert len(site.at("03-03 04:01")) == 2 and backup_health(admin_client) is None


def test_a_backup_that_is_filling_the_disk_gives_up_and_leaves_nothing(site, monkeypatch):
    monkeypatch.setattr(archive, "copy_file", lambda name, target: setattr(site, "free", 900 << 20))
    assert site.at("03-02 03:00") == []


def test_a_folder_on_a_disk_that_is_not_mounted_is_not_made(site, settings, tmp_path, admin_client):
    settings.NIGHTLY_BACKUPS = tmp_path / "unmounted"
    site.at("03-02 03:00")
    assert not settings.NIGHTLY_BACKUPS.exists()
    assert "CLUTCHLAB_NIGHTLY_BACKUPS" in admin_client.get("/admin/").text


def test_a_backup_that_reads_back_damaged_is_not_kept(site, monkeypatch, client):
    close = zipfile.ZipFile.close

    def close_and_spoil(self):
        file = self.fp if self.mode == "w" else None
        close(self)
        if file:
            file.seek(self.getinfo("files/attachments/a.pdf").header_offset + 75)
            file.write(b"\xff\xff")

    monkeypatch.setattr(zipfile.ZipFile, "close", close_and_spoil)
    assert site.at("03-02 03:00") == []
    assert backup_health(client) == "failing"


def test_old_ones_are_thinned_and_no_other_file_is_touched(site):
    site.folder.mkdir()

    def write(day, name="", of="ours"):
        site.set_clock(f"{day:%m-%d} 03:00")
        name = name or f"nightly-{day}-030000.zip"
        manifest = {"format": 1, "made_at": site.now.isoformat(), "nightly": {"of": of, "name": name}}
        with zipfile.ZipFile(site.folder / name, "w") as made:
            made.writestr("manifest.json", json.dumps(manifest))
        return site.folder / name

    for number in range(228):  # to 15 October
        write(date(2027, 3, 2) + timedelta(days=number))
    others = {"nightly-renamed.zip", "nightly-theirs.zip", "nightly-2027-03-09-120000.zip", "nightly-cut.zip"}
    (site.folder / "nightly-2027-03-10-030000.zip").rename(site.folder / "nightly-renamed.zip")
    write(date(2027, 3, 11), "nightly-theirs.zip", of="another site")
    call_command("backup", site.folder / "nightly-2027-03-09-120000.zip")
    (site.folder / "nightly-cut.zip").write_bytes(b"PK")

    months = ["05-01", "06-01", "07-01", "08-01", "09-01", "10-01"]
    mondays = ["09-20", "09-27", "10-04", "10-11"]
    newest = [f"10-{day}" for day in range(10, 17)]
    kept = {f"nightly-2027-{day}-030000.zip" for day in months + mondays + newest}
    assert set(site.at("10-16 03:00")) == kept | others


def test_a_backup_is_stale_after_two_days_and_one_made_by_hand_mends_that(site, client, client_for, admin):
    site.set_clock("03-03 11:00")
    assert backup_health(client) is None

    site.set_clock("03-03 13:00")
    assert backup_health(client) == "stale"
    assert "понад дві доби" in client_for(admin).get("/admin/").text

    call_command("backup")
    assert backup_health(client) is None
    assert "03.03.2027 13:00" in client_for(admin).get("/admin/").text


def test_when_they_are_off_none_is_made_or_missed(site, settings, client):
    settings.NIGHTLY_BACKUPS = None
    assert site.at("04-01 03:00") == [] and backup_health(client) is None


def test_the_setting_is_a_full_path_or_off(tmp_path):
    def read(text):
        (tmp_path / "settings.env").write_text(f"CLUTCHLAB_NIGHTLY_BACKUPS={text}")
        return stores.nightly_backups(Environment(tmp_path / "settings.env"), tmp_path)

    assert [read(""), read(tmp_path / "b"), read("Off")] == [tmp_path / "backups", tmp_path / "b", None]
    for bad in ("no", tmp_path / "files" / "b"):
        with pytest.raises(SettingError, match="CLUTCHLAB_NIGHTLY_BACKUPS"):
            read(bad)
