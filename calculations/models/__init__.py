from .teaching import Assignment, Event, Group, Lab, Membership, Mode, Reveal, Stage
from .variants import Variant, VariantTable

__all__ = [
    "Assignment",
    "Event",
    "Group",
    "Lab",
    "Membership",
    "Mode",
    "Reveal",
    "Stage",
    "Variant",
    "VariantTable",
]
