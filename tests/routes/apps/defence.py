from tests.routes.people import OWN_TEACHERS, Case, each

ROUTES = {
    **each("defence", "lab sheets", Case(OWN_TEACHERS, "lab")),
    **each("defence", "student undo", Case(OWN_TEACHERS, "submission")),
}
