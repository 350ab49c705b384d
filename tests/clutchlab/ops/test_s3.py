import base64
import zlib
from contextlib import contextmanager

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from clutchlab.jobs.deadlines import deadline
from clutchlab.jobs.stored import StorageError
from clutchlab.jobs.worker import run_pending
from clutchlab.ops import health, s3
from reports.delivery import tasks
from reports.models import StoredFile
from tests import mocks
from tests.clutchlab.ops.buckets import BROKEN, options
from tests.reports.helpers import submitted

PDF = b"%PDF-1.7 a report"


@pytest.fixture
def storage(bucket):
    return s3.CheckedS3Storage(**options(bucket[0]["CLUTCHLAB_S3_ENDPOINT"]))


@pytest.mark.parametrize("kind", BROKEN)
def test_a_broken_bucket_fails_the_file_and_the_health_check_but_no_page(
    kind, use, monkeypatch, student_client, assignment
):
    monkeypatch.setattr(s3, "SECONDS", 0.2)
    monkeypatch.setattr(tasks, "render", lambda document, format: PDF)
    with BROKEN[kind]() as port:
        use(f"http://127.0.0.1:{port}")
        submission = submitted(assignment)
        run_pending()
        assert StoredFile.objects.get().state == "failed"

        StoredFile.objects.update(state="ready", path="submissions/a.pdf")
        assert (
            student_client.get(reverse("delivery:submission", args=[submission.pk, "pdf"])).status_code == 503
        )
        assert student_client.get(reverse("work:submission", args=[submission.pk])).status_code == 200
        found = student_client.get("/health").json()
        assert (found["status"], found["storage"]) == ("degraded", "unreachable")


def test_after_a_silence_the_next_calls_do_not_wait_for_it_again(monkeypatch):
    """The call's time runs out when its request is about to go, however slow the machine is."""
    calls, sent = [], []

    @contextmanager
    def endless(seconds, service):
        with deadline(3600, service) as call:
            calls.append(call)
            yield call

    def run_out(**_):
        sent.append(1)
        calls[-1].expire()

    monkeypatch.setattr(s3, "deadline", endless)
    monkeypatch.setattr(s3, "REST", 3600)
    with mocks.silent() as port:
        storage = s3.CheckedS3Storage(**options(f"http://127.0.0.1:{port}"))
        storage.connection.meta.client.meta.events.register("before-send", run_out)
        for _ in range(5):
            with pytest.raises(StorageError, match="does not answer"):
                storage.open("a.pdf")

    assert len(calls) == 1 and 1 <= len(sent) <= 2


def test_an_upload_over_https_is_the_bare_file():
    """boto3 frames only over TLS, so the request is looked at before it is sent."""

    class Seen(Exception):
        pass

    def look(request, **_):
        raise Seen({name.lower() for name in request.headers}, request.body.read())

    with mocks.refusing() as port:
        storage = s3.CheckedS3Storage(**options(f"https://127.0.0.1:{port}"))
        storage.connection.meta.client.meta.events.register("before-send", look)
        with pytest.raises(Seen) as seen:
            storage.save("a.pdf", ContentFile(PDF))

    headers, body = seen.value.args
    assert body == PDF and "content-md5" in headers
    assert not [name for name in headers if "checksum" in name or "trailer" in name or "encoding" in name]


def test_what_comes_back_is_checked(storage, monkeypatch):
    storage.save("a.pdf", ContentFile(PDF))
    assert storage.open("a.pdf").read() == PDF and storage.size("a.pdf") == len(PDF)

    storage.ask("put_object", "a.pdf", Body=PDF[:-1], Metadata=storage.head("a.pdf")["Metadata"])
    with pytest.raises(FileNotFoundError, match="damaged"):
        storage.open("a.pdf")

    ask = storage.ask

    def spoiling(action, name, **more):
        return ask(action, name, **({"Body": b"spoilt"} if action == "put_object" else more))

    monkeypatch.setattr(storage, "ask", spoiling)
    with pytest.raises(StorageError, match="as it was sent"):
        storage.save("b.pdf", ContentFile(PDF))


def test_files_that_0_1_stored_open_with_or_without_their_frame(storage):
    checksum = base64.b64encode(zlib.crc32(PDF).to_bytes(4))
    framed = b"a\r\n%s\r\n7\r\n%s\r\n0\r\nx-amz-checksum-crc32:%s\r\n\r\n" % (PDF[:10], PDF[10:], checksum)
    for body, expected in [(PDF, PDF), (framed, PDF), (b"12\r\nlines", b"12\r\nlines")]:
        storage.ask("put_object", "old.pdf", Body=body)
        assert storage.open("old.pdf").read() == expected


def test_a_damaged_report_is_made_again_for_the_archive(
    use, bucket, storage, monkeypatch, teacher_client, assignment
):
    monkeypatch.setattr(tasks, "render", lambda document, format: PDF)
    monkeypatch.setattr(health, "PATIENCE", 3600)
    use(bucket[0]["CLUTCHLAB_S3_ENDPOINT"])
    submitted(assignment)
    run_pending()
    storage.ask("put_object", StoredFile.objects.get().path, Body=b"spoilt", Metadata={"sha256": "0"})

    address = reverse("delivery:lab_zip", args=[assignment.lab_id])
    teacher_client.post(address)
    run_pending()
    assert PDF in teacher_client.get(address).getvalue()
    assert teacher_client.get("/health").json()["status"] == "ok"
