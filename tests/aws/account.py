"""An AWS account on the loopback, played by moto, into which the stack can be deployed. It runs no function.

moto has no SAM transform, so AWS's own library does that here. Resources that moto's CloudFormation cannot make get a
name and nothing else, except the secrets and the distribution, which the deployment goes on to use.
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
from moto.cloudformation import parsing
from moto.cloudformation.responses import CloudFormationResponse
from moto.server import ThreadedMotoServer
from samcli.yamlhelper import yaml_parse
from samtranslator.translator.transform import transform

moto_class = parsing.resource_class_from_type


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


def expanded_template(response, url):
    given = {each["ParameterKey"]: each.get("ParameterValue") for each in response._get_param("Parameters", [])}
    _, bucket, key = urlsplit(url).path.split("/", 2)
    template = yaml_parse(boto3.client("s3").get_object(Bucket=bucket, Key=key)["Body"].read().decode())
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


@contextlib.contextmanager
def account(region):
    """Points this process, and those that it starts, at a new account."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    logging.getLogger("moto").setLevel(logging.ERROR)
    server = ThreadedMotoServer("127.0.0.1", system.free_port(), verbose=False)
    server.start()
    url = "http://{}:{}".format(*server.get_host_and_port())
    variables = system.OFFLINE | {"AWS_ENDPOINT_URL": url, "AWS_DEFAULT_REGION": region}
    try:
        with (
            patch.dict(os.environ, variables, clear=True),
            patch.object(parsing, "resource_class_from_type", resource_class),
            patch.object(CloudFormationResponse, "_get_stack_from_s3_url", expanded_template),
        ):
            make_sams_bucket()
            yield
    finally:
        server.stop()
