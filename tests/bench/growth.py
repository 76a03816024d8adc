"""Whether the local runner slows down as its embedded database fills."""

import os
import time
from pathlib import Path

import system

ONBOARDINGS, GROUP = 100, 10
# So that the first ten do not pay for each function's first request, which would flatter the ratio.
UNCOUNTED = 1


def cpu_seconds(pid):
    """In user and system mode, with the threads that have ended."""
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def onboardings(folder, output):
    """Each goes from the public form to an accepted invite, and waits for the mail and events that it set off."""
    with system.runner(folder, "--port", 0, "--signup-limit", 2 * ONBOARDINGS, **output) as runner:
        staff = runner.sign_in_staff("admin")

        def timed(count):
            started, used = time.perf_counter(), cpu_seconds(runner.pid)
            for _ in range(count):
                runner.owner(staff)
                runner.call("POST", "/_local/settle")
            return time.perf_counter() - started, cpu_seconds(runner.pid) - used

        timed(UNCOUNTED)
        first = timed(GROUP)
        timed(ONBOARDINGS - 2 * GROUP)
        last = timed(GROUP)
    rows = [
        [name, f"{1000 * early / GROUP:.0f}", f"{1000 * late / GROUP:.0f}", f"{late / early:.2f}"]
        for name, early, late in zip(["Time, ms", "The runner's CPU, ms"], first, last, strict=True)
    ]
    return ["One onboarding", f"1 to {GROUP}", f"{ONBOARDINGS - GROUP + 1} to {ONBOARDINGS}", "Ratio"], rows
