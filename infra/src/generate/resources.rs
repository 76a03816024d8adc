//! The generated parts of template.yaml: queues, and each function with its role, events and route.

use std::collections::{BTreeSet, HashMap};

use shared::function::{Function, Need, Queue, Size, Trigger};

use super::policy;
use crate::template::pascal;

/// Lambda's and IAM's control planes throttle a stack that makes all its functions at once.
const LANES: u8 = 12;

/// How often a message is tried before it becomes a dead letter.
fn receives(queue: Queue) -> u32 {
    match queue {
        // About five hours, to outlast an outage of the identity provider.
        Queue::Identity => 100,
        // A large business can take several runs, each of which goes on from where the last one ended.
        Queue::Erasure => 30,
        // About an hour, as a case or the host's copy of it stays behind until a dead letter is redriven.
        Queue::Screening | Queue::Deliveries => 15,
        _ => 5,
    }
}

/// Memory in MB and timeout in seconds. docs/run/performance.md gives the reasons.
fn limits(function: &Function) -> (u32, u32) {
    match (function.size, function.trigger) {
        (Size::Standard, _) => (512, 29),
        (Size::Large, _) => (1769, 29),
        // A message that fails waits out this timeout.
        (Size::Long, Trigger::Queue(_)) => (1769, 240),
        (Size::Long, _) => (1769, 900),
    }
}

/// Seconds until a message that failed is tried again.
fn visibility(reader: &Function) -> u32 {
    let (_, timeout) = limits(reader);
    match reader.size {
        // Six timeouts would be 24 minutes. If Lambda throttles, a job may run twice at once, which each allows.
        Size::Long => timeout + 30,
        // Lambda asks for six, so that a throttled batch is not handed out twice.
        Size::Standard | Size::Large => 6 * timeout,
    }
}

/// Spelt out, as each `GetAtt` is a call to the service, and one here would close a cycle.
fn function_arn(name: &str) -> String {
    format!(
        "!Sub 'arn:${{AWS::Partition}}:lambda:${{AWS::Region}}:${{AWS::AccountId}}:function:${{AWS::StackName}}-{name}'"
    )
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
                 payloadFormatVersion: '2.0', uri: {}, \
                 credentials: !Sub 'arn:${{AWS::Partition}}:iam::${{AWS::AccountId}}:role/${{ApiRole}}'}}}}\n",
                method.to_ascii_lowercase(),
                function_arn(name),
            );
        }
    }
    text
}

pub fn all(functions: &[Function]) -> String {
    let mut text: String = Queue::ALL.iter().map(|each| queue(*each, functions)).collect();
    text += &(dead_letter_alarm("Outbox") + &api_role(functions));
    let mut last_in_lane = HashMap::new();
    for each in functions {
        // Chosen by the name, so that a new function moves no other.
        let lane = each.name.bytes().fold(0, u8::wrapping_add) % LANES;
        text += &function(each, last_in_lane.insert(lane, each.name));
    }
    text
}

/// One role in place of a permission for each route. A list of the routes' functions would outgrow a policy's 10 KB,
/// so it lists the others. API Gateway gives no `aws:SourceArn` when it takes a role, so the trust has no condition.
fn api_role(functions: &[Function]) -> String {
    let workers = functions.iter().filter(|function| !matches!(function.trigger, Trigger::Http { .. }));
    let workers: String =
        workers.map(|worker| format!("                  - {}\n", function_arn(worker.name))).collect();
    format!(
        "  ApiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {{Version: '2012-10-17', Statement: [{{Effect: Allow, Principal: {{Service: apigateway.amazonaws.com}}, Action: 'sts:AssumeRole'}}]}}
      Policies:
        - PolicyName: routes
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {{Effect: Allow, Action: 'lambda:InvokeFunction', Resource: {}}}
              - Effect: Deny
                Action: lambda:InvokeFunction
                Resource:
{workers}
",
        function_arn("*")
    )
}

fn queue(queue: Queue, functions: &[Function]) -> String {
    let id = pascal(queue.as_str());
    let receives = receives(queue);
    let reader = functions.iter().find(|function| function.trigger == Trigger::Queue(queue));
    let visibility = reader.map_or(30, visibility);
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

/// `after` is the one before it in its lane.
fn function(function: &Function, after: Option<&str>) -> String {
    let (name, id) = (function.name, pascal(function.name));
    let (memory, timeout) = limits(function);
    let waits = |kind| after.map(|name| format!("    DependsOn: {}{kind}\n", pascal(name))).unwrap_or_default();
    let (function_waits, role_waits) = (waits("Function"), waits("Role"));
    let variables: BTreeSet<String> = function.needs.iter().filter_map(variable).collect();
    let variables: String = variables.iter().map(|line| format!("          {line}\n")).collect();
    let environment = match variables.as_str() {
        "" => String::new(),
        _ => format!("      Environment:\n        Variables:\n{variables}"),
    };
    format!(
        "  {id}Function:
    Type: AWS::Serverless::Function
{function_waits}    Metadata: {{BuildMethod: rust-cargolambda, BuildProperties: {{Binary: {name}}}}}
    Properties:
      FunctionName: !Sub '${{AWS::StackName}}-{name}'
      Role: !GetAtt {id}Role.Arn
      MemorySize: {memory}
      Timeout: {timeout}
{environment}{}  {id}Role:
    Type: AWS::IAM::Role
{role_waits}    Properties:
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
        // Its routes are in the API's definition. For an event here SAM would add a permission.
        Trigger::Http { .. } => return String::new(),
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
