//! Outgoing webhooks: where events go, and the life of one delivery.

use chrono::{Duration, NaiveDate, NaiveTime};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{Time, field::Line, id::MessageId, sealed::Sealed};

crate::ids!(EndpointId);

pub const MOST_ENDPOINTS: usize = 10;
pub const LOG_DAYS: i64 = 30;
/// After a rotation, deliveries are signed with both secrets for this long.
const OVERLAP: Duration = Duration::hours(24);
/// The wait after each failed attempt, in minutes. In all a little over three days.
const RETRY_MINUTES: [i64; 9] = [1, 5, 30, 120, 300, 600, 840, 1200, 1440];
/// How long a queued attempt has before it is taken for lost and queued again.
const LEASE: Duration = Duration::minutes(15);
const ATTEMPTS_LOGGED: usize = 25;

crate::choice! {
    /// A family of events: the part of a type before its dot.
    pub enum Topic {
        Application = "application",
        Organization = "organization",
        Merchant = "merchant",
        Member = "member",
        License = "license",
        /// Only the test event, which is sent whatever the topics.
        Webhook = "webhook",
    }
}

/// All of the deployment's endpoints. Every event reads them, so they are one item.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Endpoints {
    pub endpoints: Vec<Endpoint>,
}

impl Endpoints {
    pub fn find(&self, id: EndpointId) -> Option<&Endpoint> {
        self.endpoints.iter().find(|endpoint| endpoint.id == id)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Endpoint {
    pub id: EndpointId,
    pub url: String,
    pub description: Option<Line>,
    /// Empty means every event, also of topics that are added later.
    pub topics: Vec<Topic>,
    pub enabled: bool,
    pub secret: Sealed,
    pub retired_secret: Option<RetiredSecret>,
    pub created_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct RetiredSecret {
    pub secret: Sealed,
    pub until: Time,
}

impl Endpoint {
    pub fn wants(&self, event_type: &str) -> bool {
        let topic = event_type.split('.').next();
        self.enabled && (self.topics.is_empty() || self.topics.iter().any(|wanted| Some(wanted.as_str()) == topic))
    }

    pub fn rotate(&mut self, secret: Sealed, now: Time) {
        self.retired_secret =
            Some(RetiredSecret { secret: std::mem::replace(&mut self.secret, secret), until: now + OVERLAP });
    }

    pub fn signing_secrets(&self, now: Time) -> impl Iterator<Item = &Sealed> {
        let retired = self.retired_secret.iter().filter(move |retired| now < retired.until);
        [&self.secret].into_iter().chain(retired.map(|retired| &retired.secret))
    }
}

crate::choice! {
    pub enum DeliveryStatus { Pending = "pending", Delivered = "delivered", Failed = "failed" }
}

/// One event on its way to one endpoint.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Delivery {
    pub endpoint: EndpointId,
    /// Sent as `webhook-id`, the same on every attempt.
    pub id: MessageId,
    pub event_type: String,
    /// The body, but for the external id, which is added as it is sent.
    pub payload: String,
    pub status: DeliveryStatus,
    /// The latest attempts, oldest first.
    pub attempts: Vec<Attempt>,
    /// Failures since it was made or last sent again by hand.
    pub failures: usize,
    /// Names the attempt that is in the queue, so that a repeated or overtaken message does nothing.
    pub turn: u32,
    pub due_at: Option<Time>,
    pub created_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "DeliveryAttempt")]
pub struct Attempt {
    pub at: Time,
    /// The reply's HTTP status. Its body is never read.
    pub status: Option<u16>,
    /// Why there was no reply.
    pub error: Option<String>,
}

impl Delivery {
    pub fn new(endpoint: EndpointId, id: MessageId, event_type: String, payload: String, now: Time) -> Self {
        let (status, attempts) = (DeliveryStatus::Pending, Vec::new());
        Self {
            endpoint,
            id,
            event_type,
            payload,
            status,
            attempts,
            failures: 0,
            turn: 0,
            due_at: None,
            created_at: now,
        }
    }

    /// Notes that an attempt is being queued.
    pub fn take_turn(&mut self, now: Time) {
        (self.status, self.turn, self.due_at) = (DeliveryStatus::Pending, self.turn + 1, Some(now + LEASE));
    }

    pub fn record(&mut self, attempt: Attempt) {
        let is_delivered = attempt.status.is_some_and(|status| (200..300).contains(&status));
        let wait = RETRY_MINUTES.get(self.failures).filter(|_| !is_delivered);
        self.due_at = wait.map(|minutes| attempt.at + Duration::minutes(*minutes));
        self.status = match (is_delivered, wait) {
            (true, _) => DeliveryStatus::Delivered,
            (false, Some(_)) => DeliveryStatus::Pending,
            (false, None) => DeliveryStatus::Failed,
        };
        self.failures += usize::from(!is_delivered);
        self.turn += 1;
        self.attempts.push(attempt);
        self.attempts.drain(..self.attempts.len().saturating_sub(ATTEMPTS_LOGGED));
    }

    pub fn logged_until(&self) -> Time {
        logged_until(self.created_at.date_naive())
    }
}

/// A whole day's deliveries leave the log together, so that daily counts give its length.
pub fn logged_until(day: NaiveDate) -> Time {
    day.and_time(NaiveTime::MIN).and_utc() + Duration::days(LOG_DAYS + 1)
}
