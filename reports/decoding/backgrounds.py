"""What to put behind a picture with transparency, so that its ink shows."""

from PIL import Image, ImageFilter, ImageOps

WHITE = 255
_OTHERS = (32, 128, 192, 64)  # the first that hides the least is taken
_CONTRAST = 48  # levels of grey, within which ink is lost on a background
_NEGLIGIBLE = 0.005  # of the ink


def background_for(picture: Image.Image) -> int:
    """A level of grey: white, as a drawing is usually meant, unless ink would be lost on it."""
    if not picture.has_transparency_data:
        return WHITE
    alpha, grey = picture.getchannel("A"), picture.convert("L")
    rims = grey.histogram(_rims(alpha))
    if _lost(rims, WHITE) < _NEGLIGIBLE:
        return WHITE
    ink = grey.histogram(alpha)
    losses = {level: _lost(rims, level) + _lost(ink, level) for level in _OTHERS}
    return next(level for level in _OTHERS if losses[level] < min(losses.values()) + _NEGLIGIBLE)


def vanishes_on_white(picture: Image.Image) -> bool:
    if not picture.has_transparency_data:
        return False
    return _lost(picture.convert("L").histogram(picture.getchannel("A")), WHITE) > 1 - _NEGLIGIBLE


def flattened(picture: Image.Image, level: int) -> Image.Image:
    if not picture.has_transparency_data:
        return picture
    sheet = Image.new("L", picture.size, level).convert(picture.mode.removesuffix("A"))
    sheet.paste(picture, mask=picture)
    return sheet


def _rims(alpha: Image.Image) -> Image.Image:
    """Where ink borders on transparency. A white fill inside a dark outline is no such ink."""
    edges = alpha.filter(ImageFilter.FIND_EDGES).point(lambda step: 255 * (step > _CONTRAST))
    rims = Image.new("L", alpha.size)
    if min(alpha.size) > 2:  # the filter leaves the outermost pixels as they are
        rims.paste(ImageOps.crop(edges, 1), (1, 1))
    return rims


def _lost(histogram: list[int], background: int) -> float:
    near = histogram[max(background - _CONTRAST, 0) : background + _CONTRAST + 1]
    return sum(near) / max(sum(histogram), 1)
