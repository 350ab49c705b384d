"""Reads what an installation may change: the environment first, then settings.env in the data folder."""

import os
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from clutchlab.paths import SettingError


class Environment:
    def __init__(self, file: Path) -> None:
        self.values = {**read_settings_file(file), **os.environ}

    def text(self, name: str, default: str = "") -> str:
        return self.values.get(name, "").strip() or default

    def words(self, name: str) -> list[str]:
        return self.text(name).replace(",", " ").split()

    def number(self, name: str, default: int) -> int:
        text = self.text(name, str(default))
        if not (text.isascii() and text.isdigit()):
            raise SettingError(f"{name} must be a whole number, not {text!r}.")
        return int(text)

    def choice(self, name: str, *choices: str) -> str:
        """The first choice is the default."""
        text = self.text(name, choices[0]).lower()
        if text not in choices:
            raise SettingError(f"{name} must be one of {', '.join(choices)}, not {text!r}.")
        return text

    def hosts(self, name: str) -> list[str]:
        try:
            return [ascii_host(word) for word in self.words(name)]
        except ValueError:
            raise SettingError(f"{name} must hold host names, not {self.text(name)!r}.") from None

    def networks(self, name: str) -> list[IPv4Network | IPv6Network]:
        try:
            return [ip_network(word, strict=False) for word in self.words(name)]
        except ValueError:
            raise SettingError(
                f"{name} must look like 10.0.0.5, 10.1.0.0/16, not {self.text(name)!r}."
            ) from None

    def address(self, name: str, default: str) -> SplitResult:
        text = self.text(name, default).rstrip("/")
        error = SettingError(f"{name} must look like https://labs.example.edu, with no path, not {text!r}.")
        try:
            url = urlsplit(ascii_url(text))
            port = url.port
        except ValueError:
            raise error from None
        if url.scheme not in ("http", "https") or not url.hostname or port == 0:
            raise error
        if url.path or url.query or url.fragment or url.username:
            raise error
        return url


def ascii_host(host: str) -> str:
    """As a browser sends it: лаб.укр is xn--80ac2a.xn--j1amh."""
    return ".".join(label if label.isascii() else label.encode("idna").decode() for label in host.split("."))


def ascii_url(text: str) -> str:
    url = urlsplit(text)
    if url.netloc.isascii():
        return text
    host, colon, port = url.netloc.partition(":")
    return url._replace(netloc=ascii_host(host).lower() + colon + port).geturl()


def read_settings_file(file: Path) -> dict[str, str]:
    if not file.is_file():
        return {}
    try:
        lines = [line.strip() for line in file.read_text("utf-8-sig").splitlines()]
    except UnicodeDecodeError:
        raise SettingError(f"{file} must be saved as UTF-8.") from None
    values = {}
    for number, line in enumerate(lines, 1):
        if not line or line.startswith("#"):
            continue
        name, sign, value = (part.strip() for part in line.partition("="))
        if not sign or not name.isidentifier():
            raise SettingError(f"Line {number} of {file} must look like NAME=value.")
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
        values[name] = value[1:-1] if quoted else value
    return values
