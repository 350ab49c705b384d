"""An uploaded logo, redrawn small: every submission keeps a copy of it."""

import io
from base64 import b64encode

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageFile, ImageOps

MOST_MEGABYTES = 5
MOST_BYTES = 22_000  # as it is stored, before base 64
_MOST_PIXELS = 25_000_000
_BOX = (710, 260)  # 60 by 22 mm, at 300 dots an inch


def redrawn(content: bytes) -> str:
    """As a PNG on white, in base 64. Raises ValidationError."""
    if len(content) > MOST_MEGABYTES << 20:
        raise ValidationError(_("The logo must be no larger than %(size)d MB.") % {"size": MOST_MEGABYTES})
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # the PDF library turns it on for the whole process
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "WEBP")) as opened:
            if opened.width * opened.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise ValidationError(_("The logo has too many pixels. Save a smaller copy of it.")) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise ValidationError(
            _("The logo must be a PNG, JPEG, GIF or WebP picture; this file can't be read as one.")
        ) from error
    picture.thumbnail(_BOX, Image.Resampling.LANCZOS)
    picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    while len(png := _encoded(picture)) > MOST_BYTES:
        picture.thumbnail((0.85 * picture.width, 0.85 * picture.height), Image.Resampling.LANCZOS)
    return b64encode(png).decode()


def _encoded(picture: Image.Image) -> bytes:
    written = io.BytesIO()
    picture.quantize(64, dither=Image.Dither.NONE).save(written, "PNG", optimize=True)
    return written.getvalue()
