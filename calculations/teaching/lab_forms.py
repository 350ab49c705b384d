"""A lab's settings."""

from typing import Any

from django import forms
from django.db.models import Count, Q
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculations.methods.inputs import InputError
from calculations.methods.registry import PRESETS, SECTIONS, with_needs
from calculations.methods.wording import default_topic
from calculations.models import Group, Lab, Mode, Reveal
from calculations.variants.access import tables_for
from clutchlab.accounts.models import User
from clutchlab.site.text import TextField

from .constants_form import typed
from .deadlines import MomentField
from .labs import MAX_NUMBER, next_number
from .trial import try_constants

CUSTOM = "custom"


class PercentField(forms.FloatField):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "maxlength": 12})

    def prepare_value(self, value: Any) -> Any:
        return typed(value) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", ".").strip(" %"))


def _zone_note() -> str:
    return gettext("Time zone: %(zone)s. Leave it empty for no deadline.") % {
        "zone": timezone.get_current_timezone_name()
    }


class LabForm(forms.Form):
    number = forms.IntegerField(label=_("Lab number"), min_value=1, max_value=MAX_NUMBER)
    title = TextField(label=_("Topic of the lab"), max_length=200)
    table: forms.Field = forms.ModelChoiceField(None, label=_("Variant table"), empty_label=None)
    teacher: forms.Field = forms.ModelChoiceField(
        None, label=_("Teacher on the title page"), empty_label=None
    )
    deadline = MomentField(label=_("Deadline"), required=False)
    preset = forms.ChoiceField(
        label=_("Set of sections"),
        choices=[*((key, label) for key, (label, _keys) in PRESETS.items()), (CUSTOM, _("My own set"))],
        widget=forms.RadioSelect,
    )
    sections = forms.MultipleChoiceField(
        label=_("Sections"),
        choices=[(key, section.title) for key, section in SECTIONS.items()],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text=_("Sections that a chosen one builds on are added to it."),
    )
    mode = forms.ChoiceField(label=_("Who calculates"), choices=Mode.choices, widget=forms.RadioSelect)
    tolerance = PercentField(
        label=_("Tolerance, per cent"),
        min_value=0.1,
        max_value=20,
        error_messages=dict.fromkeys(
            ["min_value", "max_value"], _("The tolerance must be from 0.1 to 20: everyone has to round.")
        ),
        help_text=_("How far an answer may be from the exact value."),
    )
    attempts = forms.IntegerField(
        label=pgettext_lazy("lab setting", "Attempts"),
        min_value=0,
        max_value=20,
        help_text=_("How many times a student may check each step before submitting."),
    )
    reveal = forms.ChoiceField(
        label=_("The worked solution opens"),
        choices=Reveal.choices,
        help_text=_("If it opens on submitting, a student whose work you return will have seen the answers."),
    )

    def __init__(self, data: QueryDict | None, *, lab: Lab, user: User, frozen: bool = False) -> None:
        initial = {name: getattr(lab, name, None) for name in self.base_fields}
        initial["preset"] = next(
            (k for k, (_label, keys) in PRESETS.items() if set(keys) == set(lab.sections)), CUSTOM
        )
        super().__init__(data, initial=initial)
        self.lab = lab
        self.warnings: list[str] = []
        fields: dict[str, Any] = self.fields
        usable = Count("variants", filter=Q(variants__held=False))
        fields["table"].queryset = tables_for(user).annotate(usable=usable).order_by("pk")
        fields["table"].label_from_instance = lambda table: f"{table.name} ({table.usable})"
        fields["table"].help_text = gettext("In brackets: how many variants can be assigned.")
        teachers = Q(pk__in=lab.group.teachers.filter(is_active=True)) | Q(pk=lab.teacher_id)
        fields["teacher"].queryset = User.objects.filter(teachers).order_by("last_name")
        fields["deadline"].help_text = _zone_note()
        if lab.pk and not lab.table_id:  # its table was deleted, and the first in the list is no substitute
            fields["table"].required, fields["table"].empty_label = False, "—"
        for name in ("preset", "sections", "mode"):
            fields[name].disabled = frozen

    def clean(self) -> None:
        data = self.cleaned_data
        if (
            data.get("reveal") == Reveal.DEADLINE
            and data.get("mode") == Mode.CALCULATE
            and not data.get("deadline", True)
        ):
            self.add_error("reveal", gettext("Set a deadline, or the solution will never open."))
        preset = data.pop("preset", None)
        keys = PRESETS[preset][1] if preset in PRESETS else data.get("sections")
        if not keys:
            self.add_error("sections", gettext("Choose at least one section."))
        if self.errors or not keys:
            return
        data["sections"] = (
            self.lab.sections if self.fields["sections"].disabled else [s.key for s in with_needs(keys)]
        )
        if added := [str(SECTIONS[key].title) for key in data["sections"] if key not in keys]:
            message = gettext("Added, because the chosen sections build on them: %(sections)s.")
            self.warnings.append(message % {"sections": "; ".join(added)})
        table_id = data["table"].pk if data["table"] else None
        if (table_id, data["sections"]) != (self.lab.table_id, self.lab.sections):
            try:
                self.warnings += try_constants(table_id, data["sections"], self.lab.constants)
            except InputError as error:
                self.add_error(None, gettext("Change the lab’s constants first. %(why)s") % {"why": error})


def blank_lab(group: Group, teacher: User) -> Lab:
    """What the form for a new lab starts from."""
    return Lab(
        group=group,
        teacher=teacher,
        number=next_number(group),
        title=default_topic(),
        sections=list(PRESETS["standard"][1]),
    )


def section_rules() -> dict[str, Any]:
    """For the script that ticks the sections as the server will."""
    return {
        "presets": {
            key: [section.key for section in with_needs(keys)] for key, (_label, keys) in PRESETS.items()
        },
        "needs": {key: [section.key for section in with_needs([key])] for key in SECTIONS},
    }


class CopyForm(forms.Form):
    group: forms.Field = forms.ModelChoiceField(None, label=_("Group"), empty_label=_("Choose…"))
    deadline = MomentField(label=_("Deadline"), required=False)

    def __init__(self, *args: Any, lab: Lab, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["deadline"].required = (lab.mode, lab.reveal) == (Mode.CALCULATE, Reveal.DEADLINE)
        fields["deadline"].error_messages["required"] = _("Set a deadline, or the solution will never open.")
        fields["group"].queryset = user.taught_groups.filter(archived=False).order_by("name")
        fields["deadline"].help_text = _zone_note()
