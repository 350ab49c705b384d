"""Every way in that a release stored opens, after the upgrade, the groups that it opened and no later one."""

import hmac
import json
import zipfile
from hashlib import sha256

import pytest
from django.core import signing

from tests.clutchlab.ops.test_stored_formats import FORMATS, rows

STUDENT, CODE, LATER = 3, "ABCDEFGHJKMN", "2099-01-01 00:00:00+00:00"
TRY = f"""
import json
from django.conf import settings
from django.test import Client
from calculations.models import Assignment, Group, Lab
from clutchlab.accounts import reach
from clutchlab.accounts.models import User

student = User.objects.get(pk={STUDENT})
third = Group.objects.create(name="Third")
third.teachers.add(User.objects.create(username="third", role="teacher"))
third.memberships.create(student=student)
Lab.objects.filter(pk=3).update(group=third)
work = Assignment.objects.filter(student=student, lab__in=[1, 2, 3]).select_related("lab").order_by("lab")


def opens(client):
    return [client.get(f"/work/{{each.pk}}/").status_code != 404 for each in work] + [client.get("/").url]


live, typed, coded = (Client(SERVER_NAME="localhost") for _ in range(3))
live.cookies["sessionid"] = "s" * 32
password = json.loads((settings.DATA_DIR / "demo-logins.json").read_text())[2]["password"]
typed.post("/sign-in/", dict(username="student", password=password))
found = dict(session=opens(live), password=opens(typed))
new = "pressure-plate-42"
coded.post("/code/", dict(username="student", code="{CODE}", new_password1=new, new_password2=new))
found["code"] = opens(coded)
outside = [*student.outside_links.all(), *student.lti_identities.all()]
ways = [student.email_reach, *(each.reach for each in outside)]
found["others"] = [[reach.opens(way, each.lab.group_id) for each in work] for way in ways]
print(json.dumps(found))
"""


def salted(salt, secret, text):
    return hmac.new(sha256((salt + secret).encode()).digest(), text.encode(), sha256).hexdigest()


def further_rows(archive, secret):
    """A second teacher's group, and the ways in that the demo lacks, as the release would store them."""
    _admin, teacher, student = rows(archive, "accounts_user")[:3]
    salt = "django.contrib.auth.models.AbstractBaseUser.get_session_auth_hash"
    session = {
        "_auth_user_id": str(STUDENT),
        "_auth_user_backend": "django.contrib.auth.backends.ModelBackend",
        "_auth_user_hash": salted(salt, secret, student["password"]),
    }
    signed = signing.dumps(session, key=secret, salt="django.contrib.sessions.SessionStore")
    issuer = "https://outside.example.org"
    return {
        "accounts_user": list((teacher | {"id": 99, "username": "second"}).values()),
        "calculations_group": [99, "Second", False],
        "calculations_group_teachers": [99, 99, 99],
        "calculations_membership": [99, 99, STUDENT, True],
        "accounts_signincode": [1, salted("sign-in code", secret, f"{STUDENT}:{CODE}"), LATER, STUDENT],
        "django_session": ["s" * 32, signed, LATER],
        "sso_provider": [1, "other", "other", "Campus", issuer, "", "client", "", [], False, None],
        "sso_link": [1, issuer, "sub", "client", "", True, LATER, None, None, STUDENT, 1],
        "lti_platform": [1, issuer, "client", [], "", "", "", "", False, {}, None, None, True, ""],
        "lti_identity": [1, issuer, "7", "student", STUDENT],
    }


def with_a_shared_student(archive, target):
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(target, "w") as copy:
        files = {name: source.read(name) for name in source.namelist()}
        manifest = json.loads(files["manifest.json"])
        for table, row in further_rows(archive, files["secret-key"].decode()).items():
            if (name := f"rows/{table}.jsonl") in files:
                width = len(json.loads(files[name].splitlines()[0]))
                files[name] += json.dumps(row[:width]).encode() + b"\n"
                manifest["rows"][table] += 1
        labs = [
            lab | {"group_id": 99} if lab["id"] == 2 else lab for lab in rows(archive, "calculations_lab")
        ]
        lines = [list(labs[0]), *(list(lab.values()) for lab in labs)]
        files["rows/calculations_lab.jsonl"] = "".join(json.dumps(line) + "\n" for line in lines)
        for name, content in (files | {"manifest.json": json.dumps(manifest)}).items():
            copy.writestr(name, content)
    return "sso_link" in manifest["rows"]


@pytest.mark.parametrize("archive", FORMATS[:2], ids=lambda path: path.stem)
def test_nobody_is_locked_out_and_a_later_group_stays_closed(archive, install, tmp_path):
    has_outside_ways = with_a_shared_student(archive, tmp_path / "shared.zip")
    site = install()
    site.run("restore", tmp_path / "shared.zip")
    site.run("upgrade")
    found = json.loads(site.python(TRY))
    assert found["session"] == found["password"] == found["code"] == [True, True, False, "/work/"]
    assert found["others"] == [[True, True, False]] * (3 if has_outside_ways else 1)
