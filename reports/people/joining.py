"""Two pieces of one student's work in one lab become one, and neither loses anything."""

from django.db.models import F

from calculations.models import Assignment, Stage
from calculations.teaching.history import record
from calculations.teaching.twins import data_key
from clutchlab.accounts.models import User
from reports.lti.models import Score
from reports.models import Draft, StoredFile

from .relations import relations_to, rows_by

ADVANCE = [Stage.NEW, Stage.DRAFT, Stage.RETURNED, Stage.SUBMITTED, Stage.ACCEPTED]
REMADE = (StoredFile, Score)  # a draft's PDF, and a grade's way to Moodle
ASIDE = 10_000  # past any version, so that renumbering never makes two alike


def by_advance(first: Assignment, second: Assignment) -> tuple[Assignment, Assignment]:
    """The one that counts, and the other. The first wins a tie."""
    further = ADVANCE.index(Stage(second.stage)) > ADVANCE.index(Stage(first.stage))
    return (second, first) if further else (first, second)


def join(*, main: Assignment, other: Assignment, actor: User) -> None:
    """The other's versions become the earlier ones, and its draft goes to the history. Use a transaction."""
    if earlier := other.submissions.count():
        main.submissions.update(version=F("version") + ASIDE)
        main.submissions.update(version=F("version") - ASIDE + earlier)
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
    main.extension = max(filter(None, [main.extension, other.extension]), default=None)
    main.solution_seen |= other.solution_seen and data_key(other.data) == data_key(main.data)
    main.save(update_fields=["extension", "solution_seen"])
    other.delete()
