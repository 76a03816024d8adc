//! One signed request to an endpoint that an admin named, under the address guard.

use std::time::Duration;

use shared::{App, Result, domain::host::webhook::Endpoint, egress, vault::ExposeSecret};

use super::{allows_loopback, signature};

/// Gives the reply, or in a sentence why there is none. Needs `Secret(WebhookKeys)`.
pub(crate) async fn post(
    app: &App,
    endpoint: &Endpoint,
    id: &str,
    payload: &str,
    patience: Duration,
) -> Result<Result<egress::Response, String>> {
    let Ok(url) = egress::check_url(&endpoint.url, allows_loopback(app)) else {
        return Ok(Err("The URL is not allowed.".to_owned()));
    };
    let (at, mut signatures) = (app.now(), Vec::new());
    for secret in endpoint.signing_secrets(at).collect::<Vec<_>>() {
        signatures.push(signature::sign(app.open(secret).await?.expose_secret(), id, at.timestamp(), payload)?);
    }
    let request = (egress::client(allows_loopback(app), patience)?.post(url))
        .header("content-type", "application/json")
        .header("webhook-id", id)
        .header("webhook-timestamp", at.timestamp())
        .header("webhook-signature", signatures.join(" "))
        .body(payload.to_owned());
    Ok(request.send().await.map_err(|error| match error {
        _ if error.is_timeout() => format!("There was no reply in {} seconds.", patience.as_secs()),
        _ if error.is_dns() => "The name does not resolve to a public address.".to_owned(),
        _ if error.is_connect() => "The connection or its TLS handshake failed.".to_owned(),
        _ => "The connection broke before a reply.".to_owned(),
    }))
}
