//! template.yaml, read as the description of what to run.

mod parameters;
mod policy;
mod resolve;
mod yaml;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use serde_json::Value;

pub use policy::{Access, Policy};
use resolve::Resolver;

pub const REGION: &str = "us-east-1";
pub const ACCOUNT: &str = "000000000000";
const STACK_NAME: &str = "gangway";

pub fn arn(service: &str, resource: &str) -> String {
    format!("arn:aws:{service}:{REGION}:{ACCOUNT}:{resource}")
}

/// The local names that stand in for those CloudFormation would choose.
#[derive(Debug, Clone)]
pub struct Place {
    /// The URL of the embedded services.
    pub services: String,
    pub table: String,
    pub bucket: String,
}

pub struct Stack {
    pub place: Place,
    pub functions: Vec<FunctionSpec>,
    /// The properties of the table.
    pub table: Value,
    pub queues: Vec<QueueSpec>,
    /// The properties of each secret, by logical id.
    pub secrets: BTreeMap<String, Value>,
    /// The API's `CorsConfiguration`, or null.
    pub cors: Value,
    /// What the distribution adds to every reply.
    pub security_headers: Vec<(String, String)>,
}

#[derive(Clone)]
pub struct FunctionSpec {
    /// The logical id.
    pub id: String,
    pub name: String,
    pub environment: HashMap<String, String>,
    /// In MB.
    pub memory: u64,
    pub timeout: Duration,
    pub policy: Policy,
    pub sources: Vec<Source>,
}

/// Where a function's events come from.
#[derive(Clone)]
pub enum Source {
    Route {
        method: String,
        path: String,
    },
    Queue {
        name: String,
        batch: usize,
    },
    Stream(StreamSpec),
    Schedule(Duration),
    /// A custom resource, with its properties.
    Deploy(Value),
}

#[derive(Clone)]
pub struct StreamSpec {
    /// A record is delivered if it matches one of these patterns.
    pub filters: Vec<Value>,
    pub batch: usize,
    pub retries: u64,
    pub dead_letters: String,
}

#[derive(Clone)]
pub struct QueueSpec {
    /// The logical id.
    pub name: String,
    pub visibility_seconds: i64,
    /// Where a message goes after so many receives.
    pub dead_letters: Option<(String, u64)>,
}

impl Stack {
    /// Reads `file`, or the template that this program was built with.
    pub fn read(file: Option<&Path>, place: Place, parameters: &BTreeMap<String, String>) -> Result<Self> {
        let source = match file {
            Some(file) => std::fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?,
            None => include_str!("../../../template.yaml").to_owned(),
        };
        let template = yaml::parse(&source).context("template.yaml is not valid YAML")?;
        let resolver = Resolver::new(&template, &place, parameters)?;
        let resources = |kind: &str| -> Result<BTreeMap<String, Value>> {
            let mut found = BTreeMap::new();
            for (id, resource) in template["Resources"].as_object().into_iter().flatten() {
                if resource["Type"].as_str().is_some_and(|its| its.starts_with(kind))
                    && resource["Condition"].as_str().map_or(Ok(true), |name| resolver.condition(name))?
                {
                    found.insert(id.clone(), resolver.resolve(&resource["Properties"]).context(id.clone())?);
                }
            }
            Ok(found)
        };

        let globals = resolver.resolve(&template["Globals"]["Function"])?;
        let (roles, customs) = (resources("AWS::IAM::Role")?, resources("Custom::")?);
        let api = resources("AWS::Serverless::HttpApi")?.into_values().next().context("there is no API")?;
        let mut routes = routes_by_function(&api);
        let mut functions = Vec::new();
        for (id, properties) in resources("AWS::Serverless::Function")? {
            let events = properties["Events"].as_object().into_iter().flatten();
            let mut sources = events.map(|(_, event)| source_of(event)).collect::<Result<Vec<_>>>()?;
            sources.extend(routes.remove(&text(&properties["FunctionName"])).unwrap_or_default());
            sources.extend(customs.values().filter(|custom| custom["ServiceToken"] == id).cloned().map(Source::Deploy));
            let variables = [&globals, &properties].map(|level| level["Environment"]["Variables"].as_object());
            functions.push(FunctionSpec {
                name: text(&template["Resources"][&id]["Metadata"]["BuildProperties"]["Binary"]),
                environment: variables.into_iter().flatten().flatten().map(|(k, v)| (k.clone(), text(v))).collect(),
                memory: properties["MemorySize"].as_u64().unwrap_or(128),
                timeout: Duration::from_secs(properties["Timeout"].as_u64().unwrap_or(3)),
                policy: Policy::of_role(roles.get(&text(&properties["Role"])).context(format!("{id} has no role"))?)?,
                sources,
                id,
            });
        }
        if let Some(name) = routes.keys().next() {
            bail!("the API has a route to {name}, which is not among the functions");
        }
        let headers = resources("AWS::CloudFront::ResponseHeadersPolicy")?.into_values().next().unwrap_or_default();
        Ok(Self {
            functions,
            table: resources("AWS::DynamoDB::Table")?.into_values().next().context("there is no table")?,
            queues: resources("AWS::SQS::Queue")?.into_iter().map(|(name, queue)| queue_of(name, &queue)).collect(),
            secrets: resources("AWS::SecretsManager::Secret")?,
            cors: api["CorsConfiguration"].clone(),
            security_headers: security_headers(&headers["ResponseHeadersPolicyConfig"], &place),
            place: place.clone(),
        })
    }
}

