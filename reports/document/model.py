"""A report as every renderer receives it: translated, numbered, and with nothing left to compute."""

from dataclasses import dataclass
from typing import TypeAlias

from calculations.formula.notation import Row
from calculations.formula.text import Rich, Run
from calculations.methods.items import Grid, Status
from calculations.methods.pictures import Picture

from .form import Form


class PageCount(Run):
    """Stands for the number of pages, which only the format knows."""


@dataclass(frozen=True)
class Heading:
    """Level 1 is set in bold capitals; with no number it is centred."""

    text: str
    anchor: str
    level: int = 1
    number: str = ""
    new_page: bool = False
    subtitle: str = ""  # an appendix's title, on a line of its own


@dataclass(frozen=True)
class Paragraph:
    text: Rich
    leads: bool = False  # introduces the next block, so stays on its page
    status: Status | None = None  # a check's verdict, which a screen may colour


@dataclass(frozen=True)
class Formula:
    """Centred, with its number at the right. A long one breaks at an operator, repeating the sign."""

    row: Row
    number: str = ""
    key: str = ""  # the quantity or check that it gives
    ending: str = "."  # a comma where a Legend follows


@dataclass(frozen=True)
class Legend:
    """New symbols under a formula: finished lines, the first starting with "where"."""

    lines: tuple[Rich, ...]
    hanging: bool = True  # false for a list of symbols that stands by itself


@dataclass(frozen=True)
class Listing:
    entries: tuple[Rich, ...]
    numbered: bool = False


@dataclass(frozen=True)
class TableBlock:
    key: str
    label: str  # "Table"
    number: str
    caption: Rich
    grid: Grid
    text_columns: tuple[int, ...] = ()  # aligned left; the others are centred


@dataclass(frozen=True)
class FigureBlock:
    key: str
    label: str  # "Figure"
    number: str
    caption: Rich
    picture: Picture


Block: TypeAlias = Heading | Paragraph | Formula | Legend | Listing | TableBlock | FigureBlock


@dataclass(frozen=True)
class TitlePage:
    """Plain text, all of it. An empty field is left out, or left as a line to fill in by hand."""

    ministry: str = ""
    institution: str = ""
    department: str = ""
    subject: str = ""
    lab_number: str = ""
    topic: str = ""
    student: str = ""
    group: str = ""
    variant: str = ""
    teacher: str = ""
    city: str = ""
    year: str = ""


@dataclass(frozen=True)
class Stamp:
    """Leads a teacher from the paper to the stored submission."""

    code: str
    url: str
    submitted: str  # date and time, as printed


@dataclass(frozen=True)
class Document:
    language: str
    title_page: TitlePage
    blocks: tuple[Block, ...]
    draft: bool = False
    stamp: Stamp | None = None
    form: Form | None = None  # None: the look of version 0.1
    # A course project's sheets between the title page and the contents.
    assignment: tuple[Block, ...] = ()
    abstract: tuple[Block, ...] = ()
    brief: bool = False  # it has no contents, and its formulas stand closer
