"""The author's and the examiner's lines on the title page."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from reports.document.form import Form
from reports.document.model import TitlePage

BLANK = "_" * 24


def _gender(name: str) -> str:
    """Ukrainian verbs need it, and a patronymic tells it. Otherwise both endings are printed."""
    words = name.lower().split()
    patronymic = words[-1] if len(words) > 2 else ""
    if patronymic.endswith(("івна", "ївна", "ічна", "овна", "евна")):
        return "female"
    return "male" if patronymic.endswith(("ович", "евич", "євич", "ліч")) else ""


def author(page: TitlePage) -> list[str]:
    made, student = {
        "male": (pgettext("male", "Prepared by:"), pgettext("male", "student of group %(group)s")),
        "female": (pgettext("female", "Prepared by:"), pgettext("female", "student of group %(group)s")),
        "": (_("Prepared by:"), _("student of group %(group)s")),
    }[_gender(page.student)]
    return [made, student % {"group": page.group or BLANK[:8]}, page.student or BLANK]


def examiner(page: TitlePage, form: Form) -> list[str]:
    if form.kind == "project":
        return [_("Supervisor:"), page.teacher or BLANK]
    checked = {
        "male": pgettext("male", "Checked by:"),
        "female": pgettext("female", "Checked by:"),
        "": _("Checked by:"),
    }[_gender(page.teacher)]
    return [checked, page.teacher or BLANK]
