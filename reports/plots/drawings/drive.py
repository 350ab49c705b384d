"""The scheme of the release drive, with the arms of its three levers in their true ratios."""

import numpy as np
from django.utils.translation import gettext

from calculations.formula.numbers import show
from calculations.formula.text import Rich, fill

from ..geometry import Box, Spot
from ..sheet import BLACK, OUTLINE, SMALL, WHITE, Pen, Sheet
from .drafting import Sizes, arrowhead, centre_line, diameter, leader, section, upright_dimension
from .scheme import LINK, WIRE

ROD = -14  # the height of the line from the pedal to the fork
PEDAL, FORK, PETAL = 16, 114, 136  # where the levers stand
PEDAL_LENGTH, FORK_LENGTH, PETAL_LENGTH = 46, 40, 30

Part = tuple[str, Spot, Spot]  # a name, a spot on the part, and where its number stands


def draw(sheet: Sheet, sizes: Sizes) -> None:
    parts = _pedal(sheet, sizes["dr_pedal"])
    parts += _cylinders(sheet, sizes) if "dr_p" in sizes else _rod(sheet)
    parts += _booster(sheet, sizes["dr_D_boost"]) if "dr_D_boost" in sizes else []
    parts += _fork(sheet, sizes["dr_fork"]) + _clutch(sheet, sizes["ds_lever"], _axis(sizes["dr_fork"]))
    for number, (_name, spot, elbow) in enumerate(parts, 1):
        leader(sheet, spot, elbow, str(number))
        sheet.circle(spot, 0.45, None, BLACK)
    key = [f"{number} — {name}" for number, (name, _spot, _elbow) in enumerate(parts, 1)]
    ratios = fill(
        "$a_2$/$a_1$ = {pedal};  $b_2$/$b_1$ = {fork};  $c_2$/$c_1$ = {petal}",
        pedal=show(sizes["dr_pedal"]),
        fork=show(sizes["dr_fork"]),
        petal=show(sizes["ds_lever"], 3),
    )
    lines: list[Rich | str] = [ratios, "; ".join(key[:4]) + ";", "; ".join(key[4:])]
    bottom = sheet.extent.bottom
    for row, line in enumerate(lines):
        sheet.text(line, (80, bottom - 6 - 5 * row), (0.5, 0), SMALL)


def _drawable(ratio: float) -> float:
    """A far-fetched ratio would leave no room for an arm's dimension."""
    return float(np.clip(ratio, 1.3, 7))


def _pin(sheet: Sheet, at: Spot) -> None:
    sheet.circle(at, 0.9, WIRE, WHITE)


def _support(sheet: Sheet, at: Spot, side: int) -> None:
    x, y = at
    wall = x + 4 * side
    sheet.shape([at, (wall, y + 2), (wall, y - 2)], WIRE)
    sheet.line((wall, y - 3), (wall, y + 3), pen=WIRE)
    sheet.hatch(
        Box(min(wall, wall + 1.5 * side), y - 3, max(wall, wall + 1.5 * side), y + 3).corners, gap=0.9
    )
    _pin(sheet, at)


def _arm(sheet: Sheet, x: float, ends: tuple[float, float], line: float, name: str) -> None:
    upright_dimension(sheet, (x, ends[0]), (x, ends[1]), line, fill(f"${name}$"))


def _pedal(sheet: Sheet, ratio: float) -> list[Part]:
    pivot = ROD - PEDAL_LENGTH / _drawable(ratio)
    pad = pivot + PEDAL_LENGTH
    sheet.line((PEDAL, pivot), (PEDAL, pad), pen=LINK)
    sheet.line((PEDAL - 0.8, pad - 3), (PEDAL - 0.8, pad + 3), pen=Pen(1.2))
    _support(sheet, (PEDAL, pivot), 1)
    _pin(sheet, (PEDAL, ROD))
    sheet.line((PEDAL - 9, pad + 1.5), (PEDAL - 3, pad + 1.5))
    arrowhead(sheet, (PEDAL - 1.6, pad + 1.5), 0)
    sheet.text(fill("$F$"), (PEDAL - 6, pad + 3), (0.5, 0), SMALL)
    _arm(sheet, PEDAL, (pivot, ROD), PEDAL - 6, "a_1")
    _arm(sheet, PEDAL, (pivot, pad), PEDAL - 13.5, "a_2")
    return [(gettext("pedal"), (PEDAL, pad - 9), (PEDAL + 7, pad))]


def _rod(sheet: Sheet) -> list[Part]:
    sheet.line((PEDAL + 0.9, ROD), (FORK, ROD), pen=LINK)
    return [(gettext("rod or cable"), (52, ROD), (57, ROD + 12))]


