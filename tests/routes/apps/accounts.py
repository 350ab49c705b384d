from tests.routes.people import ADMIN, ANYONE, SIGNED_IN, Case, each

ROUTES = {
    **each("accounts", "home sign_in sign_out code language reset", Case(ANYONE)),
    **each("accounts", "reset_confirm", Case(ANYONE, "someone token")),
    **each("accounts", "password", Case(SIGNED_IN)),
    **each("accounts", "overview institution teachers teacher_new", Case(ADMIN)),
    **each("accounts", "teacher teacher_code teacher_active", Case(ADMIN, "teacher")),
}
