//! Logs each published event, and makes a delivery of it for each endpoint that wants it.

use serde_json::Value;
use shared::{
    App, Result,
    domain::{host::webhook::Delivery, id::MessageId},
    function::{Queue, Trigger},
    store::{keys, outbox::Published},
    worker,
    worker::each_job,
};

worker! { name: "event-fan-out", trigger: Trigger::Queue(Queue::Events), size: Standard, needs: [Read, Put, Count], run: run }

async fn run(app: App, event: Value) -> Result<Value> {
    each_job(app, event, fan_out).await
}

async fn fan_out(app: App, id: MessageId, event: Published) -> Result<()> {
    let all = app.store().endpoints().await?.map(|all| all.value.endpoints).unwrap_or_default();
    let wanting: Vec<_> = all.iter().filter(|it| it.wants(&event.kind) && it.created_at <= event.timestamp).collect();
    let made = app.store().rows(wanting.iter().map(|endpoint| keys::host::delivery(endpoint.id, id)).collect()).await?;

    let (payload, mut tx) = (serde_json::to_string(&event)?, app.tx());
    app.store().log_event(&mut tx, id, &event).await?;
    for endpoint in wanting.iter().filter(|endpoint| !made.has(&keys::host::delivery(endpoint.id, id))) {
        tx.attempt_delivery(
            None,
            &mut Delivery::new(endpoint.id, id, event.kind.clone(), payload.clone(), event.timestamp),
        );
    }
    app.store().commit(tx).await?;
    // The dashboard's funnel counts these lines.
    tracing::info!(event = event.kind, "published");
    Ok(())
}
