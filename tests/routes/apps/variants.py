from tests.routes.people import ADMIN, OWN_TEACHERS, STAFF, TABLES_OWNER, Case, each

ROUTES = {
    **each("variants", "list generate", Case(STAFF)),
    **each("variants", "template", Case(STAFF, "csv")),
    **each("variants", "import", Case(ADMIN)),
    **each("variants", "import_into", Case(ADMIN, "table")),
    **each("variants", "detail", Case(STAFF, "table"), Case(TABLES_OWNER, "private")),
    **each("variants", "export", Case(STAFF, "table csv"), Case(TABLES_OWNER, "private csv")),
    **each("variants", "settings delete row_new", Case(ADMIN, "table"), Case(TABLES_OWNER, "private")),
    **each("variants", "row row_hold row_delete", Case(ADMIN, "table 1"), Case(TABLES_OWNER, "private 1")),
    **each("variants", "roster", Case(OWN_TEACHERS, "group")),
}
