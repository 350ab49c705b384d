"""Why a launch or a registration is turned away."""

from django.utils.translation import gettext_lazy as _

REFUSALS = {
    "platform": _("This Moodle is not connected to this site. Tell the administrator."),
    "off": _("The administrator has switched the connection to Moodle off."),
    "replaced": _(
        "This is not the Moodle that was connected before. Tell this site’s administrator, "
        "who must confirm the change."
    ),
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
    "not_enrolled": _(
        "You are not enrolled in this course, so you can’t see its students’ work. "
        "Enrol as its teacher, or ask one of the group’s teachers to add you on this site."
    ),
    "no_list": _(
        "The course’s list of participants could not be read, so it is not known whether you are enrolled. "
        "Try again later, or ask one of the group’s teachers to add you on this site."
    ),
    "reset": _("The course seems to have begun a new year. Ask your teacher to open this activity first."),
    "not_teacher": _("Only the course’s teacher can choose a lab."),
    "own_group": _("You teach this group, so you can’t enter it as a student. Return to your own role."),
    "inactive": _("Your account on this site is switched off. Ask your teacher or the administrator."),
    "needs_code": _(
        "Moodle doesn’t open this group for you yet. Ask your teacher for a sign-in code, sign in with it, "
        "and open the activity again. You need to do it only once."
    ),
    "removed": _("You were taken off the group’s list on this site. Ask your teacher."),
    "archived": _(
        "The group is archived, so nobody new can join it. "
        "If a new year has begun, ask your teacher to open this activity first."
    ),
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
