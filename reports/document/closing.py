"""The report's last chapters: results, control questions, conclusions and references."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.formula.numbers import show
from calculations.formula.text import Rich, Run, plain, symbol_runs
from calculations.formula.writing import figures_of
from calculations.methods.inputs import Choice
from calculations.methods.items import Grid, Section, Status, Step, applies
from calculations.methods.solution import Solution
from calculations.methods.variant import doubts
from calculations.methods.verdicts import Verdict

from .choices import out_of_range
from .composer import Composer, joined, quantity_name, sentence, typed_text
from .model import Block, Heading, Listing, Paragraph
from .particulars import Particulars

WITH_REMARKS = gettext_lazy(
    "So the design meets every binding condition; the remarks above should be weighed in "
    "developing it further."
)


def results_chapter(solution: Solution, composer: Composer) -> list[Block]:
    rows: list[tuple[Rich, ...]] = []
    for section in solution.sections:
        shown = [
            i
            for i in solution.items(section)
            if isinstance(i, Step | Choice) and i.headline and i.key in solution.values
        ]
        if shown:
            rows.append((plain(section.title),))
        rows += [
            (quantity_name(q), symbol_runs(q.symbol), plain(show(solution.values[q.key], figures_of(q))))
            for q in shown
        ]
    if not rows:
        return []
    grid = Grid(tuple(map(plain, (_("Quantity"), _("Symbol"), _("Value")))), tuple(rows))
    mention = _("The chosen dimensions and the main results are gathered in Table {ref}.")
    heading = composer.heading(_("Results"), "results")
    return [heading, *composer.table("results", _("Main results"), mention, grid)]


def questions_chapter(particulars: Particulars, composer: Composer) -> list[Block]:
    if not particulars.replies:
        return []
    blocks: list[Block] = [composer.heading(_("Control questions"), "questions")]
    for index, (question, answer) in enumerate(particulars.replies, 1):
        blocks.append(Paragraph((Run(f"{index}. {question}", bold=True),), leads=True))
        blocks += typed_text(answer.strip() or _("No answer is given."))
    return blocks


def conclusions(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    # Version 0.1 advised only on failures.
    advised = (Status.FAIL, Status.WARN) if particulars.form else (Status.FAIL,)
    findings = [
        text for section in solution.sections if (text := _finding(section, solution, composer, advised))
    ]
    blocks: list[Block] = [Heading(_("Conclusions"), "conclusions", new_page=True)]
    if findings:
        blocks.append(Listing(tuple(findings), numbered=True))
    blocks += [Paragraph(plain(doubt.gist)) for doubt in doubts(solution.inputs) if doubt.hold]
    blocks.append(Paragraph(plain(overall(solution))))
    return blocks + typed_text(particulars.conclusions)


def summary(section: Section, solution: Solution, composer: Composer) -> Rich:
    sentences: list[Rich] = []
    for prose in section.summary:
        try:
            if applies(prose, solution.values):
                sentences.append(composer.prose(prose))
        except KeyError:
            continue  # its numbers were not reached
    return joined(sentences, Run(" "))


def _finding(section: Section, solution: Solution, composer: Composer, advised: tuple[Status, ...]) -> Rich:
    sentences = [summary(section, solution, composer)]
    flawed = [v for v in solution.verdicts if v.section == section.key and v.status is not Status.PASS]
    advice = [
        verdict.advice if verdict.status in advised and not verdict.of_range else () for verdict in flawed
    ]
    for place, verdict in enumerate(flawed):
        # Advice that several failures share is given after the last of them.
        sentences += [
            _complaint(verdict, composer),
            () if advice[place] in advice[place + 1 :] else advice[place],
        ]
    return joined(sentences, Run(" "))


def _complaint(verdict: Verdict, composer: Composer) -> Rich:
    if isinstance(choice := verdict.check.value, Choice) and verdict.of_range:
        return out_of_range(choice, composer)
    if verdict.status is Status.WARN:
        return sentence(verdict.reason, plain("."))
    template = _("The design fails a check ({title}): {reason}.")
    return composer.text(template, title=verdict.title, reason=verdict.reason)


def overall(solution: Solution) -> str:
    statuses = [verdict.status for verdict in solution.verdicts]
    if Status.FAIL in statuses:
        template = _(
            "So the design does not meet all the conditions (failed: %(failed)s of %(all)s), and "
            "can't be accepted as it stands."
        )
        checks = [verdict for verdict in solution.verdicts if not verdict.of_range]
        return template % {"failed": statuses.count(Status.FAIL), "all": len(checks)}
    if any(step.is_asked and step.key not in solution.results for step in solution.steps):
        return _("The calculation is not complete, so not every condition could be checked.")
    if Status.WARN in statuses:
        return str(WITH_REMARKS)
    return _("So the design meets all the conditions that were checked.")


def references(particulars: Particulars, composer: Composer) -> list[Block]:
    own = [line.strip() for line in particulars.extra_references.splitlines() if line.strip()]
    entries = [composer.entries[work] for work in composer.cited] + own
    if not entries:
        return []
    return [Heading(_("References"), "references"), Listing(tuple(map(plain, entries)), numbered=True)]
