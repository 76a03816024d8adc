//! Lambda's part: hands an event to a function and waits for its result.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use serde_json::{Value, json};
use shared::function::Handler;
use shared::{App, Clock};

use crate::services::Services;
use crate::template::FunctionSpec;

/// A function of the template, ready to be invoked.
pub struct Invoker {
    pub name: String,
    timeout: Duration,
    environment: HashMap<String, String>,
    clock: Clock,
    handler: Handler,
    /// Made on first use, like a cold start.
    app: OnceLock<App>,
}

impl Invoker {
    pub fn new(spec: &FunctionSpec, handler: Handler, services: &Services, clock: &Clock) -> Arc<Self> {
        let mut environment = spec.environment.clone();
        environment.extend(services.environment(&spec.name));
        environment.insert("WEBHOOK_ALLOW_LOOPBACK".into(), "true".into());
        let (name, timeout, clock) = (spec.name.clone(), spec.timeout, clock.clone());
        Arc::new(Self { name, timeout, environment, clock, handler, app: OnceLock::new() })
    }

    /// As on Lambda, the function runs on if its caller goes away, and a panic or timeout is an error.
    pub async fn invoke(self: &Arc<Self>, event: Value) -> Result<Value> {
        let invoker = self.clone();
        let running = tokio::spawn(tokio::time::timeout(self.timeout, async move { invoker.run(event).await }));
        let outcome = async { running.await.context("the function crashed")?.context("the function timed out")? }.await;
        if let Err(error) = &outcome {
            tracing::error!(function = self.name, error = format!("{error:#}"), "invocation_failed");
        }
        outcome
    }

    async fn run(&self, event: Value) -> Result<Value> {
        let app = self.app.get_or_init(|| App::new(self.environment.clone(), self.clock.clone())).clone();
        match self.handler {
            Handler::Event(handler) => handler(app, event).await.map_err(|error| anyhow!("{error}")),
            Handler::Http(handler) => {
                let request = lambda_http::request::from_str(&event.to_string())?;
                Ok(result_of(handler(app, request).await))
            }
        }
    }
}

/// A reply in payload format 2.0, as the function's binary would give it.
fn result_of(reply: http::Response<lambda_http::Body>) -> Value {
    let mut result = super::gateway::payload(reply.headers(), reply.body());
    result["statusCode"] = json!(reply.status().as_u16());
    result
}
