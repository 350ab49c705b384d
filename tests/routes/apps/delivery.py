from tests.routes.people import FORMATS, OWN_TEACHERS, OWNER, READERS, Case, each

ROUTES = {
    **each("delivery", "submission", *(Case(READERS, f"submission {kind}") for kind in FORMATS)),
    **each("delivery", "draft", *(Case(READERS, f"assignment {kind}") for kind in FORMATS)),
    **each("delivery", "ahead", Case(OWNER, "assignment")),
    **each("delivery", "lab_zip", Case(OWN_TEACHERS, "lab")),
}
