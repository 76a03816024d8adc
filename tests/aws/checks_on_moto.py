"""What `make deploy` checks before its build, in an account that moto plays."""

import json
import os
import subprocess
import tempfile
from fnmatch import fnmatch
from pathlib import Path
from unittest.mock import patch

import boto3
import parameters
import preflight
import stages
import system
import tomlkit
from account import LIMITS, account, add_identity
from moto.cloudformation.models import cloudformation_backends
from moto.core import DEFAULT_ACCOUNT_ID

REGION = "eu-west-1"
SENDER = {"MailFrom": "no-reply@mail.platform.example"}


def expect(*expected: str, given: dict[str, str] | None = None, **settings: str) -> None:
    """A stage with these parameters and settings has one finding for each text, in which `*` stands for anything."""
    saved = {"stack_name": "gangway-dev", "parameter_overrides": SENDER | (given or {})} | settings
    stages.CONFIG.write_text(tomlkit.dumps({"dev": {"deploy": {"parameters": saved}}}))
    found = [f"{'stop' if stops else 'warn'} {what} {mend}" for stops, what, mend in preflight.findings("dev")]
    matching = (fnmatch(finding, f"{text}*") for finding, text in zip(found, expected, strict=False))
    assert len(found) == len(expected) and all(matching), f"expected {expected}, found {found}"


def make_stack(name: str, given: dict[str, str], status: str = "CREATE_COMPLETE") -> None:
    declared = {key: {"Type": "String"} for key in given}
    made = boto3.client("cloudformation").create_stack(
        StackName=name,
        TemplateBody=json.dumps({"Parameters": declared, "Resources": {"Topic": {"Type": "AWS::SNS::Topic"}}}),
        Parameters=[{"ParameterKey": key, "ParameterValue": value} for key, value in given.items()],
    )
    cloudformation_backends[DEFAULT_ACCOUNT_ID][REGION].stacks[made["StackId"]].status = status


def check_parameters() -> None:
    """The cases that the API suite gives to the local runner."""
    cases = json.loads(Path(__file__).with_name("parameters.json").read_text(encoding="utf-8"))
    for given, cause in cases["refused"]:
        faults = list(parameters.faults(parameters.defaults() | SENDER | given))
        assert faults and cause in faults[0], f"{given}: {faults}"
    for given in cases["taken"]:
        assert not list(parameters.faults(parameters.defaults() | SENDER | given)), given


def check_sender() -> None:
    expect("stop*no identity for MailFrom*MailIdentity=mail.platform.example")
    expect("stop*no identity for MailFrom", given={"MailIdentity": "other.example"})
    expect("warn*until SES has verified*DKIM", given={"MailIdentity": "platform.example"})
    add_identity("mail.platform.example", verified=False)
    expect("warn*until SES has verified")
    add_identity("platform.example")
    expect()
    expect("stop*already has platform.example*empty", given={"MailIdentity": "platform.example"})


def check_limits() -> None:
    with patch.dict(LIMITS, ProductionAccessEnabled=False):
        sandbox = "warn*sandbox*production access"
        expect(sandbox, given={"FirstAdminEmail": "admin@platform.example"})
        expect(sandbox, "stop*invite*create-email-identity", given={"FirstAdminEmail": "admin@other.example"})
    with patch.dict(LIMITS, UnreservedConcurrentExecutions=10, SendingEnabled=False):
        expect("warn*paused", "warn*only 10 functions*request-service-quota-increase")


def check_credentials() -> None:
    expect("stop*credentials*absent*aws configure", profile="absent")
    with patch.dict(os.environ):
        del os.environ["AWS_ACCESS_KEY_ID"], os.environ["AWS_SECRET_ACCESS_KEY"]
        expect("stop*Unable to locate credentials*aws configure")
        del os.environ["AWS_DEFAULT_REGION"]
        expect("stop*no region*samconfig.toml")


def check_stack() -> None:
    expect("stop*letters, digits and hyphens*stack_name", stack_name="gangway_dev")
    expect("stop*19 characters*stack_name", stack_name="gangway-production-1")
    for number, (status, mend) in enumerate(
        [("ROLLBACK_COMPLETE", "delete-stack"), ("UPDATE_IN_PROGRESS", "Wait"), ("UPDATE_ROLLBACK_FAILED", "continue")]
    ):
        make_stack(f"stuck-{number}", SENDER, status)
        expect(f"stop*{status}*{mend}", stack_name=f"stuck-{number}")
    make_stack("shop", {})
    expect("stop*another system's stack", stack_name="shop")
    make_stack("declined", {}, "REVIEW_IN_PROGRESS")
    expect(stack_name="declined")

    # A stack that exists keeps its long name, its identity and its parameters, and mail does not hold up its update.
    name = "gangway-production-1"
    make_stack(name, SENDER | {"MailIdentity": "platform.example", "DomainName": "onboard.example.com"})
    expect("stop*DomainName needs CertificateArn", stack_name=name)
    expect(stack_name=name, given={"DomainName": ""})
    expect("warn*no identity", stack_name=name, given={"DomainName": "", "MailFrom": "a@other.example"})


def check_order() -> None:
    dry_run = subprocess.run(["make", "-n", "deploy"], cwd=system.ROOT, capture_output=True, text=True, check=True)
    assert dry_run.stdout.index("stack.py prepare") < dry_run.stdout.index("cargo"), "the build comes before the checks"


if __name__ == "__main__":
    with tempfile.NamedTemporaryFile() as config, patch.object(stages, "CONFIG", Path(config.name)), account(REGION):
        for check in [check_parameters, check_sender, check_limits, check_credentials, check_stack, check_order]:
            check()
    print("The checks before a deploy found each fault.")
