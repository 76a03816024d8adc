"""Causes every event that the document describes, and holds what is delivered to its description."""

import contextlib
import http.server
import json
import secrets
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import httpx
import jsonschema_rs
import standardwebhooks
import system

Headers = dict[str, str]


@dataclass
class Endpoint:
    url: str
    received: list[tuple[Headers, bytes]]


@contextlib.contextmanager
def receiver() -> Iterator[Endpoint]:
    received = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            headers = {name.lower(): value for name, value in self.headers.items()}
            received.append((headers, self.rfile.read(int(headers["content-length"]))))
            self.send_response(204)
            self.end_headers()

        def log_message(self, *_: object) -> None:
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield Endpoint(f"http://127.0.0.1:{server.server_port}/", received)
        server.shutdown()


def cause_other_events(runner: system.Runner, admin: Headers) -> None:
    """Those that the signup chain does not."""

    def call(method: str, path: str, body: dict[str, Any] | None, caller: Headers) -> Any:
        return runner.call(method, f"/api/v1{path}", body, caller)

    def mailed_token(email: str, page: str) -> str:
        runner.call("POST", "/_local/settle")
        letters = "".join(mail["text"] for mail in runner.call("GET", "/_local/mail") if mail["to"] == email)
        return letters.rsplit(page, 1)[1].split()[0]

    owner, provisioned = runner.owner(admin)
    me, tenant = call("GET", "/me", None, owner), provisioned["tenant"]["id"]
    email, case, organization = me["email"], me["application"]["id"], f"/organizations/{tenant}"

    # A payout account is asked for only by someone who has proved their mailbox, which a reset does.
    password = secrets.token_hex(12)
    call("POST", "/auth/password-reset", {"email": email}, {})
    call("PUT", "/auth/password-reset", {"token": mailed_token(email, "/reset-password/"), "password": password}, {})
    owner = runner.sign_in(email, password)

    call("POST", f"{organization}/invites", {"email": "clerk@trading.example", "role": "staff"}, owner)
    invite = mailed_token("clerk@trading.example", "/invite/")
    member = call("POST", f"/invites/{invite}/accept", {"password": secrets.token_hex(12)}, {})["user_id"]
    call("PATCH", f"{organization}/members/{member}", {"role": "manager"}, owner)
    call("DELETE", f"{organization}/members/{member}", None, owner)

    call("POST", f"/client/tenants/{tenant}/pos-connection", {"provider": "square"}, owner)
    call("PATCH", f"/client/tenants/{tenant}/onboarding", {"posProviderPreference": "other"}, owner)

    account = {"account_holder": "Teodor Varnak", "iban": "SA9799000000001234567890"}
    change = call("POST", f"{organization}/bank-account", account, owner)["change"]["id"]
    call("POST", f"/platform/signups/{case}/trust/approve_bank_change", {"change_id": change, "reason": "Seen"}, admin)

    items = [{"field": "business.dba", "reason": "Which name is on your sign?"}]
    call("POST", f"/platform/signups/{case}/request_info", {"items": items, "deadline": "2099-01-31"}, admin)
    call("PATCH", "/application/steps/business", {"dba": "Olaya Corner"}, owner)
    call("PATCH", "/application/steps/review", {"attested": True}, owner)
    call("POST", "/application/submit", {}, owner)
    call("POST", f"/platform/signups/{case}/kyc_review", {"verified": True}, admin)

    branch = call("POST", f"{organization}/merchants", {"name": "Olaya"}, owner)["id"]
    call("PATCH", f"{organization}/merchants/{branch}", {"city": "Riyadh"}, owner)
    call("POST", f"{organization}/merchants/{branch}/make-headquarter", {}, owner)

    order = {
        "organization": {"name": "Red Earth Bakery"},
        "owner": {"email": "owner@red-earth.example"},
        "license": {"plan_code": "growth_v1"},
    }
    call("POST", "/platform/organizations/onboard", order, admin)

    call("POST", f"/admin/webhooks/{call('GET', '/admin/webhooks', None, admin)[0]['id']}/test", {}, admin)
    key = call("POST", "/admin/api-keys", {"name": "Shop", "scopes": ["applications:write"]}, admin)["key"]
    seller = {"external_id": "seller-1", "email": "seller@shop.example"}
    call("POST", "/host/applications", seller, {"Authorization": f"Bearer {key}"})

    ticket = call("GET", "/platform/screening/lists/own/upload", None, admin)
    httpx.put(ticket["put_url"], content="name\nTeodor Varnak\n", trust_env=False).raise_for_status()
    call("POST", "/platform/screening/lists/own/upload", {"keys": [ticket["key"]]}, admin)
    runner.call("POST", "/_local/settle")


def closed(schema: Any) -> Any:
    """The same schema, but refusing a member that it does not describe. Clients are told to allow those."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if schema.get("type") == "object" else {}
    return shut | {name: closed(part) for name, part in schema.items()}


def check(document: dict[str, Any], received: list[tuple[Headers, bytes]], secret: str, models: ModuleType) -> None:
    requests = {kind: methods["post"] for kind, methods in document["webhooks"].items()}
    payloads = {kind: each["requestBody"]["content"]["application/json"]["schema"] for kind, each in requests.items()}
    components, seen = {"components": closed(document["components"])}, set()
    for headers, body in received:
        event = standardwebhooks.Webhook(secret).verify(body, headers)
        assert event["type"] in requests, f"{event['type']} is not described"
        assert all(header["name"] in headers for header in requests[event["type"]]["parameters"]), headers
        payload = payloads[event["type"]]
        jsonschema_rs.validate(payload | components, event, validate_formats=True)
        typed = getattr(models, payload["$ref"].rsplit("/", 1)[1]).from_dict(json.loads(body))
        assert typed.type_.value == event["type"]
        seen.add(payload["$ref"])
    unseen = [kind for kind, payload in payloads.items() if payload["$ref"] not in seen]
    assert not unseen, f"never delivered, so cause them in cause_other_events: {unseen}"
