"""The one thing that a student should do next."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.marking.marks import Outcome
from calculations.methods.inputs import Choice
from calculations.methods.items import Section, Status

from .designs import follows_a_step
from .required_texts import lacking
from .workspace import FINISH, Bench, Part


@dataclass(frozen=True)
class NextStep:
    text: str
    part: str
    anchor: str = ""  # on that part's page


def next_step(bench: Bench, here: Part | None = None) -> NextStep:
    """What is left on the open page comes first."""
    required = next(_texts_left(lacking(bench.assignment, bench.saved)), None)
    if required and here and here.key == FINISH:
        return required
    for section in filter(None, (here.section if here else None, *bench.shown.sections)):
        if section.is_for(bench.shown.inputs) and (found := next(_left_in(bench, section), None)):
            return found
    wanted = next(_texts_left([] if "conclusions" in bench.saved else ["conclusions"]), None)
    return required or wanted or NextStep(_("Look it over and hand it in"), FINISH)


def _texts_left(names: list[str]) -> Iterator[NextStep]:
    for name in names:
        text = _("Write your conclusions") if name == "conclusions" else _("Answer the control questions")
        yield NextStep(text, FINISH, f"id_{name}")


def _left_in(bench: Bench, section: Section) -> Iterator[NextStep]:
    def at(choice: Choice, text: str) -> NextStep:
        return NextStep(text % {"name": choice.name}, section.key, f"id_choices.{choice.key}")

    errors = bench.progress.errors
    yield from (at(choice, _("Correct: %(name)s")) for choice in section.choices if choice.key in errors)
    if section.key in errors:
        yield NextStep(_("Correct a choice"), section.key, "region-checks")
    missing = [choice for choice in section.choices if choice in bench.progress.missing]
    # One who calculates learns such a choice's range only from their own results.
    later = [choice for choice in missing if bench.calculates and follows_a_step(choice)]
    yield from (at(choice, _("Choose: %(name)s")) for choice in missing if choice not in later)
    yield from _answers_left(bench, section)
    yield from (at(choice, _("Choose: %(name)s")) for choice in later)
    for verdict in bench.verdicts(section):
        if verdict.status is Status.FAIL and not bench.calculates and not bench.is_unavoidable(verdict):
            yield NextStep(_("Mend the check that fails"), section.key, "region-checks")
    if bench.is_as_suggested(section):
        first = bench.choices(section)[0]
        yield NextStep(_("Make the suggested choices your own"), section.key, f"id_choices.{first.key}")


def _answers_left(bench: Bench, section: Section) -> Iterator[NextStep]:
    for step in bench.asked(section):
        standing = bench.standings[step.key]
        status = standing.mark.status if standing.mark else None
        if standing.outdated_by:
            text = _("Redo: %(name)s")
        elif status is Outcome.BLANK:
            text = _("Work out: %(name)s")
        elif status in (Outcome.WRONG, Outcome.UNREADABLE):
            text = _("Correct: %(name)s")
        else:
            continue
        yield NextStep(text % {"name": step.name}, section.key, f"id_answers.{step.key}")
