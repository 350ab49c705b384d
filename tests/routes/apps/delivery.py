from tests.routes.people import FORMATS, OWN_TEACHERS, READERS, Case, each

ROUTES = {
    **each("delivery", "submission", *(Case(READERS, f"submission {kind}") for kind in FORMATS)),
    **each("delivery", "draft", *(Case(READERS, f"assignment {kind}") for kind in FORMATS)),
    **each("delivery", "lab_zip", Case(OWN_TEACHERS, "lab")),
}
