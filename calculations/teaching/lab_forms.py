"""A lab's settings."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django import forms
from django.db.models import Count, Q
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.method_store import method_for, methods_for
from calculations.methods.inputs import InputError
from calculations.methods.known import BUILT_IN, NEWEST
from calculations.methods.method import Method
from calculations.methods.wording import default_topic
from calculations.models import Group, Lab, Mode, ReportForm, Reveal, Suggestions
from clutchlab.accounts.models import User
from clutchlab.site.text import in_order

from .access import tables_for
from .copy_form import CopyForm
from .deadlines import zone_note
from .fitting import fitted_sections, moved_to, preset_of
from .lab_fields import LabFields, PercentField
from .labs import next_number
from .trial import lacking_columns, try_constants

__all__ = ["CUSTOM", "CopyForm", "LabForm", "PercentField", "blank_lab", "section_rules"]

CUSTOM = "custom"
# A client that is older than these fields doesn't send them, and must not switch them off by that.
LATER_FIELDS = ("method", "suggestions", "require_conclusions", "max_grade", "hidden", "form", "drawings")


class LabForm(LabFields):
    def __init__(self, data: QueryDict | None, *, lab: Lab, user: User, frozen: bool = False) -> None:
        """With `frozen`, a page that doesn't send the task leaves it as it is."""
        super().__init__(data, initial={name: getattr(lab, name, None) for name in self.base_fields})
        self.lab = lab
        self.warnings: list[str] = []
        self._offer_tables_and_teachers(user)
        self._offer_methods(user)
        self.initial.update(whole=True, preset=preset_of(lab.sections, self.outline) or CUSTOM)
        self.fields["deadline"].help_text = zone_note()
        if data is None:
            return
        for name in LATER_FIELDS:
            is_tick = isinstance(self.fields[name], forms.BooleanField)
            if name not in data and not (is_tick and "whole" in data):
                self.fields[name].disabled = True
        for name, sign in (("preset", "preset"), ("sections", "preset"), ("mode", "mode")):
            self.fields[name].disabled = frozen and sign not in data

    def _offer_tables_and_teachers(self, user: User) -> None:
        lab = self.lab
        fields: dict[str, Any] = self.fields
        usable = Count("variants", filter=Q(variants__held=False))
        fields["table"].queryset = tables_for(user).annotate(usable=usable).order_by("pk")
        fields["table"].label_from_instance = lambda table: f"{table.name} ({table.usable})"
        fields["table"].help_text = gettext("In brackets: how many variants can be assigned.")
        teachers = Q(pk__in=lab.group.teachers.filter(is_active=True)) | Q(pk=lab.teacher_id)
        fields["teacher"].queryset = in_order(User.objects.filter(teachers))
        if lab.pk and not lab.table_id:  # its table was deleted, and the first in the list is no substitute
            fields["table"].required, fields["table"].empty_label = False, "—"

    def _offer_methods(self, user: User) -> None:
        """The sections on show are the lab's method's or, for a new lab, those of the one chosen."""
        fields: dict[str, Any] = self.fields
        offered = dict(methods_for(user, keep=self.lab.method))
        fields["method"].choices = list(offered.items())
        self.has_editions = bool(offered.keys() - BUILT_IN.keys())
        chosen = self.data.get("method", "")
        self.outline = method_for(chosen if chosen in offered and not self.lab.pk else self.lab.method)
        presets = [(preset.key, preset.label) for preset in self.outline.presets]
        fields["preset"].choices = [*presets, (CUSTOM, _("My own set"))]
        fields["sections"].choices = [(section.key, section.title) for section in self.outline.outline]

    def as_typed(self, user: User) -> "LabForm":
        """The form again, unchecked, with the sections of the method that has just been chosen."""
        blank = copy(self.lab)
        blank.method = self.outline.key
        again = LabForm(None, lab=blank, user=user)
        again.initial.update({field.name: field.value() for field in self})
        presets = {preset.key: preset.sections for preset in self.outline.presets}
        again.initial["sections"] = presets.get(self["preset"].value(), self["sections"].value())
        return again

    def clean(self) -> None:
        data = self.cleaned_data
        del data["whole"]
        opens_at_deadline = (data.get("mode"), data.get("reveal")) == (Mode.CALCULATE, Reveal.DEADLINE)
        if opens_at_deadline and not data.get("deadline", True):
            self.add_error("reveal", gettext("Set a deadline, or the solution will never open."))
        preset = data.pop("preset", CUSTOM)
        keys = data.get("sections") if preset == CUSTOM else self.outline.preset(preset)
        if not keys and "sections" not in self.errors:
            self.add_error("sections", gettext("Choose at least one section."))
        if self.errors or not keys:
            return
        self._settle_sections(keys)
        if data["method"] != self.lab.method:
            data |= moved_to(data["method"], data["sections"], self.lab.constants)
        self._try_task()

    def _settle_sections(self, keys: Sequence[str]) -> None:
        if self.lab.pk and set(keys) == set(self.lab.sections):
            self.cleaned_data["sections"] = self.lab.sections
            return
        self.cleaned_data["sections"] = sections = fitted_sections(keys, self.outline)
        if added := [str(self.outline.sections[key].title) for key in sections if key not in keys]:
            message = gettext("Added, because the chosen sections build on them: %(sections)s.")
            self.warnings.append(message % {"sections": "; ".join(added)})

    def _try_task(self) -> None:
        data, lab = self.cleaned_data, self.lab
        table_id = data["table"].pk if data["table"] else None
        if (table_id, data["sections"], data["method"]) == (lab.table_id, lab.sections, lab.method):
            return
        method = method_for(data["method"])
        self.warnings += lacking_columns(table_id, method)
        try:
            constants = data.get("constants", lab.constants)
            self.warnings += try_constants(table_id, data["sections"], constants, method)
        except InputError as error:
            self.add_error(None, gettext("Change the lab’s constants first. %(why)s") % {"why": error})


def blank_lab(group: Group, teacher: User) -> Lab:
    """What the form for a new lab starts from."""
    return Lab(
        group=group,
        teacher=teacher,
        number=next_number(group),
        title=default_topic(),
        method=NEWEST.key,
        sections=list(NEWEST.preset("standard")),
        form=ReportForm.BRIEF,
        suggestions=Suggestions.START,
        require_conclusions=True,
        require_replies=True,
    )


def section_rules(method: Method = NEWEST) -> dict[str, Any]:
    """For the script that ticks the sections as the server will."""
    return {
        "presets": {preset.key: fitted_sections(preset.sections, method) for preset in method.presets},
        "needs": {key: fitted_sections([key], method) for key in method.sections},
    }
