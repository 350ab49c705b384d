"""Makes a draft's PDF while its student pauses, so that it is usually there before the click."""

from django.db import transaction

from calculations.models import Assignment
from clutchlab.jobs.worker import live_tasks
from clutchlab.site.prepared import Prepared
from reports.models import StoredFile
from reports.queueing.services import Priority, State, give_task, live_task
from reports.work.storing import locked

MOST_AHEAD = 20  # more than these would be outdated before their turn

_priorities = Prepared(lambda: live_tasks().filter(queue_name="default").values_list("priority")[:MOST_AHEAD])


def has_time_to_spare() -> bool:
    """In a rush the answer is no, at the cost of one query."""
    priorities = _priorities()
    return len(priorities) < MOST_AHEAD and all(priority == Priority.AHEAD for (priority,) in priorities)


@transaction.atomic
def request_ahead(*, assignment: Assignment, worked: bool, language: str | None) -> bool:
    """False if it is being made just now, from what may be an older text, so the page should ask again."""
    locked(assignment)  # or a merge might delete the work under the new row
    file, new = StoredFile.objects.select_for_update().get_or_create(
        assignment=assignment, worked=worked, full=False
    )
    if not new and file.state == State.WAITING and (task := live_task(file)):
        return task.started_at is None
    file.language, file.ahead = language or "", True
    give_task(file, Priority.AHEAD)
    return True
