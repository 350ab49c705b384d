"""A course's list of participants, as the platform gives it."""

from typing import Any

from pylti1p3.names_roles import NamesRolesProvisioningService
from requests.utils import parse_header_links

from .addresses import origin
from .claims import Person, read_person
from .connector import ROSTER_SCOPE, connected
from .failures import failure
from .models import Course

MOST_PAGES = 200


def participants_of(course: Course, seconds: float | None = None) -> list[Person]:
    """Every page or nothing: from half a list, the other half would seem to have left."""
    entries: list[Any] = []
    address, seen = course.roster_url, set[str]()
    with connected(course.platform, ROSTER_SCOPE, seconds) as connector:
        service = NamesRolesProvisioningService(connector, {"context_memberships_url": address})
        while address:
            # The token goes with each request, so no page may lead to another host.
            if address in seen or len(seen) == MOST_PAGES or origin(address) != origin(course.roster_url):
                raise failure("unreadable")
            seen.add(address)
            page: Any = service.get_nrps_data(address)
            entries += page["body"]["members"]
            address = _next_page(page["headers"])
    if not all(isinstance(entry, dict) for entry in entries):
        raise failure("unreadable")
    people = (
        read_person(entry.get("user_id"), entry.get("roles"), entry, entry.get("middle_name"))
        for entry in entries
        if entry.get("status", "Active") == "Active"
    )
    return [person for person in people if person.sub]


def _next_page(headers: dict[str, str]) -> str:
    """The library finds the link only where "next" is in quotes."""
    links = next((value for name, value in headers.items() if name.lower() == "link"), "")
    return next((link["url"] for link in parse_header_links(links) if link.get("rel") == "next"), "")
