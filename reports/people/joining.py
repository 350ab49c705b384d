"""Two pieces of one student's work in one lab become one, and neither loses anything."""

from collections.abc import Collection

from django.db.models import F, Max
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.models import HANDED_IN, Assignment, Notice, Stage
from calculations.teaching.history import record
from calculations.teaching.news import tell_of_variant
from calculations.teaching.twins import data_key
from clutchlab.accounts.models import User
from reports.lti.models import Score
from reports.models import Defence, Draft, Review, StoredFile, Submission

from .relations import relations_to, rows_by

ADVANCE = [Stage.NEW, Stage.DRAFT, Stage.RETURNED, Stage.SUBMITTED, Stage.ACCEPTED]
REMADE = (StoredFile, Score, Notice)  # a draft's PDF, a grade's way to Moodle, and news of the other work
ASIDE = 10_000  # past any version, so that renumbering never makes two alike


def by_advance(first: Assignment, second: Assignment) -> tuple[Assignment, Assignment]:
    """The one that goes on, and the other: the last handed in, or else the further. The first wins a tie."""
    return (second, first) if _advance(second) > _advance(first) else (first, second)


def _advance(work: Assignment) -> tuple[float, int, bool]:
    last = work.submissions.aggregate(last=Max("submitted_at"))["last"]
    return last.timestamp() if last else 0, ADVANCE.index(Stage(work.stage)), work.opened


def join(*, main: Assignment, other: Assignment, actor: User, picked: Collection[int] = ()) -> None:
    """The versions of both go in order of time, and the other's draft to the history. Use a transaction.

    Of two grades, that of the work whose key is `picked` counts, or else the higher.
    """
    counting = _grade_that_counts(main, other, picked)
    _renumber(main, other)
    if draft := Draft.objects.filter(assignment=other).first():
        lab, kept = main.lab, {"number": other.variant_number, "typed": draft.typed}
        record(group=lab.group, action="draft_set_aside", actor=actor, lab=lab, student=main.student, **kept)
        draft.delete()
    other.attachments.exclude(submissions=None).update(removed=True)
    for field in relations_to(Assignment):
        rows = rows_by(field, [other.pk])
        if field.model in REMADE:
            rows.delete()
        else:
            rows.update(**{field.name: main})
    same_data = data_key(other.data) == data_key(main.data)
    main.extension = max(filter(None, [main.extension, other.extension]), default=None)
    main.solution_seen |= other.solution_seen and same_data
    if counting:
        _carry_grade(counting, main, actor)
    main.save(update_fields=["extension", "solution_seen", "stage"])
    if other.begun and not same_data and main.stage not in HANDED_IN:
        tell_of_variant(main, other.variant_number)
    other.delete()


def _decision_on(work: Assignment) -> Review | None:
    newest = work.submissions.last()
    return newest.reviews.last() if newest else None


def _grade_that_counts(main: Assignment, other: Assignment, picked: Collection[int]) -> Review | None:
    decisions = {work.pk: _decision_on(work) for work in (main, other)}
    grades = {pk: review for pk, review in decisions.items() if review and review.accepted}
    wanted = [review for pk, review in grades.items() if pk in picked] or list(grades.values())
    return max(wanted, key=lambda review: review.grade or 0, default=None)


def _renumber(main: Assignment, other: Assignment) -> None:
    if not other.submissions.exists():
        return
    main.submissions.update(version=F("version") + ASIDE)
    other.submissions.update(version=F("version") + 2 * ASIDE)
    versions = Submission.objects.filter(assignment__in=[main, other]).order_by("submitted_at", "pk")
    for number, pk in enumerate(list(versions.values_list("pk", flat=True)), 1):
        Submission.objects.filter(pk=pk).update(version=number)


def _carry_grade(counting: Review, work: Assignment, actor: User) -> None:
    """Every page takes the grade from the newest version, so one that counts is given to it as well."""
    work.stage = Stage.ACCEPTED
    if _decision_on(work) == counting:
        return
    version = Submission.objects.get(pk=counting.submission_id).version
    with translation.override(work.student.language):
        origin = _("This grade was given for version %(number)d.") % {"number": version}
    carried = Review(
        submission=work.submissions.latest("version"),
        teacher=actor,
        accepted=True,
        grade=counting.grade,
        points=counting.points,
        base=counting.base,
        out_of=counting.out_of,
        comment=f"{origin}\n{counting.comment}".strip(),
        step_comments=counting.step_comments,
        saved=counting.saved,
    )
    carried.keep_signer_of(counting)
    carried.save()
    # So that undoing a record of the defence still takes back the grade that it gave.
    Defence.objects.filter(review=counting.decision_id).update(review=carried)
    lab = work.lab
    record(
        group=lab.group, action="grade_carried", actor=actor, lab=lab, student=work.student, version=version
    )
