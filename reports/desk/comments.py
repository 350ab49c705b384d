"""Saved comments. Changing one changes it for everyone who has it, after a preview."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from calculations.models import Lab
from calculations.teaching.assigning import lock_assignments
from calculations.teaching.history import record
from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError, digest, require_seen
from reports.models import Review, SavedComment

from .newest import newest_reviews
from .regrading import regraded, saved_on_scale
from .services import publish


def uses_in(lab: Lab, *, accepted_only: bool = False) -> Counter[int]:
    """How many works have each saved comment now."""
    reviews = newest_reviews(lab).filter(accepted=True) if accepted_only else newest_reviews(lab)
    return Counter(each["id"] for saved in reviews.values_list("saved", flat=True) for each in saved)


@in_turn()
def save_comment(*, lab: Lab, key: str, text: str, points: Decimal) -> SavedComment:
    """Saved twice, it is one comment."""
    lock_assignments(lab)
    fields = {"key": key, "text": text, "points": points, "out_of": lab.max_grade}
    return lab.saved_comments.filter(**fields).first() or lab.saved_comments.create(**fields)


@dataclass(frozen=True)
class Update:
    old: Review
    new: Review  # unsaved

    @property
    def student(self) -> User:
        return self.old.submission.assignment.student

    @property
    def regrades(self) -> bool:
        return self.old.given != self.new.given


@dataclass(frozen=True)
class Revision:
    """What a change of a saved comment would do."""

    comment: SavedComment
    becomes: dict[str, Any] | None  # as it would be given; None to remove it
    updates: list[Update]
    keeping: list[Review] = field(default_factory=list)  # returns that would have no reason without it

    @property
    def state(self) -> str:
        decisions = sorted(each.old.pk for each in self.updates)
        return wording_seen(self.comment) + digest(self.becomes, self.comment.lab.max_grade, decisions)


def wording_seen(comment: SavedComment) -> str:
    """The `seen` of the page that edits it. A preview's starts with this, and goes on to the decisions."""
    return digest(comment.text, float(comment.points), comment.out_of) + ":"


def is_reworded(comment: SavedComment, seen: str) -> bool:
    return ":" in seen and not seen.startswith(wording_seen(comment))


def revision_of(comment: SavedComment, text: str | None, points: Decimal = Decimal(0)) -> Revision:
    """With no text, its removal. It writes nothing."""
    lab, maximum = comment.lab, comment.lab.max_grade
    becomes = None
    if text is not None:
        edited = SavedComment(pk=comment.pk, key=comment.key, text=text, points=points, out_of=maximum)
        becomes = edited.as_given(maximum)
    holders = [
        pk for pk, saved in newest_reviews(lab).values_list("pk", "saved") if comment.pk in _ids(saved)
    ]
    reviews = Review.objects.filter(pk__in=holders)
    reviews = reviews.select_related("submission__assignment__student", "teacher", "author")
    updates, keeping = [], []
    for old in reviews.defer(
        *(f"submission__{name}" for name in ("typed", "inputs", "results", "particulars"))
    ):
        old.submission.assignment.lab = lab
        given = (becomes if each["id"] == comment.pk else each for each in saved_on_scale(old, maximum))
        new = regraded(old, [each for each in given if each], maximum)
        if not (new.accepted or new.told or new.told_on_steps):
            keeping.append(old)
        elif (old.given, old.told, old.told_on_steps) != (new.given, new.told, new.told_on_steps):
            updates.append(Update(old, new))
    return Revision(comment, becomes, sorted(updates, key=lambda update: update.student.sort_key), keeping)


def _ids(saved: list[dict[str, Any]]) -> set[int]:
    return {each["id"] for each in saved}


@in_turn()
def revise(*, comment: SavedComment, text: str | None, points: Decimal, seen: str, actor: User) -> Revision:
    """All or nothing. `seen` is the state that the teacher previewed; an unused comment needs none."""
    lab = comment.lab
    lock_assignments(lab)
    stored = lab.saved_comments.filter(pk=comment.pk)
    current = stored.first()
    if current is None or is_reworded(current, seen):
        raise StaleError(_("This comment was changed after you opened it, so nothing was saved."))
    revision = revision_of(current, text, points)
    if revision.updates or revision.keeping:
        message = _("Decisions changed after the preview, so nothing was saved. Here is a fresh one.")
        require_seen(seen, revision.state, message)
    if text is None:
        stored.delete()
    else:
        stored.update(text=text, points=points, out_of=lab.max_grade)
    if revision.updates:
        action = "comment_removed" if text is None else "comment_changed"
        record(group=lab.group, action=action, actor=actor, lab=lab, count=len(revision.updates))
    for update in revision.updates:
        update.new.teacher, update.new.revises_id = actor, update.old.decision_id
        update.new.keep_signer_of(update.old)
        publish(update.new, update.new.submission.assignment)
    return revision
