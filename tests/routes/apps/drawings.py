from tests.routes.people import OWN_TEACHERS, Case, each

# The lab doesn't offer drawings, so its student is refused too; tests/reports/drawings has the rest.
ROUTES = {
    **each("drawings", "submission", Case(OWN_TEACHERS, "submission pdf")),
    **each("drawings", "draft", Case(OWN_TEACHERS, "assignment zip")),
}
