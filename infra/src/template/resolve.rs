//! CloudFormation's intrinsic functions, worked out for a stack that lives on this machine.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Map, Value};

use super::{ACCOUNT, Place, REGION, STACK_NAME, arn, list, parameters, text};

pub struct Resolver<'a> {
    template: &'a Value,
    place: &'a Place,
    parameters: BTreeMap<String, String>,
}

impl<'a> Resolver<'a> {
    pub fn new(template: &'a Value, place: &'a Place, given: &BTreeMap<String, String>) -> Result<Self> {
        let resolver = Self { template, place, parameters: parameters::values(template, given)? };
        for rule in template["Rules"].as_object().into_iter().flat_map(Map::values) {
            if resolver.resolve(&rule["RuleCondition"])? == false {
                continue;
            }
            for assertion in list(&rule["Assertions"]) {
                ensure!(resolver.resolve(&assertion["Assert"])? == true, "{}", text(&assertion["AssertDescription"]));
            }
        }
        Ok(resolver)
    }

    pub fn condition(&self, name: &str) -> Result<bool> {
        let condition = self.resolve(&self.template["Conditions"][name])?;
        condition.as_bool().with_context(|| format!("there is no condition {name}"))
    }

    /// `value` with its functions evaluated and each `AWS::NoValue` left out.
    pub fn resolve(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Array(items) => {
                let items = items.iter().map(|item| self.resolve(item));
                items.filter(|item| !matches!(item, Ok(Value::Null))).collect()
            }
            Value::Object(fields) => {
                let mut resolved = Map::new();
                for (name, field) in fields {
                    if fields.len() == 1 && (name == "Ref" || name == "Condition" || name.starts_with("Fn::")) {
                        return self.call(name, field);
                    }
                    let field = self.resolve(field)?;
                    if !field.is_null() {
                        resolved.insert(name.clone(), field);
                    }
                }
                Ok(Value::Object(resolved))
            }
            plain => Ok(plain.clone()),
        }
    }

    fn call(&self, function: &str, argument: &Value) -> Result<Value> {
        if function == "Fn::If" {
            return self.resolve(&argument[if self.condition(&text(&argument[0]))? { 1 } else { 2 }]);
        }
        let argument = self.resolve(argument)?;
        let joined = |items: &Value, between: &str| list(items).iter().map(text).collect::<Vec<_>>().join(between);
        Ok(match function {
            "Ref" if argument == "AWS::NoValue" => Value::Null,
            "Fn::GetAtt" if argument.is_array() => self.lookup(&joined(&argument, "."))?.into(),
            "Ref" | "Fn::GetAtt" => self.lookup(&text(&argument))?.into(),
            "Fn::Sub" if argument.is_array() => self.substitute(&text(&argument[0]), &argument[1])?.into(),
            "Fn::Sub" => self.substitute(&text(&argument), &Value::Null)?.into(),
            "Fn::Join" => joined(&argument[1], &text(&argument[0])).into(),
            "Fn::Split" => text(&argument[1]).split(&text(&argument[0])).collect(),
            "Fn::Equals" => (text(&argument[0]) == text(&argument[1])).into(),
            "Fn::Not" => (argument[0] == false).into(),
            "Fn::And" => list(&argument).iter().all(|part| part == true).into(),
            "Fn::Or" => list(&argument).iter().any(|part| part == true).into(),
            "Condition" => self.condition(&text(&argument))?.into(),
            _ => bail!("the local runner does not know {function}"),
        })
    }

    fn substitute(&self, mut pattern: &str, own: &Value) -> Result<String> {
        let mut result = String::new();
        while let Some((before, rest)) = pattern.split_once("${") {
            let (name, after) = rest.split_once('}').context("a `${` is never closed")?;
            result += before;
            result += &own.get(name).map_or_else(|| self.lookup(name), |value| Ok(text(value)))?;
            pattern = after;
        }
        Ok(result + pattern)
    }

    /// The value of a parameter, a resource or `Resource.Attribute`.
    fn lookup(&self, name: &str) -> Result<String> {
        let constant = match name {
            "AWS::Region" => Some(REGION),
            "AWS::AccountId" => Some(ACCOUNT),
            "AWS::StackName" => Some(STACK_NAME),
            "AWS::Partition" => Some("aws"),
            "AWS::URLSuffix" => Some("amazonaws.com"),
            _ => self.parameters.get(name).map(String::as_str),
        };
        if let Some(value) = constant {
            return Ok(value.to_owned());
        }
        let (id, attribute) = name.split_once('.').unwrap_or((name, ""));
        let kind = self.template["Resources"][id]["Type"].as_str().with_context(|| format!("nothing is named {id}"))?;
        let place = self.place;
        Ok(match (kind, attribute) {
            ("AWS::DynamoDB::Table", "") => place.table.clone(),
            ("AWS::DynamoDB::Table", "Arn") => arn("dynamodb", &format!("table/{}", place.table)),
            ("AWS::S3::Bucket", "") => place.bucket.clone(),
            ("AWS::S3::Bucket", "Arn") => format!("arn:aws:s3:::{}", place.bucket),
            ("AWS::S3::Bucket", "RegionalDomainName") => place.services.trim_start_matches("http://").to_owned(),
            ("AWS::SQS::Queue", "") => format!("{}/{ACCOUNT}/{id}", place.services),
            ("AWS::SQS::Queue", "Arn") => arn("sqs", id),
            ("AWS::SecretsManager::Secret", "") => arn("secretsmanager", &format!("secret:{id}")),
            _ => id.to_owned(),
        })
    }
}
