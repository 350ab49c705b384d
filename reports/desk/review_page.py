"""What the review page holds: the form as the last decision left it, and the saved comments on offer."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from reports.models import Review, SavedComment, Submission
from reports.points import ECTS, HUNDRED, Grade, signed
from reports.work.scoring import score_parts

from .background import about, decision_shown
from .forms import STEP_PREFIX, DecisionForm
from .grades import adjusted, offered, total_of
from .line_html import LineWriter
from .marked_work import Sheet
from .regrading import base_for, base_of, saved_on_scale
from .seen import seen_now
from .unsent import codes_up_to


@dataclass(frozen=True)
class Offer:
    """A saved comment as a box to tick."""

    pk: int
    text: str
    points: str  # for the script
    shown: str
    ticked: bool
    key: str = ""
    as_given: bool = False  # the decision's own copy, which the lab's saved comments don't have

    @classmethod
    def of(cls, comment: SavedComment, maximum: int, ticked: bool, as_given: bool = False) -> "Offer":
        worth = comment.worth(maximum)
        return cls(comment.pk, comment.text, str(worth), signed(worth), ticked, comment.key, as_given)

    @property
    def wording(self) -> str:
        """Sent with the form, so that the server knows what the teacher read."""
        return urlencode({"key": self.key, "text": self.text})


class ReviewPage:
    def __init__(self, submission: Submission, posted: Any) -> None:
        lab = submission.assignment.lab
        self.submission, self.maximum = submission, lab.max_grade
        self.markings = list(submission.markings.all())
        reviews = submission.reviews(manager="with_undone")
        self.history = list(reviews.select_related("teacher", "author", "undone_by"))
        self.last = next((each for each in reversed(self.history) if not each.undone_at), None)
        # With every decision undone, the form starts from the last one, so that its text isn't lost.
        self.source = self.last or next(reversed(self.history), None)
        self.sheet = Sheet(submission, self.markings[-1] if self.markings else None)
        self.offer = offered(self.markings[-1].score, self.maximum) if self.markings else None
        present = {each.pk: each for each in lab.saved_comments.all()}
        self._copies = self._differing_copies(present)
        on_offer = sorted((present | self._copies).values(), key=lambda each: each.pk)
        self.saved = [each for each in on_offer if not each.key or each.key in self.sheet.lines]
        self.form = DecisionForm(
            posted, keys=self.sheet.lines, initial=self._initial(), maximum=self.maximum, offered=self.saved
        )

    def _differing_copies(self, present: dict[int, SavedComment]) -> dict[int, SavedComment]:
        """The form shows what the student reads, even where the saved comment has changed or gone."""
        if self.last is None:
            return {}
        copies = {}
        for given in saved_on_scale(self.last, self.maximum):
            pk = given["id"]
            if pk not in present or present[pk].as_given(self.maximum) != given:
                copies[pk] = SavedComment(**given | {"points": Decimal(given["points"])}, out_of=self.maximum)
        return copies

    @property
    def _undone(self) -> list[tuple[Review, Grade]]:
        grades = ((each, each.on_scale(self.maximum)) for each in self.history if each.undone_at)
        return [(each, grade) for each, grade in grades if grade]

    def _initial(self) -> dict[str, Any]:
        if (source := self.source) is None:
            return {"grade": self.offer}
        had = {each["id"] for each in source.saved}
        saved = [each.as_given(self.maximum) for each in self.saved if each.pk in had]
        grade = self.last.on_scale(self.maximum) if self.last else None
        grade = grade or self._suggested(saved)
        on_steps = {STEP_PREFIX + key: text for key, text in source.step_comments.items()}
        return {"grade": grade, "comment": source.comment, "saved": had, **on_steps}

    def _suggested(self, saved: list[dict[str, Any]]) -> Grade | None:
        """None where that very grade was undone, so that one key can't give it again."""
        if self.offer is None:
            return None
        grade = Grade(adjusted(self.offer.points, total_of(saved), self.maximum), self.maximum)
        return None if any(grade == undone for _review, undone in self._undone) else grade

    @property
    def _bases(self) -> list[Decimal | None]:
        return [
            base_of(self.last, self.maximum) if self.last else None,
            self.offer.points if self.offer else None,
        ]

    def decision(self) -> dict[str, Any]:
        """From a valid form, the arguments of `decide`."""
        form, grade = self.form, self.form.grade_in("grade")
        typed = {name: form.cleaned_data[name] for name in ("seen", "comment", "step_comments")}
        base = base_for(grade, form.saved, self._bases) if grade else None
        return typed | {"grade": grade, "saved": form.saved, "base": base}

    def context(self, refusal: str) -> dict[str, Any]:
        form, marking = self.form, self.markings[-1] if self.markings else None
        general = self._fill_lines()
        seen = seen_now(self.submission, self.last)
        if form.errors and not refusal:
            # A page sent back for a typing error must not vouch for a decision made in the meantime.
            seen = form.data["seen"] if "seen" in form.cleaned_data else "0"
        if refusal:
            self._clear_undone_grade()
        known = about(self.submission, self.sheet)
        writer = LineWriter(editable=known["editable"])
        return {
            **known,
            "sections": [
                (
                    part,
                    writer.html(part.choices, _("Recommended range")),
                    writer.html(part.steps, _("Right value")),
                )
                for part in self.sheet.parts
            ],
            "form": form,
            "refusal": refusal,
            "seen": seen,
            "codes": codes_up_to(self.submission),
            "undone": " ".join(f"{each.pk}:{grade.points}" for each, grade in self._undone),
            "general": general,
            "counted": str(total_of(form.saved)),
            "bases": " ".join(str(base) for base in self._bases if base is not None),
            "last": decision_shown(self.last) if self.last else None,
            "decisions": [decision_shown(each) for each in reversed(self.history)],
            "markings": [(each, show(each.score), show(each.tolerance)) for each in reversed(self.markings)],
            "parts": score_parts(marking, self.submission) if marking else [],
            "offer": self.offer,
            "scale": " ".join(f"{floor}:{letter}" for floor, letter in ECTS)
            if self.maximum == HUNDRED
            else "",
        }

    def _clear_undone_grade(self) -> None:
        """The page was opened with a grade in its field that has been undone since."""
        seen, sent = self.form.cleaned_data.get("seen"), self.form["grade"].value()
        if any((seen, sent) == (each.pk, grade.shown) for each, grade in self._undone):
            self.form.refill("grade", "")

    def _fill_lines(self) -> list[Offer]:
        """Put the form's comments beside their steps. Returns the offers for the work as a whole."""
        form, lines, general = self.form, self.sheet.lines, list[Offer]()
        for key, line in lines.items():
            line.comment = form[STEP_PREFIX + key].value() or ""
            line.error = " ".join(map(str, form.errors.get(STEP_PREFIX + key, ())))
        ticked = {each["id"] for each in form.saved}
        for each in self.saved:
            (lines[each.key].offers if each.key else general).append(
                Offer.of(each, self.maximum, each.pk in ticked, each.pk in self._copies)
            )
        return general
