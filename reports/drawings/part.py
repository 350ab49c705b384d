"""What is drawn of one part, before it has a sheet and a scale."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from .drafting import View
from .papers import Paper

STEEL = 7.85e-6  # kg/mm³


class ImpossiblePart(Exception):
    """No such part can be made; the message says why, and what to change."""


@dataclass(frozen=True)
class Part:
    material: str
    mass: float  # kg
    notes: Sequence[str]
    projections: Callable[[float], list[View]]  # at a scale; they are placed together
    extras: Sequence[View]  # details and diagrams, each at its own scale and placed by itself
    papers: Sequence[tuple[Paper, float]]  # formats and scales, the best first


def to_step(size: float, step: float) -> float:
    return round(size / step + 1e-9) * step


def detail_letters() -> tuple[str, str]:
    return pgettext("a view on a drawing", "A"), pgettext("a view on a drawing", "B")


def reference_note() -> str:
    return _("* Sizes for reference.")


def assumed_note() -> str:
    return _("** Sizes chosen by design, not calculated.")


def tolerance_note() -> str:
    return _("Tolerances and surface roughness are to be set at the detail design stage.")


def holes(count: int, mark: str = "") -> str:
    """The pattern of a dimension that stands for several holes."""
    return _("%(count)s holes %(diameter)s") % {"count": count, "diameter": f"Ø<>{mark}"}
