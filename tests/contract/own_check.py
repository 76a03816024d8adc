"""Runs the example of an operator's own check against a runner, answering at once and later."""

import secrets
import subprocess
import sys
import time

import system

SERVER = system.ROOT / "examples/registry-check/server.py"


def result_for(runner: system.Runner, admin: dict[str, str], name: str, number: str) -> str:
    key = secrets.token_hex(6)
    form = {
        "company_name": name,
        "legal_name_ar": "شركة التجارة",
        "cr_number": number,
        "contact_email": f"{key}@trading.example",
        "contact_phone": "+966500000001",
        "requested_modules": ["retail"],
    }
    case = runner.call("POST", "/api/v1/signup", form, {"idempotency-key": key})["id"]
    for _ in range(300):
        checks = runner.call("GET", f"/api/v1/platform/signups/{case}/checks", None, admin)["checks"]
        check = next(check for check in checks if check["code"] == "registry")
        if not check["awaited"]:
            return check["result"]
        time.sleep(0.1)
    sys.exit("the example never answered")


def check_example(runner: system.Runner) -> None:
    admin, port = runner.sign_in_staff("admin"), system.free_port()
    own = {"own_checks": [{"code": "registry", "url": f"http://127.0.0.1:{port}/"}]}
    secret = runner.call("PUT", "/api/v1/admin/checks", own, admin)["own_checks"][0]["secret"]
    key = runner.call("POST", "/api/v1/admin/api-keys", {"name": "Registry", "scopes": ["checks:write"]}, admin)["key"]
    for variables, name, number, expected in [
        ({"CHECK_SECRET": secret}, "Reem Flowers", "1010000013", "pass"),
        ({"CHECK_SECRET": secret, "GANGWAY_API_KEY": key}, "Marsa Seafood", "1010000010", "fail"),
        ({"CHECK_SECRET": "whsec_b3RoZXI="}, "Reem Flowers", "1010000013", "not_run"),
    ]:
        env = system.OFFLINE | {"no_proxy": "*"} | variables
        with system.running(
            [sys.executable, SERVER, port], lambda: system.listens(port), env=env, stderr=subprocess.DEVNULL
        ):
            assert result_for(runner, admin, name, number) == expected, (name, expected)
    assert result_for(runner, admin, "Reem Flowers", "1010000013") == "not_run", "the server is down"
