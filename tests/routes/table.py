"""Who may use each route. `student` owns the work; `teacher` and `colleague` teach the group."""

from typing import NamedTuple

PEOPLE = ("anonymous", "student", "classmate", "teacher", "colleague", "outsider", "admin")
ANYONE = set(PEOPLE)
SIGNED_IN = ANYONE - {"anonymous"}
ADMIN = {"admin"}
OWNER = {"student"}
STUDENTS = {"student", "classmate"}
OWN_TEACHERS = {"teacher", "colleague"}
TEACHERS = OWN_TEACHERS | {"outsider"}
READERS = OWNER | OWN_TEACHERS
STAFF = TEACHERS | ADMIN
TABLES_OWNER = {"teacher"} | ADMIN
FORMATS = ("pdf", "docx")  # one made by the worker, one in the request


class Case(NamedTuple):
    allowed: set[str]
    args: str = ""  # keys of World.things
    query: str = ""


def each(app, names, *found):
    return {f"{app}:{name}": found for name in names.split()}


ROUTES = {
    **each("accounts", "home sign_in sign_out code language reset", Case(ANYONE)),
    **each("accounts", "reset_confirm", Case(ANYONE, "someone token")),
    **each("accounts", "password", Case(SIGNED_IN)),
    **each("accounts", "overview institution teachers teacher_new", Case(ADMIN)),
    **each("accounts", "teacher teacher_code teacher_active", Case(ADMIN, "teacher")),
    **each("ops", "health", Case(ANYONE)),
    **each("handbook", "method", Case(SIGNED_IN)),
    **each("teaching", "staffing", Case(ADMIN)),
    **each("teaching", "group_staff", Case(ADMIN, "group")),
    **each("teaching", "groups", Case(TEACHERS)),
    **each("teaching", "group group_settings archive history co_teachers", Case(OWN_TEACHERS, "group")),
    **each("teaching", "students codes lab_new", Case(OWN_TEACHERS, "group")),
    **each("teaching", "student student_remove", Case(OWN_TEACHERS, "group student")),
    **each("teaching", "student_readmit", Case(OWN_TEACHERS, "group former")),
    **each("teaching", "lab_edit lab_constants lab_texts lab_copy lab_delete", Case(OWN_TEACHERS, "lab")),
    **each("teaching", "assign", Case(OWN_TEACHERS, "lab")),
    **each("teaching", "extension", Case(OWN_TEACHERS, "lab student")),
    **each("variants", "list generate", Case(STAFF)),
    **each("variants", "template", Case(STAFF, "csv")),
    **each("variants", "import", Case(ADMIN)),
    **each("variants", "import_into", Case(ADMIN, "table")),
    **each("variants", "detail", Case(STAFF, "table"), Case(TABLES_OWNER, "private")),
    **each("variants", "export", Case(STAFF, "table csv"), Case(TABLES_OWNER, "private csv")),
    **each("variants", "settings delete row_new", Case(ADMIN, "table"), Case(TABLES_OWNER, "private")),
    **each("variants", "row row_hold row_delete", Case(ADMIN, "table 1"), Case(TABLES_OWNER, "private 1")),
    **each("variants", "roster", Case(OWN_TEACHERS, "group")),
    **each("work", "home", Case(STUDENTS)),
    **each(
        "work", "assignment", *(Case(OWNER, "assignment", f"?part={part}") for part in ("linings", "finish"))
    ),
    **each("work", "figure", Case(OWNER, "assignment slip_diagram")),
    **each("work", "preview", Case(READERS, "assignment")),
    **each("work", "submission report", Case(READERS, "submission")),
    **each("delivery", "submission", *(Case(READERS, f"submission {kind}") for kind in FORMATS)),
    **each("delivery", "draft", *(Case(READERS, f"assignment {kind}") for kind in FORMATS)),
    **each("delivery", "lab_zip", Case(OWN_TEACHERS, "lab")),
    **each("desk", "lab mistakes similar accept remark", Case(OWN_TEACHERS, "lab")),
    **each("desk", "review", Case(OWN_TEACHERS, "submission")),
    **each("desk", "find", Case(TEACHERS)),
    **each("desk", "verify", Case(READERS, "code")),
    **each("exports", "lab gradebook gradebook_csv moodle_csv key worksheet", Case(OWN_TEACHERS, "lab")),
}
APPS = sorted({name.partition(":")[0] for name in ROUTES})


def cases(app):
    return [(name, case) for name, found in ROUTES.items() if name.startswith(f"{app}:") for case in found]
