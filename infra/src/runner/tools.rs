//! `/_local`: the inbox, the staff codes and the controls that tests use. None of it is in a Lambda.

use std::sync::Arc;

use axum::extract::{Path, Request, State};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post, put};
use axum::{Json, Router};
use bytes::Bytes;
use http::{HeaderMap, HeaderValue, StatusCode, header};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use shared::auth::totp;

use super::gateway::failure;
use super::invoker::{Host, Invoker};
use super::pages;
use super::staff::{Credentials, Login};
use super::workers::Workers;
use crate::loopback;
use crate::services::dynamodb;
use crate::template::Source;

pub struct Tools {
    pub host: Arc<Host>,
    pub functions: Vec<Arc<Invoker>>,
    pub workers: Arc<Workers>,
    pub credentials: Credentials,
}

type Shared = State<Arc<Tools>>;
type Answer = Result<Json<Value>, Problem>;

pub fn router(tools: Tools) -> Router {
    Router::new()
        .route("/_local", get(Redirect::temporary("/_local/")))
        .route("/_local/", get(pages::home))
        .route("/_local/mail", get(mail))
        .route("/_local/mail/{id}", get(pages::mail))
        .route("/_local/codes", get(codes))
        .route("/_local/settle", post(settle))
        .route("/_local/clock", post(advance_clock))
        .route("/_local/schedules/{function}", post(run_schedule))
        .route("/_local/table", get(table))
        .route("/_local/queues", get(queues))
        .route("/_local/queues/{name}", post(send))
        .route("/_local/calls", get(calls).delete(clear_calls))
        .route("/_local/faults", post(add_fault).delete(clear_faults))
        .route("/_local/functions", get(functions))
        .route("/_local/report", post(report))
        .route("/_local/deployment", put(deployment_reply))
        .with_state(Arc::new(tools))
}

/// These routes take no password, so no other site's page may reach them, by its own name or by ours.
pub async fn guard(request: Request, next: Next) -> Response {
    let headers = request.headers();
    let value = |name: &str| headers.get(name).and_then(|value| value.to_str().ok());
    let own_origin = value("host").map(|host| format!("http://{host}"));
    let other_origin = headers.contains_key(header::ORIGIN) && value("origin") != own_origin.as_deref();
    let other_site = matches!(value("sec-fetch-site"), Some("cross-site" | "same-site"));
    if !loopback::names_this_machine(headers)
        || other_origin
        || (other_site && value("sec-fetch-dest") != Some("document"))
    {
        return failure(StatusCode::FORBIDDEN, "FORBIDDEN", "/_local answers only on this machine, to its own pages.");
    }
    let mut response = next.run(request).await;
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response.headers_mut().insert(header::X_FRAME_OPTIONS, HeaderValue::from_static("DENY"));
    response
}

pub struct Problem(StatusCode, &'static str, String);

impl Problem {
    pub fn not_found(message: String) -> Self {
        Self(StatusCode::NOT_FOUND, "NOT_FOUND", message)
    }

    fn invalid(message: String) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, "VALIDATION", message)
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        failure(self.0, self.1, &self.2)
    }
}

impl From<anyhow::Error> for Problem {
    fn from(error: anyhow::Error) -> Self {
        Self(StatusCode::INTERNAL_SERVER_ERROR, "INTERNAL", format!("{error:#}"))
    }
}

