"""A small HTTP server on loopback, for the platforms that the tests run."""

import json
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from jwcrypto.jwk import JWK


@dataclass
class Asked:
    method: str
    path: str
    query: dict
    headers: Any
    body: bytes

    @property
    def form(self):
        return dict(parse_qsl(self.body.decode()))

    @property
    def json(self):
        return json.loads(self.body) if self.body.startswith(b"{") else None


@contextmanager
def http_server(answer):
    """Yields its address. `answer(asked)` gives a status, a body (HTML, or data for JSON) and headers."""

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            address, sent = urlsplit(self.path), self.rfile.read(int(self.headers.get("Content-Length", 0)))
            asked = Asked(self.command, address.path, dict(parse_qsl(address.query)), self.headers, sent)
            status, body, headers = answer(asked)
            kind = "text/html; charset=utf-8" if isinstance(body, str) else "application/json"
            content = (body if isinstance(body, str) else json.dumps(body)).encode()
            with suppress(OSError):  # the caller may have stopped waiting
                self.send_response_only(status)
                usual = {
                    "Content-Type": kind,
                    "Content-Length": len(content),
                    "Date": self.date_time_string(),
                }
                for name, value in (usual | headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(content)

        do_GET = do_POST = respond

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_address[1]}"
        finally:
            server.shutdown()


@cache
def key_pair(name):
    """The private and the public PEM. Making one is slow, so each is made once."""
    pair = JWK.generate(kty="RSA", size=2048)
    return pair.export_to_pem(private_key=True, password=None).decode(), pair.export_to_pem().decode()
