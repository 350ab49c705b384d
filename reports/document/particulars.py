"""All that a report says beside the solution. Stored with a submission, as it then stood."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from .form import Form
from .model import TitlePage


@dataclass(frozen=True)
class Particulars:
    title_page: TitlePage = field(default_factory=TitlePage)
    # The teacher's texts; left empty, the default wording is used.
    aim: str = ""
    task: str = ""
    references: Mapping[str, str] = field(default_factory=dict)  # a key of WORKS: its entry, "" to drop it
    extra_references: str = ""  # one a line
    assumed: tuple[str, ...] = ()  # keys of variant data that are assumed, not known
    # The student's texts.
    conclusions: str = ""
    replies: tuple[tuple[str, str], ...] = ()  # a control question's text, and the answer
    own_references: str = ""  # one a line; the student's texts cite the first as [+1]
    # None in what was handed in with version 0.1, which keeps the wording and the look that it had.
    form: Form | None = field(default_factory=Form)
    # False in what was handed in with version 0.2, whose sources keep the numbers that they had.
    citation_lists: bool = True
    # True in what was handed in with version 0.2, which remarks on the printed manual's misprints.
    misprints: bool = False
    brief: bool = False  # a lab report with the working alone; a course project is always full

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {
            "assumed": list(self.assumed),
            "replies": [list(pair) for pair in self.replies],
            "form": self.form and self.form.as_json(),
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Particulars":
        nested = {
            "title_page": TitlePage(**stored.get("title_page", {})),
            "assumed": tuple(stored.get("assumed", ())),
            "replies": tuple((question, answer) for question, answer in stored.get("replies", ())),
            "form": Form.from_json(stored["form"]) if stored.get("form") else None,
        }
        return cls(**{"citation_lists": False, "misprints": True, **stored, **nested})
