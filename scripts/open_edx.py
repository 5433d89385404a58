#!/usr/bin/env python3
"""Plays a course against `implicant host --lti`, with Open edX's own code as the platform.

Usage: scripts/open_edx.py SETUP_LINK FORM

It registers by hand, chooses a homework as an instructor, posts FORM as a student, waits for the
mark, and prints what it saw as JSON. This needs `pip install 'pyjwt[crypto]'` and
`lti-consumer-xblock`, which is under the AGPL, and is only ever run by this test.
"""

import html
import json
import queue
import sys
import threading
from http.client import HTTPConnection, HTTPResponse
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings

settings.configure(PLATFORM_NAME="A made-up school", USE_I18N=False)

from lti_consumer.data import Lti1p3LaunchData
from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
KEY = rsa.generate_private_key(65537, 2048).private_bytes(
    serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
)
TOOL = sys.argv[1].split("/setup/")[0]
SCORES: queue.Queue[Any] = queue.Queue()


class Platform(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.reply(consumer().get_public_keyset())

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        if self.path == "/token":
            self.reply(consumer().access_token(dict(parse_qsl(body))))
        else:
            assert self.path == "/lineitems/1/scores"
            token = self.headers["Authorization"].removeprefix("Bearer ")
            assert consumer().check_token(token, [SCORE_SCOPE])
            self.reply({})
            SCORES.put(json.loads(body))

    def reply(self, value: Any) -> None:
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(value).encode())


SERVER = ThreadingHTTPServer(("127.0.0.1", 0), Platform)
OWN = f"http://127.0.0.1:{SERVER.server_port}"


def consumer() -> Any:
    launch = f"{TOOL}/launch"
    made = LtiAdvantageConsumer(
        OWN,
        f"{TOOL}/login",
        launch,
        "client",
        "1",
        KEY.decode(),
        "key",
        [launch],
        tool_keyset_url=f"{TOOL}/keys",
    )
    made.enable_ags(f"{OWN}/lineitems", f"{OWN}/lineitems/1")
    made.enable_deep_linking(launch, f"{OWN}/back")
    made.set_context_claim("course")
    made.set_resource_link_claim("block")
    return made


def call(url: str, form: str | None = None, cookie: str = "") -> HTTPResponse:
    """As a browser would, but with no redirect followed."""
    parts = urlsplit(url)
    connection = HTTPConnection(urlsplit(TOOL).netloc)
    headers = {"Content-Type": "application/x-www-form-urlencoded", "Cookie": cookie}
    connection.request(
        "GET" if form is None else "POST", f"{parts.path}?{parts.query}", form, headers
    )
    reply = connection.getresponse()
    assert reply.status < 400, reply.read().decode()
    return reply


def launch(user: str, role: str, kind: str, custom: dict[str, str]) -> HTTPResponse:
    platform = consumer()
    platform.set_user_data(user, role, f"Made-Up {user}")
    platform.set_custom_parameters(custom)
    data = Lti1p3LaunchData(user, role, "config", "block", message_type=kind)
    login = call(platform.prepare_preflight_url(data))
    signed = platform.generate_launch_request(
        dict(parse_qsl(urlsplit(login.headers["Location"]).query))
    )
    return call(f"{TOOL}/launch", urlencode(signed), login.headers["Set-Cookie"].split(";")[0])


def field(page: str, name: str) -> str:
    return page.split(f'name="{name}" value="')[1].split('"')[0]


def main() -> None:
    threading.Thread(target=SERVER.serve_forever, daemon=True).start()
    addresses = {f"{name}_url": f"{OWN}/{name}" for name in ("login", "token", "keys")}
    fields = {"action": "add", "issuer": OWN, "client": "client", "deployment": "1", **addresses}
    call(sys.argv[1], urlencode(fields))

    choices = html.unescape(
        launch("Teacher", "instructor", "LtiDeepLinkingRequest", {}).read().decode()
    )
    choice = {name: field(choices, name) for name in ("offer", "homework")}
    token = field(call(f"{TOOL}/choose", urlencode(choice)).read().decode(), "JWT")
    [chosen] = consumer().check_and_decode_deep_linking_token(token)

    def visit(user: str, role: str, form: str | None = None) -> str:
        link = launch(user, role, "LtiResourceLinkRequest", chosen["custom"]).headers["Location"]
        return call(link, form).read().decode()

    seen = {"chosen": chosen, "student": visit("Learner", "student", sys.argv[2])}
    print(
        json.dumps(
            {**seen, "score": SCORES.get(timeout=30), "instructor": visit("Teacher", "staff")}
        )
    )


if __name__ == "__main__":
    main()
