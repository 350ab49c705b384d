"""The pages that look across labs: the queue, and a group's gradebook."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.formula.numbers import show
from calculations.tables.writing import download
from calculations.teaching.access import own_group
from clutchlab.accounts.access import SignedInRequest, teacher_required

from . import presence, waiting
from .gradebook import gradebook_of
from .gradebook_file import workbook
from .gradebook_html import rows_html

PAGE = 50


@teacher_required
@require_safe
def queue(request: SignedInRequest) -> HttpResponse:
    page = Paginator(waiting.waiting_for(request.user), PAGE).get_page(request.GET.get("page"))
    entries = waiting.entries(list(page), presence.readers(request.user))
    context = {
        "page": page,
        "entries": entries,
        "first": next((entry for entry in entries if not entry.reader), None),
        "labs": waiting.labs_with_work(request.user),
    }
    return render(request, "desk/queue.html", context)


@teacher_required
@require_safe
def gradebook(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    book = gradebook_of(group)
    means = [book.mean(place) for place in range(len(book.labs))]
    context = {
        "group": group,
        "book": book,
        "rows": rows_html(book),
        "means": ["" if mean is None else show(float(mean), 3) for mean in means],
    }
    return render(request, "desk/gradebook.html", context)


@teacher_required
@require_safe
def gradebook_xlsx(request: SignedInRequest, pk: int) -> HttpResponse:
    group = own_group(request, pk)
    return download(workbook(gradebook_of(group)), f"{_('Gradebook')}, {group.name}", "xlsx")
