"""What `make deploy` does once everything is built, and then `make operate`, in an account that moto plays."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import boto3
import system
from account import account, add_identity

SITE = {
    "index.html": ("text/html; charset=utf-8", "no-cache"),
    "assets/app.js": ("text/javascript; charset=utf-8", "public, max-age=31536000, immutable"),
}
# The stack's name, its region, FirstAdminEmail at the second try, MailFrom, MailIdentity and AlarmEmail.
ANSWERS = "\neu-west-1\nadmin\nadmin@platform.example\nno-reply@platform.example\n\n\n"


def lay_out(project):
    """A copy of what the deployment reads, since it rewrites samconfig.toml. The code is a placeholder."""
    shutil.copytree(system.ROOT / "infra/scripts", project / "infra/scripts")
    shutil.copytree(system.ROOT / "functions/src/bin", project / "functions/src/bin")
    for name in ["template.yaml", "samconfig.toml"]:
        shutil.copy(system.ROOT / name, project)
    for name in ["functions/bootstrap", *(f"web/dist/{key}" for key in SITE)]:
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(name)


def stack(project, *arguments, answers=""):
    """Gives what the script printed."""
    variables = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "GANGWAY_BIN": system.GANGWAY}
    command = [sys.executable, project / "infra/scripts/stack.py", *arguments]
    done = subprocess.run(
        command, input=answers, env=os.environ | variables, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, f"{done.stdout[-3000:]}\n{done.stderr[-3000:]}"
    return done.stdout


def check_stack(session):
    pages = session.client("lambda").get_paginator("list_functions").paginate()
    functions = {function["FunctionName"]: function for function in pages.search("Functions")}
    binaries = (system.ROOT / "functions/src/bin").glob("*.rs")
    assert set(functions) == {f"gangway-dev-{binary.stem}" for binary in binaries}
    assert len({function["Role"] for function in functions.values()}) == len(functions), "two functions share a role"

    variables = functions["gangway-dev-mailer"]["Environment"]["Variables"]
    assert variables["MAIL_FROM"] == "no-reply@platform.example"
    assert variables["FIRST_ADMIN_EMAIL"] == "admin@platform.example"
    assert variables["SIGNUP_STAGES"] == "kyc_review,screening,contract,mdr_assign"
    assert session.client("dynamodb").list_tables()["TableNames"] == [variables["TABLE_NAME"]]

    pages = session.client("cloudformation").get_paginator("list_stack_resources").paginate(StackName="gangway-dev")
    ids = {each["LogicalResourceId"]: each.get("PhysicalResourceId") for each in pages.search("StackResourceSummaries")}
    assert variables["APP_URL"] == f"https://{ids['Distribution']}.DomainName"
    for key, headers in SITE.items():
        page = session.client("s3").head_object(Bucket=ids["Site"], Key=key)
        assert (page["ContentType"], page["CacheControl"]) == headers, json.dumps(page, default=str)
    invalidations = session.client("cloudfront").list_invalidations(DistributionId=ids["Distribution"])
    assert invalidations["InvalidationList"]["Quantity"] == 1
    return len(functions)


def main(project):
    lay_out(project)
    with account("eu-west-1"):
        add_identity("platform.example")
        assert "FirstAdminEmail must be one address" in stack(project, "prepare", "dev", answers=ANSWERS)
        assert stack(project, "deploy", "dev").endswith("The table is up to date.\n"), "it did not end by migrating"
        count = check_stack(boto3.Session(region_name="eu-west-1"))
        assert "Parameter MailFrom" not in stack(project, "deploy", "dev"), "the second deploy asked again"
        assert stack(project, "gangway", "dev", "check") == "0 items, no problems\n"
        stack(project, "gangway", "dev", "redrive")
    print(f"A deploy made {count} functions and published the site.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
