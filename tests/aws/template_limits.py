"""Expands template.yaml as CloudFormation's SAM transform does, and holds the result to the limits of one stack."""

import json
import re
from fnmatch import fnmatchcase
from typing import Any
from unittest.mock import Mock

import system
from samcli.lib.providers.api_provider import ApiProvider
from samcli.lib.providers.sam_function_provider import SamFunctionProvider
from samcli.lib.providers.sam_stack_provider import SamLocalStackProvider
from samcli.yamlhelper import yaml_parse
from samtranslator.translator.transform import transform

template = yaml_parse((system.ROOT / "template.yaml").read_text())
template["Globals"]["Function"]["CodeUri"] = f"s3://{'b' * 63}/gangway-prod/{'0' * 32}"
expanded = transform(template, {"MailFrom": "a@example.com"}, Mock(load=dict))
resources = expanded["Resources"]
paths = resources["Api"]["Properties"]["Body"]["paths"]
integrations = {
    f"{method.upper()} {path}": operation["x-amazon-apigateway-integration"]
    for path, methods in paths.items()
    for method, operation in methods.items()
}


def of_type(kind: str) -> dict[str, Any]:
    return {name: resource for name, resource in resources.items() if resource["Type"] == kind}


def made_at_once(group: dict[str, Any]) -> int:
    """The most that can be under way together, where each waits for at most one other: as many as none waits for."""
    return len(group.keys() - {resource.get("DependsOn") for resource in group.values()})


def check_limits() -> None:
    function_roles = {name: role for name, role in of_type("AWS::IAM::Role").items() if name != "ApiRole"}
    for what, used, limit in [
        # CloudFormation allows 500. The rest is kept for an operator's own.
        ("resources", len(resources), 460),
        ("bytes", len(json.dumps(expanded)), 1_000_000),
        ("integrations", len(integrations), 300),
        ("parameters", len(expanded["Parameters"]), 200),
        ("functions made at once", made_at_once(of_type("AWS::Lambda::Function")), 12),
        ("roles made at once", made_at_once(function_roles), 12),
    ]:
        print(f"{used} of {limit} {what}")
        assert used <= limit, f"the stack has too many {what}"
    # CloudFormation calls a service for each attribute that it is asked for.
    for name, resource in (of_type("AWS::Lambda::Function") | function_roles).items():
        read = re.search(r'\b(Distribution|Table|Files)(\.|", ")(Arn|DomainName)', json.dumps(resource))
        assert not read, f"{name} reads an attribute of {read[1]}"


def check_api_role() -> None:
    """Every route takes the role, and the role invokes the routes' functions and no other."""
    statements = resources["ApiRole"]["Properties"]["Policies"][0]["PolicyDocument"]["Statement"]

    def effects(arn: str) -> set[str]:
        listed = ((each["Effect"], each["Resource"]) for each in statements)
        named = ((effect, it) for effect, some in listed for it in (some if isinstance(some, list) else [some]))
        return {effect for effect, pattern in named if fnmatchcase(arn, pattern["Fn::Sub"])}

    prefix = "arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:"
    arns = {prefix + it["Properties"]["FunctionName"]["Fn::Sub"] for it in of_type("AWS::Lambda::Function").values()}
    assert {arn for arn in arns if effects(arn) == {"Allow"}} == {it["uri"]["Fn::Sub"] for it in integrations.values()}
    assert all(it["credentials"]["Fn::Sub"].endswith(":role/${ApiRole}") for it in integrations.values())
    assert not effects(prefix + "another-stack-me")


def check_sam_finds_each_route() -> None:
    """By the two classes that `sam local start-api` asks for a request's function."""
    stacks, _ = SamLocalStackProvider.get_stacks(str(system.ROOT / "template.yaml"))
    functions = SamFunctionProvider(stacks)
    found = {
        f"{method} {route.path}": functions.get(route.function_name).metadata["BuildProperties"]["Binary"]
        for route in ApiProvider(stacks).routes
        for method in route.methods
        # SAM adds OPTIONS for CORS.
        if route.payload_format_version == "2.0" and method != "OPTIONS"
    }
    assert found == {route: it["uri"]["Fn::Sub"].rpartition("}-")[2] for route, it in integrations.items()}
    declared = (system.ROOT / "functions/src/service/routes.txt").read_text().replace(" /", " /api/v1/")
    assert {route for route, binary in found.items() if binary != "unrouted"} == set(declared.splitlines())
    print(f"SAM finds the function of each of {len(found)} routes")


check_limits()
check_api_role()
check_sam_finds_each_route()
