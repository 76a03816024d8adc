"""Finds what would fail a deploy, or the system after it, and says how to mend each. It changes nothing."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import boto3
import parameters
import stages
import system
from botocore.exceptions import BotoCoreError, ClientError

# Each queue's worker may take ten, and a page calls several routes at once.
LEAST_CONCURRENCY = 100


class Finding(NamedTuple):
    # Otherwise it is a warning. What only hampers a running system never stops an update, which may be urgent.
    stops: bool
    what: str
    mend: str


class Target(NamedTuple):
    session: boto3.Session
    is_new: bool
    values: dict[str, str]
    deployed: dict[str, str]


def findings(stage: str) -> Iterator[Finding]:
    saved = stages.settings(stage)
    name = saved.get("stack_name", "")
    try:
        session = stages.session(stage)
        if not session.region_name:
            yield Finding(True, "no region is set", f"Give [{stage}.global.parameters] a region in samconfig.toml.")
            return
        account = session.client("sts").get_caller_identity()["Account"]
    except (BotoCoreError, ClientError) as error:
        mend = "Run `aws configure` or `aws sso login`, and name the profile in AWS_PROFILE or in samconfig.toml."
        yield Finding(True, f"AWS cannot be reached with your credentials: {error}", mend)
        return
    print(f"Checking {name} in account {account}, {session.region_name}.", flush=True)

    longest_function = max(len(binary.stem) for binary in (system.ROOT / "functions/src/bin").glob("*.rs"))
    rename = "Change the stage's stack_name in samconfig.toml."
    if why := stages.name_fault(name, 63 - longest_function):
        yield Finding(True, why, rename)
        return
    try:
        stack = described(session, name)
    except (BotoCoreError, ClientError) as error:
        yield Finding(True, f"the stack cannot be read: {error}", "Use credentials that may use CloudFormation.")
        return
    deployed = {each["ParameterKey"]: each["ParameterValue"] for each in (stack or {}).get("Parameters", [])}
    if stack is None and (why := stages.name_fault(name)):
        yield Finding(True, why, rename)
    if stack is not None and "MailFrom" not in deployed:
        yield Finding(True, f"{name} is another system's stack, which a deploy would replace", rename)
    elif stack is not None:
        yield from state(name, stack["StackStatus"], session.region_name)

    # SAM keeps the deployed value of a parameter that is not given.
    values = {key: deployed.get(key, value) for key, value in parameters.defaults().items()} | stages.overrides(stage)
    mend = 'Mend the stage\'s parameter_overrides in samconfig.toml. Name="" empties one that is already deployed.'
    faults = [Finding(True, why, mend) for why in parameters.faults(values)]
    yield from faults

    target = Target(session, stack is None, values, deployed)
    for check in [concurrency] if faults else [sender, sandbox, concurrency]:
        try:
            yield from check(target)
        except (BotoCoreError, ClientError) as error:
            yield Finding(False, f"the {check.__name__} was not checked: {error}", "Look at it in the AWS console.")


def described(session: boto3.Session, name: str) -> dict[str, Any] | None:
    try:
        stack = session.client("cloudformation").describe_stacks(StackName=name)["Stacks"][0]
    except ClientError as error:
        if "does not exist" in str(error):
            return None
        raise
    # What a first change set leaves when it is declined.
    return None if stack["StackStatus"] == "REVIEW_IN_PROGRESS" else stack


def state(name: str, status: str, region: str) -> Iterator[Finding]:
    what, where = f"{name} is {status}, and takes no update", f"--stack-name {name} --region {region}"
    if status.endswith("_IN_PROGRESS"):
        yield Finding(True, what, "Wait for that to end.")
    elif status in ("ROLLBACK_COMPLETE", "ROLLBACK_FAILED", "DELETE_FAILED"):
        yield Finding(True, what, f"Run `aws cloudformation delete-stack {where}`.")
    elif status == "UPDATE_ROLLBACK_FAILED":
        yield Finding(
            True, what, f"Mend the cause in its events. Then `aws cloudformation continue-update-rollback {where}`."
        )


def covering(address: str) -> list[str]:
    """The SES identities that stand for an address: itself, its domain, and the domains above that."""
    labels = address.strip().rpartition("@")[2].lower().split(".")
    return [address.strip(), *(".".join(labels[start:]) for start in range(len(labels) - 1))]


def verifications(session: boto3.Session, names: list[str]) -> list[bool]:
    """Whether it is verified, for each of these identities that SES has."""
    ses, found = session.client("sesv2"), []
    for name in names:
        try:
            found.append(ses.get_email_identity(EmailIdentity=name)["VerifiedForSendingStatus"])
        except ses.exceptions.NotFoundException:
            continue
    return found


def sender(target: Target) -> Iterator[Finding]:
    session, address, own = target.session, target.values["MailFrom"], target.values["MailIdentity"]
    if own and own != target.deployed.get("MailIdentity") and verifications(session, [own]):
        yield Finding(True, f"SES already has {own}, so the stack cannot register it", "Leave MailIdentity empty.")
        return
    found = verifications(session, covering(address))
    if any(found):
        return
    if found or own.lower() in (name.lower() for name in covering(address)):
        mend = "Publish the DKIM records that the SES console shows, or open the link that SES mails. Then redrive."
        yield Finding(False, f"no mail leaves until SES has verified {address}", mend)
    else:
        mend = f"Verify it in the SES console, or set MailIdentity={address.rpartition('@')[2]} to have the stack register it."
        yield Finding(target.is_new, f"SES in {session.region_name} has no identity for MailFrom, {address}", mend)


def sandbox(target: Target) -> Iterator[Finding]:
    session, admin = target.session, target.values["FirstAdminEmail"]
    account = session.client("sesv2").get_account()
    if not account["SendingEnabled"]:
        yield Finding(False, "SES has paused this account's mail", "Answer its case in the SES console.")
    if account["ProductionAccessEnabled"]:
        return
    leave = f"Request production access in the SES console for {session.region_name}"
    yield Finding(False, "SES is in its sandbox, where mail reaches only verified addresses", f"{leave}.")
    needs_identity = target.is_new and admin and target.values["MailIdentity"] not in covering(admin)
    if needs_identity and not any(verifications(session, covering(admin))):
        verify = f"aws sesv2 create-email-identity --email-identity {admin} --region {session.region_name}"
        mend = f"Run `{verify}` and open the link that it mails, or leave the sandbox."
        yield Finding(True, f"the first admin's invite cannot reach {admin} from the sandbox", mend)


def concurrency(target: Target) -> Iterator[Finding]:
    free = target.session.client("lambda").get_account_settings()["AccountLimit"]["UnreservedConcurrentExecutions"]
    if free < LEAST_CONCURRENCY:
        quota = "--service-code lambda --quota-code L-B99A9384 --desired-value 1000"
        mend = f"Run `aws service-quotas request-service-quota-increase {quota} --region {target.session.region_name}`."
        yield Finding(False, f"Lambda runs only {free} functions at once here, so requests will be throttled", mend)


def passes(stage: str) -> bool:
    found = list(findings(stage))
    for stops, what, mend in found:
        print(f"{'Stop' if stops else 'Warning'}: {what.rstrip('.')}.\n  {mend}", flush=True)
    return not any(finding.stops for finding in found)
