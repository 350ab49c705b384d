from typing import Any

from django import template
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from clutchlab.jobs import mail_faults
from clutchlab.jobs.worker import is_stalled
from clutchlab.ops import troubles
from clutchlab.ops.health import disk_state
from clutchlab.ops.models import Installation

register = template.Library()
_BACKUP_CAUSES = {
    "disk": _(
        "Its disk has too little room. Free some, or name another folder in CLUTCHLAB_NIGHTLY_BACKUPS."
    ),
    "folder": _("Its folder is missing or can’t be written to. Check CLUTCHLAB_NIGHTLY_BACKUPS."),
    "storage": _("The file storage does not answer."),
}


@register.simple_tag
def installation_state() -> dict[str, Any]:
    """For the administrator's overview."""
    mail, backup = troubles.failing_mail(), troubles.failing_backup()
    faults = {
        "low_disk": disk_state() != "ok",
        "stalled": is_stalled(),
        "pdfs": troubles.failing_pdfs(),
        "mail": mail,
        "backup": backup,
        "stale": troubles.stale_backup(),
    }
    return {
        **faults,
        "is_well": not any(faults.values()),
        "mail_cause": mail and mail_faults.CAUSES.get(mail.cause),
        "backup_cause": backup and _BACKUP_CAUSES.get(backup.cause),
        "backed_up_at": Installation.objects.values_list("backed_up_at", flat=True).first(),
        "nightly": bool(settings.NIGHTLY_BACKUPS),
    }
