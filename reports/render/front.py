"""The title page and the contents: their words and arrangement, the same in every format."""

from dataclasses import dataclass
from typing import Literal

import segno
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.formula.text import Run
from reports.document.designation import designation, own_title
from reports.document.form import Form
from reports.document.model import Document, Heading, Stamp, TitlePage

from . import logos
from .measure import count_lines
from .page import MM, WIDTH, Layout, layout_of
from .signers import BLANK, author, examiner

SIGNATURES_LEFT = 95 * MM
QR_SIZE = 26 * MM
TITLE_LEADING = 1.3


@dataclass(frozen=True)
class Line:
    text: str
    bold: bool = False
    scale: float = 1


@dataclass(frozen=True)
class Group:
    """Lines that stand together, with `gap` points above them."""

    kind: Literal["centred", "signatures", "stamp", "logo"]
    lines: tuple[Line, ...]
    gap: float


@dataclass(frozen=True)
class Cover:
    size: float
    groups: tuple[Group, ...]


def cover_of(document: Document) -> Cover:
    """The title page, spread over one sheet; long names make its type smaller."""
    groups, layout = _groups(document), layout_of(document.form)
    logo = logos.size_of(document.form.logo)[1] if document.form and document.form.logo else 0
    for size in (layout.size, *(size for size in (12.0, 10.0, 8.0, 6.0) if size < layout.size)):
        spare = layout.height - 12 - logo - sum(_height(group, size, layout) for group in groups)
        if spare > 60:
            break
    unit = max(spare, 0) / sum(group.gap for group in groups)
    return Cover(size, tuple(Group(group.kind, group.lines, group.gap * unit) for group in groups))


def signatures_left(layout: Layout) -> float:
    return SIGNATURES_LEFT + (layout.width - WIDTH)


def _height(group: Group, size: float, layout: Layout) -> float:
    width = layout.width - {"signatures": signatures_left(layout), "stamp": 30 * MM}.get(group.kind, 0)
    height = sum(
        count_lines((Run(line.text, bold=line.bold),), size * line.scale, width) * line.scale
        for line in group.lines
    )
    return max(height * size * TITLE_LEADING, QR_SIZE if group.kind == "stamp" else 0)


def _groups(document: Document) -> list[Group]:
    """Here a gap is a share of the spare height."""
    page, form = document.title_page, document.form or Form()
    top = [Line(page.ministry.upper()), Line(page.institution, bold=True)]
    title, *under_title = _title_lines(document)
    subject = [
        *map(Line, under_title),
        Line(page.subject and _("in the course “%(subject)s”") % {"subject": page.subject}),
        Line(page.topic and _("on the topic “%(topic)s”") % {"topic": page.topic}),
    ]
    code = designation(form, page) if form.kind == "project" or form.frames else ""
    note = _("Explanatory note") if form.kind == "project" else ""
    variant = _variant_line(document)
    draft = _("DRAFT: this report has not been submitted") if document.draft else ""
    place = " — ".join(filter(None, [page.city, page.year]))
    groups = [
        Group("centred", tuple(map(Line, form.head.splitlines()) if form.head else top), 0),
        Group("centred", (Line("" if form.head else page.department),), 0.5),
        Group("logo", (), 0.8),
        Group("centred", (Line(title, True, 1.4), *subject), 3 if form.logo else 4.5),
        Group("centred", (Line(note), Line(code)), 0.5),
        Group("centred", (Line(variant),), 0.5),
        Group("centred", (Line(draft, bold=True),), 0.8),
        _signature(author(page), form, 3),
        _signature(examiner(page, form), form, 0.6),
        *(_signature([f"{role}:", name or BLANK], form, 0.6) for role, name in form.signatures),
        Group("stamp", _stamp_lines(document.stamp) if document.stamp else (), 1.5),
        Group("centred", (Line(place or "\u00a0"),), 1.2 if document.stamp else 4),
    ]
    filled = [Group(g.kind, tuple(line for line in g.lines if line.text), g.gap) for g in groups]
    return [group for group in filled if group.lines or (group.kind == "logo" and form.logo)]


def _title_lines(document: Document) -> list[str]:
    page, form = document.title_page, document.form or Form()
    if own := own_title(form, page):
        return own.splitlines()
    if form.kind == "project":
        return [pgettext("title page", "COURSE PROJECT")]
    return [pgettext("title page", "REPORT"), _report_on(page)]


def _variant_line(document: Document) -> str:
    """Empty where the department's title names the variant itself."""
    page, form = document.title_page, document.form or Form()
    if not page.variant or "{variant}" in form.title:
        return ""
    return _("Variant %(number)s") % {"number": page.variant}


def _signature(lines: list[str], form: Form, gap: float) -> Group:
    room = Line(f"{BLANK[:18]} " + _("(signature, date)"), scale=0.8)
    return Group("signatures", (*map(Line, lines), *[room] * form.sign_lines), gap)


def _report_on(page: TitlePage) -> str:
    if page.lab_number:
        return _("on laboratory work No.\u00a0%(number)s") % {"number": page.lab_number}
    return _("on laboratory work")


def _stamp_lines(stamp: Stamp) -> tuple[Line, ...]:
    return (
        Line(code_note(stamp), True, 0.8),
        Line(_("Submitted on %(time)s") % {"time": stamp.submitted}, scale=0.8),
        Line(stamp.url, scale=0.8),
    )


def code_note(stamp: Stamp) -> str:
    return _("Report code: %(code)s") % {"code": stamp.code}


def running_note(document: Document) -> str:
    """For the foot of every page, so that a loose sheet says what it is."""
    if document.draft:
        return pgettext("page footer", "DRAFT")
    return code_note(document.stamp) if document.stamp else ""


def qr_code(stamp: Stamp) -> segno.QRCode:
    return segno.make_qr(stamp.url or stamp.code, error="m")


def qr_description() -> str:
    return _("QR code that leads to the submitted report")


def title_of(document: Document) -> str:
    page = document.title_page
    title, *rest = _title_lines(document)
    parts = [" ".join([title.capitalize() if title.isupper() else title, *rest]), page.topic]
    return ". ".join(filter(None, [*parts, _variant_line(document)]))


def contents_title() -> str:
    return pgettext("report", "Contents")


def contents_of(document: Document) -> list[Heading]:
    return [block for block in document.blocks if isinstance(block, Heading) and block.level <= 2]
