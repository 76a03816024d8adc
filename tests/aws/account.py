"""An AWS account on the loopback, played by moto, into which the stack can be deployed. It runs no function.

moto has no SAM transform, so AWS's own library does that here. Resources that moto's CloudFormation cannot make get a
name and nothing else, except the secrets and the distribution, which the deployment goes on to use. Nor has it the two
calls that describe an account's limits, which are answered here from `LIMITS`.
"""

import contextlib
import json
import logging
import os
import secrets
from unittest.mock import Mock, patch
from urllib.parse import urlsplit

import boto3
import system
from moto.awslambda import urls as lambda_urls
from moto.cloudformation import parsing
from moto.cloudformation.responses import CloudFormationResponse
from moto.core import DEFAULT_ACCOUNT_ID
from moto.server import ThreadedMotoServer
from moto.ses.models import ses_backends
from moto.sesv2 import urls as ses_urls
from samcli.yamlhelper import yaml_parse
from samtranslator.translator.transform import transform

moto_class, moto_diff = parsing.resource_class_from_type, parsing.ResourceMap.build_resource_diff

# An account that is past SES's sandbox and Lambda's first quota.
LIMITS = {"ProductionAccessEnabled": True, "SendingEnabled": True, "UnreservedConcurrentExecutions": 1000}


class Named:
    def __init__(self, name):
        self.physical_resource_id = name

    @classmethod
    def create_from_cloudformation_json(cls, name, resource, *_, **__):
        properties = resource["Properties"]
        if resource["Type"] == "AWS::SecretsManager::Secret":
            value = properties.get("SecretString", secrets.token_hex(32))
            name = boto3.client("secretsmanager").create_secret(Name=name, SecretString=value)["ARN"]
        elif resource["Type"] == "AWS::CloudFront::Distribution":
            site = properties["DistributionConfig"]["Origins"][0]
            origins = {"Quantity": 1, "Items": [{"Id": site["Id"], "DomainName": site["DomainName"]}]}
            behavior = {"TargetOriginId": site["Id"], "ViewerProtocolPolicy": "https-only"}
            config = {"CallerReference": name, "Comment": "", "Enabled": True}
            config |= {"Origins": origins, "DefaultCacheBehavior": behavior}
            name = boto3.client("cloudfront").create_distribution(DistributionConfig=config)["Distribution"]["Id"]
        return cls(name)

    def get_cfn_attribute(self, attribute):
        return f"{self.physical_resource_id}.{attribute}"

    @classmethod
    def has_cfn_attr(cls, _attribute):
        return True

    def is_created(self):
        return True


def resource_class(kind):
    # moto would start a container for a custom resource.
    return Named if kind.startswith("Custom::") else moto_class(kind) or Named


def resource_diff(
    resources: parsing.ResourceMap, template: dict[str, object], parameters: dict[str, str] | None = None
) -> dict[str, list[str]]:
    """moto would take a parameter that keeps its default for one that has changed."""
    changed = {name: it for name, it in (parameters or {}).items() if resources.resolved_parameters.get(name) != it}
    return moto_diff(resources, template, changed)


def expanded_template(response, url):
    sent = response._get_param("Parameters", [])
    given = {each["ParameterKey"]: each["ParameterValue"] for each in sent if not each.get("UsePreviousValue")}
    _, bucket, key = urlsplit(url).path.split("/", 2)
    template = yaml_parse(boto3.client("s3").get_object(Bucket=bucket, Key=key)["Body"].read().decode())
    # CloudFormation passes every parameter on as text, where moto would keep a number.
    for declared in template["Parameters"].values():
        declared["Type"] = "String"
        if "Default" in declared:
            declared["Default"] = str(declared["Default"])
    return json.dumps(transform(template, given, Mock(load=dict)))


def make_sams_bucket():
    """SAM would do this itself, but moto drops the tags of a change set, and SAM then disowns the stack."""
    template = {
        "Resources": {"Bucket": {"Type": "AWS::S3::Bucket"}},
        "Outputs": {"SourceBucket": {"Value": {"Ref": "Bucket"}}},
    }
    boto3.client("cloudformation").create_stack(
        StackName="aws-sam-cli-managed-default",
        TemplateBody=json.dumps(template),
        Tags=[{"Key": "ManagedStackSource", "Value": "AwsSamCli"}],
    )


def ses_account(*_: object) -> tuple[int, dict[str, str], str]:
    return 200, {}, json.dumps(LIMITS)


def lambda_settings(*_: object) -> tuple[int, dict[str, str], str]:
    return 200, {}, json.dumps({"AccountLimit": LIMITS})


def add_identity(name: str, verified: bool = True) -> None:
    boto3.client("sesv2").create_email_identity(EmailIdentity=name)
    identities = ses_backends[DEFAULT_ACCOUNT_ID][os.environ["AWS_DEFAULT_REGION"]].email_identities
    identities[name].verified_for_sending_status = verified


@contextlib.contextmanager
def account(region):
    """Points this process, and those that it starts, at a new account."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    logging.getLogger("moto").setLevel(logging.ERROR)
    server = ThreadedMotoServer("127.0.0.1", system.free_port(), verbose=False)
    server.start()
    url = "http://{}:{}".format(*server.get_host_and_port())
    variables = system.OFFLINE | {"AWS_ENDPOINT_URL": url, "AWS_DEFAULT_REGION": region}
    # Nor may a test that takes the dummy credentials away find real ones.
    variables |= dict.fromkeys(["AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE", "BOTO_CONFIG"], os.devnull)
    try:
        with (
            patch.dict(os.environ, variables, clear=True),
            patch.dict(lambda_urls.url_paths, {"{0}/2016-08-19/account-settings/?$": lambda_settings}),
            patch.dict(ses_urls.url_paths, {"{0}/v2/email/account$": ses_account}),
            patch.object(parsing, "resource_class_from_type", resource_class),
            patch.object(parsing.ResourceMap, "build_resource_diff", resource_diff),
            patch.object(CloudFormationResponse, "_get_stack_from_s3_url", expanded_template),
        ):
            make_sams_bucket()
            yield
    finally:
        server.stop()
