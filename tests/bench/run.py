"""`make bench`: prints the tables of docs/run/performance.md. Name sections to run only those. Linux only."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import cost
import system
from replay import make_certificates, replay
from sandbox import Sandbox

ROUNDS, WARM_UP, WARM_REQUESTS = 31, 200, 300
UNKNOWN_ID = "01ARZ3NDEKTSV4RRFFQ69G5FAV"


def table(head, rows):
    print("\n".join(f"| {' | '.join(map(str, row))} |" for row in [head, ["---"] * len(head), *rows]), end="\n\n")


def binary(name):
    return str(system.TARGET / "lambda" / name / "bootstrap")


def event(route, headers):
    method, pattern = route.split()
    path = re.sub(r"\{\w+\+?\}", UNKNOWN_ID, pattern)
    http = {"method": method, "path": path, "protocol": "HTTP/1.1", "sourceIp": "192.0.2.1", "userAgent": "bench"}
    return json.dumps(
        {
            "version": "2.0",
            "routeKey": route,
            "rawPath": path,
            "rawQueryString": "",
            "headers": headers | {"host": "api.example", "content-type": "application/json"},
            "pathParameters": dict.fromkeys(re.findall(r"\{(\w+)\+?\}", pattern), UNKNOWN_ID),
            "requestContext": {
                "http": http,
                "requestId": "bench",
                "routeKey": route,
                "stage": "$default",
                "timeEpoch": 0,
            },
            "body": None if method == "GET" else "{}",
            "isBase64Encoded": False,
        }
    ).encode()


class Bench:
    def __init__(self, runner, scratch):
        self.runner, self.scratch = runner, scratch
        self.functions = {function["name"]: function for function in runner.call("GET", "/_local/functions")}
        self.staff = runner.sign_in_staff("admin")
        self.owner, _ = runner.owner(self.staff)
        runner.call("POST", "/_local/settle")

    def variables(self, name, endpoint):
        services = self.runner.endpoints["dynamodb"]
        own = self.functions[name]["environment"].items()
        return {name: endpoint if value == services else value for name, value in own}

    def compare(self, certificates=None):
        """`me`, the Node peer and the floor, taking turns so that all meet the same machine."""
        request = event("GET /api/v1/me", self.owner)
        peer = [shutil.which("node"), str(Path(__file__).parent / "peer/dist/me.cjs")]
        programs = {"Floor": [binary("floor")], "`me`": [binary("me")], "Node peer": peer}
        cold, cpu, peak, bodies = ({name: [] for name in programs} for _ in range(4))
        with replay(self.runner.endpoints["dynamodb"], certificates) as endpoint:
            variables = self.variables("me", endpoint)
            if certificates:
                variables["AWS_CA_BUNDLE"] = str(certificates / "authority.pem")
            # The first round fills the page cache and the replay, and is not counted.
            for turn in range(ROUNDS + 1):
                for name, command in programs.items():
                    with Sandbox(command, variables) as sandbox:
                        result = sandbox.invoke(request)
                        assert result["statusCode"] == 200, f"{name}: {result}"
                        bodies[name] = json.loads(result["body"])
                        cold[name] += [sandbox.cold_ms()] if turn else []
                        if turn % 6 == 1:
                            cpu[name].append(warm_cpu_ms(sandbox, request))
                            peak[name].append(sandbox.peak_mb())
        assert bodies["`me`"] == bodies["Node peer"], f"the peer's reply differs: {bodies}"

        cold, cpu = ({name: median(runs) for name, runs in each.items()} for each in (cold, cpu))
        rows = [[name, f"{cold[name]:.1f}", f"{cpu[name]:.3f}", f"{max(peak[name]):.1f}"] for name in programs]
        table(["Over TLS" if certificates else "Plain HTTP", "Cold start, ms", "Warm CPU, ms", "Peak, MB"], rows)
        print(
            f"`me` starts {cold['Node peer'] / cold['`me`']:.1f} times faster than the peer, takes "
            f"{cold['`me`'] / cold['Floor']:.2f} times the floor's time, and uses "
            f"{cpu['Node peer'] / cpu['`me`']:.1f} times less warm CPU.\n"
        )

    def me(self):
        self.compare()

    def tls(self):
        make_certificates(self.scratch)
        self.compare(self.scratch)

    def first_event(self, function):
        """A signed-in request for nothing in particular: it ends at a read or at validation. Or an empty batch."""
        if not function["routes"]:
            return b'{"Records":[]}'
        route = min(function["routes"], key=lambda route: not route.startswith("GET "))
        # Whatever would sign the caller out is called without a token.
        ends_session = "logout" in route or route.startswith("DELETE ") and "{" not in route
        return event(
            route, {} if ends_session else self.staff if re.search("/(platform|admin)/", route) else self.owner
        )

    def every_function(self):
        cold, peak = {name: [] for name in self.functions}, {}
        with replay(self.runner.endpoints["dynamodb"]) as endpoint:
            # A first round does whatever these requests change, so that the replay, filled by a second, stays true.
            for turn, services in enumerate([self.runner.endpoints["dynamodb"]] + [endpoint] * 10):
                for name, function in self.functions.items():
                    request = self.first_event(function)
                    with Sandbox([binary(name)], self.variables(name, services)) as sandbox:
                        sandbox.invoke(request, may_fail=not function["routes"])
                        cold[name] += [sandbox.cold_ms()] if turn > 1 else []
                        peak[name] = sandbox.peak_mb()
        me = median(cold["me"])
        rows = [
            [
                f"`{name}`",
                f"{median(runs):.1f}",
                f"{median(runs) / me:.2f}",
                f"{os.path.getsize(binary(name)) / 1e6:.1f}",
                f"{peak[name]:.0f}",
            ]
            for name, runs in sorted(cold.items())
        ]
        table(["Function", "Cold start, ms", "Times `me`", "Binary, MB", "Peak, MB"], rows)


def warm_cpu_ms(sandbox, request):
    for _ in range(WARM_UP):
        sandbox.invoke(request)
    before = sandbox.cpu_ms()
    for _ in range(WARM_REQUESTS):
        sandbox.invoke(request)
    return (sandbox.cpu_ms() - before) / WARM_REQUESTS


def main(sections):
    with contextlib.ExitStack() as started:
        scratch = Path(started.enter_context(tempfile.TemporaryDirectory()))
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        bench = Bench(started.enter_context(system.runner(scratch / "data", "--port", 0, **quiet)), scratch)
        known = {
            "me": bench.me,
            "tls": bench.tls,
            "functions": bench.every_function,
            "routes": lambda: table(*cost.routes(system.ROOT / ".tools/record")),
            "cost": lambda: table(*cost.onboardings(scratch / "cost", quiet)),
        }
        if unknown := set(sections) - set(known):
            sys.exit(f"There is no section {', '.join(unknown)}. The sections are {', '.join(known)}.")
        for section in sections or known:
            known[section]()


if __name__ == "__main__":
    main(sys.argv[1:])
