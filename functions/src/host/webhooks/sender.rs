//! Makes one attempt at a delivery, and records how it went.

use std::time::Duration;

use serde_json::Value;
use shared::{
    App, Result,
    domain::{
        host::webhook::{Attempt, Delivery, DeliveryStatus, Endpoint},
        id::MessageId,
    },
    egress,
    function::{Queue, Trigger},
    store::{host::webhook::Deliver, keys, retry},
    vault::ExposeSecret,
    worker,
    worker::each_job,
};

use super::{allows_loopback, signature};

worker! {
    name: "webhook-sender", trigger: Trigger::Queue(Queue::Deliveries), size: Long,
    needs: [Read, Put, Secret(WebhookKeys)],
    run: run,
}

const PATIENCE: Duration = Duration::from_secs(15);

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, deliver).await
}

async fn deliver(app: App, _: MessageId, job: Deliver) -> Result<()> {
    let current = || async {
        let delivery = app.store().get::<Delivery>(keys::host::delivery(job.endpoint, job.delivery)).await?;
        Ok::<_, shared::Error>(delivery.filter(|delivery| delivery.turn == job.turn))
    };
    let Some(delivery) = current().await? else { return Ok(()) };
    let all = app.store().endpoints().await?;
    let attempt = match all.as_ref().and_then(|all| all.find(job.endpoint)).filter(|endpoint| endpoint.enabled) {
        Some(endpoint) => Some(attempt(&app, endpoint, &delivery).await?),
        None => None,
    };

    // Retried here, so that a conflict does not send the event again.
    retry(|| async {
        let Some(before) = current().await? else { return Ok(()) };
        let (mut delivery, mut tx) = (before.edit(), app.tx());
        match attempt.clone() {
            Some(attempt) => delivery.record(attempt),
            None => (delivery.status, delivery.due_at) = (DeliveryStatus::Failed, None),
        }
        tx.replace(&before, &delivery);
        app.store().commit(tx).await
    })
    .await
}

async fn attempt(app: &App, endpoint: &Endpoint, delivery: &Delivery) -> Result<Attempt> {
    let (at, id) = (app.now(), delivery.id.to_string());
    let failed = |why: &str| Attempt { at, status: None, error: Some(why.to_owned()) };
    let Ok(url) = egress::check_url(&endpoint.url, allows_loopback(app)) else {
        return Ok(failed("The URL is not allowed."));
    };
    let mut signatures = Vec::new();
    for secret in endpoint.signing_secrets(at).collect::<Vec<_>>() {
        signatures.push(signature::sign(
            app.open(secret).await?.expose_secret(),
            &id,
            at.timestamp(),
            &delivery.payload,
        )?);
    }

    let request = (egress::client(allows_loopback(app), PATIENCE)?.post(url))
        .header("content-type", "application/json")
        .header("webhook-id", &id)
        .header("webhook-timestamp", at.timestamp())
        .header("webhook-signature", signatures.join(" "))
        .body(delivery.payload.clone());
    Ok(match request.send().await {
        Ok(reply) => Attempt { at, status: Some(reply.status().as_u16()), error: None },
        Err(error) if error.is_timeout() => failed("There was no reply in 15 seconds."),
        Err(error) if error.is_dns() => failed("The name does not resolve to a public address."),
        Err(error) if error.is_connect() => failed("The connection or its TLS handshake failed."),
        Err(_) => failed("The connection broke before a reply."),
    })
}
