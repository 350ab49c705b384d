"""The hub's sizes, with the rules for those that the method doesn't give."""

import math
from dataclasses import dataclass

HOLES = 6


@dataclass(frozen=True)
class Hub:
    D: float
    d: float
    length: float
    count: int
    b: float  # of a shaft's tooth, and so of a groove in the hub

    @property
    def boss(self) -> float:
        return math.ceil(1.5 * self.D)

    @property
    def hole(self) -> float:
        return 5 if self.D <= 35 else 8

    @property
    def hole_circle(self) -> float:
        return self.boss + 3 * self.hole

    @property
    def flange(self) -> float:
        return self.boss + 6 * self.hole

    @property
    def thickness(self) -> float:
        return min(math.ceil(0.2 * self.D), self.length / 2)

    @property
    def volume(self) -> float:
        body = (self.boss**2 - self.d**2) * self.length
        flange = (self.flange**2 - self.boss**2 - HOLES * self.hole**2) * self.thickness
        return math.pi / 4 * (body + flange) - self.count * self.b * (self.D - self.d) / 2 * self.length
