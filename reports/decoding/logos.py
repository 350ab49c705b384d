"""The institution's logo, drawn again as a small PNG on white."""

import io
from typing import Any

from PIL import Image

from .backgrounds import WHITE, flattened, vanishes_on_white
from .opening import UnfitError, decoded, opened

_FORMATS = ["PNG", "JPEG", "GIF", "WEBP"]
_MOST_PIXELS = 25_000_000
_BOX = (710, 260)  # 60 by 22 mm, at 300 dots an inch


def redraw(content: bytes, most_bytes: int) -> dict[str, Any]:
    try:
        picture = decoded(content, opened(content, _FORMATS, _MOST_PIXELS), 1, _MOST_PIXELS)
    except UnfitError as error:
        return {"refusal": str(error)}
    except (OSError, ValueError, SyntaxError):
        return {"refusal": "damaged"}
    if vanishes_on_white(picture):
        return {"refusal": "white"}
    picture.thumbnail(_BOX, Image.Resampling.LANCZOS)
    picture = flattened(picture, WHITE).convert("RGB")
    while len(png := _encoded(picture)) > most_bytes:
        picture.thumbnail((0.85 * picture.width, 0.85 * picture.height), Image.Resampling.LANCZOS)
    return {"png": png}


def _encoded(picture: Image.Image) -> bytes:
    written = io.BytesIO()
    picture.quantize(64, dither=Image.Dither.NONE).save(written, "PNG", optimize=True)
    return written.getvalue()
