from tests.routes.people import FORMATS, OWN_TEACHERS, OWNER, READERS, STUDENTS, Case, each

ROUTES = {
    **each("work", "home", Case(STUDENTS)),
    **each(
        "work", "assignment", *(Case(OWNER, "assignment", f"?part={part}") for part in ("linings", "finish"))
    ),
    **each("work", "figure", Case(OWNER, "assignment slip_diagram")),
    **each("work", "preview", Case(READERS, "assignment")),
    **each("work", "submission report", Case(READERS, "submission")),
    **each("work", "trial", *(Case(OWN_TEACHERS, "lab", f"?part={part}") for part in ("linings", "finish"))),
    **each("work", "trial_submission trial_report trial_restart", Case(OWN_TEACHERS, "lab")),
    **each("work", "trial_figure", Case(OWN_TEACHERS, "lab scheme")),
    **each("work", "trial_file", *(Case(OWN_TEACHERS, f"lab {format}") for format in FORMATS)),
}
