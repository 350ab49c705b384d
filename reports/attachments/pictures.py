"""A photograph, drawn again: upright, of a modest size, and without its metadata, such as its place."""

from dataclasses import dataclass
from typing import IO

from django.utils.translation import gettext as _

from clutchlab.confined.running import BusyError, ReadingError, TooHeavyError, run_confined

from .kinds import MOST_MEGABYTES, AttachmentError

LONGEST_SIDE = 3000  # pixels: an A4 sheet at 250 dpi
PREVIEW_SIDE = 360
MOST_MEGAPIXELS = 64  # to decode; a JPEG is decoded at a fraction of its size
_MEMORY = 1 << 30
_SECONDS = 40


@dataclass(frozen=True)
class Redrawn:
    content: bytes
    ending: str
    preview: bytes  # a JPEG


def redrawn(content: bytes | IO[bytes]) -> Redrawn:
    """Raises AttachmentError."""
    bounds = (LONGEST_SIDE, PREVIEW_SIDE, MOST_MEGAPIXELS * 10**6, MOST_MEGABYTES << 20)
    try:
        answer = run_confined(
            "reports.decoding.attachments.redraw", content, *bounds, memory=_MEMORY, seconds=_SECONDS
        )
    except BusyError as error:
        raise AttachmentError(str(error)) from error
    except TooHeavyError:
        answer = {"refusal": "heavy"}
    except ReadingError:
        answer = {"refusal": "damaged"}
    if "refusal" in answer:
        raise AttachmentError(_reason(answer["refusal"]))
    return Redrawn(**answer)


def _reason(refusal: str) -> str:
    match refusal:
        case "pixels":
            message = _("The picture has too many pixels. Send a copy of up to %(most)d megapixels.")
            return message % {"most": MOST_MEGAPIXELS}
        case "hollow":
            return _("The file claims a huge picture, but holds almost nothing. Save the picture again.")
        case "heavy":
            return _("The picture takes too much memory or time to read. Send a smaller copy, as a JPEG.")
        case "cut":
            return _("The picture is damaged: a part of it is missing. Save or copy it again.")
        case "frames":
            return _("The file is an animation, or has several pictures. Send each by itself, or as one PDF.")
        case "heif":
            return _("This server can’t read HEIC pictures. Send the photo as a JPEG.")
    return _("The picture can’t be read: it is damaged, or is not a picture.")
