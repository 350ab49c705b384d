import io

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
