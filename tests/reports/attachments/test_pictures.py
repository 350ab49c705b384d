"""What the teacher opens is what the student sent, or the student is told why not."""

import io
import random

import pytest
from django.core.files.storage import default_storage
from PIL import Image, ImageDraw, ImageStat

from reports.attachments import pictures
from reports.models import Attachment
from tests.installation import Installation
from tests.reports.attachments.files import MAKE, picture, sample, saved, vast_webp

GRAIN = Image.frombytes("RGB", (320, 240), random.Random(1).randbytes(3 * 320 * 240))
JPEGS = {
    "baseline": saved(GRAIN, "JPEG"),
    "progressive": saved(GRAIN, "JPEG", progressive=True),
    "with restarts": saved(GRAIN, "JPEG", restart_marker_rows=1),
}
END = b"\xff\xd9"


@pytest.fixture
def stored(send):
    def store(content, name="a.jpg", field="path"):
        said = send(name, content)
        assert Attachment.objects.exists(), said
        with default_storage.open(getattr(Attachment.objects.last(), field)) as file:
            return Image.open(io.BytesIO(file.read()))

    return store


@pytest.fixture
def refused(send):
    def refuse(content, name="a.jpg"):
        said = send(name, content)
        assert not Attachment.objects.exists()
        return said

    return refuse


def heic(image, **options):
    import pillow_heif

    file, out = pillow_heif.from_pillow(image), io.BytesIO()
    for more in options.pop("more", []):
        file.add_from_pillow(more)
    file.save(out, enc_params={"preset": "ultrafast"}, **options)
    return out.getvalue()


def test_a_photo_with_broken_metadata_is_stored_upright(stored):
    assert stored(sample("portrait-gps-as-text.jpg")).size == (600, 400)


@pytest.mark.parametrize(
    ("orientation", "corner"),
    [(2, (79, 0)), (3, (79, 39)), (4, (0, 39)), (5, (0, 0)), (7, (39, 79)), (8, (0, 79))],
)
def test_the_first_stored_pixel_goes_where_the_exif_standard_puts_it(stored, orientation, corner):
    image, exif = Image.new("L", (80, 40)), Image.Exif()
    image.putpixel((0, 0), 255)
    exif[0x0112] = orientation
    assert stored(saved(image, "PNG", exif=exif)).convert("L").getpixel(corner) == 255


def test_white_ink_on_a_clear_background_is_readable(stored):
    darkest, lightest = stored(sample("transparent-white-ink.png")).convert("L").getextrema()
    assert lightest - darkest > 150


@pytest.mark.parametrize(
    ("inks", "mode", "format"),
    [
        (["yellow"], "RGBA", "WEBP"),
        (["white"], "LA", "PNG"),
        (["white", "black"], "RGBA", "PNG"),
        (["white", "black", "grey"], "P", "PNG"),
    ],
)
def test_each_ink_stands_out_from_the_background_that_it_is_given(stored, inks, mode, format):
    image = Image.new("RGBA", (120, 60))
    for n, ink in enumerate(inks):
        ImageDraw.Draw(image).line((20 + 30 * n, 5, 20 + 30 * n, 55), ink, 9)
    shown = stored(saved(image.convert(mode), format)).convert("L")
    for n in range(len(inks)):
        assert abs(shown.getpixel((20 + 30 * n, 30)) - shown.getpixel((115, 30))) > 45


def test_a_dark_drawing_with_white_fills_stays_on_white(stored):
    image = Image.new("RGBA", (120, 60))
    ImageDraw.Draw(image).rectangle((10, 10, 100, 50), "white", "black", 2)
    assert stored(saved(image, "PNG")).getpixel((2, 2)) == (255, 255, 255)


@pytest.mark.parametrize(
    ("mode", "paper", "ink", "format"),
    [
        ("I;16", 4095, 200, "PNG"),
        ("I;16", 65535, 3000, "PNG"),
        ("CMYK", (0, 0, 0, 0), (0, 0, 0, 255), "JPEG"),
    ],
)
def test_a_scanners_deep_or_cmyk_picture_keeps_dark_ink_on_light_paper(stored, mode, paper, ink, format):
    image = Image.new(mode, (64, 32), paper)
    image.paste(Image.new(mode, (32, 32), ink))
    shown = stored(saved(image, format)).convert("L")
    assert shown.getpixel((8, 8)) < 30 and shown.getpixel((56, 8)) > 225


@pytest.mark.parametrize(
    ("size", "format"), [((1080, 14000), "PNG"), ((1080, 14000), "JPEG"), ((7000, 600), "JPEG")]
)
def test_a_long_or_wide_screenshot_keeps_its_size(stored, size, format):
    assert stored(saved(Image.new("L", size, 200), format)).size == size


def test_a_long_pictures_preview_shows_its_beginning(stored):
    image = Image.new("L", (400, 8000))
    image.paste(255, (0, 0, 400, 1300))
    preview = stored(saved(image, "PNG"), field="preview_path")
    assert preview.size == (120, 360) and ImageStat.Stat(preview).mean[0] > 250


def test_a_scan_of_a_large_sheet_keeps_150_dots_an_inch(stored):
    a1_at_300 = Image.new("L", (9934, 7016), 255)
    assert stored(saved(a1_at_300, "JPEG", dpi=(300, 300))).size == (4967, 3508)


def test_a_200_megapixel_photo_is_stored(stored):
    assert stored(saved(Image.new("L", (16320, 12240), 90), "JPEG")).size == (4080, 3060)


