//! Lambda's part: hands an event to a function and waits for its result.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::{Value, json};
use shared::function::Handler;
use shared::{App, Clock};

use super::recorder::Recorder;
use crate::loopback;
use crate::services::Services;
use crate::template::FunctionSpec;

/// What all functions of one runner share.
pub struct Host {
    pub services: Arc<Services>,
    pub clock: Clock,
    /// A Lambda Invoke API that runs the functions in place of this process.
    pub lambda_endpoint: Option<String>,
    pub client: loopback::Client,
    pub recorder: Option<Recorder>,
}

/// A function of the template, ready to be invoked.
pub struct Invoker {
    pub spec: FunctionSpec,
    pub environment: HashMap<String, String>,
    pub host: Arc<Host>,
    handler: Handler,
    /// Made on first use, like a cold start.
    app: OnceLock<App>,
}

impl Invoker {
    pub fn new(spec: FunctionSpec, handler: Handler, host: Arc<Host>) -> Arc<Self> {
        let mut environment = spec.environment.clone();
        environment.extend(host.services.environment(&spec.name));
        environment.insert("WEBHOOK_ALLOW_LOOPBACK".into(), "true".into());
        if host.services.table.is_external {
            // DynamoDB Local can take seconds over a burst of transactions.
            environment.insert("SERVICE_TIMEOUT_MS".into(), "20000".into());
        }
        Arc::new(Self { spec, environment, host, handler, app: OnceLock::new() })
    }

    /// As on Lambda, the function runs on if its caller goes away.
    pub async fn invoke(self: &Arc<Self>, event: Value) -> Result<Value> {
        let function = self.clone();
        let outcome = tokio::spawn(async move {
            let host = &function.host;
            let app =
                || function.app.get_or_init(|| App::new(function.environment.clone(), host.clock.clone())).clone();
            match (&host.lambda_endpoint, &host.recorder) {
                (Some(endpoint), _) => function.run_at(endpoint, &event).await,
                (None, Some(recorder)) => recorder.watch(&function, app(), event).await,
                (None, None) => function.run(app(), event).await,
            }
        });
        outcome.await?.inspect_err(|error| {
            tracing::error!(function = self.spec.name, error = format!("{error:#}"), "invocation_failed");
        })
    }

    /// Runs the handler in this process. A panic or a timeout is an error.
    pub async fn run(&self, app: App, event: Value) -> Result<Value> {
        let handler = self.handler;
        let work = async move {
            match handler {
                Handler::Event(handler) => handler(app, event).await.map_err(|error| anyhow!("{error}")),
                Handler::Http(handler) => {
                    let reply = handler(app, lambda_http::request::from_str(&event.to_string())?).await;
                    let is_text = std::str::from_utf8(reply.body()).is_ok();
                    let mut result = super::gateway::payload(reply.headers(), reply.body(), is_text);
                    result["statusCode"] = json!(reply.status().as_u16());
                    Ok(result)
                }
            }
        };
        let running = tokio::spawn(tokio::time::timeout(self.spec.timeout, work));
        running.await.context("the function crashed")?.context("the function timed out")?
    }

    async fn run_at(&self, endpoint: &str, event: &Value) -> Result<Value> {
        let url = format!("{endpoint}2015-03-31/functions/{}/invocations", self.spec.id);
        let reply = self.host.client.send(http::Request::post(url).body(event.to_string().into())?).await?;
        let failed = !reply.status().is_success() || reply.headers().contains_key("x-amz-function-error");
        ensure!(!failed, "{}", String::from_utf8_lossy(reply.body()));
        Ok(serde_json::from_slice(reply.body())?)
    }
}
