"""A course project's abstract."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from calculations.formula.numbers import NBSP
from calculations.formula.text import Rich, Run, plain
from calculations.methods.solution import Solution

from . import closing
from .composer import Composer, joined
from .introduction import aim, subject
from .model import Block, FigureBlock, Heading, PageCount, Paragraph, TableBlock
from .particulars import Particulars

_MOST_KEYWORDS = 15  # by ДСТУ 3008:2015


def abstract(
    solution: Solution, particulars: Particulars, blocks: Sequence[Block], composer: Composer
) -> list[Block]:
    """`blocks` are all the others, and `composer` has made them."""
    titles = [_lowered(section.title) for section in solution.sections]
    summaries = (closing.summary(section, solution, composer) for section in solution.sections)
    results = next(filter(None, summaries), ())
    return [
        Heading(_("Abstract"), "abstract", new_page=True),
        Paragraph(_counts(blocks, len(composer.cited))),
        Paragraph(plain(subject(solution))),
        *aim(solution, particulars),
        Paragraph(plain(_("The note covers: %(sections)s.") % {"sections": "; ".join(titles)})),
        Paragraph(joined([results, plain(_outcome(solution))], Run(" "))),
        Paragraph(plain(", ".join(_keywords(solution)).upper() + ".")),
    ]


def _outcome(solution: Solution) -> str:
    """The conclusions' last sentence, unless it points to remarks, which the abstract doesn't have."""
    if (overall := closing.overall(solution)) != str(closing.WITH_REMARKS):
        return overall
    return _("The design meets every binding condition; the conclusions give the remarks on it.")


def _counts(blocks: Sequence[Block], sources: int) -> Rich:
    figures = sum(isinstance(block, FigureBlock) for block in blocks)
    tables = sum(isinstance(block, TableBlock) for block in blocks)
    appendices = sum(isinstance(block, Heading) and block.anchor.startswith("appendix-") for block in blocks)
    counted = [
        (figures, ngettext("%d figure", "%d figures", figures)),
        (tables, ngettext("%d table", "%d tables", tables)),
        (appendices, ngettext("%d appendix", "%d appendices", appendices)),
        (sources, ngettext("%d source", "%d sources", sources)),
    ]
    rest = "".join(f", {(words % count).replace(' ', NBSP)}" for count, words in counted if count)
    pages = pgettext("after a number of pages", "pp.")
    return Run(_("Explanatory note:") + " "), PageCount("0"), Run(f"{NBSP}{pages}{rest}.")


def _keywords(solution: Solution) -> list[str]:
    by_section = {
        "linings": _("clutch, friction lining, safety factor, clamp force"),
        "coil": _("pressure spring"),
        "slip": _("slip work"),
        "diaphragm": _("diaphragm spring"),
        "drive": _("clutch actuation"),
        "damper": _("torsional damper"),
        "hub": _("splined joint"),
        "gearbox": _("transmission, gear ratio, first gear"),
        "dynamics": _("dynamic factor"),
        "wear": _("lining wear"),
    }
    phrases = [_("automobile, design calculation")] + [by_section.get(s.key, "") for s in solution.sections]
    words = [word for phrase in phrases if phrase for word in phrase.split(", ")][:_MOST_KEYWORDS]
    return sorted(words, key=lambda word: word.replace("і", "иі"))  # Unicode has і after я


def _lowered(text: object) -> str:
    """With a small first letter, unless it starts with an abbreviation."""
    words = str(text)
    return words if words[1:2].isupper() else words[:1].lower() + words[1:]
