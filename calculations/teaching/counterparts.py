"""Which lab of one group is which in another."""

from collections.abc import Sequence

from calculations.models import Lab


def counterparts(labs: Sequence[Lab], candidates: Sequence[Lab]) -> dict[Lab, Lab]:
    """For each lab that has one, the candidate that is most plainly the same lab."""
    found: dict[Lab, Lab] = {}
    for fields in (("number", "title"), ("title", "sections"), ("number", "sections"), ("number",)):
        for lab in labs:
            free = (each for each in candidates if each not in found.values())
            alike = [each for each in free if all(getattr(each, n) == getattr(lab, n) for n in fields)]
            if alike and lab not in found:
                found[lab] = alike[0]
    return found
