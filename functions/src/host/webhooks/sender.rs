//! Makes one attempt at a delivery, and records how it went.

use std::time::Duration;

use serde_json::Value;
use shared::{
    App, Result,
    domain::{
        host::webhook::{Attempt, Delivery, DeliveryStatus, Endpoint},
        id::MessageId,
    },
    function::{Queue, Trigger},
    store::{host::webhook::Deliver, keys, retry},
    worker,
    worker::each_job,
};

use super::signed;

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
    let Some(mut delivery) = current().await?.map(|stored| stored.value) else { return Ok(()) };
    app.store().complete_payloads(std::slice::from_mut(&mut delivery)).await?;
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
    let at = app.now();
    Ok(match signed::post(app, endpoint, &delivery.id.to_string(), &delivery.payload, PATIENCE).await? {
        Ok(reply) => Attempt { at, status: Some(reply.status().as_u16()), error: None },
        Err(why) => Attempt { at, status: None, error: Some(why) },
    })
}
