"""Students' files in a bucket, and through a backup."""

import io
import json
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from clutchlab.jobs.worker import run_pending
from clutchlab.ops import s3
from reports.attachments.services import attach, tidy
from reports.models import Attachment
from tests.clutchlab.ops.buckets import BROKEN
from tests.reports.attachments.files import PDF, picture
from tests.stream import enrol
from tests.visitor import Visitor

LARGE = PDF + bytes(range(256)) * (36 << 10)  # 9 MB, past what the storage holds in memory
# One file is handed in and then taken off the draft, and one is added after the return.
ATTACH = """
from calculations.models import Assignment
from reports.attachments.services import attach, remove
from tests.reports.attachments.files import PDF, picture
from tests.reports.helpers import reviewed, submitted

work = Assignment.objects.get()
scan = attach(assignment=work, name="розрахунок.pdf", content=PDF)
attach(assignment=work, name="ескіз.jpg", content=picture())
reviewed(submitted(work), work.lab.teacher, accepted=False)
remove(assignment=work, pk=scan.pk)
attach(assignment=work, name="нове.pdf", content=PDF + b"new")
"""
LIST = """
import json
from reports.models import Attachment
print(json.dumps([(each.name, each.removed, each.submissions.count()) for each in Attachment.objects.all()]))
"""


def send(client, assignment, **data):
    return client.post(reverse("attachments:box", args=[assignment.pk]), data, headers={"HX-Request": "true"})


def fetch(client, attachment, route="file"):
    return client.get(reverse(f"attachments:{route}", args=[attachment.pk]))


@pytest.fixture
def keys(use, bucket):
    """Files now go to the bucket. It returns the function that lists it."""
    use(bucket[0]["CLUTCHLAB_S3_ENDPOINT"])
    return bucket[1]


def test_a_bucket_takes_gives_and_deletes_them(keys, student_client, assignment):
    for name, content in {"розрахунок.pdf": LARGE, "ескіз.jpg": picture()}.items():
        assert name in send(student_client, assignment, file=SimpleUploadedFile(name, content)).text
    scan, sketch = Attachment.objects.all()
    assert len(keys()) == 3

    response = fetch(student_client, scan)
    assert (response.getvalue() == LARGE, response["Content-Length"]) == (True, str(len(LARGE)))
    for route in ("file", "preview"):
        assert Image.open(io.BytesIO(fetch(student_client, sketch, route).getvalue())).size == (80, 40)

    send(student_client, assignment, remove=sketch.pk)
    run_pending()
    assert keys() == [f"clutchlab/{scan.path}"]


def test_only_an_old_file_that_no_row_names_is_tidied_from_the_bucket(keys, assignment, monkeypatch):
    attach(assignment=assignment, name="a.jpg", content=picture())
    named = keys()
    default_storage.save("attachments/stray.pdf", ContentFile(PDF))
    tidy()
    assert len(keys()) == 3

    for days, kept in ((1, 3), (30, 3), (32, 2)):
        later = timezone.now() + timedelta(days=days)
        with monkeypatch.context() as patched:
            patched.setattr(timezone, "now", lambda later=later: later)
            tidy()
        assert len(keys()) == kept
    assert keys() == named


def test_one_that_the_bucket_has_damaged_is_not_handed_out(keys, student_client, assignment):
    scan = attach(assignment=assignment, name="a.pdf", content=PDF)
    noted = default_storage.head(scan.path)["Metadata"]
    default_storage.ask("put_object", scan.path, Body=PDF[:-1], Metadata=noted)
    assert fetch(student_client, scan).status_code == 403


@pytest.mark.parametrize("loss", ["lost", "damaged"])
def test_sending_a_file_again_mends_it(keys, student_client, assignment, loss):
    scan = attach(assignment=assignment, name="a.pdf", content=PDF)
    if loss == "lost":
        default_storage.delete(scan.path)
    else:
        default_storage.ask("put_object", scan.path, Body=b"spoilt", Metadata={"sha256": "0"})
    send(student_client, assignment, file=SimpleUploadedFile("a.pdf", PDF))
    assert fetch(student_client, Attachment.objects.get()).getvalue() == PDF


@pytest.mark.parametrize("kind", ["silent", "slow", "refusing"])
def test_a_broken_bucket_is_named_and_attaches_nothing(kind, use, monkeypatch, student_client, assignment):
    monkeypatch.setattr(s3, "SECONDS", 0.2)
    earlier = attach(assignment=assignment, name="a.pdf", content=PDF)
    with BROKEN[kind]() as port:
        use(f"http://127.0.0.1:{port}")
        sent = send(student_client, assignment, file=SimpleUploadedFile("b.pdf", PDF + b"b"))
        for response in (sent, fetch(student_client, earlier)):
            assert (response.status_code, response["X-Failure"]) == (503, "storage")
    assert list(Attachment.objects.all()) == [earlier]


def test_they_come_through_backups_from_a_disk_to_a_bucket_and_back(install, bucket):
    first, second, third = install(), install(**bucket[0]), install()
    group = enrol(first, 1, "tasks")
    first.python(ATTACH)
    for source, target in ((first, second), (second, third)):
        made = source.run("backup")
        assert "lacks" not in made.stderr + target.run("restore", made.stdout.strip()).stderr

    assert sum("/attachments/" in key for key in bucket[1]()) == 4
    listed = [["розрахунок.pdf", True, 1], ["ескіз.jpg", False, 1], ["нове.pdf", False, 0]]
    assert json.loads(third.python(LIST)) == listed
    server = third.serve("--web", "1", "--workers", "0")
    teacher = Visitor(server.url, sessionid=group["teacher"])
    student = Visitor(server.url, sessionid=group["students"][0]["session"])
    assert teacher.download("/attachments/1/") == PDF
    assert Image.open(io.BytesIO(teacher.download("/attachments/2/preview/"))).size == (80, 40)
    assert student.download("/attachments/3/") == PDF + b"new"

    lost = next((third.data / "files" / "attachments").glob("*.pdf"))
    lost.unlink()
    made = third.run("backup")
    assert lost.name in made.stderr and lost.name in install().run("restore", made.stdout.strip()).stderr
