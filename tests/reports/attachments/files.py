import io
from pathlib import Path

from PIL import Image

ORIENTATION, MAKE = 0x0112, 0x010F
PDF = b"%PDF-1.4\n%%EOF\n"


def picture(format="JPEG", size=(80, 40), orientation=1):
    """Red on the left and blue on the right, as the sensor stores it."""
    image = Image.new("RGB", size, "blue")
    image.paste("red", (0, 0, size[0] // 2, size[1]))
    exif, out = Image.Exif(), io.BytesIO()
    exif[ORIENTATION], exif[MAKE] = orientation, "SamplePhone"
    image.save(out, format, exif=exif)
    return out.getvalue()


def sample(name):
    return (Path(__file__).parent / name).read_bytes()


def saved(image, format, **options):
    out = io.BytesIO()
    image.save(out, format, **options)
    return out.getvalue()


def vast_webp(side=16383):
    """A plain picture of a few dozen bytes, whose header is changed to claim a square of that side."""
    content = bytearray(saved(Image.new("RGB", (1, 1)), "WEBP", lossless=True))
    content[21:25] = ((side - 1) | (side - 1) << 14).to_bytes(4, "little")
    return bytes(content)
