"""An earlier commit's `me` and runner, built once and kept in .tools/baseline."""

import os
import shutil
import subprocess
import sys

import system

FOLDER = system.ROOT / ".tools/baseline"


def build(commit):
    """Gives the paths of the two programs."""
    find = ["git", "rev-parse", "--verify", "--quiet", f"{commit}^{{commit}}"]
    found = subprocess.run(find, cwd=system.ROOT, capture_output=True, text=True, check=False).stdout.strip()
    if not found:
        sys.exit(
            f"The baseline {commit} is neither a file nor a commit. A shallow clone needs `git fetch --unshallow`."
        )
    me, runner = FOLDER / found / "me", FOLDER / found / "gangway"
    if not runner.exists():
        # Cargo tells sources apart by their times, so in the project's own target folder it would reuse today's code.
        source, target = FOLDER / "source", FOLDER / "target"
        shutil.rmtree(source, ignore_errors=True)
        source.mkdir(parents=True)
        archive = subprocess.run(["git", "archive", found], cwd=system.ROOT, capture_output=True, check=True).stdout
        subprocess.run(["tar", "--extract", "--touch"], input=archive, cwd=source, check=True)
        variables = os.environ | {"CARGO_TARGET_DIR": str(target), "GANGWAY_SKIP_WEB_BUILD": "1"}
        for command in ["cargo lambda build --release -p functions --bin me", "cargo build"]:
            subprocess.run(command.split(), cwd=source, env=variables, stdout=sys.stderr, check=True)
        me.parent.mkdir(exist_ok=True)
        shutil.move(target / "lambda/me/bootstrap", me)
        shutil.move(target / "debug/gangway", runner)
    return me, runner
