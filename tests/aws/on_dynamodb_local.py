"""Runs a command, such as the API suite, with every runner that it starts keeping its table in DynamoDB Local."""

import contextlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import boto3
import system


def drop_finished_tables(dynamodb, scratch):
    """DynamoDB Local keeps working on every table that it has, so hundreds of them slow it to a halt."""
    tables = {name for name in dynamodb.list_tables()["TableNames"] if name.startswith("gangway-")}
    # A runner names its table here before it makes it, and its test removes the folder at the end.
    for state in list(scratch.glob("*/data/state.json")) + list(scratch.glob("*/state.json")):
        with contextlib.suppress(FileNotFoundError):
            tables.discard(json.loads(state.read_text())["table"])
    for name in tables:
        dynamodb.delete_table(TableName=name)


with system.dynamodb_local() as endpoint, tempfile.TemporaryDirectory() as scratch:
    client = boto3.client(
        "dynamodb", "us-east-1", endpoint_url=endpoint, aws_access_key_id="local", aws_secret_access_key="local"
    )
    suite = subprocess.Popen(
        sys.argv[1:], env=system.OFFLINE | {"GANGWAY_DYNAMODB_ENDPOINT": endpoint, "TMPDIR": scratch}
    )
    while suite.poll() is None:
        # A folder that goes while it is being listed only puts this off until the next round.
        with contextlib.suppress(subprocess.TimeoutExpired, FileNotFoundError):
            drop_finished_tables(client, Path(scratch))
            suite.wait(3)
    sys.exit(suite.returncode)
