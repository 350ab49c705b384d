"""What an edition changes in its base, item by item."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculations.editions.edition import TASK, Edition, key_in
from calculations.editions.making.method import base_of, method_of

from .describing import in_full, task_lines, title_of
from .draft import section_of, seen_of


@dataclass(frozen=True)
class Difference:
    address: str
    key: str
    title: str
    section: str
    state: str  # "changed", "added" or "dropped"
    lines: list[tuple[str, Any, Any]]  # a label, before and after
    seen: str


def state_of(entry: dict[str, Any] | None) -> str:
    if not entry:
        return ""
    return "added" if "kind" in entry else "dropped" if entry.get("dropped") else "changed"


def differences_of(edition: Edition) -> list[Difference]:
    """In the method's order."""
    base, method = base_of(edition), method_of(edition)
    found = []
    for address in dict.fromkeys([TASK, *method.addresses, *base.addresses]):
        if not (entry := edition.entries.get(address)):
            continue
        old, new = base.addresses.get(address), method.addresses.get(address)
        if address == TASK:
            title, before, after = _("Aim and task"), dict(task_lines(base)), dict(task_lines(method))
        else:
            title = title_of(new or old)
            before = dict(in_full(old, base)) if old else {}
            after = dict(in_full(new, method)) if new else {}
        lines = [(label, before.get(label), after.get(label)) for label in after | before]
        section = section_of(address, method) or section_of(address, base)
        found.append(
            Difference(
                address,
                "" if ":" in address else key_in(address),
                title,
                str(section.title) if section else "",
                state_of(entry),
                [line for line in lines if line[1] != line[2]],
                seen_of(edition, address),
            )
        )
    return found


def inherited(edition: Edition) -> list[tuple[str, list[Difference]]]:
    return [(base.name, differences_of(base)) for base in edition.lineage[1:]]
