import io
import random
from base64 import b64decode

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from reports.document.form import Form
from reports.house.current import form_for
from reports.models import HouseForm
from reports.work.documents import document_for_draft, document_for_submission
from tests.browser import fits_a_phone
from tests.reports.attachments.files import sample, saved, vast_webp
from tests.reports.helpers import submitted

STANDARD = {"font_size": 14, "spacing": "1.5", "left": 25, "right": 10, "top": 20, "bottom": 20}


def png(size=(400, 400), noise=False):
    picture = Image.new("RGBA", size, (0, 0, 0, 0))
    picture.paste((0, 60, 160, 255), (size[0] // 4, size[1] // 4, size[0] // 2, size[1] // 2))
    if noise:
        picture = Image.frombytes("RGB", size, random.Random(1).randbytes(3 * size[0] * size[1]))
    written = io.BytesIO()
    picture.save(written, "PNG")
    return written.getvalue()


def post(client, route="house:form", logo_file=None, **fields):
    upload = {"upload": SimpleUploadedFile("logo.png", logo_file)} if logo_file else {}
    return client.post(reverse(route), STANDARD | {"frames": "projects"} | fields | upload)


def test_with_nothing_set_a_lab_has_the_standard_form_and_a_project_has_frames(lab):
    assert form_for(lab) == Form()
    lab.form = "project"
    assert form_for(lab) == Form("project", frames=True)


def test_what_is_saved_reaches_a_labs_form_and_comes_back_in_the_page(admin_client, lab):
    fields = {"signatures": "Нормоконтроль: Зразок З. З.\n\nЗавідувач", "manual": "Вказівки.\n2026."}
    post(admin_client, font_size=12, spacing="1.15", left=30, frames="always", **fields)
    signers = (("Нормоконтроль", "Зразок З. З."), ("Завідувач", ""))
    assert form_for(lab) == Form("lab", True, 12, 1.15, 30, signatures=signers, manual="Вказівки. 2026.")
    page = admin_client.get(reverse("house:form")).text
    assert 'value="1.15" selected' in page and 'value="12" selected' in page


def test_a_submission_keeps_its_form_and_logo_while_a_draft_follows_a_change(
    admin_client, assignment, classmate_assignment
):
    post(admin_client, logo_file=png(), font_size=12, manual="Перше видання.")
    submission = submitted(assignment)
    post(admin_client, no_logo="on", manual="Друге видання.")
    kept, draft = document_for_submission(submission, False), document_for_draft(classmate_assignment, False)
    assert (kept.form.font_size, kept.blocks[-1].entries[0][0].text) == (12, "Перше видання.")
    assert (draft.form.font_size, draft.blocks[-1].entries[0][0].text) == (14, "Друге видання.")
    assert Image.open(io.BytesIO(b64decode(kept.form.logo))).convert("RGB").getpixel((0, 0)) == (
        255,
        255,
        255,
    )
    assert draft.form.logo == ""


def test_even_a_photograph_is_stored_small(admin_client, lab):
    post(admin_client, logo_file=png((1200, 500), noise=True))
    assert 5_000 < len(form_for(lab).logo) < 30_000


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"designation": "{varient}"}, "Поля {varient} немає"),
        ({"designation": "КП.{variant"}, "не має пари"),
        ({"lab_title": "ЗВІТ {varient}"}, "Поля {varient} немає"),
        ({"project_title": "ПРОЄКТ {variant"}, "не має пари"),
        ({"head": "рядок\n" * 8}, "щонайбільше 7"),
        ({"signatures": ": Зразок"}, "починатися з посади"),
        ({"left": 3}, "15"),
        ({"logo_file": b"<svg/>"}, "має бути зображенням"),
        ({"logo_file": png()[:200]}, "має бути зображенням"),
        ({"logo_file": vast_webp()}, "забагато"),
        ({"logo_file": sample("transparent-white-ink.png")}, "на білому папері"),
        ({"logo": "не base64"}, "має бути зображенням"),
    ],
)
def test_bad_input_is_named_and_nothing_is_saved_or_lost(admin_client, fields, said):
    response = post(admin_client, manual="Наші вказівки", **fields)
    assert said in " ".join(error for errors in response.context["form"].errors.values() for error in errors)
    assert "Наші вказівки" in response.text
    assert not HouseForm.objects.exists()


def test_a_logo_with_broken_metadata_or_sixteen_bits_is_stored_as_it_looks(admin_client, lab):
    post(admin_client, logo_file=sample("portrait-gps-as-text.jpg"))
    assert Image.open(io.BytesIO(b64decode(form_for(lab).logo))).size == (390, 260)
    post(admin_client, logo_file=saved(Image.new("I;16", (8, 8), 0x8000), "PNG"))
    assert Image.open(io.BytesIO(b64decode(form_for(lab).logo))).convert("L").getpixel((0, 0)) == 128


def test_an_uploaded_logo_outlives_an_error_in_another_field(admin_client, lab):
    kept = post(admin_client, logo_file=png(), left=3).context["form"]["logo"].value()
    post(admin_client, logo=kept)
    assert Image.open(io.BytesIO(b64decode(form_for(lab).logo))).size == (260, 260)


def test_a_sample_file_follows_what_is_typed_and_saves_nothing(admin_client):
    word = docx.Document(io.BytesIO(post(admin_client, sample="docx", left=30).content))
    assert round(word.sections[0].left_margin.mm) == 30
    assert not HouseForm.objects.exists()


def test_the_standard_form_is_offered_back_with_the_manual_kept(admin_client):
    post(admin_client, left=30, manual="Вказівки")
    form = admin_client.get(reverse("house:form") + "?standard").context["form"]
    assert (form["left"].value(), form["manual"].value()) == (25, "Вказівки")
    assert HouseForm.current().settings["left"] == 30


def test_the_preview_follows_the_typing(visit, admin, axe):
    page = visit(admin, reverse("house:form"))
    cover = page.locator("#preview img").first
    before = cover.get_attribute("src", timeout=120_000)
    page.fill("#id_head", "Наш університет 漢")
    page.get_by_text("U+6F22").wait_for()
    assert cover.get_attribute("src") != before
    page.set_input_files("#id_upload", {"name": "a.png", "mimeType": "image/png", "buffer": b"no picture"})
    page.get_by_text("має бути зображенням").wait_for()
    page.set_input_files("#id_upload", {"name": "b.png", "mimeType": "image/png", "buffer": png()})
    cover.wait_for()
    axe(page)
    assert fits_a_phone(page)
