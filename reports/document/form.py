"""The department's form of a report. A submission stores all of it, so a later change leaves it alone."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal, TypeAlias

Kind: TypeAlias = Literal["lab", "project"]
KINDS: tuple[Kind, ...] = ("lab", "project")
FIELD = re.compile(r"\{([^{}]*)\}")
FIELDS = ("kind", "year", "group", "number", "variant", "part")  # of a designation's pattern
TITLE_FIELDS = ("number", "variant", "group", "year")
DESIGNATION = "{kind}.{variant}.00.{part}"


@dataclass(frozen=True)
class Form:
    kind: Kind = "lab"
    frames: bool = False
    font_size: float = 14  # pt
    spacing: float = 1.5  # in Word's lines
    left: float = 25  # the margins, in mm
    right: float = 10
    top: float = 20
    bottom: float = 20
    head: str = ""  # the title page's top lines, one a line; empty for the ministry, institution, department
    lab_title: str = ""  # the lines in place of "REPORT on laboratory work", with any of TITLE_FIELDS
    project_title: str = ""
    signatures: tuple[tuple[str, str], ...] = ()  # further signers on the title page: a role and a name
    sign_lines: bool = False  # a line to sign on, beside each name
    logo: str = ""  # a PNG, in base 64
    designation: str = DESIGNATION
    organisation: str = ""  # a short name for the frame; empty for the department's
    inspector: str = ""  # the frame's "Standards" and "Approved"
    approver: str = ""
    manual: str = ""  # the department's own manual, as a reference

    @property
    def title(self) -> str:
        """The department's own for this kind of report, with its fields unfilled."""
        return (self.project_title if self.kind == "project" else self.lab_title).strip()

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"signatures": [list(pair) for pair in self.signatures]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Form":
        signatures = tuple((role, name) for role, name in stored.get("signatures", ()))
        return cls(**{**stored, "signatures": signatures})
