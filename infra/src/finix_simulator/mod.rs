//! A stand-in for Finix, so that the seller's journey can be walked without a Finix account. It serves the few
//! calls that Gangway makes, a hosted form, and a desk at which you play Finix's underwriter. It is in no Lambda.

mod api;
mod pages;
mod seller;

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use axum::{
    Router,
    routing::{get, post},
};
use data_encoding::HEXLOWER;
use seller::Seller;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use shared::{Clock, crypto};
use tokio::sync::Mutex;

use crate::disk;

const USERNAME: &str = "USsimulator";

#[derive(Clone)]
pub struct Simulator(Arc<Inner>);

struct Inner {
    base_url: String,
    clock: Clock,
    file: PathBuf,
    keys: Keys,
    /// By form id.
    sellers: Mutex<BTreeMap<String, Seller>>,
    client: reqwest::Client,
}

#[derive(Serialize, Deserialize)]
struct Keys {
    password: String,
    webhook_token: String,
    webhook_signing_key: String,
}

#[derive(Deserialize)]
struct Saved {
    keys: Keys,
    sellers: BTreeMap<String, Seller>,
}

impl Simulator {
    /// `base_url` is the runner's own address, such as `http://127.0.0.1:3000`.
    pub fn open(data_dir: &Path, base_url: &str, clock: Clock) -> anyhow::Result<Self> {
        let file = data_dir.join("finix-simulator.json");
        let Saved { keys, sellers } = disk::load(&file)?.unwrap_or_else(|| Saved {
            keys: Keys { password: random(""), webhook_token: random(""), webhook_signing_key: random("") },
            sellers: BTreeMap::new(),
        });
        save(&file, &keys, &sellers)?;
        let client =
            reqwest::Client::builder().no_proxy().tls_certs_only([]).timeout(Duration::from_secs(10)).build()?;
        let base_url = base_url.trim_end_matches('/').to_owned();
        Ok(Self(Arc::new(Inner { base_url, clock, file, keys, sellers: Mutex::new(sellers), client })))
    }

    /// The value of the `FinixApiUrl` parameter.
    pub fn api_url(&self) -> String {
        format!("{}/api", self.url())
    }

    /// The value of the `finix` secret.
    pub fn secret(&self) -> String {
        let mut secret = json!(self.0.keys);
        secret["username"] = USERNAME.into();
        secret.to_string()
    }

    /// To be nested under `/_local/finix`.
    pub fn router(&self) -> Router {
        let api = Router::new()
            .route("/onboarding_forms", post(api::create_form))
            .route("/onboarding_forms/{id}", get(api::form))
            .route("/onboarding_forms/{id}/links", post(api::create_link))
            .route("/identities/{id}/merchants", get(api::merchants))
            .route("/verifications/{id}", get(api::verification))
            .layer(axum::middleware::from_fn_with_state(self.clone(), api::authenticate));
        Router::new()
            .route("/", get(pages::desk))
            .route("/forms/{id}", get(pages::form).post(pages::submit))
            .route("/forms/{id}/decision", post(pages::decide))
            .nest("/api", api)
            .with_state(self.clone())
    }

    fn url(&self) -> String {
        format!("{}/_local/finix", self.0.base_url)
    }

    fn keep(&self, sellers: &BTreeMap<String, Seller>) {
        if let Err(error) = save(&self.0.file, &self.0.keys, sellers) {
            tracing::error!("the Finix simulator will forget this change when it stops: {error:#}");
        }
    }

    /// One attempt each: Gangway's reconcile is what repairs a lost event.
    async fn announce(&self, events: Vec<Value>) {
        let key = self.0.keys.webhook_signing_key.as_bytes();
        for event in events {
            let (body, timestamp) = (event.to_string(), self.0.clock.now().timestamp());
            let signature = HEXLOWER.encode(&crypto::hmac_sha256(key, format!("{timestamp}:{body}").as_bytes()));
            let request = (self.0.client.post(format!("{}/api/v1/webhooks/finix", self.0.base_url)))
                .bearer_auth(&self.0.keys.webhook_token)
                .header("Finix-Signature", format!("timestamp={timestamp}, sig={signature}"))
                .header("Content-Type", "application/json");
            if let Err(error) = request.body(body).send().await.and_then(|reply| reply.error_for_status()) {
                tracing::warn!("the Finix simulator could not deliver an event: {error}");
            }
        }
    }
}

fn save(file: &Path, keys: &Keys, sellers: &BTreeMap<String, Seller>) -> anyhow::Result<()> {
    disk::save(file, &json!({ "keys": keys, "sellers": sellers }))
}

fn random(prefix: &str) -> String {
    format!("{prefix}{}", crate::random::text(32))
}
