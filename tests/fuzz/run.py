"""`make test-fuzz`: schemathesis against the OpenAPI document, as real callers. Arguments are passed on to it."""

import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import system

HERE = Path(__file__).resolve().parent
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def flags():
    port = system.free_port()
    settings = [f"{name}Limit=1000000" for name in ("Signup", "Login", "LoginAddress")]
    # Enough of Clerk for its webhook to check signatures. Nothing is ever asked of it.
    settings += [f"Clerk{name}=http://127.0.0.1:{port}/clerk" for name in ("Issuer", "ApiUrl")]
    clerk = json.dumps({"webhook_secret": f"whsec_{base64.b64encode(os.urandom(24)).decode()}"})
    return [
        "--port",
        port,
        "--secret",
        f"clerk={clerk}",
        *(part for setting in settings for part in ("--set", setting)),
    ]


with tempfile.TemporaryDirectory() as folder, open(Path(folder) / "log", "w+") as log:
    with system.runner(Path(folder) / "data", *flags(), stdout=subprocess.DEVNULL, stderr=log) as runner:
        command = [Path(sys.executable).with_name("schemathesis"), "--config-file", HERE / "schemathesis.toml", "run"]
        command += [f"{runner.url}/api/v1/openapi.json", "--checks", CHECKS, *sys.argv[1:]]
        variables = {"SCHEMATHESIS_HOOKS": str(HERE / "callers.py"), "FUZZED": str(runner.folder)}
        failed = subprocess.run(command, env=system.OFFLINE | variables, cwd=folder, check=False).returncode
        runner.call("POST", "/_local/settle")
        # Whatever was accepted must have left the table sound.
        failed |= subprocess.run([system.GANGWAY, "check", "--data-dir", runner.folder], check=False).returncode
    log.seek(0)
    errors = [line for line in log if '"level":"ERROR"' in line or "panicked" in line]
    sys.stderr.writelines(errors[:20])
    sys.exit(1 if failed or errors else 0)
