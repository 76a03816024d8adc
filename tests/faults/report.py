"""Sums up a recorded run of the API suite, and fails if a route or worker that writes was never swept."""

import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import system

# Actions that one declared need grants together.
NEEDS = [
    {"dynamodb:GetItem", "dynamodb:BatchGetItem"},
    {f"dynamodb:{a}Item" for a in ("Put", "Update", "Delete", "ConditionCheck")},
]
# Lambda's pollers make these calls under the function's role, so the function itself never does.
POLLING = ("sqs:ReceiveMessage", "dynamodb:GetRecords", "dynamodb:ListStreams")
# What may go unswept, and why.
EXCUSED = {
    "first-admin": "CloudFormation does not retry it: a fault fails the deployment",
    "POST /api/v1/marketplace/merchant/onboard/refresh-link": "it writes nothing but a count of attempts",
}


def unused_grants(functions, record):
    used = defaultdict(set)
    for file in record.glob("usage/*.json"):
        for function, statement, action in json.loads(file.read_text())["grants"]:
            used[function, statement].add(action)
    for function in functions:
        for index, statement in enumerate(function["policy"]):
            if any(action in POLLING for action in statement["actions"]) or "DeadLetters" in statement["resources"][0]:
                continue
            relied_on = used[function["name"], index]
            relied_on = relied_on.union(*(need for need in NEEDS if need & relied_on))
            if idle := sorted(set(statement["actions"]) - relied_on):
                yield f"{function['name']}: {', '.join(idle)} on {statement['resources'][0].split(':')[-1]}"


def unswept(functions, flows):
    swept = {flow["route"] or flow["function"] for flow in flows}
    for function in functions:
        if any("dynamodb:PutItem" in statement["actions"] for statement in function["policy"]):
            starts = [route for route in function["routes"] if not route.startswith("GET ")]
            yield from (
                start for start in starts or ([] if function["routes"] else [function["name"]]) if start not in swept
            )


def main(record):
    with (
        tempfile.TemporaryDirectory() as folder,
        system.runner(folder, "--port", 0, stdout=subprocess.DEVNULL) as runner,
    ):
        functions = runner.call("GET", "/_local/functions")
    flows = [json.loads(text) for file in record.glob("flows/*.json") if (text := file.read_text())]
    calls, trials = (sum(flow["outcome"][count] for flow in flows) for count in ("calls", "trials"))
    print(f"Swept {len(flows)} flows with {calls} calls in {trials} trials.")

    idle = list(unused_grants(functions, record))
    (record / "unused-grants.txt").write_text("".join(f"{line}\n" for line in idle))
    print(f"{len(idle)} grants were not needed by any test: see {record / 'unused-grants.txt'}")

    problems = [f"{flow['outcome']['name']}: {problem}" for flow in flows for problem in flow["outcome"]["problems"]]
    for start in unswept(functions, flows):
        if start in EXCUSED:
            print(f"Not swept: {start}, as {EXCUSED[start]}.")
        else:
            problems.append(f"no test made {start} write, so it was not swept")
    sys.exit("\n".join(problems) or None)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
