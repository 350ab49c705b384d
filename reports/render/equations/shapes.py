"""Outlines of the signs that stretch. Coordinates are in points, with y growing downwards."""

from typing import TypeAlias

# A closed outline: a starting point, then a point for each straight piece or three for each curve.
Outline: TypeAlias = tuple[tuple[float, ...], ...]


def rule(x: float, y: float, width: float, height: float) -> Outline:
    return (x, y), (x + width, y), (x + width, y + height), (x, y + height)


def moved(outline: Outline, dx: float, dy: float) -> Outline:
    return tuple(tuple(v + (dy if i % 2 else dx) for i, v in enumerate(piece)) for piece in outline)


def bracket(sign: str, width: float, top: float, bottom: float, size: float) -> Outline:
    left, right = 0.1 * size, width - 0.04 * size
    if sign in "()":
        outline = _round(left, right, top, bottom, size)
    else:
        end, inwards = (top, 1) if sign in "⌈⌉" else (bottom, -1)
        far, stem, bar = top + bottom - end, left + 0.055 * size, end + inwards * 0.045 * size
        outline = (left, far), (left, end), (right, end), (right, bar), (stem, bar), (stem, far)
    if sign in "(⌈⌊":
        return outline
    return tuple(tuple(v if i % 2 else width - v for i, v in enumerate(piece)) for piece in outline)


def _round(left: float, right: float, top: float, bottom: float, size: float) -> Outline:
    """A crescent: thick in the middle and thin at the tips."""
    tip, thickness, reach = 0.025 * size, 0.075 * size, 0.24 * (bottom - top)
    # A cubic curve gets three quarters of the way to its control points.
    outer = right - tip - (right - tip - left) / 0.75
    inner = right - (right - left - thickness) / 0.75
    return (
        (right - tip, top),
        (outer, top + reach, outer, bottom - reach, right - tip, bottom),
        (right, bottom - tip),
        (inner, bottom - reach, inner, top + reach, right, top + tip),
    )


def radical(sign_width: float, width: float, top: float, bottom: float, size: float) -> Outline:
    """The hook, the long stroke, and the bar out to `width`."""
    thin, hook = 0.045 * size, bottom - hook_height(bottom - top, size)
    foot = 0.33 * size
    return (
        (0.03 * size, hook + 0.08 * size),
        (0.17 * size, hook),
        (foot + 0.01 * size, bottom - 0.16 * size),
        (sign_width - thin, top),
        (width, top),
        (width, top + thin),
        (sign_width - 0.2 * thin, top + thin),
        (foot + 0.015 * size, bottom),
        (foot - 0.02 * size, bottom),
        (0.11 * size, hook + 0.08 * size),
        (0.045 * size, hook + 0.115 * size),
    )


def hook_height(height: float, size: float) -> float:
    return min(0.5 * height, 0.75 * size)
