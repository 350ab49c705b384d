"""What the buttons of a work page do, once its fields are saved. Each gives the page to show next."""

from dataclasses import replace

from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT, show
from calculations.marking.marks import Outcome
from calculations.methods.inputs import InputError
from calculations.models import Suggestions

from . import attempts, saving
from .designs import suggested_choices
from .pages import Page
from .standard_sizes import size_key
from .workspace import Bench


def _with(page: Page, choices: dict[str, str], suggested: bool = False) -> Page:
    assignment = page.bench.assignment
    # Written as no tab's own, so a request already on its way can't put the old values back.
    texts = {f"choices.{key}": text for key, text in choices.items()}
    edit = saving.Edit(texts, page.bench.saved, suggested=suggested)
    merged = saving.save(assignment=assignment, edit=edit, draft=page.bench.draft)
    return replace(page, bench=Bench(assignment, merged.draft))


def suggest(page: Page) -> Page:
    """The subject is "empty" to keep all that is set, a section to design it anew, or "all"."""
    bench, subject = page.bench, page.posted.subject
    if bench.assignment.lab.suggestions == Suggestions.OFF:
        return replace(page, notice=_("Suggestions are off in this lab: every choice is yours."))
    choices, values = bench.progress.choices, bench.progress.right.inputs
    sections = bench.method.sections
    anew = choices if subject == "all" else sections[subject].choices if subject in sections else ()
    kept = {c.key: values[c.key] for c in choices if c.key in values and c not in anew}
    options = {option.key: values[option.key] for option in bench.progress.options}
    try:
        suggested = suggested_choices(
            bench.assignment, kept, solution_open=not bench.calculates, options=options
        )
    except InputError as error:
        return replace(page, notice=_("No design can be suggested: %(why)s") % {"why": error})
    empty = [c for c in choices if f"choices.{c.key}" not in bench.saved and subject not in sections]
    found = {c.key: suggested[c.key] for c in (*anew, *empty) if c.key in suggested}
    if not found and empty:
        return replace(page, notice=_("The rest follow from your own results, so choose them yourself."))
    if not found:
        return replace(
            page, notice=_("There is no empty choice to suggest. Clear a field to have it picked.")
        )
    return _with(page, found, suggested=True)


def size(page: Page) -> Page:
    """The subject is a row of a table of standard sizes, as in "200x130"."""
    section = page.part.section
    for table in section.sizes if section else page.bench.method.sizes.values():
        for row in table.rows:
            if page.posted.subject == size_key(row):
                return _with(page, {key: show(x, EXACT) for key, x in zip(table.choices, row, strict=True)})
    return page


def check(page: Page) -> Page:
    """The subject is a step; with none, the whole section is checked."""
    bench, section = page.bench, page.part.section
    steps = bench.asked(section) if section else []
    keys = [step.key for step in steps if page.posted.subject in ("", step.key)]
    right = bench.progress.right
    draft, count = attempts.check(assignment=bench.assignment, draft=bench.draft, right=right, keys=keys)
    if count:
        return replace(page, bench=Bench(bench.assignment, draft))
    return replace(page, notice=_why_none(bench, keys))


def _why_none(bench: Bench, keys: list[str]) -> str:
    standings = [bench.standings[key] for key in keys]
    if any(standing.can_be_checked for standing in standings):
        return _("Make the choices that this step needs first. No attempt was used.")
    if any(standing.mark is None for standing in standings):
        return _("No attempts are left here. You can still change the answer: it is marked when you submit.")
    if all(standing.mark and standing.mark.status is Outcome.BLANK for standing in standings):
        return _("Type an answer first. No attempt was used.")
    return _("There is nothing new to check. No attempt was used.")


ACTIONS = {"suggest": suggest, "size": size, "check": check}
