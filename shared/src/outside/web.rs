//! The HTTP client for outside services, and the ways in which a call fails.

use std::{sync::OnceLock, time::Duration};

use reqwest::{
    Client, Method, RequestBuilder, StatusCode,
    header::{self, HeaderMap, HeaderValue},
    redirect,
};
use serde::de::DeserializeOwned;
use url::Url;

use crate::domain::refusal::{ErrorCode, Kind, Refusal};

/// An outside service refused, or did not answer. The message says which.
const PROVIDER_FAILED: ErrorCode = ErrorCode::new(Kind::Upstream, "PROVIDER_FAILED");
/// No reply that we read is near this size.
const LARGEST_REPLY: usize = 1 << 20;
pub(super) const NO_REASON: &str = "no reason given";

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("could not be reached: {0}")]
    Unreachable(String),
    #[error("asked us to wait {} seconds", .0.as_secs())]
    RateLimited(Duration),
    #[error("answered {status}: {reason}")]
    Refused { status: u16, reason: String },
    #[error("sent a reply that could not be read: {0}")]
    Unreadable(String),
}

impl Failure {
    /// The answer to a request that cannot do without `service`.
    pub fn blame(self, service: &str) -> Refusal {
        tracing::warn!(service, failure = %self, "an outside call failed");
        let retry_after = match &self {
            Self::RateLimited(wait) => u32::try_from(wait.as_secs()).ok(),
            _ => None,
        };
        Refusal { retry_after, ..PROVIDER_FAILED.because(format!("{service} {self}.")) }
    }

    pub fn is_not_found(&self) -> bool {
        matches!(self, Self::Refused { status: 404, .. })
    }
}

/// Built on first use: loading the trusted roots would otherwise slow the start of every function.
#[derive(Default)]
pub struct Web(OnceLock<Result<Client, Failure>>);

impl Web {
    /// A request for `path` under `base`. Each part of `path` stays one segment, whatever it holds.
    pub(super) fn request(
        &self,
        method: Method,
        base: &str,
        path: &[&str],
        timeout: Duration,
    ) -> Result<RequestBuilder, Failure> {
        let not_a_url = || Failure::Unreachable("its address is not an HTTPS URL".into());
        let mut url = Url::parse(base).ok().filter(is_private).ok_or_else(not_a_url)?;
        if !path.is_empty() {
            url.path_segments_mut().map_err(|()| not_a_url())?.pop_if_empty().extend(path);
        }
        let client = self.0.get_or_init(|| {
            Client::builder()
                .no_proxy()
                .user_agent("gangway")
                .default_headers(HeaderMap::from_iter([(header::ACCEPT, HeaderValue::from_static("application/json"))]))
                .redirect(redirect::Policy::none())
                .build()
                .map_err(unreachable)
        });
        Ok(client.as_ref().map_err(Clone::clone)?.request(method, url).timeout(timeout))
    }

    /// Sends `body` to a presigned URL, whose signature covers an empty content type.
    pub async fn put(&self, url: &str, body: String) -> Result<(), Failure> {
        send(self.request(Method::PUT, url, &[], Duration::from_secs(5))?.body(body)).await.map(drop)
    }
}

/// Credentials and signing keys travel over TLS, or stay on this machine.
pub(super) fn is_private(url: &Url) -> bool {
    let is_here = matches!(url.host_str(), Some("127.0.0.1" | "localhost" | "[::1]"));
    url.scheme() == "https" || (url.scheme() == "http" && is_here)
}

pub(super) async fn json<T: DeserializeOwned>(request: RequestBuilder) -> Result<T, Failure> {
    // serde's own message may quote a value, and these replies hold personal data.
    serde_json::from_slice(&send(request).await?)
        .map_err(|error| Failure::Unreadable(format!("{:?} error at column {}", error.classify(), error.column())))
}

pub(super) async fn send(request: RequestBuilder) -> Result<Vec<u8>, Failure> {
    let mut response = request.send().await.map_err(unreachable)?;
    let status = response.status();
    if status == StatusCode::TOO_MANY_REQUESTS {
        let seconds = response.headers().get(header::RETRY_AFTER).and_then(|value| value.to_str().ok()?.parse().ok());
        return Err(Failure::RateLimited(Duration::from_secs(seconds.unwrap_or(10))));
    }
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(unreachable)? {
        body.extend_from_slice(&chunk);
        if body.len() > LARGEST_REPLY {
            return Err(Failure::Unreadable("it is larger than 1 MiB".into()));
        }
    }
    if status.is_success() {
        Ok(body)
    } else {
        Err(Failure::Refused { status: status.as_u16(), reason: reason(&body) })
    }
}

/// The code of the first error, and its field, in Clerk's, Finix's, Supabase's or OAuth's layout. Messages are left out: they
/// quote values.
fn reason(body: &[u8]) -> String {
    let body: serde_json::Value = serde_json::from_slice(body).unwrap_or_default();
    let error = body.pointer("/errors/0").or_else(|| body.pointer("/_embedded/errors/0"));
    let text = |name: &str| error.and_then(|error| error[name].as_str());
    let oauth = body["error"].as_str().filter(|code| code.starts_with("invalid_") && code.len() < 32);
    match (text("code"), text("field")) {
        (Some(code), Some(field)) => format!("{code} ({field})"),
        (code, _) => code.or(body["error_code"].as_str()).or(oauth).unwrap_or(NO_REASON).to_owned(),
    }
}

fn unreachable(error: reqwest::Error) -> Failure {
    let timed_out = error.is_timeout();
    let error = error.without_url();
    let cause = std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source()).last();
    Failure::Unreachable(match cause {
        Some(cause) if !timed_out => cause.to_string(),
        _ => "it did not answer in time".into(),
    })
}
