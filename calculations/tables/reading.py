"""What was read from one sheet, and which of a file's sheets to take."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeAlias, TypeVar

from django.utils.translation import gettext as _

from .problems import Problem, quoted
from .sheets import Sheet

Record = TypeVar("Record")
# A person's own answer to "what is in this column?", by the column's place. "" leaves it out.
Chosen: TypeAlias = Mapping[int, str]


@dataclass(frozen=True)
class Column:
    place: int
    title: str
    meaning: str  # "" for one that isn't read
    sample: str

    @property
    def letter(self) -> str:
        """As a spreadsheet names it."""
        rounds, rest = divmod(self.place, 26)
        return (chr(64 + rounds) if rounds else "") + chr(65 + rest)

    @property
    def key(self) -> str:
        """The meaning without its unit or order: "m_a" of "m_a:t", and "k" of "extra:k"."""
        return self.meaning.removeprefix("extra:").partition(":")[0]

    @property
    def label(self) -> str:
        return quoted(self.title) or self.letter


@dataclass
class Reading(Generic[Record]):
    rows: list[Record] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    fit: int = 0  # how much the sheet looks like the kind of table that is wanted: 0, 1 or 2
    sheet: int = 0
    turned: bool = False  # its columns are the sheet's rows

    def label_of(self, key: str | None) -> str:
        """What the file calls the column with this key."""
        return next((column.label for column in self.columns if key and column.key == key), "")

    def skip(self, line: int, text: str) -> None:
        message = _("“%(text)s” is taken for a note, and left out.")
        self.warnings.append(Problem(message % {"text": quoted(text)}, line=line))


def describe(place: int, title: str, meaning: str, body: Sequence[Sequence[str]]) -> Column:
    values = list(dict.fromkeys(row[place] for row in body[:20] if row[place]))
    return Column(place, title, meaning, quoted("; ".join(values[:3])))


def sheet_label(sheets: Sequence[Sheet], index: int) -> str:
    return quoted(sheets[index].name) or _("Table %(number)s") % {"number": index + 1}


def read_best(
    read: Callable[[Sheet, Chosen], Reading[Record]],
    sheets: Sequence[Sheet],
    index: int | None = None,
    chosen: Chosen | None = None,
) -> Reading[Record]:
    """Reads the sheet at `index`, or else the first that fits best, naming any other that would do."""
    if index is not None:
        reading = read(sheets[index], chosen or {})
    else:
        readings = [read(sheet, {}) for sheet in sheets]
        index = max(range(len(sheets)), key=lambda at: (bool(readings[at].rows), readings[at].fit))
        reading = readings[index]
        others = [at for at, other in enumerate(readings) if at != index and other.fit and other.rows]
        if others:
            message = _("The file holds several tables. “%(read)s” was read, and these were not: %(others)s.")
            names = ", ".join(sheet_label(sheets, at) for at in others[:10])
            reading.warnings.insert(
                0, Problem(message % {"read": sheet_label(sheets, index), "others": names})
            )
    reading.sheet = index
    reading.warnings[:0] = [Problem(note) for note in sheets[index].notes]
    return reading
