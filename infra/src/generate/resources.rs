//! The generated parts of template.yaml: queues, and each function with its role, events and route.

use std::collections::BTreeSet;

use shared::function::{Function, Need, Queue, Size, Trigger};

use super::policy;
use crate::template::pascal;

/// How often a message is tried before it becomes a dead letter.
fn receives(queue: Queue) -> u32 {
    match queue {
        // About five hours, to outlast an outage of the identity provider.
        Queue::Identity => 100,
        _ => 5,
    }
}

/// Memory in MB and timeout in seconds. docs/run/performance.md gives the reasons.
fn limits(size: Size) -> (u32, u32) {
    match size {
        Size::Standard => (512, 29),
        Size::Large => (1769, 29),
        Size::Long => (1769, 900),
    }
}

/// The paths of the API's definition.
pub fn routes(functions: &[Function]) -> String {
    let mut text = String::new();
    for Function { name, trigger, .. } in functions {
        let Trigger::Http { path, methods } = trigger else { continue };
        text += &format!("          /api/v1{path}:\n");
        for method in *methods {
            text += &format!(
                "            {}: {{responses: {{}}, x-amazon-apigateway-integration: {{type: aws_proxy, httpMethod: POST, \
                 payloadFormatVersion: '2.0', uri: !Sub 'arn:${{AWS::Partition}}:lambda:${{AWS::Region}}:\
                 ${{AWS::AccountId}}:function:${{AWS::StackName}}-{name}'}}}}\n",
                method.to_ascii_lowercase()
            );
        }
    }
    text
}

pub fn all(functions: &[Function]) -> String {
    let queues = Queue::ALL.iter().map(|each| queue(*each, functions));
    queues.chain([dead_letter_alarm("Outbox")]).chain(functions.iter().map(function)).collect()
}

fn queue(queue: Queue, functions: &[Function]) -> String {
    let id = pascal(queue.as_str());
    let receives = receives(queue);
    let reader = functions.iter().find(|function| function.trigger == Trigger::Queue(queue));
    // Lambda asks for six timeouts, so that a throttled batch is not handed out twice.
    let visibility = 6 * limits(reader.map_or(Size::Standard, |reader| reader.size)).1;
    format!(
        "  {id}Queue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: {visibility}
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {{deadLetterTargetArn: !GetAtt {id}DeadLetters.Arn, maxReceiveCount: {receives}}}
  {id}DeadLetters:
    Type: AWS::SQS::Queue
    Properties: {{MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}}
{}",
        dead_letter_alarm(&id)
    )
}

fn dead_letter_alarm(id: &str) -> String {
    format!(
        "  {id}DeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: {id} has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{{Name: QueueName, Value: !GetAtt {id}DeadLetters.QueueName}}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

"
    )
}

fn function(function: &Function) -> String {
    let (name, id) = (function.name, pascal(function.name));
    let (memory, timeout) = limits(function.size);
    let variables: BTreeSet<String> = function.needs.iter().filter_map(variable).collect();
    let variables: String = variables.iter().map(|line| format!("          {line}\n")).collect();
    let environment = match variables.as_str() {
        "" => String::new(),
        _ => format!("      Environment:\n        Variables:\n{variables}"),
    };
    format!(
        "  {id}Function:
    Type: AWS::Serverless::Function
    Metadata: {{BuildMethod: rust-cargolambda, BuildProperties: {{Binary: {name}}}}}
    Properties:
      FunctionName: !Sub '${{AWS::StackName}}-{name}'
      Role: !GetAtt {id}Role.Arn
      MemorySize: {memory}
      Timeout: {timeout}
{environment}{}  {id}Role:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {{Version: '2012-10-17', Statement: [{{Effect: Allow, Principal: {{Service: lambda.amazonaws.com}}, Action: 'sts:AssumeRole'}}]}}
      ManagedPolicyArns: [!Ref WriteLogs]
{}
",
        events(function, &id),
        policy::yaml(function),
    )
}

fn variable(need: &Need) -> Option<String> {
    match need {
        Need::Secret(secret) => Some(format!("{}: !Ref {}Secret", secret.variable(), pascal(secret.as_str()))),
        Need::Send(queue) => Some(format!("{}: !Ref {}Queue", queue.variable(), pascal(queue.as_str()))),
        Need::With(_, need) => variable(need),
        _ => None,
    }
}

fn events(function: &Function, id: &str) -> String {
    let events = match function.trigger {
        Trigger::Http { path, methods } => methods
            .iter()
            .map(|method| {
                let name = pascal(&method.to_ascii_lowercase());
                format!("        {name}: {{Type: HttpApi, Properties: {{ApiId: !Ref Api, Method: {method}, Path: '/api/v1{path}'}}}}\n")
            })
            .collect(),
        Trigger::Queue(queue) => format!(
            "        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt {}Queue.Arn
            BatchSize: {}
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {{MaximumConcurrency: 10}}
",
            pascal(queue.as_str()),
            if function.size == Size::Long { 1 } else { 10 },
        ),
        Trigger::Outbox => r#"        Outbox:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt Table.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 25
            FilterCriteria:
              Filters: [{Pattern: '{"eventName":["INSERT"],"dynamodb":{"NewImage":{"kind":{"S":["outbox"]}}}}'}]
            FunctionResponseTypes: [ReportBatchItemFailures]
            BisectBatchOnFunctionError: true
            MaximumRetryAttempts: 10
            DestinationConfig: {OnFailure: {Type: SQS, Destination: !GetAtt OutboxDeadLetters.Arn}}
"#
        .to_owned(),
        Trigger::Schedule { minutes } => {
            let unit = if minutes == 1 { "minute" } else { "minutes" };
            format!("        Timer: {{Type: Schedule, Properties: {{Schedule: rate({minutes} {unit})}}}}\n")
        }
        Trigger::Deploy => {
            return format!(
                "  {id}OnDeploy:
    Type: Custom::{id}
    Condition: HasFirstAdmin
    Properties: {{ServiceToken: !GetAtt {id}Function.Arn, ServiceTimeout: 300, FirstAdminEmail: !Ref FirstAdminEmail}}
"
            );
        }
    };
    format!("      Events:\n{events}")
}
