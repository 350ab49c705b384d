"""The scheme of a dry friction clutch with one or two driven discs, and the key to its parts."""

import numpy as np
from django.utils.translation import gettext

from ..geometry import Array, Box, Points, Spot, mirrored
from ..sheet import BLACK, OUTLINE, SMALL, WHITE, Pen, Sheet
from .drafting import Sizes, arrowhead, break_line, centre_line, leader, section

LINK = Pen(0.7)
WIRE = Pen(0.35)
FACE = 7  # of the flywheel
STAGE = 10  # a driven disc and a plate
SHELF = 40


def draw(sheet: Sheet, sizes: Sizes) -> None:
    discs = 2 if sizes["z_m"] > 2 else 1
    back = FACE + STAGE * discs  # of the pressure plate
    _shafts(sheet, back)
    for stage in range(discs):
        _disc_and_plate(sheet, FACE + STAGE * stage)
    _cover(sheet, back)
    _actuation(sheet, back)
    centre_line(sheet, (-14, 0), (back + 37, 0))

    # Clockwise, so that the numbers are easy to find: a part, a spot on it, and the x of its shelf.
    above: list[tuple[str, Spot, float]] = [
        (gettext("crankshaft"), (-6, 2), -12),
        (gettext("flywheel"), (3, 27), -2),
        (gettext("driven disc with linings"), (FACE + 1.2, 26), 8),
        *[(gettext("middle plate"), (FACE + 7.5, 26), 17.0)] * (discs - 1),
        (gettext("pressure plate"), (back - 2.5, 26), back),
        (gettext("pressure spring"), (back + 7, 25), back + 10),
        (gettext("cover"), (back + 15, 28), back + 20),
        (gettext("gearbox input shaft"), (back + 30, 1.2), back + 33),
        (gettext("pedal"), (back + 44, 16.1), back + 46),
    ]
    below: list[tuple[str, Spot, float]] = [
        (gettext("release fork"), (back + 23, -21), back + 29),
        (gettext("release bearing"), (back + 11.5, -6.6), back + 20),
        (gettext("release lever"), (back + 5.7, -10), back + 10),
        (gettext("hub"), (FACE + 6, -3.6), 15),
        (gettext("torsional damper"), (FACE + 2.5, -10.5), 4),
    ]
    parts = [(*part, SHELF) for part in above] + [(*part, -SHELF - 2) for part in below]
    for number, (name, spot, x, y) in enumerate(parts, 1):
        leader(sheet, spot, (x, y), str(number))
        sheet.circle(spot, 0.45, None, BLACK)
        line = 5.4 * (len(parts) / 2 + 0.5 - number)
        sheet.text(f"{number} —", (back + 65, line), (1, 0.5), SMALL)
        sheet.text(name, (back + 66, line), (0, 0.5), SMALL)


def _both(points: Points) -> tuple[Array, Array]:
    return np.asarray(points, float), mirrored(points)


def _shafts(sheet: Sheet, back: float) -> None:
    rim = back - 3
    half = [(0, 34), (rim, 34), (rim, 30), (FACE, 30), (FACE, 14.5), (4.5, 14.5), (4.5, 1.2), (2, 1.2)]
    section(sheet, np.vstack([half, mirrored(half)[::-1]]))
    sheet.line((-11, 3.5), (0, 3.5), (0, -3.5), (-11, -3.5), pen=OUTLINE)
    break_line(sheet, (-11, -3.5), (-11, 3.5))
    end = back + 34
    sheet.lines(_both([(2, 0), (2, 1.2), (6, 1.2), (6, 2.3), (end, 2.3)]), OUTLINE)
    sheet.lines(_both([(6, 1.5), (back + 3, 1.5), (back + 4, 2.3)]))
    break_line(sheet, (end, -2.3), (end, 2.3))


def _disc_and_plate(sheet: Sheet, x: float) -> None:
    for left in (x, x + 3):
        for lining in _both(Box(left, 16, left + 2, 28).corners):
            sheet.hatch(lining, gap=0.8)
            sheet.hatch(lining, angle=-45, gap=0.8)
            sheet.shape(lining, WIRE)
    sheet.lines(_both([(x + 2.5, 4.8), (x + 2.5, 28)]), LINK)
    for hub in _both(Box(x - 0.5, 2.3, x + 7.5, 4.8).corners):
        section(sheet, hub, -45, 0.9)
    for y in (10.5, -10.5):
        sheet.circle((x + 2.5, y), 2.1, WIRE, WHITE)
        sheet.circle((x + 2.5, y), 1.3, WIRE)
    for plate in _both(Box(x + 5, 15, x + STAGE, 28).corners):
        section(sheet, plate, -45, 1.3)


def _cover(sheet: Sheet, back: float) -> None:
    wall = back + 15
    sheet.lines(_both([(back - 3, 32), (wall - 2, 32), (wall, 30), (wall, 14), (back + 5, 14)]), LINK)
    swing = [0, *(2.6 * (-1) ** np.arange(8)), 0]
    xs = [back, *np.linspace(back + 0.9, wall - 0.9, 8), wall]
    sheet.lines(_both(np.column_stack([xs, np.add(swing, 25)])), WIRE)
    # The bearing pushes the lever's inner end forward, so its outer end draws the plate back.
    sheet.lines(
        _both([(back, 18.5), (back + 5, 18.5), (back + 5, 14), (back + 6.5, 5.5), (back + 8.3, 5.5)]), LINK
    )
    for y in (18.5, 14, -14, -18.5):
        _pin(sheet, (back + 5, y))


def _actuation(sheet: Sheet, back: float) -> None:
    for race in _both(Box(back + 9.3, 3.8, back + 13.7, 7.6).corners):
        sheet.shape(race, WIRE)
        sheet.circle(race.mean(axis=0), 1.2, WIRE)
    collar = [(10, 2.3), (26, 2.3), (26, 6.5), (24.4, 6.5), (24.4, 3.8), (21.6, 3.8), (21.6, 6.5), (20, 6.5)]
    for sleeve in _both(np.add([*collar, (20, 3.8), (10, 3.8)], (back, 0))):
        section(sheet, sleeve, gap=0.9)
    fork, pedal = back + 23, back + 42
    sheet.line((fork, -5), (fork, -27), (pedal, -27), (pedal, 10), (pedal + 3, 14), pen=LINK)
    sheet.line((pedal + 1.6, 17), (pedal + 4.4, 11), pen=Pen(1.2))
    sheet.line((pedal + 10, 17.3), (pedal + 4.5, 14.7))
    arrowhead(sheet, (pedal + 3.8, 14.4), 205)
    for x, y in ((fork, -15), (pedal, -19)):
        sheet.shape([(x, y), (x + 4, y + 2), (x + 4, y - 2)], WIRE)
        sheet.line((x + 4, y - 3), (x + 4, y + 3), pen=WIRE)
        sheet.hatch(Box(x + 4, y - 3, x + 5.5, y + 3).corners, gap=0.9)
        _pin(sheet, (x, y))
    for spot in ((fork, -5.2), (fork, -27), (pedal, -27)):
        _pin(sheet, spot)


def _pin(sheet: Sheet, at: Spot) -> None:
    sheet.circle(at, 0.9, WIRE, WHITE)
