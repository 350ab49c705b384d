"""The forms of saved comments."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.formula.text import capitalised
from calculations.method_store import method_for
from calculations.methods.method import Method
from calculations.models import Lab
from clutchlab.accounts.models import User
from clutchlab.site.text import TextField, in_order
from reports.models import Submission

from .fields import PointsField, ScaledForm
from .forms import LONGEST_STEP_COMMENT


def methods_in(lab: Lab) -> list[Method]:
    """The lab's own, then any other that its work was handed in with."""
    used = Submission.objects.filter(assignment__lab=lab).order_by().values_list("method_version", flat=True)
    return [method_for(key) for key in dict.fromkeys([lab.method, *used.distinct()])]


def places_in(lab: Lab) -> dict[str, str]:
    """All that a comment can be pinned to, in the method's order: {key: name}."""
    places = {"": _("The whole work")}
    for method in methods_in(lab):
        for section in method.outline:
            for item in (*section.choices, *section.steps):
                places.setdefault(item.key, capitalised(item.name))
    return places


class CommentForm(ScaledForm):
    def __init__(self, data: Any, *, lab: Lab, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, maximum=lab.max_grade, initial=initial)
        self.fields["text"] = TextField(
            label=_("Comment for the student"),
            max_length=LONGEST_STEP_COMMENT,
            widget=forms.Textarea({"rows": 2}),
        )
        self.fields["points"] = PointsField(
            lab.max_grade,
            label=_("Points off"),
            help_text=_("2 or −2 takes two points off the grade; +2 adds them."),
            widget=forms.TextInput({"class": "points-input"}),
        )


class NewCommentForm(CommentForm):
    def __init__(self, data: Any, *, lab: Lab, places: dict[str, str]) -> None:
        super().__init__(data, lab=lab)
        self.fields["key"] = forms.ChoiceField(
            label=_("Pinned to"), required=False, choices=list(places.items())
        )
        if not self.is_bound:
            # Any place is valid, since earlier work may have other sections. Only the lab's are offered.
            method = method_for(lab.method)
            sections = method.with_needs(key for key in lab.sections if key in method.sections)
            groups = [(s.title, [(i.key, places[i.key]) for i in (*s.choices, *s.steps)]) for s in sections]
            self.fields["key"].choices = [("", places[""]), *groups]  # type: ignore[attr-defined]


class CopyForm(forms.Form):
    def __init__(self, data: Any, *, lab: Lab, teacher: User) -> None:
        super().__init__(data)
        labs = Lab.objects.filter(group__teachers=teacher, saved_comments__isnull=False).exclude(pk=lab.pk)
        labs = Lab.objects.filter(pk__in=labs).select_related("group")
        self.sources = in_order(labs, _name)
        field = forms.ModelChoiceField(
            self.sources, label=_("Take the comments of another lab"), empty_label=None
        )
        field.label_from_instance = _name  # type: ignore[method-assign, assignment]
        self.fields["source"] = field


def _name(lab: Lab) -> str:
    return f"{lab.group.name} · {lab.number}. {lab.title}"
