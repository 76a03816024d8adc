"""Sums up a recorded run of the API suite, and fails if nothing was swept, or a route or worker that writes was not."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import system


def unswept(functions, flows):
    swept = {flow["route"] or flow["function"] for flow in flows}
    for function in functions:
        if function["writes"]:
            starts = [route for route in function["routes"] if not route.startswith("GET ")]
            yield from (
                start for start in starts or ([] if function["routes"] else [function["name"]]) if start not in swept
            )


def main(record):
    with (
        tempfile.TemporaryDirectory() as folder,
        system.runner(folder, "--port", 0, stdout=subprocess.DEVNULL) as runner,
    ):
        functions = runner.call("GET", "/_local/functions")
    flows = [json.loads(text) for file in record.glob("flows/*.json") if (text := file.read_text())]
    calls, trials = (sum(flow["outcome"][count] for flow in flows) for count in ("calls", "trials"))
    print(f"Swept {len(flows)} flows with {calls} calls in {trials} trials.")

    problems = [f"{flow['outcome']['name']}: {problem}" for flow in flows for problem in flow["outcome"]["problems"]]
    problems += [f"no test made {start} write, so it was not swept" for start in unswept(functions, flows)]
    if not trials or not any(function["writes"] for function in functions):
        problems.append("nothing was swept" if not trials else "no role is known to write")
    sys.exit("\n".join(problems) or None)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
