"""A student's picture, drawn again with its preview."""

import io
from typing import Any

from PIL import ExifTags, Image

from .backgrounds import background_for, flattened
from .opening import UnfitError, decoded, opened, tag

_FORMATS = ["JPEG", "PNG", "WEBP", "HEIF"]
_SHORTEST_SIDE = 1500  # pixels; a long screenshot has its lines of text across this side
_SCAN_DPI, _KEPT_DPI = 200, 150  # a file that states the first or more is a scan, perhaps of an A1 sheet
_LEAST_SCALE = 1 / 4
_LONGEST_PREVIEW = 3  # times its other side


def redraw(
    content: bytes, longest_side: int, preview_side: int, most_pixels: int, most_bytes: int
) -> dict[str, Any]:
    try:
        header = opened(content, _FORMATS, most_pixels)
        if _has_several_frames(header):
            raise UnfitError("frames")
        is_drawing = header.format == "PNG"
        scale = 1 if is_drawing else _scale(header, longest_side, most_pixels)
        picture = decoded(content, header, scale, most_pixels)
    except UnfitError as error:
        return {"refusal": str(error)}
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        return {"refusal": "damaged"}
    del header  # and with it a copy of the pixels
    picture = flattened(picture, background_for(picture))
    preview = _encoded(_preview(picture, preview_side), "JPEG")
    if is_drawing and len(png := _encoded(picture, "PNG")) <= most_bytes:
        return {"content": png, "ending": "png", "preview": preview}
    return {"content": _encoded(picture, "JPEG"), "ending": "jpg", "preview": preview}


def _has_several_frames(header: Image.Image) -> bool:
    """Of which all but one would be lost. A camera's further frames are the same scene: its depth, say."""
    if header.format == "MPO" or getattr(header, "n_frames", 1) == 1:
        return False
    return header.format != "HEIF" or not tag(header, ExifTags.Base.Make)


def _scale(header: Image.Image, longest_side: int, most_pixels: int) -> float:
    """The least that keeps it readable."""
    needs = [longest_side / max(header.size), _SHORTEST_SIDE / min(header.size), _LEAST_SCALE]
    dpi = float(header.info.get("dpi", [0])[0])
    if dpi >= _SCAN_DPI:
        needs.append(_KEPT_DPI / dpi)
    if header.width * header.height > most_pixels:
        return min(max(needs), 1 / 2)  # a JPEG's decoder then skips three pixels of four
    return min(max(needs), 1)


def _preview(picture: Image.Image, side: int) -> Image.Image:
    """Of a long picture, its beginning."""
    longest = _LONGEST_PREVIEW * min(picture.size)
    preview = picture.crop((0, 0, min(picture.width, longest), min(picture.height, longest)))
    preview.thumbnail((side, side))
    return preview


def _encoded(picture: Image.Image, format: str) -> bytes:
    out = io.BytesIO()
    picture.convert("RGB").save(out, format, quality=85)
    return out.getvalue()
