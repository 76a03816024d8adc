"""`make test-fuzz`: schemathesis against the OpenAPI document, as real callers. Arguments are passed on to it."""

import subprocess
import sys
import tempfile
from pathlib import Path

import system

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
NO_LIMITS = [part for name in ("Signup", "Login", "LoginAddress") for part in ("--set", f"{name}Limit=1000000")]

with tempfile.TemporaryDirectory() as folder, open(Path(folder) / "log", "w+") as log:
    with system.runner(Path(folder) / "data", "--port", 0, *NO_LIMITS, stdout=subprocess.DEVNULL, stderr=log) as runner:
        command = [Path(sys.executable).with_name("schemathesis"), "run", f"{runner.url}/api/v1/openapi.json"]
        command += ["--checks", CHECKS, "--phases", "coverage,fuzzing", "--max-examples", "25", "--seed", "1"]
        command += ["--generation-database", "none", "--generation-with-security-parameters", "false"]
        command += ["--max-redirects", "0", "--suppress-health-check", "all", "--warnings", "off", *sys.argv[1:]]
        variables = {
            "SCHEMATHESIS_HOOKS": str(Path(__file__).resolve().with_name("callers.py")),
            "FUZZED": str(runner.folder),
        }
        failed = subprocess.run(command, env=system.OFFLINE | variables, cwd=folder, check=False).returncode
        runner.call("POST", "/_local/settle")
        # Whatever was accepted must have left the table sound.
        failed |= subprocess.run([system.GANGWAY, "check", "--data-dir", runner.folder], check=False).returncode
    log.seek(0)
    errors = [line for line in log if '"level":"ERROR"' in line or "panicked" in line]
    sys.stderr.writelines(errors[:20])
    sys.exit(1 if failed or errors else 0)
