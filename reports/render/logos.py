"""The institution's logo on the title page."""

import io
from base64 import b64decode

from django.utils.translation import gettext as _
from PIL import Image

from .page import MM

BOX = (60 * MM, 22 * MM)  # that it is fitted into


def size_of(logo: str) -> tuple[float, float]:
    """In points."""
    with Image.open(io.BytesIO(b64decode(logo))) as image:
        scale = min(BOX[0] / image.width, BOX[1] / image.height)
        return image.width * scale, image.height * scale


def description() -> str:
    return _("The institution's logo")
