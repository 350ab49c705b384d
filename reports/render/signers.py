"""The author's and the examiner's lines on the title page."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from reports.document.form import Form
from reports.document.model import TitlePage
from reports.document.names import gender_of

BLANK = "_" * 24


def author(page: TitlePage) -> list[str]:
    made, student = {
        "male": (pgettext("male", "Prepared by:"), pgettext("male", "student of group %(group)s")),
        "female": (pgettext("female", "Prepared by:"), pgettext("female", "student of group %(group)s")),
        "": (_("Prepared by:"), _("student of group %(group)s")),
    }[gender_of(page.student)]
    return [made, student % {"group": page.group or BLANK[:8]}, page.student or BLANK]


def examiner(page: TitlePage, form: Form) -> list[str]:
    if form.kind == "project":
        return [_("Supervisor:"), page.teacher or BLANK]
    checked = {
        "male": pgettext("male", "Checked by:"),
        "female": pgettext("female", "Checked by:"),
        "": _("Checked by:"),
    }[gender_of(page.teacher)]
    return [checked, page.teacher or BLANK]
