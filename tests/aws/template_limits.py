"""Expands template.yaml as CloudFormation's SAM transform does, and holds the result to the limits of one stack."""

import json
from unittest.mock import Mock

import system
from samcli.yamlhelper import yaml_parse
from samtranslator.translator.transform import transform

template = yaml_parse((system.ROOT / "template.yaml").read_text())
template["Globals"]["Function"]["CodeUri"] = f"s3://{'b' * 63}/gangway-prod/{'0' * 32}"
expanded = transform(template, {"MailFrom": "a@example.com"}, Mock(load=dict))
resources = expanded["Resources"]
paths = resources["Api"]["Properties"]["Body"]["paths"]

for what, used, limit in [
    ("resources", len(resources), 500),
    ("bytes", len(json.dumps(expanded)), 1_000_000),
    ("integrations", sum(len(methods) for methods in paths.values()), 300),
    ("parameters", len(expanded["Parameters"]), 200),
]:
    print(f"{used} of {limit} {what}")
    assert used <= limit, f"the stack has too many {what}"
