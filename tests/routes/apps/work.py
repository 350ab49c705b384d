from tests.routes.people import OWNER, READERS, STUDENTS, Case, each

ROUTES = {
    **each("work", "home", Case(STUDENTS)),
    **each(
        "work", "assignment", *(Case(OWNER, "assignment", f"?part={part}") for part in ("linings", "finish"))
    ),
    **each("work", "figure", Case(OWNER, "assignment slip_diagram")),
    **each("work", "preview", Case(READERS, "assignment")),
    **each("work", "submission report", Case(READERS, "submission")),
}