def _cylinder(sheet: Sheet, closed: float, mouth: float, radius: float, y: float = ROD) -> float:
    """Returns the place of its piston."""
    piston = (closed + mouth) / 2
    sheet.line(
        (mouth, y + radius), (closed, y + radius), (closed, y - radius), (mouth, y - radius), pen=OUTLINE
    )
    sheet.shape(Box(piston - 1, y - radius + 0.5, piston + 1, y + radius - 0.5).corners, None, BLACK)
    return piston


def _cylinders(sheet: Sheet, sizes: Sizes) -> list[Part]:
    scale = 4.5 / max(sizes["dr_master"], sizes["dr_slave"])
    master, slave = (max(scale * sizes[key], 2) for key in ("dr_master", "dr_slave"))
    sheet.line((PEDAL + 0.9, ROD), (_cylinder(sheet, 44, 29, master), ROD), pen=LINK)
    sheet.line((_cylinder(sheet, 60, 75, slave), ROD), (FORK, ROD), pen=LINK)
    sheet.lines([[(44, ROD + side), (60, ROD + side)] for side in (0.5, -0.5)], WIRE)
    for x, key in ((36.5, "dr_master"), (67.5, "dr_slave")):
        sheet.text(diameter(sizes[key]), (x, ROD - 9.5), (0.5, 0), SMALL)
    return [
        (gettext("master cylinder"), (41, ROD + master), (45, ROD + 14)),
        (gettext("slave cylinder"), (63, ROD + slave), (67, ROD + 14)),
    ]


def _booster(sheet: Sheet, bore: float) -> list[Part]:
    _cylinder(sheet, 80, 94, 7.5)
    sheet.line((83, ROD + 14), (83, ROD + 9))
    arrowhead(sheet, (83, ROD + 7.7), 270)
    sheet.text(diameter(float(np.ceil(bore))), (87, ROD - 12.5), (0.5, 0), SMALL)
    return [(gettext("air booster"), (90, ROD + 7.5), (91, ROD + 18))]


def _fork(sheet: Sheet, ratio: float) -> list[Part]:
    # The pivot is at the far end, so the bearing moves the way that the rod does.
    pivot = ROD + FORK_LENGTH
    axis = _axis(ratio)
    sheet.line((FORK, ROD), (FORK, pivot), pen=LINK)
    _support(sheet, (FORK, pivot), 1)
    _pin(sheet, (FORK, ROD))
    _pin(sheet, (FORK, axis))
    _arm(sheet, FORK, (axis, pivot), FORK - 5, "b_1")
    _arm(sheet, FORK, (ROD, pivot), FORK - 12, "b_2")
    return [(gettext("release fork"), (FORK, ROD + 4), (FORK + 5, ROD - 8))]


def _axis(fork_ratio: float) -> float:
    return ROD + FORK_LENGTH * (1 - 1 / _drawable(fork_ratio))


def _clutch(sheet: Sheet, ratio: float, axis: float) -> list[Part]:
    """Its upper half. The bearing pushes the petal's tip, so the spring's rim lets the plate go."""
    tip, rim = axis + 4, axis + 4 + PETAL_LENGTH
    pivot = rim - PETAL_LENGTH / (1 + _drawable(ratio))
    centre_line(sheet, (FORK + 2, axis), (PETAL + 28, axis))
    sheet.line((FORK + 0.9, axis), (PETAL - 7, axis), pen=LINK)
    sheet.shape(Box(PETAL - 7, axis - 6, PETAL - 2, axis + 6).corners, WIRE, WHITE)
    for y in (axis - 3.6, axis + 3.6):
        sheet.circle((PETAL - 4.5, y), 1.5, WIRE)
    sheet.line((PETAL, tip), (PETAL, rim), pen=LINK)
    _support(sheet, (PETAL, pivot), -1)
    sheet.line((PETAL, rim), (PETAL + 14, rim), pen=WIRE)
    section(sheet, Box(PETAL + 14, rim - 12, PETAL + 19, rim + 2).corners, gap=1.3)
    _arm(sheet, PETAL, (tip, pivot), PETAL + 9, "c_2")
    _arm(sheet, PETAL, (pivot, rim), PETAL + 9, "c_1")
    return [
        (gettext("release bearing"), (PETAL - 4.5, axis - 6), (PETAL - 1, axis - 15)),
        (gettext("diaphragm spring"), (PETAL, rim - 2), (PETAL - 4, rim + 7)),
        (gettext("pressure plate"), (PETAL + 17, rim), (PETAL + 20, rim + 7)),
    ]
