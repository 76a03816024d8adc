"""Counts the items that a run of the timers reads as the table grows: timer_reads.py [SIZE ...]

200 signups are made and rejected through the API, which gives each a timer. The rest are copies of those cases and
their timers, dated a year or more later. So at every size the same 200 fall due, and no other does.
"""

import subprocess
import sys
import tempfile

import system
from queue_reads import ORIGINALS, SIZES, Table, report

# A rejected case is looked at every 90 days.
BETWEEN_LOOKS = 91 * 24 * 3600


def rejected(runner, staff):
    case = runner.signup()
    body = {"reason": "Out of scope.", "reason_code": "out_of_scope"}
    runner.call("POST", f"/api/v1/platform/signups/{case}/reject", body, staff)
    return case


def items_read(runner, due):
    runner.call("DELETE", "/_local/calls")
    runner.call("POST", "/_local/schedules/timers", {})
    calls = [call for call in runner.call("GET", "/_local/calls") if call["function"] == "timers"]
    fired = sum(call["items_written"] > 0 for call in calls)
    # The runner's own schedule may have come in between, and read some a second time.
    return sum(call["items_read"] for call in calls) if fired == due else sys.exit(f"{fired} fired, not {due}")


def main(sizes):
    idle, busy = [], []
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with (
        tempfile.TemporaryDirectory() as folder,
        system.dynamodb_local() as url,
        system.runner(folder, "--port", 0, "--signup-limit", ORIGINALS, "--dynamodb-endpoint", url, **quiet) as runner,
    ):
        staff = runner.sign_in_staff("staff")
        cases = [rejected(runner, staff) for _ in range(ORIGINALS)]
        runner.call("POST", "/_local/settle", {})
        table = Table(url, runner.endpoints["table"], cases, kinds=("application", "timer"))
        for size in sizes:
            table.grow(size)
            print(f"{size:,} cases loaded, each with a timer", file=sys.stderr)
            idle.append(items_read(runner, 0))
            runner.call("POST", "/_local/clock", {"advance_seconds": BETWEEN_LOOKS})
            busy.append(items_read(runner, ORIGINALS))
    print(f"A run with nothing due read {idle} items.")
    report(sizes, {f"A run with {ORIGINALS} due": busy})
    if any(idle):
        sys.exit("a run read timers that were not due")


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or SIZES)
