"""Whether a platform is still the Moodle whose people and courses we know.

Moodle's IDs are row numbers, so they mean something only within one installation. An installation makes its
own signing key and client IDs. So after a change of address or client ID, the key tells them apart.
"""

from hashlib import sha256
from typing import Any

from .models import Platform


def proof_of(platform: Platform) -> dict[str, Any]:
    """What `Platform.proof` keeps of a launch that is accepted."""
    keys = platform.key_set.get("keys", [])
    marks = sorted(sha256(str(key.get("n")).encode()).hexdigest() for key in keys)
    return {"client": [platform.issuer, platform.client_id], "keys": marks}


def _is_proved(platform: Platform) -> bool:
    """A new key under the same address and client ID is only a replaced key."""
    return platform.proof.get("client") == [platform.issuer, platform.client_id]


def earlier_proofs(platform: Platform) -> list[Platform]:
    """The tools at this address, this one included, whose launches its keys have yet to be compared with."""
    if _is_proved(platform):
        return []
    return [tool for tool in Platform.objects.filter(issuer=platform.issuer) if tool.proof]


def replaced_by(platform: Platform) -> list[Platform]:
    """Those of them that another Moodle signed for, by the keys as last read."""
    if platform.keys_read_at is None:
        return []
    keys = set(proof_of(platform)["keys"])
    return [tool for tool in earlier_proofs(platform) if keys.isdisjoint(tool.proof["keys"])]
