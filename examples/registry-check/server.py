"""A check of your own: looks a business up in registry.csv, which stands for a company registry. Its rows are made up.

    CHECK_SECRET=whsec_... python3 server.py [PORT]

With GANGWAY_API_KEY set it answers later, as it would for a vendor that takes its time.
"""

import base64
import csv
import hmac
import json
import os
import sys
import time
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

KEY = base64.b64decode(os.environ["CHECK_SECRET"].removeprefix("whsec_"))
API_KEY = os.environ.get("GANGWAY_API_KEY")
REGISTRY = {
    row["number"]: row for row in csv.DictReader(Path(__file__).with_name("registry.csv").read_text().splitlines())
}


def is_from_gangway(request_id: str, timestamp: str, signatures: str, body: bytes) -> bool:
    """Standard Webhooks' scheme, which that project's libraries also check."""
    digest = hmac.digest(KEY, f"{request_id}.{timestamp}.".encode() + body, "sha256")
    expected = b"v1," + base64.b64encode(digest)
    is_recent = timestamp.isdecimal() and abs(time.time() - int(timestamp)) < 300
    return is_recent and any(hmac.compare_digest(expected, given) for given in signatures.encode().split())


def judge(business: dict[str, str | None]) -> dict[str, str]:
    entry = REGISTRY.get((business["registration_number"] or "").replace("-", ""))
    if entry is None:
        return {"result": "warn", "reason": "The registry has no such number."}
    if entry["status"] != "active":
        return {"result": "fail", "reason": f"The registry lists the business as {entry['status']}."}
    if entry["name"].casefold() != (business["legal_name"] or "").casefold():
        return {"result": "fail", "reason": f"The registry has this number under {entry['name']}."}
    return {"result": "pass", "reason": "The registry lists the business as active."}


class Handler(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("content-length", 0)))
        signed = [self.headers.get(f"webhook-{name}", "") for name in ("id", "timestamp", "signature")]
        if not is_from_gangway(*signed, body):
            return self.reply(401, {})
        request = json.loads(body)["data"]
        if not API_KEY:
            return self.reply(200, judge(request["business"]))

        self.reply(202, {})
        answer = json.dumps({"request_id": request["request_id"], **judge(request["business"])}).encode()
        headers = {"authorization": f"Bearer {API_KEY}", "content-type": "application/json"}
        urllib.request.urlopen(urllib.request.Request(request["answer_url"], answer, headers), timeout=30).close()

    def reply(self, status: int, content: dict[str, str]) -> None:
        body = json.dumps(content).encode()
        self.send_response(status)
        self.send_header("content-type", "application/json")
        self.send_header("content-length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1]) if sys.argv[1:] else 8790), Handler).serve_forever()
