"""A solution as a set of sheets, in the active language."""

from collections.abc import Callable
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from calculations.formula.numbers import show
from calculations.formula.words import Words
from calculations.methods.solution import Solution
from reports.document.designation import designation
from reports.document.form import Form
from reports.document.model import TitlePage
from reports.document.names import signed

from .drafting import View, scale_name
from .layout import lay_out
from .papers import Paper
from .part import ImpossiblePart, Part
from .parts import coil, diaphragm, hub, lining
from .title_block import framed


@dataclass(frozen=True)
class Kind:
    key: str
    section: str
    name: Words
    needs: tuple[str, ...]  # an unfinished draft may lack some
    draw: Callable[[Solution], Part]


KINDS = (
    Kind("lining", "linings", gettext_lazy("Lining, friction"), lining.NEEDS, lining.draw),
    Kind("diaphragm", "diaphragm", gettext_lazy("Spring, diaphragm"), diaphragm.NEEDS, diaphragm.draw),
    Kind("coil", "coil", gettext_lazy("Spring, pressure"), coil.NEEDS, coil.draw),
    Kind("hub", "hub", gettext_lazy("Hub, driven disc"), hub.NEEDS, hub.draw),
)


@dataclass(frozen=True)
class Sheet:
    key: str
    number: int  # the part's own, whichever other sheets are made
    name: str
    designation: str
    paper: Paper
    scale: float
    items: View


@dataclass(frozen=True)
class Drawings:
    sheets: list[Sheet]
    problems: list[str]  # why a solved section has no sheet
    author: str = ""


def make_drawings(solution: Solution, page: TitlePage | None = None, form: Form | None = None) -> Drawings:
    """The department's `form` gives the designation's pattern, and who inspects and approves."""
    page, form = page or TitlePage(), form or Form()
    solved = {section.key for section in solution.sections}
    sheets, problems = [], []
    for number, kind in enumerate(KINDS, 1):
        if kind.section not in solved:
            continue
        try:
            sheets.append(_sheet(kind, number, solution, page, form))
        except ImpossiblePart as error:
            problems.append(_("“%(part)s” is not drawn. %(reason)s") % {"part": kind.name, "reason": error})
    if not sheets and not problems:
        problems.append(_("None of the sections solved has a part to draw."))
    return Drawings(sheets, problems, page.student)


def _sheet(kind: Kind, number: int, solution: Solution, page: TitlePage, form: Form) -> Sheet:
    if any(key not in solution.values for key in kind.needs):
        raise ImpossiblePart(_("Not all of its sizes are chosen yet."))
    part = kind.draw(solution)
    paper, scale, views = lay_out(part)
    group = _("group %(name)s") % {"name": page.group} if page.group else ""
    code = designation(form, page, number)
    entries = {
        "designation": code,
        "name": str(kind.name),
        "material": part.material,
        "letter": pgettext("the stage of a student's drawing", "S"),
        "mass": show(part.mass, 2),
        "scale": scale_name(scale),
        "sheets": "1",  # each part is a document of one sheet, whose own number is then left blank
        "organisation": f"{form.organisation or page.institution}\n{group}",
        "developer": signed(page.student),
        "checker": signed(page.teacher),
        "inspector": signed(form.inspector),
        "approver": signed(form.approver),
    }
    return Sheet(kind.key, number, str(kind.name), code, paper, scale, framed(paper, entries) + views)
