from ipaddress import ip_network

import pytest

from clutchlab.accounts.throttle import client_address


@pytest.mark.parametrize(
    ("proxies", "trusted", "peer", "forwarded", "expected"),
    [
        (1, "", "198.51.100.9", "192.0.2.1", "198.51.100.9"),  # round the proxy, straight to the web port
        (1, "10.0.0.0/24", "10.0.1.5", "192.0.2.1", "10.0.1.5"),
        (1, "10.0.0.0/24", "10.0.0.5", "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        (1, "10.0.0.0/24", "::ffff:10.0.0.5", "192.0.2.1:5123", "192.0.2.1"),
        (1, "", "::1", "[2001:db8:1:2::7]:5123", "2001:db8:1:2::"),
        (2, "10.0.0.0/24", "127.0.0.1", "192.0.2.1, 10.0.0.5", "192.0.2.1"),
        (2, "10.0.0.0/24", "127.0.0.1", "192.0.2.1, 198.51.100.9", "198.51.100.9"),  # round the outer one
    ],
)
def test_only_a_trusted_hop_is_believed(rf, settings, proxies, trusted, peer, forwarded, expected):
    settings.PROXY_COUNT, settings.TRUSTED_PROXIES = proxies, [ip_network(word) for word in trusted.split()]

    assert client_address(rf.get("/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR=forwarded)) == expected