/// The routes of the API's definition, by the name of the function that each one's integration invokes.
fn routes_by_function(api: &Value) -> BTreeMap<String, Vec<Source>> {
    let mut routes = BTreeMap::<_, Vec<_>>::new();
    for (path, methods) in api["DefinitionBody"]["paths"].as_object().into_iter().flatten() {
        for (method, operation) in methods.as_object().into_iter().flatten() {
            let uri = text(&operation["x-amazon-apigateway-integration"]["uri"]);
            let route = Source::Route { method: method.to_ascii_uppercase(), path: path.clone() };
            routes.entry(uri.rsplit(':').next().unwrap_or_default().to_owned()).or_default().push(route);
        }
    }
    routes
}

fn source_of(event: &Value) -> Result<Source> {
    let properties = &event["Properties"];
    let batch = properties["BatchSize"].as_u64().unwrap_or(10) as usize;
    Ok(match text(&event["Type"]).as_str() {
        "SQS" => Source::Queue { name: queue_name(&properties["Queue"]), batch },
        "DynamoDB" => {
            let patterns = list(&properties["FilterCriteria"]["Filters"]).iter().map(|filter| text(&filter["Pattern"]));
            Source::Stream(StreamSpec {
                filters: patterns.map(|pattern| serde_json::from_str(&pattern)).collect::<Result<_, _>>()?,
                batch,
                retries: properties["MaximumRetryAttempts"].as_u64().unwrap_or(u64::MAX),
                dead_letters: queue_name(&properties["DestinationConfig"]["OnFailure"]["Destination"]),
            })
        }
        "Schedule" => {
            let rate = text(&properties["Schedule"]);
            let minutes = rate.strip_prefix("rate(").and_then(|rest| rest.split_once(" minute")?.0.parse::<u64>().ok());
            Source::Schedule(Duration::from_secs(60 * minutes.context(format!("`{rate}` is not a rate in minutes"))?))
        }
        other => bail!("the local runner does not know events of type {other}"),
    })
}

fn queue_of(name: String, properties: &Value) -> QueueSpec {
    let redrive = &properties["RedrivePolicy"];
    QueueSpec {
        name,
        visibility_seconds: properties["VisibilityTimeout"].as_i64().unwrap_or(30),
        dead_letters: redrive["maxReceiveCount"].as_u64().map(|n| (queue_name(&redrive["deadLetterTargetArn"]), n)),
    }
}

/// The last part of a queue's ARN or URL.
pub fn queue_name(address: &Value) -> String {
    text(address).rsplit([':', '/']).next().unwrap_or_default().to_owned()
}

/// All of the policy's headers but `Strict-Transport-Security`, as the runner speaks plain HTTP.
fn security_headers(policy: &Value, place: &Place) -> Vec<(String, String)> {
    let standard = &policy["SecurityHeadersConfig"];
    let content = text(&standard["ContentSecurityPolicy"]["ContentSecurityPolicy"]);
    let content = content.replace(&place.services.replace("http:", "https:"), &place.services);
    let mut headers = vec![
        ("content-security-policy".into(), content),
        ("x-content-type-options".into(), "nosniff".into()),
        ("x-frame-options".into(), text(&standard["FrameOptions"]["FrameOption"])),
        ("referrer-policy".into(), text(&standard["ReferrerPolicy"]["ReferrerPolicy"])),
    ];
    let custom = list(&policy["CustomHeadersConfig"]["Items"]).iter();
    headers.extend(custom.map(|item| (text(&item["Header"]), text(&item["Value"]))));
    headers
}

/// A scalar as CloudFormation would pass it on: always as text.
pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

/// A list, where one value may stand for a list of one.
pub fn list(value: &Value) -> &[Value] {
    match value {
        Value::Array(items) => items,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

/// `link_keys` or `link-keys` as `LinkKeys`, the start of a logical id.
pub fn pascal(name: &str) -> String {
    let words = name.split(['-', '_']).filter_map(|word| word.split_at_checked(1));
    words.map(|(first, rest)| first.to_ascii_uppercase() + rest).collect()
}
