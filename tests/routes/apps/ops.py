from tests.routes.people import ANYONE, Case, each

ROUTES = {
    **each("ops", "health", Case(ANYONE)),
}
