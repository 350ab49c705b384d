"""A provider on loopback that can be told to misbehave. It signs with `cryptography`, not our libraries."""

import base64
import hashlib
import hmac
import json
import secrets
import threading
import time
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding, rsa

CLIENT, SECRET = "our-client", "s3cret~of.ours"
TENANT = "11111111-2222-3333-4444-555555555555"
DISCOVERY = "/.well-known/openid-configuration"


def b64(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


@cache
def key(name):
    return rsa.generate_private_key(65537, 2048)


class MockProvider(ThreadingHTTPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.published = self.signing = "first"
        self.algorithm = "RS256"
        self.metadata, self.userinfo, self.codes = {}, {}, {}
        self.answers = {}  # a path, and the status and body that replace its own
        self.asked = []
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def authorize(self, address, claims):
        """What the browser is sent back to. A claim of None is left out."""
        query = dict(parse_qsl(urlsplit(address).query))
        now, code = int(time.time()), secrets.token_hex()
        usual = {"iss": self.issuer, "aud": CLIENT, "iat": now, "exp": now + 600, "nonce": query["nonce"]}
        self.codes[code] = query, {k: v for k, v in (usual | claims).items() if v is not None}
        return f"{urlsplit(query['redirect_uri']).path}?{urlencode({'code': code, 'state': query['state']})}"

    def sign(self, claims):
        header = {"alg": self.algorithm, "kid": self.published}
        text = ".".join(b64(json.dumps(part).encode()) for part in (header, claims))
        signatures = {
            "RS256": key(self.signing).sign(text.encode(), padding.PKCS1v15(), hashes.SHA256()),
            "HS256": hmac.digest(SECRET.encode(), text.encode(), "sha256"),
            "none": b"",
        }
        return f"{text}.{b64(signatures[self.algorithm])}"

    def token(self, form, authorization):
        basic = "Basic " + base64.b64encode(f"{CLIENT}:{SECRET}".encode()).decode()
        if authorization != basic and (form.get("client_id"), form.get("client_secret")) != (CLIENT, SECRET):
            return 401, {"error": "invalid_client"}
        # A code is not used up, so that only our own guard stands against a replay.
        query, claims = self.codes.get(form["code"], ({}, {}))
        proof = b64(hashlib.sha256(form["code_verifier"].encode()).digest()), "S256", form["redirect_uri"]
        if proof != tuple(map(query.get, ("code_challenge", "code_challenge_method", "redirect_uri"))):
            return 400, {"error": "invalid_grant"}
        return 200, {"id_token": self.sign(claims), "access_token": "access", "token_type": "Bearer"}

    def answer(self, path, form, authorization):
        self.asked.append(path)
        if path in self.answers:
            return self.answers[path]
        if path.endswith(DISCOVERY):
            self.issuer = self.url + path.removesuffix(DISCOVERY)
            endpoints = {f"{n}_endpoint": f"{self.url}/{n}" for n in ("authorization", "token", "userinfo")}
            return 200, {"issuer": self.issuer, "jwks_uri": f"{self.url}/keys", **endpoints, **self.metadata}
        if path == "/keys":
            modulus = key(self.published).public_key().public_numbers().n.to_bytes(256, "big")
            return 200, {"keys": [{"kty": "RSA", "kid": self.published, "n": b64(modulus), "e": "AQAB"}]}
        if path == "/userinfo":
            return (200, self.userinfo) if authorization == "Bearer access" else (401, {})
        return self.token(form, authorization)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()))
        status, body = self.server.answer(self.path, form, self.headers.get("Authorization"))
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    do_POST = do_GET

    def log_message(self, *arguments):
        pass