def test_a_png_that_would_outgrow_the_limit_on_a_file_is_kept_as_a_jpeg(monkeypatch):
    monkeypatch.setattr(pictures, "MOST_MEGABYTES", 0)
    kept = pictures.redrawn(picture("PNG"))
    assert (kept.ending, Image.open(io.BytesIO(kept.content)).format) == ("jpg", "JPEG")


def test_a_photo_with_a_phones_trailer_for_its_end_mark_is_stored(stored):
    assert stored(sample("no-eoi-trailer.jpg")).size == (1200, 800)


@pytest.mark.parametrize("kind", JPEGS)
def test_a_jpeg_that_lacks_only_its_end_mark_is_stored_as_if_it_had_one(stored, kind):
    assert stored(JPEGS[kind].removesuffix(END)).tobytes() == stored(JPEGS[kind]).tobytes()


@pytest.mark.parametrize("kind", JPEGS)
@pytest.mark.parametrize("tail", [END, bytes(40_000)], ids=["an end mark", "zeros"])
def test_a_jpeg_that_lacks_pixels_is_refused_whatever_it_ends_with(refused, kind, tail):
    assert "a part of it is missing" in refused(JPEGS[kind][: len(JPEGS[kind]) // 2] + tail)


@pytest.mark.parametrize(("kind", "marker"), [("progressive", b"\xff\xc4"), ("with restarts", b"\xff\xd3")])
def test_a_jpeg_cut_just_between_two_of_its_parts_is_refused(refused, kind, marker):
    cut = JPEGS[kind].index(marker, JPEGS[kind].index(b"\xff\xda"))
    assert "a part of it is missing" in refused(JPEGS[kind][:cut] + END)


@pytest.mark.parametrize(
    ("format", "tail"), [("PNG", 0), ("PNG", 200_000), ("WEBP", 0), ("HEIC", 0), ("HEIC", 200_000)]
)
def test_half_a_picture_in_another_format_is_refused(refused, format, tail):
    # An iPhone's picture is a grid of tiles, each of which could be decoded without the others.
    whole = heic(GRAIN, tile_size=64) if format == "HEIC" else saved(GRAIN, format)
    assert "damaged" in refused(whole[: len(whole) // 2] + bytes(tail))


@pytest.mark.parametrize("format", ["PNG", "WEBP", "HEIC"])
def test_frames_are_not_dropped_in_silence(refused, format):
    first, more = Image.new("RGB", (64, 64), "white"), [Image.new("RGB", (64, 64))]
    content = (
        heic(first, more=more)
        if format == "HEIC"
        else saved(first, format, save_all=True, append_images=more)
    )
    assert "several pictures" in refused(content)


@pytest.mark.parametrize("format", ["MPO", "HEIC"])
def test_a_cameras_photo_with_further_frames_is_stored(stored, format):
    first, more, exif = Image.new("RGB", (96, 64), "white"), [Image.new("RGB", (64, 64))], Image.Exif()
    exif[MAKE] = "SamplePhone"
    if format == "HEIC":
        content = heic(first, more=more, exif=exif.tobytes())
    else:
        content = saved(first, format, save_all=True, append_images=more)
    assert stored(content).size == (96, 64)


def test_a_tiny_file_that_claims_a_vast_canvas_is_refused_by_its_header(refused):
    assert "too many pixels" in refused(vast_webp())
    assert "holds almost nothing" in refused(vast_webp(8000))


@pytest.mark.parametrize("options", [{}, {"lossless": True}, {"exif": b"II*\0"}], ids=["VP8", "VP8L", "VP8X"])
def test_the_size_in_each_kind_of_webp_header_is_read_exactly(options):
    from reports.decoding.opening import UnfitError, opened

    content = saved(Image.new("RGB", (301, 77)), "WEBP", **options)
    assert opened(content, ["WEBP"], 301 * 77).size == (301, 77)
    with pytest.raises(UnfitError):
        opened(content, ["WEBP"], 301 * 77 - 1)


def test_running_out_of_memory_is_a_message(refused, monkeypatch):
    monkeypatch.setattr(pictures, "_MEMORY", 128 << 20)
    assert "too much memory" in refused(saved(Image.new("P", (7000, 7000)), "PNG"))


def decoder_is(source, folder, monkeypatch):
    (folder / "pillow_heif.py").write_text(source)
    monkeypatch.syspath_prepend(folder)


def test_a_decoders_crash_is_a_message(refused, tmp_path, monkeypatch):
    decoder_is("import os; os.abort()", tmp_path, monkeypatch)
    assert "can’t be read" in refused(sample("turned.heic"))


def test_without_the_heif_decoder_only_such_photos_are_refused(refused, stored, tmp_path, monkeypatch):
    decoder_is("raise ImportError", tmp_path, monkeypatch)
    assert "Send the photo as a JPEG" in refused(sample("turned.heic"))
    assert stored(picture()).size == (80, 40)


def test_the_heif_decoder_has_the_fix_for_the_out_of_bounds_write():
    import pillow_heif

    assert tuple(map(int, pillow_heif.libheif_version().split("."))) > (1, 23, 1)


def test_the_site_loads_no_decoder_for_an_upload(tmp_path):
    code = f"""
import sys
from django.urls import get_resolver
from reports.attachments import pictures
from reports.house import logo
from reports.render.logos import size_of
get_resolver().reverse_dict
pictures.redrawn({sample("turned.heic")!r})
size_of(logo.redrawn({picture()!r}))
print([name for name in ("PIL", "pi_heif", "pillow_heif") if name in sys.modules])
"""
    assert Installation(tmp_path).python(code).strip() == "[]"
