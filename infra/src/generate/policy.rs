//! A function's role: the statements that its needs and its trigger call for.

use std::collections::{BTreeMap, BTreeSet};

use shared::function::{Feature, Function, Need, Trigger};

use crate::template::pascal;

pub struct Statement {
    /// Its `Sid`.
    pub name: String,
    pub actions: BTreeSet<&'static str>,
    resource: String,
    condition: Option<&'static str>,
    /// The statement is left out of a deployment without this feature.
    feature: Option<Feature>,
}

impl Statement {
    fn new(name: impl Into<String>, actions: &[&'static str], resource: impl Into<String>) -> Self {
        let actions = actions.iter().copied().collect();
        Self { name: name.into(), actions, resource: resource.into(), condition: None, feature: None }
    }

    fn given(self, condition: &'static str) -> Self {
        Self { condition: Some(condition), ..self }
    }

    fn yaml(&self) -> String {
        let Self { name, resource, .. } = self;
        let actions = self.actions.iter().map(|action| format!("'{action}'")).collect::<Vec<_>>().join(", ");
        let condition = self.condition.map(|condition| format!(", Condition: {condition}")).unwrap_or_default();
        let statement = format!("{{Sid: {name}, Effect: Allow, Action: [{actions}], Resource: {resource}{condition}}}");
        match self.feature {
            Some(feature) => format!("!If [Has{}, {statement}, !Ref 'AWS::NoValue']", pascal(feature.as_str())),
            None => statement,
        }
    }
}

/// The `Policies` of the function's role.
pub fn yaml(function: &Function) -> String {
    let statements = merged(function).into_iter().chain(for_poller(function.trigger));
    let lines: String = statements.map(|statement| format!("              - {}\n", statement.yaml())).collect();
    if lines.is_empty() {
        return lines;
    }
    format!(
        "      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
{lines}"
    )
}

/// Its needs, less the optional ones that it has in any case.
pub fn needs(function: &Function) -> impl Iterator<Item = Need> {
    function.needs.iter().copied().filter(|need| !matches!(need, Need::With(_, need) if function.needs.contains(need)))
}

fn merged(function: &Function) -> Vec<Statement> {
    let mut merged: BTreeMap<String, Statement> = BTreeMap::new();
    for statement in needs(function).flat_map(for_need) {
        match merged.get_mut(&statement.name) {
            Some(same) => same.actions.extend(statement.actions),
            None => drop(merged.insert(statement.name.clone(), statement)),
        }
    }
    merged.into_values().collect()
}

pub fn for_need(need: Need) -> Vec<Statement> {
    // ARNs are spelt out, as CloudFormation calls the service for each `GetAtt`.
    const TABLE: &str = "!Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'";
    let objects = |prefix: &str, action| {
        let name = format!("{}Files", pascal(prefix.trim_end_matches('/')));
        Statement::new(name, &[action], format!("!Sub 'arn:${{AWS::Partition}}:s3:::${{Files}}/{prefix}*'"))
    };
    let in_transaction = |actions: &[&'static str]| {
        Statement::new("Transactions", actions, TABLE)
            .given("{'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}")
    };
    // This action exists only in a transaction, and IAM does not list `EnclosingOperation` for it.
    let checks = || Statement::new("Checks", &["dynamodb:ConditionCheckItem"], TABLE);
    vec![match need {
        Need::Read => Statement::new("Table", &["dynamodb:GetItem", "dynamodb:BatchGetItem"], TABLE),
        Need::Query => Statement::new("Table", &["dynamodb:Query"], TABLE),
        Need::Scan => Statement::new("Table", &["dynamodb:Scan"], TABLE),
        Need::Index => Statement::new("Indexes", &["dynamodb:Query"], TABLE.replace("${Table}", "${Table}/index/*")),
        Need::Put => in_transaction(&["dynamodb:PutItem"]),
        Need::Count => in_transaction(&["dynamodb:UpdateItem"]),
        Need::Delete => in_transaction(&["dynamodb:DeleteItem"]),
        Need::Check => checks(),
        Need::Throttle => in_transaction(&["dynamodb:PutItem", "dynamodb:UpdateItem"]),
        Need::Save => {
            return vec![in_transaction(&["dynamodb:PutItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem"]), checks()];
        }
        Need::StageUploads => objects("staging/", "s3:PutObject"),
        Need::KeepUploads => return vec![objects("staging/", "s3:GetObject"), objects("documents/", "s3:PutObject")],
        Need::GetObjects(prefix) => objects(prefix, "s3:GetObject"),
        Need::PutObjects(prefix) => objects(prefix, "s3:PutObject"),
        Need::EraseObjects => {
            let bucket = "!Sub 'arn:${AWS::Partition}:s3:::${Files}'";
            let deletes = ["documents/", "staging/", "exports/"].map(|it| objects(it, "s3:DeleteObjectVersion"));
            return deletes
                .into_iter()
                .chain([Statement::new("Versions", &["s3:ListBucketVersions"], bucket)])
                .collect();
        }
        Need::Secret(secret) => {
            let id = format!("{}Secret", pascal(secret.as_str()));
            Statement::new(&id, &["secretsmanager:GetSecretValue"], format!("!Ref {id}"))
        }
        Need::Send(queue) => {
            let id = format!("{}Queue", pascal(queue.as_str()));
            Statement::new(&id, &["sqs:SendMessage"], format!("!GetAtt {id}.Arn"))
        }
        // In the SES sandbox the recipient's identity is checked too, so the sender is pinned by a condition.
        Need::SendMail => Statement::new(
            "Mail",
            &["ses:SendEmail"],
            "!Sub 'arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:*'",
        )
        .given("{StringEquals: {'ses:FromAddress': !Ref MailFrom}}"),
        Need::With(feature, need) => {
            let optional = |statement: Statement| Statement {
                name: format!("{}With{}", statement.name, pascal(feature.as_str())),
                feature: Some(feature),
                ..statement
            };
            return for_need(*need).into_iter().map(optional).collect();
        }
    }]
}

/// What Lambda's poller does under the function's role.
fn for_poller(trigger: Trigger) -> Vec<Statement> {
    match trigger {
        Trigger::Queue(queue) => vec![Statement::new(
            "PollQueue",
            &["sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"],
            format!("!GetAtt {}Queue.Arn", pascal(queue.as_str())),
        )],
        Trigger::Outbox => vec![
            Statement::new(
                "PollStream",
                &["dynamodb:DescribeStream", "dynamodb:GetRecords", "dynamodb:GetShardIterator"],
                "!GetAtt Table.StreamArn",
            ),
            Statement::new("ListStreams", &["dynamodb:ListStreams"], "'*'"),
            Statement::new("NoteFailedBatches", &["sqs:SendMessage"], "!GetAtt OutboxDeadLetters.Arn"),
        ],
        _ => Vec::new(),
    }
}
