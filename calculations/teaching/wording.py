"""What the history's events say."""

from collections import defaultdict
from datetime import datetime

from django.utils import formats, timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.formula.numbers import show
from calculations.formula.words import Words
from calculations.models import Event

ACTIONS: dict[str, Words] = {
    "group_created": _("Group “%(name)s” created"),
    "group_renamed": _("Group renamed from “%(old)s” to “%(name)s”"),
    "archived": _("Group archived"),
    "restored": _("Group restored from the archive"),
    "course_left": _("The Moodle course “%(title)s” began a new year with another group"),
    "teacher_added": _("Teacher added: %(name)s"),
    "teacher_removed": _("Teacher removed: %(name)s"),
    "students_added": _("Students added: %(count)s"),
    "roster_imported": _("Roster imported, students: %(count)s"),
    "student_edited": _("Details changed (the name was %(old)s)"),
    "academic_group_set": _("Group on the title page: %(academic)s"),
    "student_removed": _("Student removed from the group"),
    "student_readmitted": _("Student brought back to the group"),
    "student_joined": _("Joined the group with an existing account"),
    "moved_out": _("Moved to the group “%(name)s”, labs with work: %(count)s"),
    "moved_in": _("Moved here from the group “%(name)s”, labs with work: %(count)s"),
    "merged": _("The account %(login)s merged into this one"),
    "draft_set_aside": _("The draft of the merged account set aside"),
    "grade_carried": _("The grade of version %(version)s given to the newest version"),
    "exported": _("All data on the student exported"),
    "anonymised": _("Student anonymised"),
    "reissued": _("Version %(version)s reissued with the corrected name"),
    "labs_copied": _("Labs copied from the group “%(name)s”: %(count)s"),
    "method_kept": _("Method %(method)s kept, with its faults known"),
    "remarked_for_task": _("Marked again under the changed task, submissions: %(count)s"),
    "variant_restored": _("Change of variant undone: variant %(number)s is back"),
    "outside_linked": _("Outside account linked: %(account)s"),
    "outside_unlinked": _("Outside account unlinked: %(account)s"),
    "email_changed": _("Email changed from %(old)s to %(email)s"),
    "email_confirmed": _("Email confirmed: %(email)s"),
    "accounts_joined": _("The student joined the login %(login)s to their other account"),
    "codes_issued": _("Sign-in codes made: %(count)s"),
    "lab_created": _("Lab “%(title)s” created"),
    "lab_changed": _("Lab changed: %(fields)s"),
    "lab_deleted": _("Lab “%(title)s” deleted"),
    "assigned": _("Variant %(number)s assigned"),
    "unassigned": _("Variant taken back"),
    "extended": _("Deadline extended until %(until)s"),
    "extension_cancelled": _("Extension cancelled"),
    "submitted": _("Work submitted, version %(version)s"),
    "accepted": _("Work accepted with the grade %(grade)s"),
    "grade_undone": _("Grade %(grade)s undone"),
    "return_undone": _("Return for revision undone"),
    "comment_changed": _("Saved comment changed, works: %(count)s"),
    "comment_removed": _("Saved comment removed, works: %(count)s"),
    "defended": _("Defence passed"),
    "defence_failed": _("Defence not passed"),
    "defence_missed": _("Did not come to the defence"),
    "defence_undone": _("Record of the defence undone"),
    "returned": _("Work returned for revision"),
    "remarked": _("Marked again with a tolerance of %(tolerance)s per cent, submissions: %(count)s"),
}
ON_A_SCALE = _("Work accepted with the grade %(grade)s out of %(out_of)s")
NEW_VARIANT = _("Variant changed from %(old)s to %(number)s")
NEW_DATA = _("Variant %(number)s updated from the table")
FIELDS: dict[str, Words] = {
    "number": pgettext_lazy("lab field", "number"),
    "title": pgettext_lazy("lab field", "title"),
    "teacher": pgettext_lazy("lab field", "teacher"),
    "table": pgettext_lazy("lab field", "variant table"),
    "sections": pgettext_lazy("lab field", "sections"),
    "constants": pgettext_lazy("lab field", "constants and limits"),
    "deadline": pgettext_lazy("lab field", "deadline"),
    "mode": pgettext_lazy("lab field", "mode"),
    "tolerance": pgettext_lazy("lab field", "tolerance"),
    "attempts": pgettext_lazy("lab field", "attempts"),
    "reveal": pgettext_lazy("lab field", "when the solution opens"),
    "aim": pgettext_lazy("lab field", "aim"),
    "task": pgettext_lazy("lab field", "task"),
    "references": pgettext_lazy("lab field", "references"),
    "extra_references": pgettext_lazy("lab field", "further references"),
    "question_count": pgettext_lazy("lab field", "control questions"),
    "method": pgettext_lazy("lab field", "method"),
    "suggestions": pgettext_lazy("lab field", "suggested designs"),
    "require_conclusions": pgettext_lazy("lab field", "whether conclusions are required"),
    "require_replies": pgettext_lazy("lab field", "whether replies are required"),
    "max_grade": pgettext_lazy("lab field", "highest grade"),
    "hidden": pgettext_lazy("lab field", "whether students see it"),
    "form": pgettext_lazy("lab field", "kind of report"),
    "drawings": pgettext_lazy("lab field", "drawings"),
}


def describe(event: Event) -> str:
    words: dict[str, object] = defaultdict(lambda: "—")
    words |= {key: show(value) if isinstance(value, float) else value for key, value in event.details.items()}
    if until := event.details.get("until"):
        words["until"] = formats.date_format(
            timezone.localtime(datetime.fromisoformat(until)), "DATETIME_FORMAT"
        )
    words["fields"] = ", ".join(
        f"{FIELDS.get(name, name)} ({words['until']})" if name == "deadline" else str(FIELDS.get(name, name))
        for name in event.details.get("fields", [])
    )
    if event.action == "accepted" and event.details.get("out_of", 100) != 100:
        return str(ON_A_SCALE) % words
    if event.action == "assigned" and "was" in event.details:
        words["old"] = event.details["was"]["variant_number"]
        return str(NEW_DATA if words["old"] == words["number"] else NEW_VARIANT) % words
    return str(ACTIONS.get(event.action, event.action)) % words
