"""What the teacher has changed in a roster's preview.

The page carries, signed, the changes so far and what it showed. Whatever comes back different is a new
change, so a row that was not touched follows a new column or order, and one that was stays as typed.
"""

from dataclasses import asdict, dataclass, field
from typing import Any

from django.core import signing
from django.http import QueryDict

from calculations.tables.student_lists.items import Corrections
from calculations.tables.student_lists.naming import FIELDS

_SALT = "variants.roster"
_LONGEST = 600  # past any name or address, so that the reader can say that one is too long


@dataclass
class Edits:
    swap: bool = False
    group: str | None = None
    ticks: dict[str, bool] = field(default_factory=dict)
    names: dict[str, list[str]] = field(default_factory=dict)
    accounts: dict[str, int] = field(default_factory=dict)
    # What the page showed: a digest of all that decides how it is read, and each row by its key.
    layout: str = ""
    rows: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def corrections(self) -> Corrections:
        return Corrections(self.swap, self.group, self.ticks, self.names)

    @property
    def token(self) -> str:
        return signing.dumps(asdict(self), salt=_SALT, compress=True)

    def take_row(self, key: str, shown: dict[str, Any], posted: QueryDict) -> None:
        ticked = f"take_{key}" in posted
        if ticked != shown["taken"]:
            self.ticks[key] = ticked
        if shown["names"]:
            was = dict(zip(FIELDS, shown["names"], strict=True))
            typed = [posted.get(f"{name}_{key}", old)[:_LONGEST].strip() for name, old in was.items()]
            if typed != shown["names"]:
                self.names[key] = typed
        account = posted.get(f"account_{key}", "")
        if account.isdecimal() and len(account) < 12 and int(account) != shown["account"]:
            self.accounts[key] = int(account)


def posted_edits(posted: QueryDict) -> Edits:
    """None at all for a new file, or for another sheet of it."""
    try:
        edits = Edits(**signing.loads(posted.get("edits", ""), salt=_SALT))
    except signing.BadSignature:
        return Edits()
    if posted.get("sheet") != posted.get("mapped_sheet"):
        return Edits()
    for key, shown in edits.rows.items():
        edits.take_row(key, shown, posted)
    edits.swap ^= "swap" in posted
    # With no list of groups on the page, as after its column is left out, there is nothing to pick.
    edits.group = posted.get("only_group")
    return edits
