"""An uploaded logo, redrawn small: every submission keeps a copy of it."""

from base64 import b64encode

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from clutchlab.confined.running import BusyError, ReadingError, TooHeavyError, run_confined

MOST_MEGABYTES = 5
MOST_BYTES = 22_000  # as it is stored, before base 64
_MEMORY = 1 << 30
_SECONDS = 20


def redrawn(content: bytes) -> str:
    """As a PNG on white, in base 64. Raises ValidationError."""
    if len(content) > MOST_MEGABYTES << 20:
        raise ValidationError(_("The logo must be no larger than %(size)d MB.") % {"size": MOST_MEGABYTES})
    try:
        answer = run_confined(
            "reports.decoding.logos.redraw", content, MOST_BYTES, memory=_MEMORY, seconds=_SECONDS
        )
    except BusyError as error:
        raise ValidationError(str(error)) from error
    except TooHeavyError:
        answer = {"refusal": "pixels"}
    except ReadingError:
        answer = {"refusal": "damaged"}
    if "refusal" in answer:
        raise ValidationError(_reason(answer["refusal"]))
    return b64encode(answer["png"]).decode()


def _reason(refusal: str) -> str:
    if refusal in ("pixels", "hollow"):
        return _("The logo has too many pixels. Save a smaller copy of it.")
    if refusal == "white":
        return _("This logo is too light to show on white paper. Choose its dark version.")
    return _("The logo must be a PNG, JPEG, GIF or WebP picture; this file can't be read as one.")
