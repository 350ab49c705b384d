from clutchlab.sso.models import Link, Provider
from tests.mocks import refusing
from tests.routes.people import ADMIN, ANYONE, READERS, STUDENTS, TEACHERS, Case, each

ROUTES = {
    **each("sso", "start", Case(ANYONE, "provider")),
    **each("sso", "callback", Case(ANYONE, "campus")),
    **each("sso", "confirm refused", Case(ANYONE)),
    **each("sso", "mine", Case(STUDENTS | TEACHERS)),
    **each("sso", "unlink", Case(READERS | ADMIN, "link")),
    **each("sso", "providers", Case(ADMIN)),
    **each("sso", "provider_new", Case(ADMIN, "other")),
    **each("sso", "provider provider_check provider_switch provider_delete", Case(ADMIN, "provider")),
    **each("sso", "provider_links", Case(ADMIN, "provider")),
}


def things(known, request):
    closed = refusing()
    issuer = f"http://127.0.0.1:{closed.__enter__()}"
    request.addfinalizer(lambda: closed.__exit__(None, None, None))
    provider = Provider.objects.create(
        kind="other", slug="campus", name="Campus", discovery_url=issuer, client_id="client", enabled=True
    )
    link = Link.objects.create(
        provider=provider, user_id=known["student"], issuer=issuer, subject="sub", by_address=True
    )
    return {"provider": provider.pk, "link": link.pk}
