//! A user as Clerk writes one, in replies and in events alike.

use serde::Deserialize;

use super::OURS;
use crate::domain::{
    Time,
    field::Phone,
    parse::Field,
    user::identity::{Assertion, Login, Provider},
};

#[derive(Deserialize)]
pub struct ClerkUser {
    pub id: String,
    pub(super) external_id: Option<String>,
    first_name: Option<String>,
    last_name: Option<String>,
    primary_email_address_id: Option<String>,
    email_addresses: Option<Vec<Contact>>,
    primary_phone_number_id: Option<String>,
    phone_numbers: Option<Vec<Contact>>,
    #[serde(default)]
    unsafe_metadata: serde_json::Value,
    /// Milliseconds.
    updated_at: Option<i64>,
}

#[derive(Deserialize)]
struct Contact {
    id: Option<String>,
    #[serde(alias = "email_address", alias = "phone_number")]
    value: String,
    verification: Option<Verification>,
}

#[derive(Deserialize)]
struct Verification {
    status: Option<String>,
}

impl ClerkUser {
    /// `issuer` is the deployment's `ClerkIssuer`, which Clerk's own records do not name.
    pub fn assertion(&self, issuer: &str) -> Assertion {
        fn primary<'a>(list: &'a Option<Vec<Contact>>, id: &Option<String>) -> Option<&'a Contact> {
            list.iter().flatten().find(|contact| contact.id.is_some() && contact.id == *id)
        }
        let email = primary(&self.email_addresses, &self.primary_email_address_id);
        let phone = primary(&self.phone_numbers, &self.primary_phone_number_id);
        let status = email.and_then(|email| email.verification.as_ref()?.status.as_deref());
        let name = [&self.first_name, &self.last_name].map(|part| part.as_deref().unwrap_or_default()).join(" ");
        Assertion {
            login: Login::new(Provider::Clerk, issuer, &self.id),
            as_of: self.updated_at.and_then(Time::from_timestamp_millis).unwrap_or_default(),
            email: email.and_then(|email| Field::parse(&email.value).ok()),
            email_verified: status == Some("verified"),
            phone: phone.and_then(|phone| Phone::from_provider(&phone.value)),
            name: Field::parse(&name).ok(),
            requested_role: self.unsafe_metadata["requested_role"].as_str().and_then(|role| Field::parse(role).ok()),
            is_ours: self.external_id.as_deref().is_some_and(|id| id.starts_with(OURS)),
        }
    }
}
