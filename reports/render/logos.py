"""The institution's logo on the title page."""

from base64 import b64decode

from django.utils.translation import gettext as _

from .page import MM

BOX = (60 * MM, 22 * MM)  # that it is fitted into


def size_of(logo: str) -> tuple[float, float]:
    """In points."""
    from docx.image.image import Image  # it reads only the header, and loads no decoder

    image = Image.from_blob(b64decode(logo))
    scale = min(BOX[0] / image.px_width, BOX[1] / image.px_height)
    return image.px_width * scale, image.px_height * scale


def description() -> str:
    return _("The institution's logo")
