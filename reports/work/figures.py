"""A draft's plots, which load apart from its page."""

from django.http import Http404, HttpResponse
from django.utils.cache import patch_cache_control
from django.views.decorators.http import require_safe

from calculations.methods.items import Figure
from calculations.methods.pictures import Picture
from calculations.models import Assignment
from clutchlab.accounts.access import SignedInRequest, student_required
from reports.document.model import FigureBlock
from reports.plots import picture_svg

from .access import own_assignment
from .reveal import note_seen
from .section_page import picture_version
from .task_page import task_blocks
from .typed import loaded_draft
from .workspace import Bench


@student_required
@require_safe
def figure(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    return respond(request, own_assignment(request, pk), key)


def respond(request: SignedInRequest, work: Assignment, key: str) -> HttpResponse:
    picture = _picture(Bench(work, loaded_draft(work)), key)
    response = HttpResponse(picture_svg(picture), content_type="image/svg+xml")
    if request.GET.get("v") == picture_version(picture):
        patch_cache_control(response, private=True, max_age=24 * 3600, immutable=True)
    return response


def _picture(bench: Bench, key: str) -> Picture:
    right = bench.progress.right
    for section in right.sections if bench.open else ():
        for item in right.items(section):
            if isinstance(item, Figure) and item.key == key:
                note_seen(bench.assignment, bench.assignment.student)
                try:
                    return item.build(right.values)
                except KeyError:
                    raise Http404 from None  # a choice that it needs is not made
    for block in task_blocks(bench):
        if isinstance(block, FigureBlock) and block.key == key:
            return block.picture
    raise Http404
