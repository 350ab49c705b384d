"""What the page of one item shows around its form."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.editions.edition import TASK
from calculations.editions.language.functions import FUNCTIONS
from calculations.editions.language.printer import is_procedure
from calculations.editions.making.soundness import curve_of
from calculations.methods.inputs import Choice, Constant
from calculations.methods.items import Check, Law, Step
from calculations.methods.parts import address_of

from .describing import title_of
from .draft import DATA, TEXTS, section_of
from .forms.formula_slot import Formula
from .forms.item import ItemForm
from .forms.places import keys_at
from .forms.slots import Slot
from .sampling import number_for, sample_choices
from .trying import term, tried


def panel_context(form: ItemForm, variant: str | None) -> dict[str, Any]:
    if not form.is_bound:
        return {} if form.is_new else tried(form.draft.edition, form.address, form.subject.original, variant)
    if form.is_valid():
        return tried(form.edition, form.address, form.subject.original, variant)
    labels = {name: field.label for name, field in form.fields.items()}
    faults = [(labels.get(name), errors[0], form.marks.get(name)) for name, errors in form.errors.items()]
    return {"faults": faults}


def page_context(form: ItemForm, variant: str | None) -> dict[str, Any]:
    draft, subject = form.draft, form.subject
    neighbour = form.place.replace("section ", "after section:").partition(" ")[2]
    section = section_of(neighbour, draft.method)
    back = draft.url_of(neighbour)
    if form.kind in ("column", "question", "record"):
        back = reverse("editor:page", args=[draft.stored.pk, DATA if form.kind == "column" else TEXTS])
    has_a_sample = section and subject.kind in (Step, Law, Check, Choice)
    keys = keys_at(form.place, subject.kind, subject.current, draft.method)
    return {
        "draft": draft,
        "form": form,
        "title": _title(form),
        "back": back if form.is_new else draft.url_of(form.address),
        "notes": _notes(form),
        "constants": _constants(subject.current),
        "substance": [_shown(slot, form) for slot in form.substance],
        "wording": [_shown(slot, form) for slot in form.wording],
        "other_language": [field for field in form if field.name.endswith("_other")],
        "has_formulas": any(isinstance(slot, Formula) for slot in form.substance),
        "offers": {"keys": list(map(term, keys)), "functions": [*FUNCTIONS, "if"]},
        "samples": sample_choices() if has_a_sample else [],
        "variant": section and number_for(variant, section),
        "panel": panel_context(form, variant),
    }


def _title(form: ItemForm) -> str:
    if not form.is_new:
        return _("Aim and task") if form.address == TASK else title_of(form.subject.current)
    return {
        "step": _("New step"),
        "choice": _("New choice"),
        "constant": _("New constant"),
        "check": _("New check"),
        "column": _("New column of the variant table"),
        "section": _("New section"),
        "question": _("New control question"),
        "record": _("New reference"),
    }[form.kind]


def _notes(form: ItemForm) -> list[str]:
    part, method = form.subject.original, form.draft.method
    if not isinstance(part, Step | Law):
        return []
    if is_procedure(part.formula):
        return [
            _(
                "This step is a procedure: a search or an integration. It has no formula to change, "
                "but it follows the formulas that you do change."
            )
        ]
    curve = [
        step.key
        for step in method.steps.values()
        if curve_of(step) == curve_of(part) and step.key != part.key
    ]
    if curve:
        return [
            _("This is one point of a curve. The plot, and %(keys)s, change with it.")
            % {"keys": ", ".join(curve)}
        ]
    if part.pattern:
        message = _("Until you change it, it follows the formula of %(key)s.")
        return [message % {"key": part.pattern.source.key}]
    return []


def _constants(part: Any) -> list[tuple[str, str]]:
    """A limit that is a constant is better changed there, where formulas that use it follow."""
    bounds = [limit.bound for limit, _side in part.limits] if isinstance(part, Check) else []
    return [(address_of(bound), title_of(bound)) for bound in bounds if isinstance(bound, Constant)]


def _shown(slot: Slot, form: ItemForm) -> dict[str, Any]:
    if not isinstance(slot, Formula):
        return {"slot": slot, "field": form[slot.name]}
    chooser = form[f"{slot.name}_by"] if len(slot.families) > 1 else None
    ways = {
        way: [
            [(form[name], form.marks.get(name)) for name in slot.names(way, when)]
            for when in family or [None]
        ]
        for way, family in slot.families.items()
    }
    return {"slot": slot, "chooser": chooser, "ways": ways}
