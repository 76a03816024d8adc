//! A client of a running local system.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use reqwest::Method;
use serde_json::{Value, json};

use crate::runner::staff::Login;

#[derive(Clone)]
pub struct Api {
    http: reqwest::Client,
    url: String,
    access_token: Option<String>,
    platform_token: Option<String>,
}

pub fn text(value: &Value) -> Result<&str> {
    value.as_str().with_context(|| format!("expected text in a reply, found {value}"))
}

impl Api {
    pub fn new(url: &str) -> Result<Self> {
        let http =
            reqwest::Client::builder().no_proxy().tls_certs_only([]).timeout(Duration::from_secs(120)).build()?;
        Ok(Self { http, url: url.to_owned(), access_token: None, platform_token: None })
    }

    pub async fn get(&self, path: &str) -> Result<Value> {
        self.call(Method::GET, &format!("/api/v1{path}"), None).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Result<Value> {
        self.call(Method::POST, &format!("/api/v1{path}"), Some(body)).await
    }

    pub async fn put(&self, path: &str, body: Value) -> Result<Value> {
        self.call(Method::PUT, &format!("/api/v1{path}"), Some(body)).await
    }

    /// Waits until every worker has finished.
    pub async fn settle(&self) -> Result<()> {
        self.call(Method::POST, "/_local/settle", Some(json!({}))).await.map(drop)
    }

    pub async fn patch(&self, path: &str, body: Value) -> Result<Value> {
        self.call(Method::PATCH, &format!("/api/v1{path}"), Some(body)).await
    }

    /// PUTs a file to an upload ticket's URL, and gives its key.
    pub async fn upload(&self, ticket: Value, bytes: impl Into<reqwest::Body>) -> Result<Value> {
        self.http.put(text(&ticket["put_url"])?).body(bytes).send().await?.error_for_status()?;
        Ok(ticket["key"].clone())
    }

    /// The token that follows `path` in the latest mail to an address.
    pub async fn mailed_token(&self, address: &str, path: &str) -> Result<String> {
        self.settle().await?;
        let inbox = self.call(Method::GET, "/_local/mail", None).await?;
        let theirs = inbox.as_array().into_iter().flatten().rev().filter(|mail| mail["to"] == address);
        let mut tokens = theirs.filter_map(|mail| mail["text"].as_str()?.split_once(path)?.1.split_whitespace().next());
        tokens.next().map(str::to_owned).with_context(|| format!("no mail to {address} links to {path}"))
    }

    /// Gives the time that the system then has.
    pub async fn advance_clock(&self, seconds: i64) -> Result<shared::domain::Time> {
        let clock = self.call(Method::POST, "/_local/clock", Some(json!({ "advance_seconds": seconds }))).await?;
        Ok(text(&clock["now"])?.parse()?)
    }

    pub async fn login(&self, email: &str, password: &str) -> Result<Self> {
        let tokens = self.post("/auth/login", json!({ "email": email, "password": password })).await?;
        Ok(Self { access_token: Some(text(&tokens["access_token"])?.to_owned()), ..self.clone() })
    }

    /// Signs in with password and TOTP code. A code works once, so this may have to wait for the next.
    pub async fn login_as_staff(&self, login: &Login) -> Result<Self> {
        let api = self.login(&login.email, &login.password).await?;
        let mut refusal = None;
        // The code before the current one comes first, which leaves the current one for a person to type.
        for (wait, offset) in [(0, -30), (0, 0), (0, 30), (30, 30)] {
            tokio::time::sleep(Duration::from_secs(wait)).await;
            let at = self.advance_clock(0).await? + chrono::Duration::seconds(offset);
            let code = shared::auth::totp::code(&login.totp_secret, at);
            match api.post("/auth/platform-token", json!({ "code": code })).await {
                Ok(reply) => {
                    return Ok(Self { platform_token: Some(text(&reply["platform_token"])?.to_owned()), ..api });
                }
                Err(error) => refusal = Some(error),
            }
        }
        Err(refusal.context("no code was tried")?)
    }

    async fn call(&self, method: Method, path: &str, body: Option<Value>) -> Result<Value> {
        let mut request = self.http.request(method.clone(), format!("{}{path}", self.url));
        for (header, token) in [("authorization", &self.access_token), ("x-platform-token", &self.platform_token)] {
            if let Some(token) = token {
                request = request.header(header, format!("Bearer {token}"));
            }
        }
        if let Some(body) = body {
            request = request.header("idempotency-key", ulid::Ulid::generate().to_string()).json(&body);
        }
        let response = request.send().await.with_context(|| format!("nothing answers at {}", self.url))?;
        let status = response.status();
        let mut reply: Value = response.json().await?;
        if !status.is_success() {
            bail!("{method} {path} gave {status}: {}", reply["error"]["message"].as_str().unwrap_or_default());
        }
        Ok(reply["data"].take())
    }
}
