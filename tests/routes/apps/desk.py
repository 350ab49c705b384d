from tests.routes.people import OWN_TEACHERS, READERS, TEACHERS, Case, each

ROUTES = {
    **each("desk", "lab mistakes similar accept remark", Case(OWN_TEACHERS, "lab")),
    **each("desk", "review", Case(OWN_TEACHERS, "submission")),
    **each("desk", "find queue", Case(TEACHERS)),
    **each("desk", "gradebook gradebook_xlsx", Case(OWN_TEACHERS, "group")),
    **each("desk", "verify", Case(READERS, "code")),
}
