"""Schemathesis hooks: each request gets a caller whom its route admits, and mostly the ids of real records."""

import http.server
import itertools
import os
import random
import secrets
import threading
from pathlib import Path

import schemathesis
import system

runner, chance = system.Runner(Path(os.environ["FUZZED"])), random.Random(1)
# Few enough that a case is still open, and a business still whole, for part of each operation's requests.
REQUESTS_PER_SCENE = 150


class Sink(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers.get("content-length", 0)))
        self.send_response(204)
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        pass


sink = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Sink)
threading.Thread(target=sink.serve_forever, daemon=True).start()
SINK = f"http://127.0.0.1:{sink.server_port}/"
SCOPES = ["status:read", "permissions:read", "applications:write", "payouts:read", "checks:write", "reports:write"]


class Scene:
    """An admin, an owner with a business, an applicant in the wizard, a host's key and an open case."""

    def __init__(self):
        self.requests = 0
        self.admin = admin = runner.sign_in_staff("admin")
        # A list that the fuzzer set up and never loaded would hold the new owner's screening.
        for old in runner.call("GET", "/api/v1/platform/screening/lists", None, admin):
            runner.call("DELETE", f"/api/v1/platform/screening/lists/{old['name']}", None, admin)
        self.owner, tenant = runner.owner(admin)
        self.applicant = self.register()
        for old in runner.call("GET", "/api/v1/admin/api-keys", None, admin):
            if not old["revoked_at"]:
                runner.call("DELETE", f"/api/v1/admin/api-keys/{old['id']}", None, admin)
        key = runner.call(
            "POST",
            "/api/v1/admin/api-keys",
            {"name": "fuzzer", "scopes": SCOPES},
            admin,
        )
        self.host = {"authorization": f"Bearer {key['key']}"}
        cases = [runner.signup(), runner.call("GET", "/api/v1/me", None, self.owner)["application"]["id"]]
        seller = {"external_id": secrets.token_hex(6), "email": "seller@shop.example"}
        started = runner.call("POST", "/api/v1/host/applications", seller, self.host)["id"]
        link = runner.call("POST", f"/api/v1/host/applications/{started}/links", {}, self.host)["url"]
        session = runner.call("POST", f"/api/v1/hosted/links/{link.rsplit('/', 1)[1]}", {})
        self.link = {"authorization": f"Bearer {session['access_token']}"}
        webhooks = runner.call("GET", "/api/v1/admin/webhooks", None, admin) or [
            runner.call("POST", "/api/v1/admin/webhooks", {"url": SINK}, admin)
        ]
        self.ids = {
            "signups": cases,
            "applications": [*cases, started],
            "webhooks": [webhook["id"] for webhook in webhooks],
            "organizations": [tenant["tenant"]["id"]],
            "companies": [tenant["tenant"]["id"]],
            "tenants": [tenant["tenant"]["id"]],
            "merchants": [tenant["branch_id"]],
            "members": [tenant["user_id"]],
            "users": [runner.call("GET", "/api/v1/me", None, self.register())["id"]],
        }

    def register(self):
        email, password = f"{secrets.token_hex(6)}@applicant.example", secrets.token_hex(12)
        runner.call(
            "POST", "/api/v1/auth/register", {"email": email, "password": password, "requested_role": "merchant"}
        )
        runner.call("POST", "/_local/settle")
        mail = next(mail for mail in runner.call("GET", "/_local/mail") if mail["to"] == email)
        token = mail["text"].split("/verify-email/")[1].split()[0]
        runner.call("POST", "/api/v1/auth/verify-email", {"token": token})
        return runner.sign_in(email, password)

    def caller(self, access, path):
        if access in ("staff", "admin"):
            return self.admin
        if access in ("signed_in", "applicant") and path.startswith("/application"):
            return self.applicant
        return {"host": self.host, "link": self.link, "anyone": {}}.get(access, self.owner)


scene = Scene()


def point_urls_at_sink(body):
    """Gangway calls the `url` of a webhook or a list, and a made-up one could be anybody's."""
    for name, value in list(
        body.items() if isinstance(body, dict) else enumerate(body) if isinstance(body, list) else []
    ):
        if str(name).endswith(("url", "urls")) and value:
            body[name] = [SINK] if isinstance(value, list) else SINK
        else:
            point_urls_at_sink(value)


@schemathesis.hook
def before_call(_context, case, _options):
    global scene
    scene = Scene() if scene.requests >= REQUESTS_PER_SCENE else scene
    scene.requests += 1
    path, access = case.operation.path, case.operation.definition.raw["x-access"]
    # A made-up X-Organization-Id would end nearly every request at the door.
    own = {
        name: value
        for name, value in (case.headers or {}).items()
        if "organization" not in name.lower() or chance.random() < 0.1
    }
    case.headers = own | scene.caller(access, path)
    parts = path.split("/")
    for collection, part in itertools.pairwise(parts):
        if part.startswith("{") and "id" in part and collection in scene.ids and chance.random() < 0.9:
            case.path_parameters[part.strip("{}")] = chance.choice(scene.ids[collection])
    point_urls_at_sink(case.body)


@schemathesis.hook
def after_call(_context, case, response):
    if response.status_code == 201 and isinstance(made := response.json().get("data"), dict) and "id" in made:
        scene.ids.setdefault(case.operation.path.rsplit("/", 1)[1], []).append(made["id"])
    # Signing out is among the operations.
    if response.status_code == 401 and case.operation.definition.raw["x-access"] != "anyone":
        scene.requests += REQUESTS_PER_SCENE // 10
