"""Work on a deployed stack, named by its stage in samconfig.toml.

stack.py deploy STAGE             sam deploy, guided the first time, then the web app
stack.py gangway STAGE COMMAND... a command such as `check`, with the stack's names in its environment
"""

import mimetypes
import os
import re
import subprocess
import sys
import time

import boto3
import system
import tomlkit

# Browsers refuse these under `nosniff` unless the type is exact, and not every machine's table has them.
TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2"}


def settings(stage):
    stages = tomlkit.parse((system.ROOT / "samconfig.toml").read_text()).unwrap()
    if "deploy" not in stages.get(stage, {}):
        sys.exit(f"samconfig.toml has no stage named {stage}")
    return stages[stage].get("global", {}).get("parameters", {}) | stages[stage]["deploy"]["parameters"]


def connect(stage):
    """A session, and the physical id of each of the stack's resources."""
    saved = settings(stage)
    session = boto3.Session(profile_name=saved.get("profile"), region_name=saved.get("region"))
    pages = session.client("cloudformation").get_paginator("list_stack_resources")
    resources = pages.paginate(StackName=saved["stack_name"]).search("StackResourceSummaries")
    return session, {each["LogicalResourceId"]: each.get("PhysicalResourceId") for each in resources}


def deploy(stage):
    # MailFrom is the one parameter without a default, so the questions are asked until it has an address.
    guided = [] if re.search(r"MailFrom=\S+@", str(settings(stage).get("parameter_overrides"))) else ["--guided"]
    if subprocess.run(["sam", "deploy", "--config-env", stage, *guided], cwd=system.ROOT, check=False).returncode:
        sys.exit(1)
    publish_site(*connect(stage))


def publish_site(session, resources):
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


def variables(session, resources):
    """What the functions are given, the dead-letter queues too, and credentials however the session came by them."""
    credentials = session.get_credentials().get_frozen_credentials()
    found = {
        "AWS_REGION": session.region_name,
        "AWS_ACCESS_KEY_ID": credentials.access_key,
        "AWS_SECRET_ACCESS_KEY": credentials.secret_key,
        "AWS_SESSION_TOKEN": credentials.token or "",
        "TABLE_NAME": resources["Table"],
        "BUCKET_NAME": resources["Files"],
    }
    for logical, physical in resources.items():
        if match := re.fullmatch(r"(\w+?)(Queue|DeadLetters|Secret)", logical):
            found[re.sub(r"(?<!^)(?=[A-Z])", "_", match[2] + match[1]).upper()] = physical
    return found


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["deploy", stage]:
            deploy(stage)
        case ["gangway", stage, *command] if command:
            os.execve(system.GANGWAY, [system.GANGWAY, *command], os.environ | variables(*connect(stage)))
        case _:
            sys.exit(__doc__)
