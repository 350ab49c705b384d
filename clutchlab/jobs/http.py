"""HTTP to other machines, bounded in time and in size. Every failure is a requests.RequestException."""

from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter

from .deadlines import deadline, watched

SECONDS = 10.0
MOST_BYTES = 10 << 20
Session = TypeVar("Session", bound=requests.Session)


class BoundedAdapter(HTTPAdapter):
    def __init__(self, seconds: float, most_bytes: int) -> None:
        super().__init__()
        self.seconds, self.most_bytes = seconds, most_bytes

    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)
        pool.ConnectionCls = watched(pool.ConnectionCls)
        return pool

    def send(self, request: requests.PreparedRequest, *arguments: Any, **options: Any) -> requests.Response:
        options["timeout"] = self.seconds
        try:
            with deadline(self.seconds, urlsplit(str(request.url)).netloc):
                response = super().send(request, **options)
                response._content = self.read(response)
        except TimeoutError as error:
            raise requests.Timeout(str(error), request=request) from error
        return response

    def read(self, response: requests.Response) -> bytes:
        body = bytearray()
        for chunk in response.iter_content(1 << 16):
            body += chunk
            if len(body) > self.most_bytes:
                response.close()
                raise requests.RequestException(f"The answer is longer than {self.most_bytes} bytes.")
        return bytes(body)


def bounded(session: Session, *, seconds: float | None = None, most_bytes: int = MOST_BYTES) -> Session:
    """For a library's own session. Each request, from connecting to the last byte, gets `seconds`."""
    for scheme in ("http://", "https://"):
        session.mount(scheme, BoundedAdapter(seconds or SECONDS, most_bytes))
    session.max_redirects = 3
    return session


def session(*, seconds: float | None = None, most_bytes: int = MOST_BYTES) -> requests.Session:
    return bounded(requests.Session(), seconds=seconds, most_bytes=most_bytes)
