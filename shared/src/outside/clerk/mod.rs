//! Clerk's Backend API.

mod user;
mod webhook;

use std::time::Duration;

use reqwest::{Method, RequestBuilder};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use serde_json::json;
pub use user::ClerkUser;
pub use webhook::{Event, WebhookKey};

use super::{Failure, Web, web};
use crate::domain::id::UserId;

const API_VERSION: &str = "2026-05-12";
/// Marks the external ids that Gangway gave, as an instance may hold other systems' too.
const OURS: &str = "gangway_";
const TIMEOUT: Duration = Duration::from_secs(8);
const WANTS_OTHER_FIELDS: [&str; 3] = ["form_data_missing", "form_param_missing", "form_param_unknown"];

/// The `clerk` secret.
#[derive(Default, Deserialize)]
pub struct Credentials {
    secret_key: Option<String>,
    webhook_secret: Option<String>,
}

impl Credentials {
    pub fn client<'a>(&self, web: &'a Web, api_url: &'a str) -> Option<Clerk<'a>> {
        let key = self.secret_key.as_deref().map(str::trim).filter(|key| !key.is_empty())?;
        Some(Clerk { web, api_url, key: key.into(), timeout: TIMEOUT })
    }

    pub fn webhook_key(&self) -> Option<WebhookKey> {
        WebhookKey::parse(self.webhook_secret.as_deref()?)
    }
}

pub struct NewUser<'a> {
    pub id: UserId,
    pub email: &'a str,
    pub first_name: Option<&'a str>,
    pub last_name: Option<&'a str>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Creation {
    /// With Clerk's id for the user.
    Created(String),
    /// Clerk already has a user with this address, or with this external id.
    Taken,
    /// The instance wants other fields than we have, such as a username or a phone, so the person must sign up.
    Incomplete,
}

pub struct Clerk<'a> {
    web: &'a Web,
    api_url: &'a str,
    key: SecretString,
    timeout: Duration,
}

impl Clerk<'_> {
    /// For a call that someone is waiting on, and can do without.
    pub fn impatient(self) -> Self {
        Self { timeout: Duration::from_secs(2), ..self }
    }

    pub async fn user(&self, subject: &str) -> Result<Option<ClerkUser>, Failure> {
        unless_missing(web::json(self.request(Method::GET, &["users", subject])?).await)
    }

    /// Merges `metadata` into the user's public metadata, where a null removes a key. A deleted user needs none.
    pub async fn merge_public_metadata(&self, subject: &str, metadata: &impl Serialize) -> Result<(), Failure> {
        let request = self.request(Method::PATCH, &["users", subject, "metadata"])?;
        unless_missing(web::send(request.json(&json!({ "public_metadata": metadata }))).await).map(drop)
    }

    /// The address is only reserved: whoever typed it has not shown that the mailbox is this person's.
    pub async fn create_user(&self, user: &NewUser<'_>) -> Result<Creation, Failure> {
        let body = json!({
            "external_id": external_id(user.id),
            "email_address": [user.email],
            "email_address_identification_status": ["reserved"],
            "first_name": user.first_name,
            "last_name": user.last_name,
            "skip_password_requirement": true,
        });
        match web::json::<ClerkUser>(self.request(Method::POST, &["users"])?.json(&body)).await {
            Err(Failure::Refused { reason, .. }) if reason == "form_identifier_exists" => Ok(Creation::Taken),
            Err(Failure::Refused { status: 422, reason }) if WANTS_OTHER_FIELDS.contains(&&*reason) => {
                Ok(Creation::Incomplete)
            }
            created => created.map(|user| Creation::Created(user.id)),
        }
    }

    /// Has Clerk mail a link to its sign-up page, unless the address has an invitation or a user already.
    pub async fn invite(&self, email: &str) -> Result<(), Failure> {
        match web::send(self.request(Method::POST, &["invitations"])?.json(&json!({ "email_address": email }))).await {
            Err(Failure::Refused { reason, .. })
                if reason == "duplicate_record" || reason == "form_identifier_exists" =>
            {
                Ok(())
            }
            sent => sent.map(drop),
        }
    }

    /// Clerk's id for the user that [`Self::create_user`] made for `id`.
    pub async fn find_by_external_id(&self, id: UserId) -> Result<Option<String>, Failure> {
        let url = format!("{}/users?external_id={}", self.api_url.trim_end_matches('/'), external_id(id));
        let users: Vec<ClerkUser> =
            web::json(self.signed(self.web.request(Method::GET, &url, &[], self.timeout)?)).await?;
        Ok(users.into_iter().find(|user| user.external_id == Some(external_id(id))).map(|user| user.id))
    }

    pub async fn delete_user(&self, subject: &str) -> Result<(), Failure> {
        unless_missing(web::send(self.request(Method::DELETE, &["users", subject])?).await).map(drop)
    }

    fn request(&self, method: Method, path: &[&str]) -> Result<RequestBuilder, Failure> {
        Ok(self.signed(self.web.request(method, self.api_url, path, self.timeout)?))
    }

    fn signed(&self, request: RequestBuilder) -> RequestBuilder {
        request.bearer_auth(self.key.expose_secret()).header("Clerk-API-Version", API_VERSION)
    }
}

fn external_id(id: UserId) -> String {
    format!("{OURS}{id}")
}

fn unless_missing<T>(result: Result<T, Failure>) -> Result<Option<T>, Failure> {
    match result {
        Err(failure) if failure.is_not_found() => Ok(None),
        result => result.map(Some),
    }
}
