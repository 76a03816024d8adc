"""What the functions use of DynamoDB and the other services, and what AWS would charge for it."""

import json
import subprocess
from collections import Counter, defaultdict
from statistics import median_high

import system

# On-demand list prices in us-east-1, in dollars for one of each, without the free tier.
PRICES = {
    "DynamoDB write units": 0.625e-6,
    "DynamoDB read units": 0.125e-6,
    "Lambda invocations": 0.20e-6,
    "Lambda GB-seconds": 0.0000166667,
    "HTTP API requests": 1.00e-6,
    "CloudFront requests": 1.00e-6,
    "SQS requests": 0.40e-6,
    "SES mails": 0.10e-3,
    "S3 requests": 0.005e-3,
    "Secrets Manager reads": 0.005e-3,
}
# Assumed, as only AWS can show them: the time of one call to a service, and of a function's own work by its size.
CALL_SECONDS, WORK_SECONDS, LARGE_WORK_SECONDS = 0.015, 0.005, 0.100


def invocations(record):
    return [cost for file in record.glob("usage/*.json") for cost in json.loads(file.read_text())["costs"]]


def routes(record):
    """From a recorded run of the API suite: the median successful request to each route, and the most calls."""
    by_route = defaultdict(list)
    for cost in invocations(record):
        by_route[cost["route"] or f"- {cost['function']}"].append(cost)
    rows = []
    for route, costs in sorted(by_route.items(), key=lambda entry: entry[0].split()[::-1]):
        calls, read, written = (
            median_high(cost[name] for cost in costs) for name in ("calls", "read_units", "write_units")
        )
        name = route.replace("/api/v1", "").removeprefix("- ")
        rows.append([f"`{name}`", calls, max(cost["calls"] for cost in costs), f"{abs(read):g}", f"{abs(written):g}"])
    return ["Route or worker", "Calls", "Most calls", "Read units", "Write units"], rows


def onboardings(folder, output, count=1000):
    """From one walk of the signup chain on a cold system, with all the work that it sets off."""
    with system.runner(folder / "data", "--port", 0, "--record", folder, **output) as runner:
        subprocess.run([system.GANGWAY, "demo", "--data-dir", runner.folder], env=system.OFFLINE, check=True, **output)
        runner.call("POST", "/_local/report")
        calls = runner.call("GET", "/_local/calls")
        memory = {function["name"]: function["memory"] / 1024 for function in runner.call("GET", "/_local/functions")}
    runs, services = invocations(folder), Counter(call["service"] for call in calls)
    work = sum(
        memory[run["function"]] * (LARGE_WORK_SECONDS if memory[run["function"]] > 1 else WORK_SECONDS) for run in runs
    )
    requests = sum(run["route"] is not None for run in runs)
    used = {
        "DynamoDB write units": sum(call["write_units"] for call in calls),
        "DynamoDB read units": sum(call["read_units"] for call in calls),
        "Lambda invocations": len(runs),
        "Lambda GB-seconds": work + sum(memory[call["function"]] * CALL_SECONDS for call in calls),
        "HTTP API requests": requests,
        "CloudFront requests": requests,
        # Each message is also received and deleted.
        "SQS requests": 3 * services["sqs"],
        "SES mails": services["ses"],
        "S3 requests": services["s3"],
        "Secrets Manager reads": services["secretsmanager"],
    }
    rows = [[name, f"{count * amount:,.0f}", f"{count * amount * PRICES[name]:.3f}"] for name, amount in used.items()]
    total = count * sum(amount * PRICES[name] for name, amount in used.items())
    return [f"{count:,} onboardings", "Used", "Dollars"], [*rows, ["**Total**", "", f"**{total:.2f}**"]]
