from tests.routes.people import SIGNED_IN, Case, each

ROUTES = {
    **each("handbook", "method", Case(SIGNED_IN)),
}
