from .teaching import Assignment, Event, Group, Lab, Membership, Mode, Reveal, Stage
from .variants import ShippedTable, Variant, VariantTable

__all__ = [
    "Assignment",
    "Event",
    "Group",
    "Lab",
    "Membership",
    "Mode",
    "Reveal",
    "ShippedTable",
    "Stage",
    "Variant",
    "VariantTable",
]
