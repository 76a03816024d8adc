"""Times the two largest requests, a 500-row import and a case's export: largest_requests.py [DOCUMENTS]

The case has ten documents of 20 MB, or as many as DOCUMENTS says, up to 23. Each request goes to its function's release
binary, which works on the table and the bucket of a local runner.
"""

import base64
import hashlib
import io
import json
import os
import sys
import tempfile
import urllib.request
import zipfile
from typing import Any

import system
from run import QUIET, binary, event
from sandbox import Sandbox

ROWS = 500
DOCUMENT_BYTES = 20 << 20
PASSWORD = "a long enough passphrase"
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))

Headers = dict[str, str]


def send(method: str, url: str, body: bytes | None = None) -> bytes:
    headers = {"content-type": "application/octet-stream"}
    with OPENER.open(urllib.request.Request(url, body, headers, method=method)) as reply:
        return reply.read()


def measure(runner: system.Runner, title: str, name: str, path: str, headers: Headers, body: bytes = b"{}") -> Any:
    """Prints a row of the table, and gives the `data` of the reply."""
    runner.call("POST", "/_local/settle", {})
    function = next(function for function in runner.call("GET", "/_local/functions") if function["name"] == name)
    request = json.loads(event(next(route for route in function["routes"] if route.startswith("POST ")), headers))
    request["rawPath"], _, request["rawQueryString"] = path.partition("?")
    request["requestContext"]["http"]["path"] = request["rawPath"]
    request |= {"body": base64.b64encode(body).decode(), "isBase64Encoded": True}
    request["headers"]["content-type"] = "application/json" if body == b"{}" else "application/octet-stream"
    with Sandbox([binary(name)], function["environment"]) as sandbox:
        reply = sandbox.invoke(json.dumps(request).encode())
        assert reply["statusCode"] < 300, reply
        seconds, cpu = sandbox.cold_ms() / 1000, sandbox.cpu_ms() / 1000
        print(f"| {title} | {seconds:.1f} | {cpu:.2f} | {sandbox.peak_mb():.0f} |", flush=True)
    return json.loads(reply["body"])["data"]


def time_import(runner: system.Runner, staff: Headers) -> None:
    owner, made = runner.owner(staff)
    path = f"/api/v1/organizations/{made['tenant']['id']}/merchant-imports"
    rows = [
        f"Branch {n},فرع {n},B{n},{n} Olaya Street,Riyadh,+96650{n:07},branch{n}@shop.example,10{n:08},Trading {n}"
        for n in range(1, ROWS + 1)
    ]
    file = "\n".join(["name,name_ar,code,address,city,phone,email,tax_code,legal_name", *rows]).encode()
    for title, query, outcome in [("Dry run", "?dry_run=true", "ready"), ("Import", "", "created")]:
        counts = measure(runner, f"{title} of {ROWS} rows", "merchant-imports", path + query, owner, file)["counts"]
        assert counts[outcome] == ROWS, counts


def case_with_documents(runner: system.Runner, staff: Headers, count: int) -> str:
    """A wizard application with one owner, of whom staff ask further documents until it has `count`."""
    email = "applicant@shop.example"
    runner.call("POST", "/api/v1/auth/register", {"email": email, "password": PASSWORD, "requested_role": "merchant"})
    runner.call("POST", "/_local/settle", {})
    mail = next(mail["text"] for mail in runner.call("GET", "/_local/mail") if mail["to"] == email)
    runner.call("POST", "/api/v1/auth/verify-email", {"token": mail.split("/verify-email/")[1].split()[0]})
    applicant = runner.sign_in(email, PASSWORD)

    def save(step: str, answers: dict[str, Any]) -> Any:
        return runner.call("PATCH", f"/api/v1/application/steps/{step}", answers, applicant)

    def attach_and_submit(fields: list[str]) -> None:
        for field in fields:
            ticket = runner.call("POST", "/api/v1/application/uploads", {"field": field}, applicant)
            send("PUT", ticket["put_url"], b"\xff\xd8\xff\xe0" + os.urandom(DOCUMENT_BYTES - 6) + b"\xff\xd9")
            runner.call("POST", "/api/v1/application/documents", {"field": field, "key": ticket["key"]}, applicant)
        save("review", {"attested": True})
        runner.call("POST", "/api/v1/application/submit", {}, applicant)

    address = {"line1": "Olaya Street", "city": "Riyadh"}
    business = {"country": "SA", "type": "llc", "legal_name": "Sanabel Bakery", "legal_name_ar": "مخبز السنابل"}
    numbers = {"registration_number": "7001234567", "vat_number": "300123456700103", "phone": "0500000001"}
    person = {"full_name": "Testari", "birth_date": "1990-01-01", "id_number": "1098765432", "address": address}
    sales = {"mcc": "5462", "monthly_volume": 5_000_000, "average_ticket": 2500}
    save("business", business | numbers | {"address": address})
    save("owners", {"kyc_consent": True, "people": {"a": person | {"is_control_person": True}}})
    save("bank", {"account_holder": "Sanabel Bakery", "iban": "SA9799000000001234567890"})
    save("products", sales | {"website": "shop.example", "description": "Bread and cakes."})
    draft = save("review", {"attested": True})
    due = draft["requirements"]["currently_due"]
    attach_and_submit(due)
    if extra := [f"documents.extra_{n}" for n in range(count - len(due))]:
        items = [{"field": field, "reason": "Please send it."} for field in extra]
        runner.call("POST", f"/api/v1/platform/signups/{draft['id']}/request_info", {"items": items}, staff)
        attach_and_submit(extra)
    return draft["id"]


def time_export(runner: system.Runner, staff: Headers, count: int) -> None:
    path = f"/api/v1/platform/signups/{case_with_documents(runner, staff, count)}/export"
    title = f"Export of {count} documents of 20 MB"
    export = measure(runner, title, "case-export", path, staff)
    content = send("GET", export["download_url"])
    assert hashlib.sha256(content).hexdigest() == export["sha256"]
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert archive.testzip() is None
        assert sum(file.file_size == DOCUMENT_BYTES for file in archive.infolist()) == count


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, system.runner(folder, "--port", "0", **QUIET) as runner:
        staff = runner.sign_in_staff("staff")
        print("| Request | Seconds | Its own CPU, s | Peak, MB |\n|---|---|---|---|")
        time_export(runner, staff, int(sys.argv[1]) if sys.argv[1:] else 10)
        time_import(runner, staff)


if __name__ == "__main__":
    main()
