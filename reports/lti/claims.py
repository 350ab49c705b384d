"""What a platform says of a launch and of its people, read into values that are safe to store."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from calculations.tables.cells import one_apostrophe
from calculations.tables.names import given_name_first, split_full, split_given
from clutchlab.accounts.models import Role

from .addresses import usable
from .models import ID_LENGTH

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
# Only a role in the course counts: an institution's instructor or administrator has none by that alone.
_COURSE_ROLE = re.compile(r"(?:http://purl\.imsglobal\.org/vocab/lis/v2/membership[#/])?(\w+)(?:#\w+)?")


@dataclass(frozen=True)
class Person:
    sub: str
    role: str  # a teacher, a student, or empty for anyone else
    details: dict[str, str]  # as create_person takes them


def text(value: object, most: int = 200) -> str:
    words = value.split() if isinstance(value, str) else []
    return "".join(sign for sign in " ".join(words) if sign.isprintable())[:most]


def identifier(value: object) -> str:
    """Empty unless it can be stored whole: a shortened one could be someone else's."""
    found = str(value) if isinstance(value, str | int) else ""
    return found if found.isprintable() and len(found) <= ID_LENGTH else ""


def part(data: Mapping[str, Any], name: str) -> dict[str, Any]:
    value = data.get(name)
    return value if isinstance(value, dict) else {}


def role_of(roles: object) -> str:
    listed = roles if isinstance(roles, list) else []
    names = {found[1] for role in listed if (found := _COURSE_ROLE.fullmatch(str(role)))}
    if "Instructor" in names:
        return Role.TEACHER.value
    return Role.STUDENT.value if "Learner" in names else ""


def stand_in(sub: str) -> str:
    """The surname of someone whose platform keeps names to itself."""
    return f"Moodle {sub}"[:150]


def read_person(sub: object, roles: object, data: Mapping[str, Any], middle_name: object = "") -> Person:
    last_name, given, whole, middle = (
        one_apostrophe(text(value, 150))
        for value in (data.get("family_name"), data.get("given_name"), data.get("name"), middle_name)
    )
    first_name, patronymic = split_given(given)
    if whole and not last_name:
        last_name, first_name, patronymic = split_full(whole, given_name_first([whole]) >= 0)
    if middle and not middle.startswith("$"):  # a variable that the platform doesn't know comes back as it is
        patronymic = middle
    details = {
        "last_name": last_name or stand_in(identifier(sub)),
        "first_name": first_name,
        "patronymic": patronymic,
        "email": _email(text(data.get("email"), 254)),
    }
    return Person(identifier(sub), role_of(roles), details)


def _email(address: str) -> str:
    try:
        validate_email(address)
    except ValidationError:
        return ""
    return address


def _day(moment: object) -> str:
    try:
        return datetime.fromisoformat(text(moment)).date().isoformat()
    except ValueError:
        return ""


def read_launch(body: Mapping[str, Any]) -> dict[str, Any]:
    """All that we keep of a verified token. It becomes `Launch.claims`."""
    context, link, custom = (part(body, LTI + name) for name in ("context", "resource_link", "custom"))
    middle_name = body.get("middle_name") or custom.get("middle_name")
    person = read_person(body.get("sub"), body.get(LTI + "roles"), body, middle_name)
    scopes = part(body, GRADES).get("scope")
    deep_linking = body.get(LTI + "message_type") == "LtiDeepLinkingRequest"
    return {
        "person": vars(person),
        "deployment": identifier(body.get(LTI + "deployment_id")),
        "context": identifier(context.get("id")),
        "course_title": text(context.get("title")) or text(context.get("label")),
        "starts": _day(custom.get("course_start")),
        "link": "" if deep_linking else identifier(link.get("id")),
        "link_title": text(link.get("title")),
        "lab": identifier(custom.get("lab")),
        "line_item": usable(part(body, GRADES).get("lineitem")),
        "scopes": [text(scope) for scope in scopes] if isinstance(scopes, list) else [],
        "roster_url": usable(part(body, ROSTER).get("context_memberships_url")),
        "return_url": usable(part(body, DEEP_LINKING).get("deep_link_return_url")) if deep_linking else "",
        "return_data": part(body, DEEP_LINKING).get("data"),
    }
