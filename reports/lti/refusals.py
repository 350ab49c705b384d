"""Why a launch or a registration is turned away."""

from django.utils.translation import gettext_lazy as _

REFUSALS = {
    "platform": _("This Moodle is not connected to this site. Tell the administrator."),
    "off": _("The administrator has switched the connection to Moodle off."),
    "state": _("The launch began too long ago, or not on this site. Open the activity in Moodle again."),
    "used": _("A launch works only once. Open the activity in Moodle again."),
    "browser": _(
        "The launch began in another browser, or this one blocks all cookies. "
        "Allow cookies for this site, and open the activity in Moodle again."
    ),
    "message": _("Moodle’s message is incomplete, or of a kind that this site doesn’t take."),
    "issuer": _("The launch comes from another platform than the one that began it."),
    "audience": _("The launch is meant for another tool: its client ID is not this site’s."),
    "deployment": _("The launch has a deployment ID that this site doesn’t know. Tell the administrator."),
    "keys": _("Moodle’s public keys could not be read, so the launch can’t be verified. Try again later."),
    "signature": _("The launch is not signed with this Moodle’s key."),
    "time": _(
        "The launch has expired, or is dated in the future. Open the activity again; "
        "if this repeats, the administrator should compare the two servers’ clocks."
    ),
    "role": _("Only the course’s teachers and students can open this activity."),
    "not_teacher": _("Only the course’s teacher can choose a lab."),
    "own_group": _("You teach this group, so you can’t enter it as a student. Return to your own role."),
    "inactive": _("Your account on this site is switched off. Ask your teacher or the administrator."),
    "removed": _("You were taken off the group’s list on this site. Ask your teacher."),
    "archived": _("The group is archived, so nobody new can join it."),
    "no_lab": _("The teacher has not chosen a lab for this activity yet."),
    "hidden": _("The teacher has not opened this lab yet."),
    "no_variant": _("The lab has no variant to give you. Tell your teacher."),
    "invitation": _("This invitation is used or has expired. The administrator can make a new one."),
    "configuration": _(
        "The platform’s description of itself is incomplete, or names another site as its issuer. "
        "Only Moodle is supported."
    ),
    "https": _("This site uses HTTPS, so Moodle’s addresses must too."),
    "registration": _("The registration did not go through. The invitation still works."),
}


class Refusal(Exception):
    def __init__(self, key: str, detail: object = "") -> None:
        super().__init__(key)
        self.key, self.detail = key, detail
