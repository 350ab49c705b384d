"""Where "previous" and "next" lead from a review: along the queue, or along a lab's table."""

from dataclasses import dataclass

from django.urls import reverse

from clutchlab.accounts.access import SignedInRequest
from reports.models import Submission

from .arranging import FLAGGED, Arrangement, neighbours
from .flags import add_flags
from .rows import Row, rows_of
from .waiting import Entry, around

ALONG_THE_QUEUE = "?queue=1"


@dataclass(frozen=True)
class Itinerary:
    query: str
    home: str  # the list that is being followed
    previous: Row | Entry | None
    following: Row | Entry | None
    waiting: Row | Entry | None

    @property
    def in_queue(self) -> bool:
        return self.query == ALONG_THE_QUEUE

    @property
    def onward(self) -> str:
        if self.waiting is None:
            return self.home
        return reverse("desk:review", args=[self.waiting.submission_id]) + self.query


def query_of(request: SignedInRequest) -> str:
    return ALONG_THE_QUEUE if request.GET.get("queue") else Arrangement.read(request.GET).query


def itinerary(request: SignedInRequest, submission: Submission, taken: set[int]) -> Itinerary:
    """`taken` are the submissions that colleagues have open."""
    query, lab = query_of(request), submission.assignment.lab
    if query == ALONG_THE_QUEUE:
        return Itinerary(query, reverse("desk:queue"), *around(submission, request.user, taken))
    arrangement, rows = Arrangement.read(request.GET), rows_of(lab)
    if arrangement.only in FLAGGED:
        add_flags(lab, rows, with_twins=arrangement.only == "twins")
    home = reverse("desk:lab", args=[lab.pk]) + query
    return Itinerary(query, home, *neighbours(arrangement.apply(rows), submission.assignment_id, taken))
