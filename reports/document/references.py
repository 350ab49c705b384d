"""The list of references: real publications only, each cited where its subject comes up."""

import re
from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, capitalised, plain
from calculations.methods.items import Section
from calculations.methods.method import Method

from .citations import marks_beyond, renumbered
from .composer import Composer
from .model import Block, Heading, Listing, Paragraph
from .particulars import Particulars

MANUAL, STANDARD = "manual", "form"
_TYPED_NUMBER = re.compile(r"^(?:\[\+?\d{1,2}\]|\d{1,2}[.)])\s+")
# Each completes "on …". A record is cited for no more than this.
_SUBJECTS = {
    "vehicles": gettext_lazy("the design of vehicles"),
    "clutches": gettext_lazy("the clutches of manual transmissions"),
    "machine_parts": gettext_lazy("the design of springs and splines"),
    "disc_springs": gettext_lazy("the theory of the disc spring"),
    "transmissions": gettext_lazy("the choice of gear ratios"),
    "traction": gettext_lazy("a vehicle's traction and speed"),
    "ground_vehicles": gettext_lazy("the theory of ground vehicles"),
    "cone_paper": gettext_lazy("clutches with conical rings"),
}


def entries_of(method: Method, particulars: Particulars) -> dict[str, str]:
    """What each key cites. A work that the method only describes has no entry until a teacher gives one."""
    entries = dict.fromkeys((MANUAL, STANDARD, *method.works), "")
    entries |= {record.key: str(record.text) for record in method.records}
    department = particulars.form.manual if particulars.form else ""
    manual = particulars.references.get(MANUAL) or entries[MANUAL] or department
    entries |= {**particulars.references, MANUAL: manual}
    return {key: entry.strip() for key, entry in entries.items()}


def listed(text: str) -> list[str]:
    """Typed references, one a line, without the numbers that came with them from another list."""
    return [_TYPED_NUMBER.sub("", line.strip()) for line in text.splitlines() if line.strip()]


def unknown_marks(text: str, own_references: str) -> list[str]:
    """A student's citations that point to no line of their own references."""
    return marks_beyond(text, len(listed(own_references)))


def with_citations(text: str, particulars: Particulars, composer: Composer) -> str:
    """A student's text, with the report's own numbers in place of their marks."""
    own = listed(particulars.own_references)

    def number_of(line: int) -> int:
        return int(composer.cite_entry(own[line - 1]).strip("[]"))

    return renumbered(text, len(own), number_of, lists=particulars.citation_lists)


def basis(particulars: Particulars, composer: Composer) -> list[Block]:
    """What the work follows. It comes before any other citation, so that the manual is the first."""
    method, sentences = composer.method, []
    if manual := composer.cite(MANUAL):
        sentences.append(_("The work follows the department's manual %(source)s.") % {"source": manual})
    if method.is_edition:
        sentences.append(
            _("The calculation uses the edition “%(name)s” of the method.") % {"name": method.name}
        )
    if not composer.brief and (standard := composer.cite(STANDARD)):
        sentences.append(_("On the form of a report, see %(source)s.") % {"source": standard})
    # A record on no section's subject is an edition's general reading.
    placed = {key for section in method.outline for key in section.cites} | {MANUAL, STANDARD}
    general = [record.key for record in method.records if record.key not in placed and method.is_edition]
    reading = [*(composer.entries[key] for key in general), *listed(particulars.extra_references)]
    if sources := _citations(reading, composer):
        sentences.append(_("Recommended reading: %(sources)s.") % {"sources": sources})
    return [Paragraph(_tied(" ".join(sentences)))] if sentences else []


def subject_reading(sections: Iterable[Section], composer: Composer) -> Rich:
    """The first work on each section's subject, in one sentence."""
    entries = [composer.entries.get(key, "") for section in sections for key in section.cites[:1]]
    sources = _citations([entry for entry in entries if not composer.has_cited(entry)], composer)
    return _tied(_("For the theory, see %(sources)s.") % {"sources": sources}) if sources else ()


def further_reading(section: Section, composer: Composer) -> Rich:
    """A sentence of its own, so that no formula seems to come from these works. Each is named once."""
    clauses: list[str] = []
    for key in section.cites:
        if composer.entries.get(key) and not composer.has_cited(composer.entries[key]):
            subject = _SUBJECTS.get(key) or _("this section's subject")
            template = _("on %(subject)s, %(source)s") if clauses else _("on %(subject)s, see %(source)s")
            clauses.append(template % {"subject": subject, "source": composer.cite(key)})
    return _tied(capitalised("; ".join(clauses)) + ".") if clauses else ()


def uncited_own(particulars: Particulars, composer: Composer) -> list[Block]:
    left = [entry for entry in listed(particulars.own_references) if not composer.has_cited(entry)]
    if not left:
        return []
    return [
        Paragraph(_tied(_("The author also used %(sources)s.") % {"sources": _citations(left, composer)}))
    ]


def reference_list(composer: Composer) -> list[Block]:
    entries = tuple(plain(composer.entries[work]) for work in composer.cited)
    if not entries:
        return []
    return [Heading(_("References"), "references", new_page=True), Listing(entries, numbered=True)]


def _citations(entries: Iterable[str], composer: Composer) -> str:
    return ", ".join(dict.fromkeys(composer.cite_entry(entry) for entry in entries if entry))


def _tied(sentence: str) -> Rich:
    return plain(re.sub(r"(?<!\],) (?=\[\d|— \[)", NBSP, sentence))
