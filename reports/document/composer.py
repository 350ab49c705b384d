"""Keeps a report's running state: numbering, the symbols explained so far, and the works cited."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _

from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, Run, capitalised, fill, plain
from calculations.formula.tree import Quantity, Values
from calculations.formula.units import NONE
from calculations.formula.words import Words
from calculations.methods.items import Finding, Grid, Prose, extras_of
from calculations.methods.known import NEWEST
from calculations.methods.method import Method
from calculations.methods.pictures import Picture

from .model import Block, FigureBlock, Heading, Listing, Paragraph, TableBlock

_DASHES = ("– ", "- ", "— ", "• ")


class Composer:
    def __init__(
        self,
        values: Values,
        references: Mapping[str, str],
        chapter: int = 0,
        method: Method = NEWEST,
        own_numbers: bool = False,
    ) -> None:
        self.method = method
        self.values = values
        self.chapter = chapter
        self.appendix = ""  # its letter, which then stands in place of the chapter's number
        self.own_numbers = own_numbers  # the values are a student's, and nothing may be computed for them
        self.has_form = False  # a department's; without one, the wording is that of version 0.1
        self.misprints = True  # whether it remarks on the printed manual's faults, as a page does
        self.brief = False
        self.aliases: dict[str, Quantity] = {}  # steps that only rename a quantity, which a legend then says
        self.explained: set[str] = set()
        self.cited: list[str] = []
        self.entries = {key: references.get(key, str(entry)).strip() for key, entry in method.works.items()}
        self._counts: Counter[tuple[str, str]] = Counter()

    def heading(self, title: object, anchor: str) -> Heading:
        self.chapter += 1
        return Heading(str(title), anchor, number=str(self.chapter))

    def subheading(self, title: object, anchor: str) -> Heading:
        return Heading(str(title), anchor, 2, self.number("subheading"))

    def number(self, kind: str) -> str:
        part = self.appendix or str(self.chapter)
        self._counts[part, kind] += 1
        return f"{part}.{self._counts[part, kind]}"

    def cite(self, work: str) -> str:
        """[n], in the order of first mention; nothing for a work that the teacher dropped."""
        if not self.entries[work]:
            return ""
        if work not in self.cited:
            self.cited.append(work)
        return f"[{self.cited.index(work) + 1}]"

    def cite_entry(self, entry: str) -> str:
        """For a reference that someone typed. One that is listed already keeps its number."""
        keys = (key for key in (*self.cited, *self.entries) if self.entries[key] == entry)
        key = next(keys, f"typed:{entry}")
        self.entries[key] = entry
        return self.cite(key)

    def has_cited(self, entry: str) -> bool:
        return any(self.entries[work] == entry for work in self.cited)

    def text(self, template: Words, **extra: str | Rich) -> Rich:
        """Raises MissingValue."""
        source = str(template)
        for work in self.method.works:
            if f"{{{work}}}" in source:
                citation = self.cite(work)
                source = source.replace(f" {{{work}}}", citation and f"\u00a0{citation}")
        return fill(source, self.method.quantities, self.values, **extra)

    def prose(self, prose: Prose) -> Rich:
        """Raises KeyError where its numbers are missing, or it has nothing to say."""
        if self.own_numbers and isinstance(prose, Finding) and prose.work_out:
            raise KeyError(prose.key)
        return self.text(self._wording(prose), **extras_of(prose, self.values))

    def _wording(self, prose: Prose) -> Words:
        if self.misprints or not prose.is_on_the_manual:
            return prose.text
        if not prose.neutral:
            raise KeyError(prose.key)
        return prose.neutral

    def table(self, key: str, caption: Words, mention: Words, grid: Grid) -> list[Block]:
        number = self.number("table")
        # Columns of words are aligned left, and those of numbers centred.
        full = [row for row in grid.rows if len(row) > 1]
        wordy = (0,) if any(len(row[0][0].text) > 12 for row in full if row[0]) else ()
        table = TableBlock(key, _("Table"), number, self.text(caption), grid, wordy)
        return [Paragraph(self.text(mention, ref=number)), table]

    def figure(self, key: str, caption: Words, mention: Words, picture: Picture) -> list[Block]:
        number = self.number("figure")
        if self.brief:  # the full mention leans on the sentences before it
            mention = _("The plot is in Figure {ref}.")
        figure = FigureBlock(key, _("Figure"), number, self.text(caption), picture)
        return [Paragraph(self.text(mention, ref=number)), figure]


def punctuated(clauses: Sequence[Rich]) -> tuple[Rich, ...]:
    """A list's lines: semicolons, and a full stop after the last."""
    return tuple(
        (*clause, Run("." if index == len(clauses) else ";")) for index, clause in enumerate(clauses, 1)
    )


def joined(parts: Iterable[Rich], between: Run) -> Rich:
    return tuple(run for part in parts if part for run in (between, *part))[1:]


def quantity_name(quantity: Quantity) -> Rich:
    """A table's first cell: the name, with its unit."""
    return plain(capitalised(quantity.name) + ("" if quantity.unit is NONE else f",{NBSP}{quantity.unit}"))


def sentence(*parts: Rich) -> Rich:
    first, *rest = (run for part in parts for run in part)
    return (first if first.italic else Run(capitalised(first.text)), *rest)


def typed_text(text: str) -> list[Block]:
    """What a person typed: a paragraph a line, and a list where lines start with a dash."""
    blocks: list[Block] = []
    for line in _lines(text):
        if not line.startswith(_DASHES):
            blocks.append(Paragraph(plain(line), leads=line.endswith(":")))
        elif blocks and isinstance(last := blocks[-1], Listing):
            blocks[-1] = Listing((*last.entries, plain(line[2:])))
        else:
            blocks.append(Listing((plain(line[2:]),)))
    return blocks


def _lines(text: str) -> Iterable[str]:
    return filter(None, map(str.strip, text.splitlines()))
