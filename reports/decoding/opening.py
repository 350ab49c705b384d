"""From an uploaded file to its pixels, upright and whole, or to the reason why not."""

import io
import struct
from contextlib import suppress

from PIL import ExifTags, Image

from .jpeg import scans_of

Image.MAX_IMAGE_PIXELS = None  # it would refuse a JPEG that is only ever decoded at a fraction of its size

_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_MOST_PIXELS_A_BYTE = 100_000  # of a WebP; a page with one word on it has a few thousand
_SPARE_ROWS = 16  # some encoders leave out the last block or two of a JPEG


class UnfitError(Exception):
    """Its argument is the word of the refusal."""


def opened(content: bytes, formats: list[str], most_pixels: int) -> Image.Image:
    """Only the header is read."""
    canvas = _webp_pixels(content)
    if canvas > most_pixels:
        raise UnfitError("pixels")
    if canvas > _MOST_PIXELS_A_BYTE * len(content):
        raise UnfitError("hollow")
    if "HEIF" in formats and content[4:8] == b"ftyp":
        _load_heif_decoder()
        if _is_cut_heif(content):
            raise UnfitError("cut")
    else:
        formats = [name for name in formats if name != "HEIF"]
    return Image.open(io.BytesIO(content), formats=formats)


def _load_heif_decoder() -> None:
    try:
        from pillow_heif import register_heif_opener
    except ImportError:
        raise UnfitError("heif") from None
    register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)


def _is_cut_heif(content: bytes) -> bool:
    """A phone's picture is a grid of tiles, and the decoder paints the missing ones green without a word."""
    at = 0
    while at + 16 <= len(content):
        size, kind = int.from_bytes(content[at : at + 4]), content[at + 4 : at + 8]
        if size == 1:
            size = int.from_bytes(content[at + 8 : at + 16])
        size = size or len(content) - at  # the last box may leave it unsaid
        if kind == b"mdat":
            data = content[at : at + size]
            if len(data) < size or _ends_in_zeros(data):
                return True
        at += size
    return False


def _ends_in_zeros(data: bytes) -> bool:
    """As a download that stopped does. They would decode as a smear."""
    return len(data) - len(data.rstrip(b"\0")) > max(len(data) // 20, 4096)


def _webp_pixels(content: bytes) -> int:
    """Its decoder takes memory for the whole canvas before it tells the size."""
    kind, header = content[8:16], int.from_bytes(content[20:30], "little")
    if kind == b"WEBPVP8X":
        return ((header >> 32 & 0xFFFFFF) + 1) * ((header >> 56) + 1)
    if kind == b"WEBPVP8L":
        return ((header >> 8 & 0x3FFF) + 1) * ((header >> 22 & 0x3FFF) + 1)
    if kind == b"WEBPVP8 ":
        return (header >> 48 & 0x3FFF) * (header >> 64 & 0x3FFF)
    return 0


def tag(picture: Image.Image, number: int) -> object:
    """A value from its EXIF. Phones and editors write all manner of broken ones, which spoil no pixel."""
    with suppress(OSError, ValueError, SyntaxError, TypeError, struct.error):
        return picture.getexif().get(number)
    return None


def decoded(content: bytes, header: Image.Image, scale: float, most_pixels: int) -> Image.Image:
    """Upright, at that scale, in one of the modes L, LA, RGB and RGBA, and with no metadata."""
    size = (max(int(header.width * scale), 1), max(int(header.height * scale), 1))
    if header.format in ("JPEG", "MPO"):
        picture = _whole_jpeg(content, size, most_pixels)
    else:
        picture = _loaded(header, most_pixels)
    turn = _TURNS.get(tag(header, ExifTags.Base.Orientation))  # type: ignore[call-overload]
    picture = _in_plain_mode(picture)
    if picture.size != size:
        picture = picture.resize(size, Image.Resampling.LANCZOS)
    if turn is not None:
        picture = picture.transpose(turn)
    picture.info = {}
    return picture


def _loaded(picture: Image.Image, most_pixels: int) -> Image.Image:
    if picture.width * picture.height > most_pixels:
        raise UnfitError("pixels")
    picture.load()
    return picture


def _whole_jpeg(content: bytes, size: tuple[int, int], most_pixels: int) -> Image.Image:
    def reduced(data: bytes) -> Image.Image:
        picture = Image.open(io.BytesIO(data), formats=["JPEG"])
        picture.draft(None, size)
        return _loaded(picture, most_pixels)

    scans = scans_of(content)
    with_noise = _tones(reduced(scans.padded()))
    picture = reduced(scans.closed())
    if scans.lacks_detail or _tones(picture) != with_noise:
        raise UnfitError("cut")
    return picture


def _tones(picture: Image.Image) -> list[int]:
    spare = min(_SPARE_ROWS, picture.height // 50)
    return picture.crop((0, 0, picture.width, picture.height - spare)).histogram()


def _in_plain_mode(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I"):
        return _in_eight_bits(picture)
    mode = "L" if picture.mode in ("1", "L", "LA") else "RGB"
    if picture.has_transparency_data:
        mode += "A"
    return picture if picture.mode == mode else picture.convert(mode)


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """A plain conversion would clip a scanner's 16 bits to white. Some scanners fill only 12 or fewer."""
    _darkest, lightest = picture.getextrema()
    step = 256 if lightest >= 4096 else max(lightest, 1) / 255  # type: ignore[operator]
    return picture.point(lambda level: level / step).convert("L")
