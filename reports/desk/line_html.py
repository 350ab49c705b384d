"""The choices and steps of the review page. A template takes longer over them than the rest of the page."""

from collections.abc import Iterable
from html import escape

from django.template.loader import get_template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from .forms import LONGEST_STEP_COMMENT
from .marked_work import Line


class LineWriter:
    """What lines share is worded once. Each method returns HTML, with all text escaped."""

    def __init__(self, *, editable: bool) -> None:
        self.editable, self.comment = editable, escape(_("Comment on this step"))
        self.remarks, self.offer = (
            get_template("desk/review/remarks.html"),
            get_template("desk/review/offer.html"),
        )
        self.outside, self.suggested = escape(_("Out of range")), escape(_("as suggested"))
        self.labels: dict[tuple[str, bool], str] = {}

    def html(self, lines: Iterable[Line], beside: str) -> SafeString:
        """`beside` names the second value, for one who can't see the column's head."""
        return SafeString("\n".join(self._line(line, escape(beside)) for line in lines))

    def _line(self, line: Line, beside: str) -> str:
        key, first = escape(line.key), " line-first" if line.first else ""
        flawed = " data-flawed" if line.is_flawed else ""
        was = f' <del class="d-block small">{escape(line.was)}</del>' if line.was else ""
        right = f'<span class="visually-hidden">{beside}: </span>{escape(line.right)}' if line.right else ""
        has_remarks = line.note or line.shown or line.asked or line.misprints
        remarks = self.remarks.render({"line": line}) if has_remarks else ""
        return (
            f'<div class="line{first}" id="line-{key}" tabindex="-1" data-step="{key}"{flawed}>'
            f'<span>{escape(line.title)}&nbsp;<span class="text-nowrap">{line.symbol}</span></span> '
            f'<span class="line-value">{escape(line.value or "—")}{was}</span> '
            f'<span class="line-right">{right}</span> <span class="line-mark">{self._mark(line)}</span>'
            f"{remarks}{self._comment(line) if self.editable or line.is_commented else ''}</div>"
        )

    def _mark(self, line: Line) -> str:
        if line.mark is None:
            if line.outside:
                return f'<span class="pill pill-warn">{self.outside}</span>'
            return f'<span class="pill">{self.suggested}</span>' if line.suggested else ""
        kind = line.mark.status, line.mark.is_cut
        if kind not in self.labels:
            self.labels[kind] = f'<span class="pill pill-{line.tone}">{escape(line.mark.label)}</span>'
        if line.attempts <= 1:
            return self.labels[kind]
        attempts = escape(_("attempts used: %(count)s") % {"count": line.attempts})
        return f'{self.labels[kind]}<small class="d-block text-body-secondary">{attempts}</small>'

    def _comment(self, line: Line) -> str:
        key, label = escape(line.key), f"{self.comment}: {escape(line.title)}"
        unfolded = " open" if line.is_commented or (line.offers and line.is_flawed) else ""
        offers = "".join(
            self.offer.render({"offer": each, "editable": self.editable}) for each in line.offers
        )
        invalid, readonly = " is-invalid" if line.error else "", "" if self.editable else " readonly"
        error = f'<div class="invalid-feedback">{escape(line.error)}</div>' if line.error else ""
        return (
            f'<details class="line-comment" data-place="{key}"{unfolded}>'
            f'<summary title="{self.comment}"><span class="visually-hidden">{label}</span></summary>'
            f'<div class="offers">{offers}</div>'
            f'<textarea class="form-control{invalid}" id="id_step_{key}" name="step_{key}" rows="2" '
            f'maxlength="{LONGEST_STEP_COMMENT}" aria-label="{label}"{readonly}>'
            f"{escape(line.comment)}</textarea>{error}</details>"
        )
