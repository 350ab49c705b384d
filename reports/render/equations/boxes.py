"""Lays notation out as boxes, from the font's advance widths. The origin is on the baseline."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from calculations.formula import notation as n

from ..fonts import spelled, text_width
from ..page import SIZE
from ..typography import powers_apart
from . import shapes
from .signs import Stack, is_relation, is_tall, is_unary, slashed

# In ems. The axis is the height of a minus sign, and so of a fraction's bar.
ASCENT, DESCENT, AXIS, RULE, SCRIPT = 0.70, 0.21, 0.33, 0.045, 0.7
SUBSCRIPT_DROP, SLANT = 0.2, 0.08


class Text(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    italic: bool
    bold: bool = False


@dataclass(frozen=True)
class Box:
    width: float
    ascent: float = 0
    descent: float = 0
    texts: tuple[Text, ...] = ()
    outlines: tuple[shapes.Outline, ...] = ()


def text_box(text: str, size: float = SIZE, italic: bool = False) -> Box:
    text = spelled(text)
    texts = (Text(0, 0, text, size, italic),)
    return Box(text_width(text, italic) * size, ASCENT * size, DESCENT * size, texts)


def placed(width: float, *parts: tuple[Box, float, float]) -> Box:
    """One box holding the given ones, each moved right by x and down by y."""
    return Box(
        width,
        max((box.ascent - y for box, _, y in parts), default=0),
        max((box.descent + y for box, _, y in parts), default=0),
        tuple(
            Text(t.x + x, t.y + y, t.text, t.size, t.italic, t.bold) for box, x, y in parts for t in box.texts
        ),
        tuple(shapes.moved(outline, x, y) for box, x, y in parts for outline in box.outlines),
    )


def _beside(boxes: Iterable[Box]) -> Box:
    parts, x = [], 0.0
    for box in boxes:
        parts.append((box, x, 0.0))
        x += box.width
    return placed(x, *parts)


@lru_cache(maxsize=2048)
def lay_out(node: n.Node, size: float = SIZE) -> Box:
    match node:
        case n.Symbol():
            return _symbol(node, size)
        case n.Number(text):
            return text_box(text, size)
        case n.Operator(sign):
            gap = size * (0.27 if is_relation(node) else 0.17 if sign == "·" else 0.22)
            return _beside([Box(0 if sign == ";" else gap), text_box(sign, size), Box(gap)])
        case n.Function(name):
            return _beside([text_box(name, size), Box(0.15 * size)])
        case n.UnitLabel(text):
            pieces = (_raised(t, size) if up else text_box(t, size) for t, up in powers_apart(text))
            return _beside([Box(0.25 * size), *pieces])
        case Stack(lines):
            return _stack([lay_out(line, size) for line in lines], size)
        case n.Row(items):
            return _beside(_item(items, index, size) for index in range(len(items)))
        case n.Fraction(top, bottom):
            return _fraction(lay_out(top, size), lay_out(bottom, size), size)
        case n.Superscript(base, exponent):
            return _power(base, lay_out(slashed(exponent), SCRIPT * size), size)
        case n.Radical(body, degree):
            return _radical(lay_out(body, size), degree, size)
        case n.Fence(body, opening, closing):
            inside = lay_out(body, size)
            left, right = (_bracket(sign, inside, is_tall(body), size) for sign in (opening, closing))
            return _beside([left, inside, right])


def _raised(text: str, size: float) -> Box:
    box = text_box(text, SCRIPT * size)
    return placed(box.width, (box, 0, -0.42 * size))


def _item(items: tuple[n.Node, ...], index: int, size: float) -> Box:
    item = items[index]
    if isinstance(item, n.Operator) and is_unary(items, index):
        return text_box(item.sign, size)
    return lay_out(item, size)


def _symbol(node: n.Symbol, size: float) -> Box:
    runs = [("".join(letters), italic) for italic, letters in groupby(node.base, n.is_italic)]
    # A slanted letter leans out of its own width; the f does so on both sides.
    lean = size * (0.15 if node.base.endswith("f") else 0.03)
    boxes = [Box(0.1 * size if node.base.startswith("f") else 0)]
    for text, italic in runs:
        boxes += [text_box(text, size, italic), Box(lean if italic else 0)]
    if not node.subscript:
        return _beside(boxes)
    base, below = _beside(boxes[:-1]), text_box(node.subscript, SCRIPT * size)
    start = base.width + 0.02 * size
    return placed(start + below.width + 0.02 * size, (base, 0, 0), (below, start, SUBSCRIPT_DROP * size))


def _power(base: n.Node, exponent: Box, size: float) -> Box:
    box = lay_out(base, size)
    start = box.width
    if isinstance(base, n.Symbol):  # over the subscript, not after it
        start = lay_out(n.Symbol(base.base), size).width + SLANT * size
    rise = max(0.42 * size, box.ascent - 0.42 * size, exponent.descent + 0.25 * size)
    return placed(max(box.width, start + exponent.width), (box, 0, 0), (exponent, start, -rise))


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    width, margin = max(top.width, bottom.width) + 0.24 * size, 0.06 * size
    axis, half = AXIS * size, RULE * size / 2
    # The least shifts keep the numerators of neighbouring fractions on one baseline.
    rise = axis + half + max(top.descent + 0.1 * size, 0.44 * size)
    drop = half - axis + max(bottom.ascent + 0.13 * size, 0.92 * size)
    bar = Box(width, outlines=(shapes.rule(0, -axis - half, width, 2 * half),))
    return placed(
        width + 2 * margin,
        (top, margin + (width - top.width) / 2, -rise),
        (bar, margin, 0),
        (bottom, margin + (width - bottom.width) / 2, drop),
    )


def _stack(lines: list[Box], size: float) -> Box:
    width, gap = max(line.width for line in lines), 0.3 * size
    height = sum(line.ascent + line.descent + gap for line in lines) - gap
    parts, y = [], -AXIS * size - height / 2
    for line in lines:
        parts.append((line, (width - line.width) / 2, y + line.ascent))
        y += line.ascent + line.descent + gap
    return placed(width, *parts)


def _radical(body: Box, degree: str, size: float) -> Box:
    top, bottom = -body.ascent - 0.2 * size, body.descent
    sign_width = 0.55 * size + 0.05 * (bottom - top)
    width = sign_width + body.width + 0.14 * size
    sign = Box(width, -top, bottom, outlines=(shapes.radical(sign_width, width, top, bottom, size),))
    root = placed(width + 0.06 * size, (sign, 0, 0), (body, sign_width + 0.06 * size, 0))
    if not degree:
        return root
    index = text_box(degree, 0.6 * size)
    start, y = max(index.width - 0.22 * size, 0), bottom - shapes.hook_height(bottom - top, size) - 0.1 * size
    return placed(start + root.width, (index, 0, y), (root, start, 0))


def _bracket(sign: str, body: Box, tall: bool, size: float) -> Box:
    if not sign:
        return Box(0)
    if sign in "()" and not tall:
        return text_box(sign, size)
    ascent, descent = body.ascent + 0.08 * size, body.descent + 0.02 * size
    if sign == "|":
        bar = shapes.rule(0.14 * size, -ascent, RULE * size, ascent + descent)
        return Box(0.32 * size, ascent, descent, outlines=(bar,))
    width = 0.33 * size + 0.04 * (ascent + descent)
    return Box(width, ascent, descent, outlines=(shapes.bracket(sign, width, -ascent, descent, size),))
