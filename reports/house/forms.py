from base64 import b64decode
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.formula.numbers import show
from calculations.models import ReportForm
from clutchlab.site.text import TextField
from reports.document.form import DESIGNATION, FIELD, FIELDS, TITLE_FIELDS, Form
from reports.models import Frames, HouseForm

from .current import form_of
from .logo import MOST_BYTES, redrawn

FRAMES = (
    (Frames.PROJECTS, _("In course projects")),
    (Frames.ALWAYS, _("In every report")),
    (Frames.NEVER, _("In no report")),
)


class Lines(TextField):
    def __init__(self, label: Any, most: int, help_text: Any) -> None:
        area = forms.Textarea({"rows": min(most, 3)})
        super().__init__(label=label, max_length=120 * most, required=False, widget=area, help_text=help_text)
        self.most = most

    def clean(self, value: Any) -> str:
        lines = [" ".join(line.split()) for line in super().clean(value).splitlines() if line.strip()]
        if len(lines) > self.most:
            raise forms.ValidationError(
                gettext("The title page has room for %(most)d such lines.") % {"most": self.most}
            )
        return "\n".join(lines)


def _margin(label: Any, least: int, most: int) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=most)


def _name(label: Any) -> TextField:
    return TextField(label=label, max_length=80, required=False)


def _pattern(text: str, fields: tuple[str, ...]) -> str:
    if unknown := [field[0] for field in FIELD.finditer(text) if field[1] not in fields]:
        raise forms.ValidationError(gettext("There is no field %(name)s.") % {"name": unknown[0]})
    if set(FIELD.sub("", text)) & set("{}"):
        raise forms.ValidationError(gettext("A brace has no pair."))
    return text


class FormSettings(forms.Form):
    manual = TextField(
        label=_("The department's manual"),
        max_length=600,
        required=False,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("Its full record by DSTU 8302:2015. It is the first reference of every report."),
    )
    head = Lines(_("Top lines"), 7, _("Left empty: the ministry, the institution and the department."))
    lab_title = Lines(
        _("Title of a lab report"),
        3,
        _(
            "The first line is large. Either title may have {number} (the lab's), {variant}, {group} "
            "and {year}."
        ),
    )
    project_title = Lines(_("Title of a course project"), 3, "")
    signatures = Lines(
        _("Further signers"), 4, _("One a line: the role, a colon, and the name if it is known.")
    )
    sign_lines = forms.BooleanField(label=_("A line to sign on under each name"), required=False)
    upload = forms.FileField(label=_("Logo"), required=False, widget=forms.FileInput({"accept": "image/*"}))
    logo = forms.CharField(required=False, max_length=2 * MOST_BYTES, widget=forms.HiddenInput)
    no_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    font_size = forms.TypedChoiceField(
        label=_("Font size, pt"), coerce=float, choices=[(n, n) for n in (12, 13, 14)]
    )
    spacing = forms.TypedChoiceField(
        label=_("Line spacing"),
        coerce=float,
        choices=lambda: [(f"{n:g}", show(n)) for n in (1, 1.15, 1.25, 1.5, 2)],
    )
    left = _margin(_("Left, mm"), 15, 35)
    right = _margin(_("Right, mm"), 8, 25)
    top = _margin(_("Top, mm"), 15, 30)
    bottom = _margin(_("Bottom, mm"), 15, 30)
    frames = forms.ChoiceField(
        label=_("Frames"),
        choices=FRAMES,
        help_text=_("A margin that is too narrow for the frame is widened."),
    )
    designation = TextField(
        label=_("Pattern of the designation"),
        max_length=60,
        required=False,
        help_text=_(
            "{kind} is LW or CP, {year} the year's last two digits, {group} the group, {number} the lab's "
            "number, {variant} the variant, and {part} 000 for the report or a drawing's number."
        ),
    )
    organisation = _name(_("The department's short name"))
    inspector = _name(_("Standards checker"))
    approver = _name(_("Approved by"))
    kind = forms.ChoiceField(label=_("Preview of"), choices=ReportForm, required=False)

    def __init__(self, data: Any, files: Any, *, house: HouseForm) -> None:
        form = form_of(house, "lab")
        numbers = {name: f"{getattr(form, name):g}" for name in ("font_size", "spacing")}
        signers = "\n".join(f"{role}: {name}".strip() for role, name in form.signatures)
        initial = form.as_json() | numbers | {"frames": house.frames, "signatures": signers}
        # A copy, so that an uploaded logo can be kept in it while another field is corrected.
        super().__init__(None if data is None else data.copy(), files, initial=initial)
        self.stored_logo = form.logo

    def clean_signatures(self) -> list[list[str]]:
        pairs = [line.partition(":") for line in self.cleaned_data["signatures"].splitlines()]
        if not all(role for role, _colon, _name in pairs):
            raise forms.ValidationError(gettext("Each line must start with the signer's role."))
        return [[role.strip(), name.strip()] for role, _colon, name in pairs]

    def clean_designation(self) -> str:
        return _pattern(self.cleaned_data["designation"] or DESIGNATION, FIELDS)

    def clean_lab_title(self) -> str:
        return _pattern(self.cleaned_data["lab_title"], TITLE_FIELDS)

    def clean_project_title(self) -> str:
        return _pattern(self.cleaned_data["project_title"], TITLE_FIELDS)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["manual"] = " ".join(data.get("manual", "").split())
        try:
            data["logo"] = self._logo(data)
        except forms.ValidationError as error:
            self.add_error("upload", error)
        else:
            self.data["logo"] = data["logo"]  # type: ignore[index]
        return data

    def _logo(self, data: dict[str, Any]) -> str:
        if data.get("upload"):
            return redrawn(data["upload"].read(8 << 20))
        kept = "" if data.get("no_logo") else data.get("logo", "")
        if kept in ("", self.stored_logo):
            return kept
        try:
            return redrawn(b64decode(kept))
        except ValueError:
            return redrawn(b"")

    def house(self) -> HouseForm:
        """The row as it would be saved."""
        settings = {
            name: self.cleaned_data[name] for name in Form().as_json() if name not in ("kind", "frames")
        }
        return HouseForm(pk=1, frames=self.cleaned_data["frames"], settings=settings)
