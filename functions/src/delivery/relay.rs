//! Moves each outbox item from the table's stream to its queue.

use aws_lambda_events::dynamodb::{Event, EventRecord};
use serde_json::Value;
use shared::{App, Error, Result, function::Trigger, store::outbox::Outgoing, worker, worker::batch_reply};

worker! {
    name: "relay", trigger: Trigger::Outbox, size: Standard,
    needs: [
        Delete, Send(Queue::Erasure),
        Send(Queue::Mail), Send(Queue::Events), Send(Queue::Deliveries), Send(Queue::Identity),
        Send(Queue::Finix), Send(Queue::Screening), Send(Queue::Authority),
        Send(Queue::Rules), Send(Queue::Checks), Send(Queue::Documents),
    ],
    run: run,
}

async fn run(app: App, event: Value) -> Result<Value> {
    for record in serde_json::from_value::<Event>(event)?.records {
        if let Err(error) = relay(&app, &record).await {
            tracing::error!(%error, "an outbox message was not relayed");
            // Lambda delivers everything from the reported record again, so going on would only send twice.
            return Ok(batch_reply(record.change.sequence_number));
        }
    }
    Ok(batch_reply([]))
}

async fn relay(app: &App, record: &EventRecord) -> Result<()> {
    let image = serde_json::to_value(&record.change.new_image)?;
    let data = image["data"]["S"].as_str().ok_or_else(|| Error::internal("a stream record has no data"))?;
    app.store().relay(&serde_json::from_str::<Outgoing>(data)?).await
}
