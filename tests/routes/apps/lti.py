from django.utils import timezone

from calculations.models import Group
from clutchlab.accounts.models import Role
from reports.lti.claims import read_launch
from reports.lti.launches import digest
from reports.lti.models import Course, Identity, Invitation, Launch, Platform
from tests.routes.people import ADMIN, ANYONE, OWN_TEACHERS, Case, each

ISSUER = "https://moodle.example.org"  # no case here makes us call it

ROUTES = {
    **each("lti", "keys launch account", Case(ANYONE)),
    "lti:login": [Case(ANYONE, query=f"?iss={ISSUER}&login_hint=7")],
    **each("lti", "handoff register", Case(ANYONE, "secret")),
    "lti:choose": [Case({"teacher"}, "launch")],
    "lti:lab": [Case(OWN_TEACHERS, "lab")],
    "lti:year": [Case(OWN_TEACHERS, "group")],
    **each("lti", "platforms platform_new", Case(ADMIN)),
    "lti:platform": [Case(ADMIN, "platform")],
}


def things(known, request):
    platform = Platform.objects.create(issuer=ISSUER, client_id="tool", deployments=["1"])
    Course.objects.create(platform=platform, context="2", group=Group.objects.get(pk=known["group"]))
    Invitation.objects.create(digest=digest("secret"), expires_at=timezone.now())
    Identity.objects.create(issuer=ISSUER, sub="7", role=Role.TEACHER, user_id=known["teacher"])
    claims = read_launch({"sub": "7", "https://purl.imsglobal.org/spec/lti/claim/roles": ["Instructor"]})
    launch = Launch.objects.create(platform=platform, nonce="n", claims=claims, entered=True)
    return {"platform": platform.pk, "launch": launch.pk}
