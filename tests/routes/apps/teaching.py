from calculations.teaching.history import record
from tests.routes.people import ADMIN, OWN_TEACHERS, STUDENTS, TEACHERS, Case, each

ROUTES = {
    **each("teaching", "staffing", Case(ADMIN)),
    **each("teaching", "group_staff", Case(ADMIN, "group")),
    **each("teaching", "groups", Case(TEACHERS)),
    **each("teaching", "group group_settings archive history co_teachers", Case(OWN_TEACHERS, "group")),
    **each("teaching", "students codes emails lab_new next_year", Case(OWN_TEACHERS, "group")),
    **each("teaching", "student student_remove", Case(OWN_TEACHERS, "group student")),
    **each("teaching", "student_readmit", Case(OWN_TEACHERS, "group former")),
    **each("teaching", "lab_edit lab_constants lab_texts lab_copy lab_delete", Case(OWN_TEACHERS, "lab")),
    **each("teaching", "assign lab_method lab_show", Case(OWN_TEACHERS, "lab")),
    **each("teaching", "extension", Case(OWN_TEACHERS, "lab student")),
    **each("teaching", "academic_groups", Case(OWN_TEACHERS, "group")),
    **each("teaching", "own_academic_group", Case(STUDENTS, "group")),
    **each("teaching", "undo", Case(OWN_TEACHERS, "group event")),
}


def things(known, request):
    lab = request.getfixturevalue("lab")
    return {"event": record(group=lab.group, action="unassigned", actor=None, lab=lab).pk}