fn data(value: Value) -> Answer {
    Ok(Json(json!({"data": value})))
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Problem> {
    let body = if body.is_empty() || body == b"null" { b"{}" } else { body };
    serde_json::from_slice(body).map_err(|error| Problem::invalid(error.to_string()))
}

async fn mail(State(tools): Shared, headers: HeaderMap) -> Response {
    let mail = tools.host.services.mailbox.all();
    let accepted = headers.get(header::ACCEPT).and_then(|value| value.to_str().ok()).unwrap_or_default();
    if accepted.contains("text/html") { pages::inbox(&mail) } else { data(json!(mail)).into_response() }
}

impl Tools {
    pub fn code(&self, login: &Login) -> Option<String> {
        totp::code(&login.totp_secret, self.host.clock.now())
    }
}

async fn codes(State(tools): Shared) -> Answer {
    data(json!({"admin": tools.code(&tools.credentials.admin), "staff": tools.code(&tools.credentials.staff)}))
}

async fn settle(State(tools): Shared, body: Bytes) -> Answer {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Input {
        #[serde(default)]
        redeliver: bool,
    }
    let Input { redeliver } = parse(&body)?;
    // In a task of its own, so that a caller who hangs up does not cut a delivery short.
    tokio::spawn(async move { tools.workers.settle(redeliver).await }).await.map_err(anyhow::Error::from)??;
    data(json!({}))
}

async fn advance_clock(State(tools): Shared, body: Bytes) -> Answer {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Input {
        advance_seconds: u32,
    }
    tools.host.clock.advance(chrono::Duration::seconds(parse::<Input>(&body)?.advance_seconds.into()));
    tools.host.services.wake_workers();
    data(json!({"now": tools.host.clock.now()}))
}

async fn run_schedule(State(tools): Shared, Path(name): Path<String>) -> Answer {
    let timer = tools.workers.timers.get(&name);
    let (function, _) = timer.ok_or_else(|| Problem::not_found(format!("No function named {name} has a schedule.")))?;
    data(tools.workers.tick(function).await?)
}

async fn table(State(tools): Shared) -> Answer {
    data(tools.host.services.table.items().await?.iter().map(dynamodb::plain).collect())
}

async fn queues(State(tools): Shared) -> Answer {
    data(tools.host.services.queues.summary())
}

/// Puts the request's body on a queue as it is: a second delivery, or a message that nothing can read.
async fn send(State(tools): Shared, Path(name): Path<String>, body: String) -> Answer {
    let input = json!({"QueueUrl": format!("{}Queue", crate::template::pascal(&name)), "MessageBody": body});
    let sent = tools
        .host
        .services
        .queues
        .perform("SendMessage", &input)
        .map_err(|refusal| Problem::invalid(refusal.message))?;
    tools.host.services.wake_workers();
    data(json!({"id": sent["MessageId"]}))
}

async fn calls(State(tools): Shared) -> Answer {
    data(json!(tools.host.services.calls.recent()))
}

async fn clear_calls(State(tools): Shared) -> Answer {
    tools.host.services.calls.clear();
    data(json!({}))
}

async fn add_fault(State(tools): Shared, body: Bytes) -> Answer {
    tools.host.services.faults.add(parse(&body)?);
    data(json!({}))
}

async fn clear_faults(State(tools): Shared) -> Answer {
    tools.host.services.faults.clear();
    data(json!({}))
}

/// Each function as the template describes it, with the variables to run its binary against this system.
async fn functions(State(tools): Shared) -> Answer {
    let describe = |function: &Arc<Invoker>| {
        let Invoker { spec, environment, .. } = &**function;
        let route = |source: &Source| match source {
            Source::Route { method, path } => Some(format!("{method} {path}")),
            _ => None,
        };
        let routes: Vec<_> = spec.sources.iter().filter_map(route).collect();
        json!({
            "name": spec.name,
            "id": spec.id,
            "memory": spec.memory,
            "routes": routes,
            "policy": spec.policy,
            "writes": spec.policy.allows_writing(),
            "environment": environment,
        })
    };
    data(tools.functions.iter().map(describe).collect())
}

async fn report(State(tools): Shared) -> Answer {
    let recorder = tools.host.recorder.as_ref().ok_or_else(|| Problem::not_found("Start with --record.".into()))?;
    tools.workers.settle(false).await?;
    let _held = tools.workers.hold().await;
    data(json!({"problems": recorder.report(&tools.host.services, &tools.functions).await?}))
}

/// Where a custom resource reports to, in CloudFormation's place.
async fn deployment_reply(body: Bytes) -> Answer {
    let reply: Value = parse(&body)?;
    tracing::info!(status = reply["Status"].as_str(), reason = reply["Reason"].as_str(), "deployment_reply");
    data(json!({}))
}
