"""Work on a deployed stack, named by its stage in samconfig.toml.

stack.py prepare STAGE            the first time a few questions, then checks of the account and the parameters
stack.py deploy STAGE             the same, then sam deploy, the web app and `gangway migrate`
stack.py gangway STAGE COMMAND... a command such as `check`, with the stack's names and settings in its environment
"""

import mimetypes
import os
import re
import subprocess
import sys
import time

import boto3
import preflight
import stages
import system
from botocore.exceptions import BotoCoreError, ClientError

# Browsers refuse these under `nosniff` unless the type is exact, and not every machine's table has them.
TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2"}


def connect(stage: str) -> tuple[boto3.Session, dict[str, str]]:
    """A session, and the physical id of each of the stack's resources."""
    session = stages.session(stage)
    pages = session.client("cloudformation").get_paginator("list_stack_resources")
    resources = pages.paginate(StackName=stages.settings(stage)["stack_name"]).search("StackResourceSummaries")
    return session, {each["LogicalResourceId"]: each.get("PhysicalResourceId") for each in resources}


def prepare(stage: str) -> None:
    stages.complete(stage)
    if not preflight.passes(stage):
        sys.exit("Nothing was deployed.")


def deploy(stage: str) -> None:
    prepare(stage)
    # A creation that has rolled back can only be deleted. SAM rolls a failed update back, and deletes nothing.
    command = ["sam", "deploy", "--config-env", stage, "--on-failure", "DELETE"]
    if subprocess.run(command, cwd=system.ROOT, check=False).returncode:
        sys.exit(1)
    publish_site(*connect(stage))
    if gangway(stage, ["migrate"]):
        sys.exit(f"The stack is deployed, but its data is not all migrated: make operate STAGE={stage} COMMAND=migrate")


def gangway(stage: str, command: list[str]) -> int:
    """Runs a command on the stack, and gives its exit status."""
    sys.stdout.flush()
    environment = os.environ | variables(*connect(stage))
    return subprocess.run([system.GANGWAY, *command], env=environment, check=False).returncode


def publish_site(session: boto3.Session, resources: dict[str, str]) -> None:
    """Assets go first and old ones stay, so no page, new or already open, names a file that is not there."""
    site, s3 = system.ROOT / "web/dist", session.client("s3")
    for path in sorted((path for path in site.rglob("*") if path.is_file()), key=lambda path: path.suffix == ".html"):
        key = path.relative_to(site).as_posix()
        kind = TYPES.get(path.suffix) or mimetypes.guess_type(key)[0] or "application/octet-stream"
        headers = {
            "ContentType": f"{kind}; charset=utf-8" if kind.startswith("text/") else kind,
            "CacheControl": "public, max-age=31536000, immutable" if key.startswith("assets/") else "no-cache",
        }
        s3.upload_file(str(path), resources["Site"], key, ExtraArgs=headers)
    cloudfront = session.client("cloudfront")
    batch = {"Paths": {"Quantity": 1, "Items": ["/*"]}, "CallerReference": str(time.time_ns())}
    cloudfront.create_invalidation(DistributionId=resources["Distribution"], InvalidationBatch=batch)
    print(
        f"Published at https://{cloudfront.get_distribution(Id=resources['Distribution'])['Distribution']['DomainName']}"
    )


def variables(session: boto3.Session, resources: dict[str, str]) -> dict[str, str]:
    """What the functions are given, the dead-letter queues too, and credentials however the session came by them."""
    credentials = session.get_credentials().get_frozen_credentials()
    function = session.client("lambda").get_function_configuration(FunctionName=resources["HealthFunction"])
    found = function["Environment"]["Variables"] | {
        "AWS_REGION": session.region_name,
        "AWS_ACCESS_KEY_ID": credentials.access_key,
        "AWS_SECRET_ACCESS_KEY": credentials.secret_key,
        "AWS_SESSION_TOKEN": credentials.token or "",
    }
    for logical, physical in resources.items():
        if match := re.fullmatch(r"(\w+?)(Queue|DeadLetters|Secret)", logical):
            found[re.sub(r"(?<!^)(?=[A-Z])", "_", match[2] + match[1]).upper()] = physical
    return found


def main(arguments: list[str]) -> None:
    match arguments:
        case ["prepare", stage]:
            prepare(stage)
        case ["deploy", stage]:
            deploy(stage)
        case ["gangway", stage, *command] if command:
            sys.exit(gangway(stage, command))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except (BotoCoreError, ClientError) as error:
        sys.exit(str(error))
