"""A stage's settings in samconfig.toml, and the questions that complete them."""

import re
import sys
from collections.abc import Callable
from typing import Any

import boto3
import parameters
import system
import tomlkit
from samcli.cli.types import CfnParameterOverridesType

CONFIG = system.ROOT / "samconfig.toml"
# Lambda allows 64 characters, and `gangway generate` allows a function 44 of them.
LONGEST_NAME = 19
ASKED = ["FirstAdminEmail", "MailFrom", "MailIdentity", "AlarmEmail"]


def settings(stage: str) -> dict[str, Any]:
    stages = tomlkit.parse(CONFIG.read_text(encoding="utf-8")).unwrap()
    if "deploy" not in stages.get(stage, {}):
        sys.exit(f"samconfig.toml has no stage named {stage}")
    return stages[stage].get("global", {}).get("parameters", {}) | stages[stage]["deploy"]["parameters"]


def overrides(stage: str) -> dict[str, str]:
    return CfnParameterOverridesType().convert(settings(stage).get("parameter_overrides"), None, None)


def session(stage: str) -> boto3.Session:
    saved = settings(stage)
    return boto3.Session(profile_name=saved.get("profile"), region_name=saved.get("region"))


def name_fault(name: str, longest: int = LONGEST_NAME) -> str | None:
    if not re.fullmatch("[A-Za-z][A-Za-z0-9-]*", name):
        return f"the stack's name must start with a letter and hold only letters, digits and hyphens, not `{name}`"
    if len(name) > longest:
        return f"the stack's name may have {longest} characters, as each function is named after it, not {len(name)}"
    return None


def region_fault(region: str) -> str | None:
    return None if re.fullmatch(r"[a-z]+(-[a-z]+)+-\d+", region) else "give a region such as eu-west-1"


def ask(question: str, default: str, fault: Callable[[str], str | None]) -> str:
    while True:
        try:
            answer = input(f"{question} [{default}]: ").strip() or default
        except EOFError:
            sys.exit(
                "\nNobody answered. Put the stage's region, and MailFrom in its parameter_overrides, in samconfig.toml."
            )
        if (why := fault(answer)) is None:
            return answer
        print(f"  Again: {why}.")


def complete(stage: str) -> None:
    """Asks what a first deploy needs, and saves it. `sam deploy --guided` would ask only after the build."""
    saved, given = settings(stage), overrides(stage)
    # The one parameter without a default.
    if given.get("MailFrom"):
        return
    name = ask("Stack name", saved.get("stack_name", f"gangway-{stage}"), name_fault)
    region = ask("AWS region", session(stage).region_name or "", region_fault)
    for each in ASKED:
        print(parameters.template()["Parameters"][each]["Description"])
        if answer := ask(f"Parameter {each}", given.get(each, ""), lambda it, name=each: parameters.fault(name, it)):
            given[each] = answer

    document = tomlkit.parse(CONFIG.read_text(encoding="utf-8"))
    deploy = document[stage]["deploy"]["parameters"]
    # Other SAM commands read the global section, and `deploy` lets its own win.
    everywhere = document[stage].get("global", {}).get("parameters", deploy)
    for key, value in {"stack_name": name, "region": region}.items():
        (deploy if key in deploy else everywhere)[key] = value
    quoted = {key: value.replace('"', r"\"") for key, value in given.items()}
    deploy["parameter_overrides"] = " ".join(f'{key}="{value}"' for key, value in quoted.items())
    CONFIG.write_text(tomlkit.dumps(document), encoding="utf-8")
    print("Saved in samconfig.toml, where every other parameter can be set too.")
