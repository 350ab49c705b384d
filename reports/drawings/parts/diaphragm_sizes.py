"""The diaphragm spring's sizes, with the rules for those that the method doesn't give."""

import math
from dataclasses import dataclass

from ..part import to_step


@dataclass(frozen=True)
class Diaphragm:
    b: float
    a: float
    c: float
    e: float
    h: float
    H: float
    count: int
    fullness: float

    @property
    def window(self) -> float:
        """Its diameter: what the petals' fullness leaves of the circle at their roots."""
        return max(to_step((1 - self.fullness) * 2 * math.pi * self.a / self.count, 0.5), 3)

    @property
    def window_circle(self) -> float:
        return self.a - self.window / 2

    @property
    def slot(self) -> float:
        return to_step(self.window / 3, 0.5)

    @property
    def neck(self) -> float:
        """Where a slot meets its window, in degrees from the slot's middle."""
        return math.degrees(math.asin(self.slot / self.window))

    @property
    def angle(self) -> float:
        return math.atan(self.H / (self.b - self.a))

    @property
    def along_axis(self) -> float:
        """The thickness, as the edges show it."""
        return self.h / math.cos(self.angle)

    @property
    def volume(self) -> float:
        gap = math.pi * self.window**2 / 4 + self.slot * (self.a - self.window - self.e)
        return (math.pi * (self.b**2 - self.e**2) - self.count * gap) * self.along_axis

    def face(self, radius: float) -> complex:
        """A point of the hollow face, in the section."""
        return complex((self.b - radius) * math.tan(self.angle), radius)

    def band(self, inner: float, outer: float, s: float) -> list[complex]:
        near, far = self.face(inner), self.face(outer)
        return [s * point for point in (near, far, far + self.along_axis, near + self.along_axis)]
