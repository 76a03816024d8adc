"""Holds parameters to template.yaml's constraints and Rules, which CloudFormation would only after the build."""

import functools
import re
from collections.abc import Iterator
from typing import Any

import system
from samcli.yamlhelper import yaml_parse


@functools.cache
def template() -> dict[str, Any]:
    """Its sections before the resources, which take seconds to read."""
    return yaml_parse((system.ROOT / "template.yaml").read_text(encoding="utf-8").split("\nResources:\n")[0])


def defaults() -> dict[str, str]:
    return {name: str(declared.get("Default", "")) for name, declared in template()["Parameters"].items()}


def fault(name: str, value: str) -> str | None:
    """Why this one value is refused."""
    declared = template()["Parameters"].get(name)
    if declared is None:
        return f"there is no parameter {name}, so SAM would pass over it"
    allowed = [str(each) for each in declared.get("AllowedValues", [])]
    if allowed and value not in allowed:
        return f"{name} must be one of {', '.join(allowed)}, not `{value}`"
    # CloudFormation takes 2.5 as a number too, but the functions read a whole one of 32 bits.
    least, most = declared.get("MinValue", 0), declared.get("MaxValue", 2**32 - 1)
    if declared["Type"] == "Number" and not (re.fullmatch("[0-9]+", value) and least <= int(value) <= most):
        return f"{name} must be a whole number from {least} to {most}, not `{value}`"
    if "AllowedPattern" in declared and not re.fullmatch(declared["AllowedPattern"], value, re.ASCII):
        return f"{name} {declared['ConstraintDescription']}, not `{value}`"
    return None


def faults(values: dict[str, str]) -> Iterator[str]:
    yield from filter(None, (fault(name, value) for name, value in values.items()))
    for rule in template()["Rules"].values():
        if evaluate(rule.get("RuleCondition", True), values):
            yield from (
                each["AssertDescription"] for each in rule["Assertions"] if not evaluate(each["Assert"], values)
            )


def evaluate(term: object, values: dict[str, str]) -> object:
    match term:
        case {"Ref": name}:
            return values[name]
        case {"Fn::Not": [inner]}:
            return not evaluate(inner, values)
        case {"Fn::Equals": [left, right]}:
            return evaluate(left, values) == evaluate(right, values)
        case str() | bool():
            return term
    raise NotImplementedError(f"a rule uses {term}")
