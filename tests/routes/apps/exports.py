from tests.routes.people import OWN_TEACHERS, Case, each

ROUTES = {
    **each("exports", "lab gradebook gradebook_csv moodle_csv key worksheet", Case(OWN_TEACHERS, "lab")),
}
