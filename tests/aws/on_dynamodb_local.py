"""Runs a command, such as the API suite, with every runner that it starts keeping its table in DynamoDB Local."""

import subprocess
import sys

import system

with system.dynamodb_local() as endpoint:
    environment = system.OFFLINE | {"GANGWAY_DYNAMODB_ENDPOINT": endpoint}
    sys.exit(subprocess.run(sys.argv[1:], env=environment, check=False).returncode)
