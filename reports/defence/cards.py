"""All that a teacher asks one student at the defence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString

from calculations.formula.notation import Row
from calculations.formula.text import Rich
from calculations.marking.marks import Mark, Outcome, first_wrong, marks_from
from calculations.methods.method import Method
from calculations.methods.solution import Solution
from calculations.questions import pick_questions
from reports.models import Draft, Marking, Submission
from reports.render.html import rich
from reports.render.mathml import mathml
from reports.work.attempts import first_marks
from reports.work.solutions import right_solution

from .limits import of_a_failure, of_the_nearest_limit
from .questions import Question, of_a_formula, of_a_mistake
from .what_if import what_ifs

CONTROL_QUESTIONS = 3


@dataclass(frozen=True)
class Asked:
    """A question, as HTML. Each part of its answer says whether it is a formula."""

    text: SafeString
    answer: list[tuple[bool, SafeString]]


@dataclass(frozen=True)
class Card:
    submission: Submission
    questions: list[Asked]
    control: list[tuple[str, str]]  # each with what the student wrote, if it was put to them


def questions_on(solution: Solution, seed: str, tries: Sequence[dict[str, Mark]] = ()) -> list[Question]:
    """`tries` are the student's marks, from the first checks to the version in hand."""
    final = tries[-1] if tries else {}
    missed = {key for key, mark in final.items() if mark.status is not Outcome.CORRECT}
    last = _of_the_first_mistake(solution, tries) or of_a_formula(solution, seed, missed)
    found = (*what_ifs(solution, seed), of_a_failure(solution, missed), of_the_nearest_limit(solution), last)
    return [question for question in found if question]


def _of_the_first_mistake(solution: Solution, tries: Sequence[dict[str, Mark]]) -> Question | None:
    for marks in tries:
        if key := first_wrong({key: mark for key, mark in marks.items() if key in solution.results}):
            final = tries[-1].get(key)
            if final and final.status is Outcome.WRONG:
                return of_a_mistake(solution, final, mended=False)
            if final and final.status.credited:
                return of_a_mistake(solution, marks[key], mended=True)
    return None


def cards_for(submissions: Sequence[Submission]) -> list[Card]:
    """Two queries, however many there are."""
    assignments = [submission.assignment_id for submission in submissions]
    attempts = dict(Draft.objects.filter(assignment__in=assignments).values_list("assignment", "attempts"))
    markings = Marking.objects.filter(submission__assignment__in=assignments).order_by(
        "submission__version", "pk"
    )
    versions: dict[int, dict[int, dict[str, Any]]] = {pk: {} for pk in assignments}
    for assignment, version, steps in markings.values_list(
        "submission__assignment", "submission__version", "steps"
    ):
        versions[assignment][version] = steps
    cards = []
    for submission in submissions:
        solution, marked = right_solution(submission), versions[submission.assignment_id]
        tries = [first_marks(attempts.get(submission.assignment_id, {}), solution.method)]
        tries += [
            marks_from(steps, solution.method) for n, steps in marked.items() if n <= submission.version
        ]
        asked = [_as_html(question) for question in questions_on(solution, submission.code, tries)]
        cards.append(Card(submission, asked, _control(submission, solution.method)))
    return cards


def _as_html(question: Question) -> Asked:
    def part(content: Rich | Row) -> tuple[bool, SafeString]:
        return (True, mathml(content)) if isinstance(content, Row) else (False, rich(content))

    return Asked(rich(question.text), [part(content) for content in question.answer])


def _control(submission: Submission, method: Method) -> list[tuple[str, str]]:
    """Those that the student answered in writing come first; at least one is new to them."""
    replies = submission.typed.get("replies", {})
    own = [key for key in method.questions if key in replies][: CONTROL_QUESTIONS - 1]
    picked = pick_questions(CONTROL_QUESTIONS + len(replies), submission.code, method.topics)
    keys = own + [key for key in picked if key not in replies]
    return [(str(method.questions[key]), replies.get(key, "")) for key in keys[:CONTROL_QUESTIONS]]
