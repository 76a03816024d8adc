//! Sends what the stream gave up on. An outbox item stays until it has been sent, so a long outage loses nothing.

use chrono::Duration;
use serde_json::{Value, json};
use shared::{App, Result, function::Trigger, worker};

worker! {
    name: "outbox-sweep", trigger: Trigger::Schedule { minutes: 5 }, size: Long,
    needs: [
        Index, Delete, Send(Queue::Erasure),
        Send(Queue::Mail), Send(Queue::Events), Send(Queue::Deliveries), Send(Queue::Identity),
        Send(Queue::Finix), Send(Queue::Screening), Send(Queue::Authority),
        Send(Queue::Rules), Send(Queue::Checks), Send(Queue::Documents),
    ],
    run: run,
}

async fn run(app: App, _: Value) -> Result<Value> {
    let stuck = app.store().stuck_messages(app.now() - Duration::minutes(5), 250).await?;
    let mut failure = None;
    for message in &stuck {
        failure = app.store().relay(message).await.err().or(failure);
    }
    if !stuck.is_empty() {
        tracing::warn!(count = stuck.len(), "outbox messages were stuck");
    }
    failure.map_or(Ok(json!({ "relayed": stuck.len() })), Err)
}
