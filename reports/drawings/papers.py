"""The formats of ГОСТ 2.301."""

from typing import NamedTuple

from reports.frames.forms import LEFT_MARGIN, MARGIN, TURNED_BOX

from .shapes import Box


class Paper(NamedTuple):
    name: str
    width: int
    height: int

    @property
    def frame(self) -> Box:
        return Box(LEFT_MARGIN, MARGIN, self.width - MARGIN, self.height - MARGIN)

    @property
    def turn(self) -> int:
        """Of the repeated designation: ГОСТ 2.104 has 90° where a sheet over A4 stands upright."""
        return 90 if A4.width < self.width < self.height else 180

    @property
    def turned_box(self) -> Box:
        (long, short), frame = TURNED_BOX, self.frame
        if self.turn == 90:
            return Box(frame.right - short, frame.top - long, frame.right, frame.top)
        return Box(frame.left, frame.top - short, frame.left + long, frame.top)


A4 = Paper("A4", 210, 297)
A3 = Paper("A3", 420, 297)
A3_UPRIGHT = Paper("A3", 297, 420)
A2 = Paper("A2", 594, 420)
A1 = Paper("A1", 841, 594)
