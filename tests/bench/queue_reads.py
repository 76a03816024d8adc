"""Counts the items that the review queue reads as the table grows: queue_reads.py [SIZE ...]

The first 200 applications are made through the API. The rest are copies of their items under other ids, names and
dates. At the last size, `gangway check` confirms that the copies are items that the API could have written.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
import uuid
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import system

SIZES = [2_000, 20_000]
ORIGINALS = 200
# Each application has a number, which is in its name, its address and its registration number.
FIRST_NUMBER = 4_000_000
COPIED_KINDS = ("application", "card", "search_term", "open_signup")
# How much more the largest table may read than the smallest.
ALLOWED_RATIO = 1.25
TRADES = ["Bakery", "Coffee", "Grocery", "Tailors", "Motors"]
REQUESTS = {
    "Queue, first page, with counts": "/platform/signups",
    "Queue, third page": "/platform/signups?page=3",
    "One status": "/platform/signups?status=screening",
    "One origin": "/platform/signups?origin=signup",
    "High risk": "/platform/signups?risk=high",
    "Assigned to me": "/platform/signups?assigned_to=me",
    "Counts and oldest per status": "/platform/stages",
    "Search by name": "/platform/signups?q=" + quote("shop4000007 grocery"),
    "Search by email": "/platform/signups?q=" + quote("owner4000007@shop.example"),
    "Search by registration number": "/platform/signups?q=7004000007",
    "Search by id": "/platform/signups?q={id}",
    "Search for a word in a fifth of all names": "/platform/signups?q=bakery",
}
# The share of cases that get each step.
STEPS = [
    (0.15, "kyc_review", {"verified": True}),
    (0.10, "risk", {"risk_level": "high"}),
    (0.10, "assign", {}),
    (0.05, "reject", {"reason": "Out of scope.", "reason_code": "out_of_scope"}),
]


def apply(runner, staff, number):
    form = {
        "company_name": f"Shop{number} {TRADES[number % len(TRADES)]}",
        "legal_name_ar": "متجر",
        "cr_number": f"700{number}",
        "contact_email": f"owner{number}@shop.example",
        "contact_phone": "0500000001",
        "requested_modules": ["retail"],
    }
    case = runner.call("POST", "/api/v1/signup", form, {"idempotency-key": str(uuid.uuid4())})["id"]
    draw = random.Random(number)
    for share, step, body in STEPS:
        if draw.random() < share:
            runner.call("POST", f"/api/v1/platform/signups/{case}/{step}", body, staff)
    return case


class Table:
    """The runner's table in DynamoDB Local, which loads far faster than the embedded one in a debug build."""

    def __init__(self, url, name, cases, kinds=COPIED_KINDS):
        self.name, self.address = name, urlsplit(url).netloc
        # The copies hold nothing for the relay, which would otherwise read every one.
        self.call("UpdateTable", {"TableName": name, "StreamSpecification": {"StreamEnabled": False}})
        self.cases, self.copies = set(cases), 1
        items, page = [], {"LastEvaluatedKey": None}
        while "LastEvaluatedKey" in page:
            page = self.call("Scan", {"TableName": self.name, "ExclusiveStartKey": page["LastEvaluatedKey"]})
            items += page["Items"]
        self.originals = json.dumps([item for item in items if item["kind"]["S"] in kinds], ensure_ascii=False)
        self.counters = [item for item in items if item["kind"]["S"] == "queue_counts"]

    def call(self, operation, body):
        scope = "local/20260101/us-east-1/dynamodb/aws4_request"
        headers = {
            "authorization": f"AWS4-HMAC-SHA256 Credential={scope}, SignedHeaders=host, Signature=0",
            "content-type": "application/x-amz-json-1.0",
            "x-amz-target": f"DynamoDB_20120810.{operation}",
        }
        connection = HTTPConnection(self.address)
        connection.request("POST", "/", json.dumps({k: v for k, v in body.items() if v is not None}), headers)
        reply = connection.getresponse()
        return json.load(reply) if reply.status == 200 else sys.exit(reply.read())

    def put(self, items):
        for start in range(0, len(items), 25):
            batch = [{"PutRequest": {"Item": item}} for item in items[start : start + 25]]
            self.call("BatchWriteItem", {"RequestItems": {self.name: batch}})

    def copy(self, copy):
        def changed(match):
            if case := match["id"]:
                # The end of an id decides its shards, so it stays.
                return f"{case[:10]}{copy:06}{case[16:]}" if case in self.cases else case
            return str(int(match[0]) + (copy if match["year"] else copy * ORIGINALS))

        parts = r"(?P<id>\b[0-9A-Z]{26}\b)|(?P<year>\d{4}(?=-\d\d-\d\dT))|(?:(?<=hop)|(?<=owner)|(?<=\b700))4\d{6}"
        return json.loads(re.sub(parts, changed, self.originals))

    def grow(self, size):
        while self.copies * ORIGINALS < size:
            self.put(self.copy(self.copies))
            self.copies += 1

        def scaled(name, value):
            return {"N": str(int(value["N"]) * self.copies)} if name.startswith("n:") else value

        self.put([{name: scaled(name, value) for name, value in item.items()} for item in self.counters])


def items_read(runner, staff, path):
    runner.call("DELETE", "/_local/calls")
    if not runner.call("GET", "/api/v1" + path, None, staff):
        sys.exit(f"{path} found nothing")
    calls = runner.call("GET", "/_local/calls")
    return sum(call["items_read"] for call in calls if call["function"] in ("queue", "stages"))


def report(sizes, counts):
    print("| Items read | " + " | ".join(f"{size:,}" for size in sizes) + " | Ratio |")
    print("|---|" + "--:|" * (len(sizes) + 1))
    for name, read in counts.items():
        print(f"| {name} | " + " | ".join(map(str, read)) + f" | {read[-1] / read[0]:.2f} |")
    if grown := [name for name, read in counts.items() if read[-1] > ALLOWED_RATIO * read[0]]:
        sys.exit(f"reads grow with the table: {', '.join(grown)}")


def main(sizes):
    counts = {name: [] for name in REQUESTS}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with (
        tempfile.TemporaryDirectory() as folder,
        system.dynamodb_local() as url,
        system.runner(folder, "--port", 0, "--signup-limit", ORIGINALS, "--dynamodb-endpoint", url, **quiet) as runner,
    ):
        staff = runner.sign_in_staff("staff")
        cases = [apply(runner, staff, FIRST_NUMBER + n) for n in range(ORIGINALS)]
        runner.call("POST", "/_local/settle", {})
        table = Table(url, runner.endpoints["table"], cases)
        for size in sizes:
            table.grow(size)
            print(f"{size:,} applications loaded", file=sys.stderr)
            staff = runner.sign_in_staff("staff")
            for name, path in REQUESTS.items():
                counts[name].append(items_read(runner, staff, path.format(id=cases[7])))
        report(sizes, counts)
        check = [system.GANGWAY, "check", "--table", table.name, "--dynamodb-endpoint", url]
        subprocess.run(check, check=True, env=system.OFFLINE)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or SIZES)
