"""The signup chain through the real function binaries, on the stack of `make sam-local` without its containers."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import sam_local
import system

# Stands in for Docker's bridge: an address of this machine on which the services do not otherwise listen.
BRIDGE = "127.0.0.2" if sys.platform == "linux" else None


def walk_the_chain(runner):
    """Gives the functions that called a service on the way."""
    subprocess.run([system.GANGWAY, "demo", "--data-dir", runner.folder], env=system.OFFLINE, check=True)
    runner.call("POST", "/_local/settle")
    calls = runner.call("GET", "/_local/calls")
    assert not [call for call in calls if call["denied"]], "a call was outside its function's policy"
    assert all(not queue["dead"] and not queue["waiting"] for queue in runner.call("GET", "/_local/queues").values())
    return {call["function"] for call in calls}, sorted(mail["subject"] for mail in runner.call("GET", "/_local/mail"))


def build(folder, names, ids):
    """Lays out what `sam build` would, from dev builds of these functions alone."""
    wanted = [part for name in sorted(names) for part in ("--bin", name)]
    subprocess.run(["cargo", "build", "--quiet", "--workspace", *wanted], cwd=system.ROOT, check=True)
    for name in names:
        (folder / ids[name]).mkdir(parents=True)
        (folder / ids[name] / "bootstrap").symlink_to(system.TARGET / "debug" / name)
    (folder / "template.yaml").write_text((system.ROOT / "template.yaml").read_text())
    return folder / "template.yaml"


def main(scratch):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with system.runner(scratch / "plain", "--port", 0, **quiet) as runner:
        names, subjects = walk_the_chain(runner)
        ids = {function["name"]: function["id"] for function in runner.call("GET", "/_local/functions")}
    # SAM_BUILD names the output of a real `sam build`, to try those binaries instead.
    built = (
        Path(os.environ["SAM_BUILD"]).resolve()
        if "SAM_BUILD" in os.environ
        else build(scratch / "build", names | {"health"}, ids)
    )

    system.OFFLINE["CONTAINER_ADDRESS"] = BRIDGE or "127.0.0.1"
    sam = [sys.executable, Path(__file__).with_name("sam_without_docker.py")]
    with open(scratch / "log", "w") as log:
        try:
            with sam_local.stack(scratch / "sam", built, sam, 0, BRIDGE, stdout=log, stderr=log) as runner:
                names_under_sam, subjects_under_sam = walk_the_chain(runner)
                subprocess.run([system.GANGWAY, "check", "--data-dir", runner.folder], env=system.OFFLINE, check=True)
            assert names_under_sam == names and len(subjects_under_sam) == len(subjects) > 0
        except BaseException:
            lines = [line for line in (scratch / "log").read_text().splitlines(True) if "(rapid)" not in line]
            sys.stderr.writelines(lines[-60:])
            raise
    started = (scratch / "log").read_text().count("INIT START")
    assert started >= len(names), f"only {started} binaries were started by the emulator"
    print(f"The chain ran through {len(names)} binaries under SAM's emulator: {json.dumps(sorted(names))}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
