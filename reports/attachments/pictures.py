"""A photograph, drawn again: upright, of a modest size, and without its metadata, such as its place."""

import io
import threading
from dataclasses import dataclass

from django.utils.translation import gettext as _
from pi_heif import register_heif_opener
from PIL import Image, ImageFile, ImageOps

from .kinds import AttachmentError

LONGEST_SIDE = 3000  # pixels: an A4 sheet at 250 dpi
PREVIEW_SIDE = 360
MOST_MEGAPIXELS = 64  # to decode; a JPEG is decoded at a fraction of its size
_decoding = threading.Lock()  # one photograph can take a quarter of a gigabyte

register_heif_opener()


@dataclass(frozen=True)
class Redrawn:
    content: bytes
    ending: str
    preview: bytes  # a JPEG


def redrawn(content: bytes) -> Redrawn:
    """Raises AttachmentError."""
    with _decoding:
        # The PDF library turns this on for the whole process, and half a photograph would pass unnoticed.
        ImageFile.LOAD_TRUNCATED_IMAGES = False
        try:
            with Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "WEBP", "HEIF")) as opened:
                is_drawing = opened.format == "PNG"
                picture = _upright(opened)
        except Image.DecompressionBombError as error:
            raise _too_many_pixels() from error
        except (OSError, ValueError, SyntaxError, EOFError, RuntimeError) as error:
            raise AttachmentError(
                _("The picture can’t be read: it is damaged, or is not a picture.")
            ) from error
        full = _encoded(picture, "PNG" if is_drawing else "JPEG")
        picture.thumbnail((PREVIEW_SIDE, PREVIEW_SIDE))
        return Redrawn(full, "png" if is_drawing else "jpg", _encoded(picture, "JPEG"))


def _too_many_pixels() -> AttachmentError:
    message = _("The picture has too many pixels. Send a copy of up to %(most)d megapixels.")
    return AttachmentError(message % {"most": MOST_MEGAPIXELS})


def _upright(opened: Image.Image) -> Image.Image:
    scale = min(LONGEST_SIDE / max(opened.size), 1)
    opened.draft(None, (max(round(opened.width * scale), 1), max(round(opened.height * scale), 1)))
    if opened.width * opened.height > MOST_MEGAPIXELS * 10**6:
        raise _too_many_pixels()
    ImageOps.exif_transpose(opened, in_place=True)
    picture = opened
    if picture.mode.startswith("I"):  # a scanner's 16 bits, which a plain conversion would clip to white
        picture = picture.point(lambda level: level / 256)
    picture = picture.convert("RGBA" if picture.has_transparency_data else "RGB")
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    # On white, as a drawing with no background is meant. A new picture has no metadata either.
    sheet = Image.new("RGB", picture.size, "white")
    sheet.paste(picture, mask=picture if picture.mode == "RGBA" else None)
    return sheet


def _encoded(picture: Image.Image, format: str) -> bytes:
    out = io.BytesIO()
    picture.save(out, format, quality=85)
    return out.getvalue()
