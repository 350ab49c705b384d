from tests.routes.people import ADMIN, OWN_TEACHERS, STUDENTS, Case, each

IN_CHARGE = OWN_TEACHERS | ADMIN
ROUTES = {
    **each("people", "add_group", Case(STUDENTS)),
    **each("people", "move", Case(IN_CHARGE, "group student")),
    **each("people", "merge_with data", Case(IN_CHARGE, "student")),
    **each("people", "merge", Case(IN_CHARGE, "student former")),
    **each("people", "find", Case(ADMIN)),
    **each("people", "person code", Case(ADMIN, "student")),
}
