"""`make sam-local`: every function under SAM CLI, with the table in DynamoDB Local.

The runner makes the table from the template and supplies what SAM lacks: S3, SQS, SES, secrets, the stream's and
the queues' pollers, and the web app. It passes requests to `sam local start-api` and events to `start-lambda`.
"""

import contextlib
import json
import signal
import subprocess
import sys

import system
from samcli.yamlhelper import yaml_parse

HOST = "host.docker.internal"


def local_options(built, runner):
    """Gives SAM the built template, with each function's variables as the runner resolved them."""
    template, overrides = yaml_parse(built.read_text()), {}
    services = runner.endpoints["dynamodb"]
    from_container = services.replace("127.0.0.1", HOST)
    for function in runner.call("GET", "/_local/functions"):
        variables = {name: value.replace(services, from_container) for name, value in function["environment"].items()}
        variables["S3_PUBLIC_ENDPOINT"] = services
        properties = template["Resources"][function["id"]]["Properties"]
        # SAM sets only what is declared, and prefers the shell's value to any but one from --env-vars.
        properties["Environment"] = {"Variables": dict.fromkeys(variables, "")}
        overrides[function["id"]] = variables
        properties["CodeUri"] = str(built.parent / properties.get("CodeUri", function["id"]))
    (runner.folder / "template.json").write_text(json.dumps(template))
    (runner.folder / "variables.json").write_text(json.dumps(overrides))
    return ["--template", runner.folder / "template.json", "--env-vars", runner.folder / "variables.json"]


@contextlib.contextmanager
def stack(folder, built, sam, port, bridge=None, **output):
    """Yields the runner. `bridge` is where containers find this machine, if not on its loopback."""
    table = folder / "dynamodb"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    table.mkdir(exist_ok=True)
    ports = {"start-api": system.free_port(), "start-lambda": system.free_port()}
    flags = ["--port", port, *(["--container-address", bridge] if bridge else [])]
    flags += ["--api-endpoint", f"http://127.0.0.1:{ports['start-api']}"]
    flags += ["--lambda-endpoint", f"http://127.0.0.1:{ports['start-lambda']}"]
    with contextlib.ExitStack() as started:
        flags += ["--dynamodb-endpoint", started.enter_context(system.dynamodb_local(table))]
        runner = started.enter_context(system.runner(folder, *flags, **output))
        options = [*local_options(built, runner), "--warm-containers", "LAZY", "--no-watch"]
        options += ["--add-host", f"{HOST}:{bridge}"] if bridge else []
        for command, at in ports.items():
            arguments = [*sam, "local", command, "--port", at, *options]
            started.enter_context(system.running(arguments, lambda at=at: system.listens(at), **output))
        yield runner


def docker_bridge():
    """Docker Desktop forwards to the loopback by itself. A Linux engine does not."""

    def docker(*arguments):
        try:
            return subprocess.run(["docker", *arguments], capture_output=True, text=True, check=True).stdout.strip()
        except (OSError, subprocess.CalledProcessError):
            sys.exit("SAM needs a running Docker. Without one, `cargo run` starts the same system.")

    if "Desktop" in docker("info", "--format", "{{.OperatingSystem}}") or sys.platform != "linux":
        return None
    return docker("network", "inspect", "bridge", "--format", "{{(index .IPAM.Config 0).Gateway}}")


if __name__ == "__main__":
    bridge = docker_bridge()
    subprocess.run(["sam", "build"], cwd=system.ROOT, env=system.OFFLINE, check=True)
    built = system.ROOT / ".aws-sam/build/template.yaml"
    with contextlib.suppress(KeyboardInterrupt), stack(system.ROOT / ".gangway/sam", built, ["sam"], 3000, bridge):
        print("SAM is ready, behind http://127.0.0.1:3000. Ctrl-C stops everything.")
        signal.pause()
