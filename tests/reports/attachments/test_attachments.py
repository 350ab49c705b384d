import io
import zipfile
from pathlib import Path

import pypdf
import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from PIL import Image

from clutchlab.jobs.worker import run_pending
from clutchlab.site.errors import Forbidden
from reports.attachments import kinds, pictures, services
from reports.attachments.services import attach, remove
from reports.models import Attachment
from tests.reports.attachments.files import PDF, picture, sample
from tests.reports.helpers import reviewed, submitted

HEIC = Path(__file__).parent / "turned.heic"
SAMPLES = Path(__file__).parents[2] / "data" / "spreadsheets"
LOCKED = {  # the first three open with 1234
    "a.pdf": sample("password.pdf"),
    "a.ods": (SAMPLES / "password.ods").read_bytes(),
    "a.xls": (SAMPLES / "password.xls").read_bytes(),
    "a.docx": b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
}


def fetch(client, name="file"):
    return client.get(reverse(f"attachments:{name}", args=[Attachment.objects.last().pk]))


def package(*names):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name in names:
            archive.writestr(name, "")
    return out.getvalue()


@pytest.mark.parametrize("format", ["JPEG", "WEBP", "PNG", "HEIC"])
def test_a_phones_photo_is_shown_upright_and_without_its_metadata(send, student_client, format):
    # Orientation 6 says to turn it clockwise, which brings the red left half to the top.
    send(f"IMG_1.{format}", HEIC.read_bytes() if format == "HEIC" else picture(format, orientation=6))
    for name in ("file", "preview"):
        content = fetch(student_client, name).getvalue()
        shown = Image.open(io.BytesIO(content))
        assert shown.size == (40, 80)
        assert shown.getpixel((20, 10))[0] > 200 > shown.getpixel((20, 70))[0]
        assert b"SamplePhone" not in content and not shown.getexif()


def test_a_large_photo_is_made_smaller_and_a_clear_background_white():
    assert Image.open(io.BytesIO(pictures.redrawn(picture(size=(4000, 3000))).content)).size == (3000, 2250)
    for mode, colour, shown in (("RGBA", 0, 255), ("I;16", 0x8000, 128)):
        Image.new(mode, (4, 4), colour).save(out := io.BytesIO(), "PNG")
        assert (
            Image.open(io.BytesIO(pictures.redrawn(out.getvalue()).content)).getpixel((0, 0)) == (shown,) * 3
        )


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("page.html", b"<p>", "can’t be attached"),
        ("drawing.svg", b"<svg/>", "can’t be attached"),
        ("no ending", PDF, "can’t be attached"),
        ("photo.jpg", b"<p>", "not a picture"),
        ("photo.jpg", picture(size=(400, 400))[:1500], "damaged"),
        ("report.pdf", b"<p>", "not a plain PDF"),
        ("sheet.xlsx", package("xl/workbook.xml", "xl/vbaProject.bin"), "macros"),
        ("empty.pdf", b"", "empty"),
    ],
    ids=range(8),
)
def test_an_unfit_file_is_refused_with_its_cause(send, name, content, said):
    assert said in send(name, content)
    assert not Attachment.objects.exists()


def test_size_count_and_pixels_have_limits(send, monkeypatch):
    assert "larger than 15 MB" in send("big.pdf", PDF + bytes(15 << 20))
    monkeypatch.setattr(pictures, "MOST_MEGAPIXELS", 1)
    assert "too many pixels" in send("wide.png", picture("PNG", (2000, 600)))
    said = [send(f"{n}.pdf", PDF + bytes(n)) for n in (0, *range(kinds.MOST_FILES + 1))]
    assert ["limit" in text for text in said] == [False] * 11 + [True]
    assert Attachment.objects.count() == 10


@pytest.mark.parametrize(
    ("name", "content"), [("розрахунок <b>.PDF", PDF), ("t.xlsx", package("xl/workbook.xml"))]
)
def test_a_document_comes_back_whole_and_only_as_a_download(send, student_client, name, content):
    send(name, content)
    response = fetch(student_client)
    assert (response.getvalue(), response["Content-Type"]) == (content, "application/octet-stream")
    assert response["Content-Disposition"].startswith("attachment")
    assert response["Content-Security-Policy"].endswith("sandbox")
    assert fetch(student_client, "preview").status_code == 404


@pytest.mark.parametrize("name", LOCKED)
def test_a_document_with_a_password_is_told_as_a_locked_workbook_is(send, name):
    assert "protected by a password" in send(name, LOCKED[name])
    assert not Attachment.objects.exists()


def test_a_document_that_opens_without_a_password_is_stored(send):
    writer, no_copying = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.encrypt(user_password="", owner_password="1234")
    writer.write(no_copying)
    send("a.pdf", no_copying.getvalue())
    send("b.xls", (SAMPLES / "table-a1.xls").read_bytes())
    send("c.ods", package("content.xml"))
    assert Attachment.objects.count() == 3


@pytest.mark.parametrize("name", ["Маточина.m3d", "Зчеплення.A3D", "Специфікація.spw"])
def test_kompas_models_are_stored(send, student_client, name):
    assert "not a plain" in send(name, b"<p>")
    send(name, content := package("FileInfo", "Contents"))
    assert fetch(student_client).getvalue() == content


def test_an_archive_of_countless_members_is_not_listed(send):
    assert "not a plain XLSX" in send("a.xlsx", package(*(f"xl/{n}" for n in range(20_001))))


def test_a_picture_that_is_refused_after_its_decoding_leaves_no_file(assignment, monkeypatch):
    paths, store = [], services._stored

    def store_while_the_work_is_handed_in(content, ending):
        if not paths:
            submitted(assignment)
        paths.append(store(content, ending))
        return paths[-1]

    monkeypatch.setattr(services, "_stored", store_while_the_work_is_handed_in)
    with pytest.raises(Forbidden):
        attach(assignment=assignment, name="a.jpg", content=picture())
    run_pending()
    assert [default_storage.exists(path) for path in paths] == [False, False]


def test_a_version_keeps_its_files_and_the_teacher_sees_no_others(send, assignment, teacher, teacher_client):
    send("first.pdf", PDF)
    assert fetch(teacher_client).status_code == 404
    first = submitted(assignment)
    assert "already submitted" in send("late.pdf", PDF + b"1")
    reviewed(first, teacher, accepted=False)
    remove(assignment=assignment, pk=Attachment.objects.get().pk)
    assert fetch(teacher_client).getvalue() == PDF
    send("second.pdf", PDF + b"2")
    names = [[file.name for file in version.attachments.all()] for version in (first, submitted(assignment))]
    assert names == [["first.pdf"], ["second.pdf"]]


def test_removing_deletes_the_stored_files_of_that_attachment_alone(assignment, classmate_assignment):
    unsent, kept = (attach(assignment=assignment, name="a.jpg", content=picture(size=(n, 9))) for n in (8, 9))
    others = attach(assignment=classmate_assignment, name="b.pdf", content=PDF)
    for file in (unsent, others):
        remove(assignment=assignment, pk=file.pk)
    run_pending()
    paths = (unsent.path, unsent.preview_path, kept.path, others.path)
    assert [default_storage.exists(path) for path in paths] == [False, False, True, True]


def test_a_lost_file_is_said_to_be_lost(send, student_client):
    send("a.pdf", PDF)
    default_storage.delete(Attachment.objects.get().path)
    assert "lost this file" in fetch(student_client).text
