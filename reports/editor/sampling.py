"""One section worked for a sample variant, as a student's report has it."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.editions.samples import NUMBERS, sample_row
from calculations.methods.inputs import InputError
from calculations.methods.items import Section
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from reports.document.model import Block
from reports.document.steps import section_blocks
from reports.render.html import block_html


@dataclass
class Sample:
    number: int
    solution: Solution | None = None
    fault: str = ""  # why there is no solution
    blocks: dict[Any, list[Block]] = field(default_factory=dict)

    def html(self, item: Any) -> SafeString:
        return SafeString("".join(block_html(block) for block in self.blocks.get(item, ())))


def sample_choices() -> list[tuple[int, str]]:
    kinds = (_("car"), _("truck in normal conditions"), _("truck in heavy conditions"))
    return [(number, f"№ {number}: {kind}") for number, kind in zip(NUMBERS, kinds, strict=True)]


def number_for(asked: str | None, section: Section) -> int:
    """The one asked for, or else the first that the section is for."""
    suitable = (number for number in NUMBERS if section.when is None or _is_for(section, number))
    return next((number for number in NUMBERS if str(number) == asked), None) or next(suitable, NUMBERS[0])


def _is_for(section: Section, number: int) -> bool:
    try:
        return section.is_for(sample_row(number, {}))
    except KeyError:
        return True


def worked(method: Method, section: Section, number: int, columns: dict[str, float]) -> Sample:
    try:
        solution = solve(sample_row(number, columns), {}, [section.key], method)
    except InputError as error:
        return Sample(number, fault=str(error))
    return Sample(number, solution, blocks=dict(section_blocks(solution, section)))
