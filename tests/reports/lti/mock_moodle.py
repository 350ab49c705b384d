"""A platform that keeps Moodle 4.5's rules, and can be told to misbehave."""

from datetime import datetime

import jwt
from pylti1p3.registration import Registration

from tests.reports.lti.server import key_pair

TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
PAGE = 2


def member(sub, name, email="", roles=("Learner",), **more):
    family, given = name.split(maxsplit=1)
    return {
        "user_id": sub,
        "family_name": family,
        "given_name": given,
        "email": email,
        "roles": roles,
        **more,
    }


class MockMoodle:
    def __init__(self):
        self.url = ""
        self.key = "moodle"
        self.client_id = "tool"
        self.members = []
        self.grades = {}  # sub: the last score taken
        self.overridden = {}  # sub: what the gradebook shows whatever is sent, out of 100
        self.faults = {}  # a path's last word: answers, or functions of the request, to use up first
        self.asked = []
        self.described = {}  # changes to its description of itself
        self.drops_authorization = False  # as Apache does before PHP-FPM

    def __call__(self, asked):
        name = asked.path.rpartition("/")[2].removesuffix(".php")
        self.asked.append((name, asked))
        if self.faults.get(name):
            fault = self.faults[name].pop(0)
            if answer := fault(asked) if callable(fault) else fault:
                return answer
        token = None if self.drops_authorization else asked.headers["Authorization"]
        if name in ("roster", "memberships", "scores", "results") and token != "Bearer granted":
            return 401, "", {}
        return getattr(self, name)(asked) if hasattr(self, name) else (404, "", {})

    def received(self, name):
        return [asked for each, asked in self.asked if each == name]

    def certs(self, asked):
        return 200, {"keys": [Registration.get_jwk(key_pair(self.key)[1]) | {"kid": self.key}]}, {}

    def token(self, asked):
        claims = jwt.decode(asked.form["client_assertion"], options={"verify_signature": False})
        if claims["aud"] != f"{self.url}/mod/lti/token.php" or claims["sub"] != self.client_id:
            return 400, {"error": "invalid_client"}, {}
        return 200, {"access_token": "granted", "expires_in": 3600}, {}

    def roster(self, asked):
        start = int(asked.query.get("From", 0))  # a library that lower-cases the link would lose it
        more = start + PAGE < len(self.members)
        link = {"Link": f'<{self.url}/roster?From={start + PAGE}>; rel="next"'} if more else {}
        return 200, {"members": self.members[start : start + PAGE]}, link

    def scores(self, asked):
        score, last = asked.json, self.grades.get(asked.json["userId"])
        if asked.query != {"type_id": "1"}:
            return 404, "", {}
        if last and _second(last) >= _second(score):
            return 409, "", {}
        graded = score["gradingProgress"] == "FullyGraded"
        self.grades[score["userId"]] = score | {"scoreGiven": score.get("scoreGiven") if graded else None}
        return 200, "", {}

    def results(self, asked):
        sub = asked.query["user_id"]
        if sub not in self.grades:
            return 200, [], {}
        sent = 100 * self.grades[sub]["scoreGiven"] / self.grades[sub]["scoreMaximum"]
        shown = self.overridden.get(sub, sent)
        return 200, [{"userId": sub, **({"resultScore": shown, "resultMaximum": 100} if shown else {})}], {}

    def configuration(self, asked):
        description = {
            "issuer": self.url,
            "authorization_endpoint": f"{self.url}/mod/lti/auth.php",
            "token_endpoint": f"{self.url}/mod/lti/token.php",
            "jwks_uri": f"{self.url}/mod/lti/certs.php",
            "registration_endpoint": f"{self.url}/registration",
            "https://purl.imsglobal.org/spec/lti-platform-configuration": {},
        }
        return 200, description | self.described, {}

    def registration(self, asked):
        if asked.headers["Authorization"] != "Bearer admins-token":
            return 401, "", {}
        given = {"client_id": self.client_id, TOOL: asked.json[TOOL] | {"deployment_id": "1"}}
        return 200, asked.json | given, {}


def _second(score):
    return int(datetime.fromisoformat(score["timestamp"]).timestamp())
