from tests.routes.people import ADMIN, Case, each

ROUTES = each("house", "form preview", Case(ADMIN))
