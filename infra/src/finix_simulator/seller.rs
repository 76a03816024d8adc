//! One seller at the simulated Finix, and the events that each step of theirs sends.

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::random;

#[derive(Serialize, Deserialize)]
pub struct Seller {
    pub form_id: String,
    pub email: String,
    pub business_name: String,
    tags: Value,
    pub links: Vec<Link>,
    pub merchant: Option<Merchant>,
}

#[derive(Serialize, Deserialize)]
pub struct Link {
    pub token: String,
    pub expires_at: DateTime<Utc>,
    pub details: LinkDetails,
}

#[derive(Serialize, Deserialize)]
pub struct LinkDetails {
    pub return_url: String,
    pub expired_session_url: String,
    pub fee_details_url: String,
    pub terms_of_service_url: String,
    pub expiration_in_minutes: u16,
}

#[derive(Serialize, Deserialize)]
pub struct Merchant {
    id: String,
    pub identity: String,
    merchant_name: String,
    pub onboarding_state: State,
    pub processing_enabled: bool,
    updated_at: DateTime<Utc>,
    pub latest: Verification,
}

#[derive(Serialize, Deserialize)]
pub struct Verification {
    pub id: String,
    merchant: String,
    state: String,
    messages: Vec<String>,
    created_at: DateTime<Utc>,
    updated_at: DateTime<Utc>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum State {
    Provisioning,
    UpdateRequested,
    Approved,
    Rejected,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    Approve,
    RequestUpdates,
    Reject,
    Terminate,
}

impl Seller {
    pub fn new(email: String, tags: Value) -> Self {
        Self { form_id: random("obf_"), email, business_name: String::new(), tags, links: Vec::new(), merchant: None }
    }

    pub fn add_link(&mut self, details: LinkDetails, simulator_url: &str) -> Value {
        let (token, now) = (random(""), Utc::now());
        let expires_at = now + TimeDelta::minutes(details.expiration_in_minutes.into());
        let link_url = format!("{simulator_url}/forms/{}?token={token}", self.form_id);
        self.links.retain(|link| link.expires_at > now - TimeDelta::days(7));
        self.links.push(Link { token, expires_at, details });
        json!({ "link_url": link_url, "expires_at": expires_at })
    }

    pub fn form(&self) -> Value {
        json!({
            "id": self.form_id,
            "status": if self.merchant.is_some() { "COMPLETED" } else { "IN_PROGRESS" },
            "identity_id": self.merchant.as_ref().map(|merchant| &merchant.identity),
            "tags": self.tags,
        })
    }

    /// The merchant's events come before the form's, which is the harder order for a receiver.
    pub fn submit(&mut self, business_name: &str) -> Vec<Value> {
        match &mut self.merchant {
            None => {
                let id = random("MU");
                let merchant = Merchant {
                    latest: Verification::new(&id),
                    id,
                    identity: random("ID"),
                    merchant_name: business_name.into(),
                    onboarding_state: State::Provisioning,
                    processing_enabled: false,
                    updated_at: Utc::now(),
                };
                let mut events = merchant.events("created");
                (self.business_name, self.merchant) = (business_name.into(), Some(merchant));
                events.push(event("onboarding_form", "updated", self.form()));
                events
            }
            Some(merchant) if merchant.onboarding_state == State::UpdateRequested => {
                merchant.latest = Verification::new(&merchant.id);
                vec![event("verification", "created", json!(merchant.latest))]
            }
            Some(_) => Vec::new(),
        }
    }
}

impl Merchant {
    pub fn resource(&self) -> Value {
        json!({
            "id": self.id,
            "identity": self.identity,
            "merchant_name": self.merchant_name,
            "verification": self.latest.id,
            "onboarding_state": self.onboarding_state,
            "processing_enabled": self.processing_enabled,
            "settlement_enabled": self.processing_enabled,
            "updated_at": self.updated_at,
        })
    }

    pub fn decide(&mut self, decision: Decision) -> Vec<Value> {
        let (state, verification, message) = match decision {
            Decision::Approve => (State::Approved, "SUCCEEDED", None),
            Decision::RequestUpdates => (State::UpdateRequested, "FAILED", Some("ID_VERIFICATION_NEEDED")),
            Decision::Reject => (State::Rejected, "FAILED", Some("OFAC_DECLINE")),
            Decision::Terminate => (self.onboarding_state, "SUCCEEDED", None),
        };
        let now = Utc::now();
        (self.onboarding_state, self.updated_at) = (state, now);
        self.processing_enabled = matches!(decision, Decision::Approve);
        (self.latest.state, self.latest.updated_at) = (verification.into(), now);
        self.latest.messages = message.into_iter().map(Into::into).collect();
        self.events("updated")
    }

    fn events(&self, verb: &str) -> Vec<Value> {
        vec![event("verification", verb, json!(self.latest)), event("merchant", verb, self.resource())]
    }
}

impl Verification {
    fn new(merchant: &str) -> Self {
        let (id, merchant, now) = (random("VI"), merchant.into(), Utc::now());
        Self { id, merchant, state: "PENDING".into(), messages: Vec::new(), created_at: now, updated_at: now }
    }
}

fn event(entity: &str, verb: &str, resource: Value) -> Value {
    json!({
        "id": random("event_"),
        "entity": entity,
        "type": verb,
        "occurred_at": Utc::now().naive_utc(),
        "_embedded": { format!("{entity}s"): [resource] },
    })
}
