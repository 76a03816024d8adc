//! The part of IAM that the functions' roles use: allowed actions on resources, with `StringEquals` conditions.

use anyhow::{Result, ensure};
use serde::Serialize;
use serde_json::Value;

use super::{list, text};

/// One permission that a call needs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Access {
    pub action: String,
    pub resource: String,
    /// Condition keys and their values in this call.
    #[serde(skip)]
    pub context: Vec<(&'static str, String)>,
}

impl Access {
    pub fn new(action: impl Into<String>, resource: impl Into<String>) -> Self {
        Self { action: action.into(), resource: resource.into(), context: Vec::new() }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Policy(Vec<Statement>);

#[derive(Debug, Clone, Serialize)]
struct Statement {
    name: String,
    actions: Vec<String>,
    resources: Vec<String>,
    /// Condition keys, each with the values that it may have.
    equals: Vec<(String, Vec<String>)>,
}

impl Policy {
    /// The inline policies of an `AWS::IAM::Role`. What cannot be enforced is refused rather than passed over.
    pub fn of_role(role: &Value) -> Result<Self> {
        let mut statements = Vec::new();
        for statement in list(&role["Policies"]).iter().flat_map(|policy| list(&policy["PolicyDocument"]["Statement"]))
        {
            ensure!(statement["Effect"] == "Allow", "the local runner enforces Allow statements only");
            let mut equals = Vec::new();
            for (operator, tests) in statement["Condition"].as_object().into_iter().flatten() {
                let is_known = ["StringEquals", "ForAnyValue:StringEquals"].contains(&operator.as_str());
                ensure!(is_known, "the local runner does not know the condition {operator}");
                equals
                    .extend(tests.as_object().into_iter().flatten().map(|(key, values)| (key.clone(), texts(values))));
            }
            let (actions, resources) = (texts(&statement["Action"]), texts(&statement["Resource"]));
            statements.push(Statement { name: text(&statement["Sid"]), actions, resources, equals });
        }
        Ok(Self(statements))
    }

    pub fn allows(&self, access: &Access) -> bool {
        self.granting(access).is_some()
    }

    /// Whether any of its actions changes an item of a table.
    pub fn allows_writing(&self) -> bool {
        let writes = ["dynamodb:PutItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem", "dynamodb:BatchWriteItem"];
        let mut patterns = self.0.iter().flat_map(|statement| &statement.actions);
        patterns.any(|pattern| writes.iter().any(|action| matches(pattern, action)))
    }

    /// The `Sid` of the statement that allows `access`.
    pub fn granting(&self, access: &Access) -> Option<&str> {
        let holds = |(key, values): &(String, Vec<String>)| {
            access.context.iter().any(|has| has.0 == key && values.contains(&has.1))
        };
        let found = self.0.iter().find(|statement| {
            statement.actions.iter().any(|pattern| matches(pattern, &access.action))
                && statement.resources.iter().any(|pattern| matches(pattern, &access.resource))
                && statement.equals.iter().all(holds)
        });
        found.map(|statement| statement.name.as_str())
    }
}

fn texts(values: &Value) -> Vec<String> {
    list(values).iter().map(text).collect()
}

fn matches(pattern: &str, text: &str) -> bool {
    match pattern.split_once('*') {
        None => pattern == text,
        Some((head, tail)) => text
            .strip_prefix(head)
            .is_some_and(|rest| (0..=rest.len()).rev().any(|at| rest.get(at..).is_some_and(|end| matches(tail, end)))),
    }
}
