//! Outgoing webhooks, in the Standard Webhooks format.
//!
//! `fan_out` turns an event into a delivery for each endpoint, `sender` makes one attempt, and `retries` queues the
//! attempts that have come due.

pub mod deliveries;
pub mod endpoint;
pub mod endpoints;
pub mod fan_out;
pub mod resend;
pub mod retries;
pub mod sender;
pub(crate) mod signature;
pub(crate) mod signed;
pub mod test_event;

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App, Result,
    domain::{
        Time,
        field::Line,
        host::webhook::{Endpoint, EndpointId, Endpoints, Topic},
        refusal::Refusal,
    },
    egress,
    input::Unchecked,
    store::{Stored, audit::Subject},
};

#[derive(Serialize, JsonSchema)]
struct WebhookEndpoint {
    id: EndpointId,
    url: String,
    description: Option<Line>,
    /// Empty means every event.
    topics: Vec<Topic>,
    enabled: bool,
    created_at: Time,
    /// The signing secret. Only the reply that makes or rotates it has this.
    #[serde(skip_serializing_if = "Option::is_none")]
    secret: Option<String>,
}

impl From<&Endpoint> for WebhookEndpoint {
    fn from(endpoint: &Endpoint) -> Self {
        let Endpoint { id, url, description, topics, enabled, created_at, .. } = endpoint.clone();
        Self { id, url, description, topics, enabled, created_at, secret: None }
    }
}

/// The stored endpoints, and the place of one among them.
async fn locate(app: &App, id: EndpointId) -> Result<(Stored<Endpoints>, usize)> {
    let all = app.store().endpoints().await?;
    let place = all.as_ref().and_then(|all| all.endpoints.iter().position(|endpoint| endpoint.id == id));
    Ok(all.zip(place).ok_or_else(|| Refusal::not_found("webhook endpoint"))?)
}

pub(crate) fn allows_loopback(app: &App) -> bool {
    app.settings().flag("WEBHOOK_ALLOW_LOOPBACK")
}

fn checked_url(app: &App, typed: &Unchecked) -> Result<egress::Url, Refusal> {
    egress::check_url(&typed.0, allows_loopback(app)).map_err(|why| Refusal::invalid("url", why))
}

fn distinct(topics: &[Topic]) -> Vec<Topic> {
    Topic::ALL.iter().copied().filter(|topic| topics.contains(topic)).collect()
}

fn trail() -> Subject {
    Subject::platform("webhooks")
}
