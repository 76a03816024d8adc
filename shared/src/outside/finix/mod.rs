//! Finix, which collects a seller's details on its own hosted form and decides on them.

mod resources;
mod webhook;

use std::time::Duration;

use reqwest::{Method, RequestBuilder, header};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use serde_json::json;
pub use webhook::{Event, WebhookGuard};

use super::{Failure, Web, web};
use crate::domain::{Time, finix::Fact, id::UserId};

const API_VERSION: &str = "2022-02-01";
/// Finix's own client asks for merchants and verifications as the first, and for forms as the second.
const MEDIA_TYPES: &str = "application/hal+json, application/json";
const TIMEOUT: Duration = Duration::from_secs(8);
const LINK_MINUTES: u32 = 60;

/// The `finix` secret.
#[derive(Default, Deserialize)]
pub struct Credentials {
    username: Option<String>,
    password: Option<String>,
    webhook_token: Option<String>,
    webhook_username: Option<String>,
    webhook_password: Option<String>,
    webhook_signing_key: Option<String>,
}

impl Credentials {
    pub fn client<'a>(&self, web: &'a Web, api_url: &'a str) -> Option<Finix<'a>> {
        Some(Finix { web, api_url, username: given(&self.username)?.into(), password: given(&self.password)?.into() })
    }

    pub fn webhook_guard(&self) -> Option<WebhookGuard> {
        let pair = given(&self.webhook_username).zip(given(&self.webhook_password));
        let guard = WebhookGuard {
            bearer: given(&self.webhook_token).map(Into::into),
            basic: pair.map(|(username, password)| format!("{username}:{password}").into()),
            signing_key: given(&self.webhook_signing_key).map(Into::into),
        };
        (guard.bearer.is_some() || guard.basic.is_some()).then_some(guard)
    }
}

fn given(value: &Option<String>) -> Option<&str> {
    value.as_deref().map(str::trim).filter(|value| !value.is_empty())
}

/// Where the hosted form sends the seller.
#[derive(Serialize)]
pub struct Pages {
    pub return_url: String,
    pub expired_session_url: String,
    pub fee_details_url: String,
    pub terms_of_service_url: String,
}

pub struct NewForm<'a> {
    pub user: UserId,
    pub email: Option<&'a str>,
    pub processor: &'a str,
    /// In cents.
    pub max_transaction_amount: u64,
}

/// The way into a hosted form. The URL holds a bearer token, so it is never logged, nor stored in the clear.
#[derive(Clone, Deserialize)]
pub struct Link {
    pub link_url: String,
    #[serde(deserialize_with = "moment")]
    pub expires_at: Time,
}

fn moment<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Time, D::Error> {
    resources::moment(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom("not a time"))
}

#[derive(Deserialize)]
pub struct CreatedForm {
    pub id: String,
    pub onboarding_link: Link,
}

pub struct Finix<'a> {
    web: &'a Web,
    api_url: &'a str,
    username: String,
    password: SecretString,
}

impl Finix<'_> {
    pub async fn create_form(&self, form: &NewForm<'_>, pages: &Pages) -> Result<CreatedForm, Failure> {
        let mut data = json!({ "country": "USA", "max_transaction_amount": form.max_transaction_amount });
        if let Some(email) = form.email {
            data["entity"] = json!({ "email": email });
        }
        let body = json!({
            "onboarding_data": data,
            "merchant_processors": [{ "processor": form.processor }],
            "onboarding_link_details": link_details(pages),
            "tags": { "gangway_user_id": form.user },
        });
        web::json(self.request(Method::POST, &["onboarding_forms"])?.json(&body)).await
    }

    pub async fn create_link(&self, form_id: &str, pages: &Pages) -> Result<Link, Failure> {
        web::json(self.request(Method::POST, &["onboarding_forms", form_id, "links"])?.json(&link_details(pages))).await
    }

    /// Adds what events would have said about a form, as it stands now. What was read before a failure stays in `facts`.
    pub async fn read_facts(&self, form_id: &str, facts: &mut Vec<Fact>) -> Result<(), Failure> {
        #[derive(Deserialize)]
        struct Merchants {
            #[serde(rename = "_embedded")]
            embedded: Option<resources::Embedded>,
        }
        let form =
            web::json::<resources::Form>(self.request(Method::GET, &["onboarding_forms", form_id])?).await?.fact();
        facts.push(Fact::Form(form.clone()));
        let Some(identity_id) = &form.identity_id else { return Ok(()) };
        let listed = match web::json(self.request(Method::GET, &["identities", identity_id, "merchants"])?).await {
            // Only sending the form makes the merchant.
            Err(failure) if failure.is_not_found() && !form.completed => Merchants { embedded: None },
            listed => listed?,
        };
        for merchant in listed.embedded.unwrap_or_default().merchants {
            let verification_id = merchant.verification.clone();
            facts.extend(merchant.fact(None));
            if let Some(id) = verification_id {
                let request = self.request(Method::GET, &["verifications", &id])?;
                facts.extend(web::json::<resources::Verification>(request).await?.fact(None));
            }
        }
        Ok(())
    }

    fn request(&self, method: Method, path: &[&str]) -> Result<RequestBuilder, Failure> {
        let request = self.web.request(method, self.api_url, path, TIMEOUT)?.header(header::ACCEPT, MEDIA_TYPES);
        Ok(request.basic_auth(&self.username, Some(self.password.expose_secret())).header("Finix-Version", API_VERSION))
    }
}

fn link_details(pages: &Pages) -> serde_json::Value {
    let mut details = json!(pages);
    details["expiration_in_minutes"] = LINK_MINUTES.into();
    details
}
