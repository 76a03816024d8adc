"""`make bench`: prints the figures of the manual's performance page. Name sections to run only those. Linux only."""

import argparse
import contextlib
import functools
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import baseline
import cost
import growth
import system
from replay import make_certificates, replay
from sandbox import Sandbox

ROUNDS, WARM_EVERY, WARM_UP, WARM_REQUESTS = 41, 5, 200, 300
FLOOR, ME, BASELINE, PEER = "Floor", "`me`", "Baseline", "Node peer"
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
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


class Deployment:
    """A runner with an approved owner and an admin signed in, whose table the functions read."""

    def __init__(self, runner):
        self.runner, self.dynamodb = runner, runner.endpoints["dynamodb"]
        self.functions = {function["name"]: function for function in runner.call("GET", "/_local/functions")}
        self.staff = runner.sign_in_staff("admin")
        self.owner, _ = runner.owner(self.staff)
        runner.call("POST", "/_local/settle")

    def variables(self, name, endpoint):
        own = self.functions[name]["environment"].items()
        return {name: endpoint if value == self.dynamodb else value for name, value in own}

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
        with replay(self.dynamodb) as endpoint:
            # A first round does whatever these requests change, so that the replay, filled by a second, stays true.
            for turn, services in enumerate([self.dynamodb] + [endpoint] * 10):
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


def compare(programs, certificates=None):
    """`GET /me` on each program and its deployment, taking turns so that all meet the same machine."""
    cold, cpu, peak, bodies = ({name: [] for name in programs} for _ in range(4))
    with contextlib.ExitStack() as started:
        deployments = {deployment for _, deployment in programs.values()}
        endpoints = {it: started.enter_context(replay(it.dynamodb, certificates)) for it in deployments}
        roots = {"AWS_CA_BUNDLE": str(certificates / "authority.pem")} if certificates else {}
        order = list(programs)
        # The first round fills the page cache and the replay, and is not counted.
        for turn in range(ROUNDS + 1):
            # What ran just before leaves its mark on the processor's caches, so `me` and the baseline change places.
            order[1:-1] = reversed(order[1:-1])
            for name in order:
                command, deployment = programs[name]
                request = event("GET /api/v1/me", deployment.owner)
                with Sandbox(command, deployment.variables("me", endpoints[deployment]) | roots) as sandbox:
                    result = sandbox.invoke(request)
                    assert result["statusCode"] == 200, f"{name}: {result}"
                    bodies[name] = json.loads(result["body"])
                    cold[name] += [sandbox.cold_ms()] if turn else []
                    if turn % WARM_EVERY == 1:
                        cpu[name].append(warm_cpu_ms(sandbox, request))
                        peak[name].append(sandbox.peak_mb())

    cold, cpu = ({name: median(runs) for name, runs in each.items()} for each in (cold, cpu))
    rows = [[name, f"{cold[name]:.1f}", f"{cpu[name]:.3f}", f"{max(peak[name]):.1f}"] for name in programs]
    table(["Over TLS" if certificates else "Plain HTTP", "Cold start, ms", "Warm CPU, ms", "Peak, MB"], rows)
    if BASELINE in programs:
        print(
            f"`me` takes {cold[ME] / cold[BASELINE]:.2f} of the baseline's cold start and "
            f"{cpu[ME] / cpu[BASELINE]:.2f} of its warm CPU."
        )
    assert bodies[ME] == bodies[PEER], f"the peer's reply differs: {bodies[ME]} {bodies[PEER]}"
    print(
        f"`me` starts {cold[PEER] / cold[ME]:.1f} times faster than the peer, takes {cold[ME] / cold[FLOOR]:.2f} times "
        f"the floor's time, and uses {cpu[PEER] / cpu[ME]:.1f} times less warm CPU than the peer.\n"
    )


def check_stranger_is_refused(me, deployment, certificates):
    """So that no gain comes from skipping the check of the server's certificate."""
    with (
        replay(deployment.dynamodb, certificates) as endpoint,
        Sandbox([me], deployment.variables("me", endpoint)) as sandbox,
    ):
        result = sandbox.invoke(event("GET /api/v1/me", deployment.owner))
    assert result["statusCode"] >= 500, f"`me` trusted a certificate under an unknown root: {result}"


class Bench:
    """The sections, each a method."""

    SECTIONS = ("tls", "me", "functions", "routes", "cost", "growth")

    def __init__(self, options, started):
        self.options, self.started = options, started
        self.scratch = Path(started.enter_context(tempfile.TemporaryDirectory()))

    def deploy(self, name, program):
        runner = system.runner(self.scratch / name, "--port", 0, program=program, **QUIET)
        return Deployment(self.started.enter_context(runner))

    @functools.cached_property
    def deployment(self):
        return self.deploy("data", system.GANGWAY)

    @functools.cached_property
    def programs(self):
        earlier, runner = self.options.baseline, self.options.baseline_runner
        if earlier and not Path(earlier).is_file():
            earlier, runner = baseline.build(earlier)
        programs = {FLOOR: ([binary("floor")], self.deployment), ME: ([self.options.me], self.deployment)}
        if earlier:
            programs[BASELINE] = ([str(earlier)], self.deploy("baseline", runner) if runner else self.deployment)
        peer = [shutil.which("node"), str(Path(__file__).parent / "peer/dist/me.cjs")]
        return programs | {PEER: (peer, self.deployment)}

    def tls(self):
        make_certificates(self.scratch)
        check_stranger_is_refused(self.options.me, self.deployment, self.scratch)
        compare(self.programs, self.scratch)

    def me(self):
        compare(self.programs)

    def functions(self):
        self.deployment.every_function()

    def routes(self):
        table(*cost.routes(system.ROOT / ".tools/record"))

    def cost(self):
        table(*cost.onboardings(self.scratch / "cost", QUIET))

    def growth(self):
        table(*growth.onboardings(self.scratch / "growth", QUIET))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(Bench.SECTIONS)}; all by default")
    parser.add_argument("--me", default=binary("me"), metavar="FILE", help="the `me` to measure")
    parser.add_argument("--baseline", metavar="FILE_OR_COMMIT", help="an earlier `me`, to run in turn with it")
    parser.add_argument("--baseline-runner", metavar="FILE", help="the runner that writes that file's data")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(Bench.SECTIONS):
        parser.error(f"there is no section {', '.join(unknown)}. The sections are {', '.join(Bench.SECTIONS)}.")
    with contextlib.ExitStack() as started:
        bench = Bench(options, started)
        for section in options.sections or Bench.SECTIONS:
            getattr(bench, section)()


if __name__ == "__main__":
    main()
