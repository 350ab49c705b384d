from tests.routes.people import ADMIN, ANYONE, Case, each

ROUTES = {
    **each("ops", "health", Case(ANYONE)),
    **each("ops", "trial_letter", Case(ADMIN)),
}
