"""`make test-contract`: the served OpenAPI document, held to a client generated from it and to real deliveries."""

import importlib
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import deliveries
import httpx
import own_check
import system

PACKAGE = "gangway_client"


def generate_client(document: dict[str, Any], folder: Path) -> None:
    """Runs openapi-python-client with its defaults, and imports what it wrote for each operation."""
    (folder / "openapi.json").write_text(json.dumps(document))
    tools = Path(sys.executable).parent
    command = [tools / "openapi-python-client", "generate", "--path", "openapi.json", "--fail-on-warning"]
    path = {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run(
        [*command, "--meta", "none", "--output-path", PACKAGE], cwd=folder, env=system.OFFLINE | path, check=True
    )

    sys.path.insert(0, str(folder))
    operations = [operation for methods in document["paths"].values() for operation in methods.values()]
    names = {f"{PACKAGE}.api.{each['tags'][0]}.{each['operationId'].replace('-', '_')}" for each in operations}
    assert len(names) == len(operations), "two operations have one id"
    for name in names:
        # The generator leaves `sync` out where it could not type the reply.
        assert hasattr(importlib.import_module(name), "sync"), f"{name} has no typed reply"
    print(f"Generated {len(operations)} operations.")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        open(Path(scratch) / "log", "w") as log,
        system.runner(Path(scratch) / "data", "--port", 0, stdout=subprocess.DEVNULL, stderr=log) as runner,
        deliveries.receiver() as endpoint,
    ):
        document = httpx.get(f"{runner.url}/api/v1/openapi.json", trust_env=False).json()
        generate_client(document, Path(scratch))
        admin = runner.sign_in_staff("admin")
        secret = runner.call("POST", "/api/v1/admin/webhooks", {"url": endpoint.url}, admin)["secret"]

        importlib.import_module("chain").walk(runner)
        print("Walked the signup chain through the client.")

        deliveries.cause_other_events(runner, admin)
        deliveries.check(document, endpoint.received, secret, importlib.import_module(f"{PACKAGE}.models"))
        print(f"Checked {len(endpoint.received)} deliveries.")

    with (
        tempfile.TemporaryDirectory() as scratch,
        system.runner(
            Path(scratch), "--port", 0, "--set", "SignupLimit=10", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ) as runner,
    ):
        own_check.check_example(runner)
        print("Ran the example of an operator's own check.")


if __name__ == "__main__":
    main()
