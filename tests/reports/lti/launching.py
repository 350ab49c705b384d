"""Plays a browser's part in a launch from the mock platform."""

import time
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calculations.teaching.labs import copy_lab
from calculations.teaching.services import create_group
from clutchlab.accounts.models import User
from clutchlab.jobs.worker import run_pending
from reports.desk.services import decide
from tests.conftest import PASSWORD, assign
from tests.reports.helpers import submitted
from tests.reports.lti.server import key_pair

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/"
VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, INSTRUCTOR = VOCABULARY + "membership#Learner", VOCABULARY + "membership#Instructor"
TEACHER = {"sub": "3", "role": INSTRUCTOR}


@cache
def _private(name):
    return load_pem_private_key(key_pair(name)[0].encode(), None, unsafe_skip_rsa_key_validation=True)


def claims_of(moodle, sub="5", role=LEARNER, lab=None, context="2", link="1", changes=None):
    return {
        "iss": moodle.url,
        "aud": moodle.client_id,
        "iat": int(time.time()),
        "exp": int(time.time()) + 60,
        "sub": sub,
        "family_name": "Антонюк",
        "given_name": "Лев",
        "email": f"m{sub}@example.org",
        LTI + "version": "1.3.0",
        LTI + "message_type": "LtiResourceLinkRequest",
        LTI + "deployment_id": "1",
        LTI + "roles": [role],
        LTI + "context": {"id": context, "title": "Автомобілі"},
        LTI + "resource_link": {"id": link, "title": "Зчеплення"},
        LTI + "custom": {"lab": str(lab.pk) if lab else "", "middle_name": "$Person.name.middle"},
        AGS + "claim/endpoint": {
            "scope": [AGS + "scope/score", AGS + "scope/result.readonly"],
            "lineitem": f"{moodle.url}/items/{link}/lineitem?type_id=1",
        },
        **(changes or {}),
    }


def signed_answer(client, moodle, key=None, kid=None, **options):
    """Begins a launch in this browser, and returns what the platform would post."""
    given = {"iss": moodle.url, "client_id": moodle.client_id, "login_hint": "5"}
    response = client.post(reverse("lti:login"), given, headers={"Sec-Fetch-Dest": "document"})
    asked = dict(parse_qsl(urlsplit(response["Location"]).query))
    claims = {"nonce": asked["nonce"]} | claims_of(moodle, **options)
    token = jwt.encode(claims, _private(key or moodle.key), "RS256", {"kid": kid or moodle.key})
    return {"state": asked["state"], "id_token": token}


def post_answer(client, answer):
    """No cookie comes with a POST from another site."""
    response = Client(enforce_csrf_checks=True).post(reverse("lti:launch"), answer)
    return client.get(response["Location"]) if response.status_code == 303 else response


def launch(client, moodle, **options):
    return post_answer(client, signed_answer(client, moodle, **options))


def named(name, email=""):
    """For a launch's `changes`."""
    family, given = name.split(maxsplit=1)
    return {"family_name": family, "given_name": given, "email": email}


def sign_in(client, user):
    return client.post(reverse("accounts:sign_in"), {"username": user.username, "password": PASSWORD})


def signed_in(client):
    return User.objects.filter(pk=client.session.get("_auth_user_id")).first()


def graded(assignment, points, teacher):
    submission = assignment.submissions.last() or submitted(assignment)
    DBTaskResult.objects.filter(status="READY").delete()  # nobody needs its PDF
    last = submission.reviews.last()
    decide(submission=submission, teacher=teacher, seen=last.pk if last else 0, grade=points)
    run_pending()


def run_retries():
    DBTaskResult.objects.update(run_after=timezone.now())
    run_pending()


def another_group(name, lab, teacher):
    """With a copy of the lab, which is returned."""
    group = create_group(name=name, actor=teacher)
    return copy_lab(lab=lab, group=group, deadline=None, actor=teacher)


def work_elsewhere(student, lab, teacher):
    theirs = another_group("Чужа", lab, teacher)
    theirs.group.memberships.create(student=student, guest=True)
    return assign(theirs, student, 2)
