"""Runs the API suite, or the tests that match the arguments, with the table in Amazon's DynamoDB Local.

It keeps the stream records of deleted tables and reads through them on every write, so it gets slower with each test.
Every few tests therefore get a new one.
"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import system

TESTS_PER_SERVER = 14


def suite():
    """The test program, and the folder that cargo would run it in."""
    command = ["cargo", "test", "--test", "api", "--no-run", "--message-format", "json-render-diagnostics"]
    built = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    artifacts = [json.loads(line) for line in built.splitlines()]
    api = next(it for it in artifacts if it.get("executable") and it["target"]["name"] == "api")
    return api["executable"], os.path.dirname(api["manifest_path"])


def passes(program, folder, names):
    with system.dynamodb_local() as endpoint:
        environment = system.OFFLINE | {"GANGWAY_DYNAMODB_ENDPOINT": endpoint}
        command = [program, "--exact", "--test-threads", "1", *names]
        outcome = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    print(outcome.stdout, outcome.stderr, sep="", end="", flush=True)
    return outcome.returncode == 0


def main():
    program, folder = suite()
    listed = subprocess.run([program, "--list", *sys.argv[1:]], stdout=subprocess.PIPE, text=True, check=True).stdout
    names = [line.removesuffix(": test") for line in listed.splitlines() if line.endswith(": test")]
    if not names:
        sys.exit("no test matches")
    # Dealt out in turn, as the heavy tests of an area stand together.
    count = -(-len(names) // TESTS_PER_SERVER)
    groups = [names[start::count] for start in range(count)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failed = list(pool.map(lambda group: passes(program, folder, group), groups)).count(False)
    if failed:
        sys.exit(f"tests failed in {failed} of {count} groups")
    print(f"{len(names)} tests passed on DynamoDB Local")


main()
