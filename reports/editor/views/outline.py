"""The method, page by page, and the list of differences."""

from collections import Counter
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.editions.access import editable_editions, visible_editions
from calculations.editions.samples import sample_values
from clutchlab.accounts.access import SignedInRequest, teacher_required
from reports.editor import cards
from reports.editor.differences import differences_of, inherited
from reports.editor.draft import DATA, TEXTS, Draft, draft_for
from reports.editor.sampling import number_for, sample_choices, worked


@teacher_required
@require_safe
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    get_object_or_404(visible_editions(request.user), pk=pk)
    if stored := editable_editions(request.user).filter(pk=pk).first():
        return redirect("editor:page", pk, Draft(stored).method.outline[0].key)
    return redirect("editor:versions", pk)


@teacher_required
@require_safe
def page(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    draft = draft_for(request.user, pk)
    context: dict[str, Any] = {"draft": draft, "tab": "method", "key": key, "contents": _contents(draft)}
    if key == DATA:
        return render(request, "editor/data.html", context | {"cards": cards.data_cards(draft)})
    if key == TEXTS:
        lists = {kind: cards.text_cards(kind, draft) for kind in ("control_questions", "records")}
        return render(request, "editor/texts.html", context | lists | {"task": cards.task_card(draft)})
    if key not in draft.method.sections:
        raise Http404
    section = draft.method.sections[key]
    number = number_for(request.GET.get("variant"), section)
    sample = worked(draft.method, section, number, sample_values(draft.edition))
    context |= {"section": section, "sample": sample, "samples": sample_choices()}
    return render(
        request, "editor/section.html", context | {"cards": cards.section_cards(section, draft, sample)}
    )


def _contents(draft: Draft) -> list[tuple[str, str, int]]:
    """Each page's key, title and number of differences."""
    titles = {key: str(section.title) for key, section in draft.method.sections.items()}
    titles = {DATA: _("Variant data"), **titles, TEXTS: _("Task, questions and references")}
    counts = Counter(map(draft.page_of, draft.edition.entries))
    return [(key, title, counts[key]) for key, title in titles.items()]


@teacher_required
@require_safe
def differences(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = draft_for(request.user, pk)
    context = {"differences": differences_of(draft.edition), "inherited": inherited(draft.edition)}
    return render(request, "editor/differences.html", context | {"draft": draft, "tab": "differences"})
