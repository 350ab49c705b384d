"""Finds who wrote the comments of stored reviews, and which of them only revise an earlier one."""

from typing import Any

from django.db import migrations


def _revisions(apps: Any) -> set[int]:
    """A change of a saved comment was recorded with its count, just before the reviews that it made."""
    reviews = apps.get_model("reports", "Review")._base_manager.order_by("pk")
    events = apps.get_model("calculations", "Event").objects
    found: set[int] = set()
    for event in events.filter(action__in=("comment_changed", "comment_removed")):
        made = reviews.filter(submission__assignment__lab=event.lab_id, teacher=event.actor_id)
        keys = made.filter(created_at__gte=event.at).values_list("pk", flat=True)
        found.update(keys[: event.details.get("count", 0)])
    return found


def _replaced_by(review: Any, earlier: list[Any]) -> Any:
    standing = [each for each in earlier if not each.undone_at or each.undone_at > review.created_at]
    return standing[-1] if standing else None


def _words(review: Any) -> tuple[object, ...]:
    return review.accepted, review.comment, review.step_comments


def _find_authors(apps: Any, schema_editor: Any) -> None:
    revisions = _revisions(apps)
    earlier: list[Any] = []
    for review in apps.get_model("reports", "Review")._base_manager.order_by("submission_id", "pk"):
        earlier = [each for each in earlier if each.submission_id == review.submission_id]
        last = _replaced_by(review, earlier)
        earlier.append(review)
        if last is None or _words(last) != _words(review):
            continue
        if review.pk in revisions and last.saved:
            review.revises_id = last.revises_id or last.pk
        signer = last.author_id or last.teacher_id
        if signer != review.teacher_id and (review.revises_id or review.comment or review.step_comments):
            review.author_id = signer
        review.save(update_fields=["revises", "author"])
    # PostgreSQL lets no later migration of this transaction alter a table whose checks are pending.
    schema_editor.connection.check_constraints(["reports_review"])


class Migration(migrations.Migration):
    dependencies = [("reports", "0006_review_authors")]

    operations = [migrations.RunPython(_find_authors, migrations.RunPython.noop)]
